import { statSync } from "node:fs";
import { reason } from "../node/files.ts";
import { fileChunks, fileSource, unreadable } from "../node/read-file.ts";
import type { Chunk, Source } from "../xml/input.ts";

/** A document that the command reads. */
export interface Document {
  /** For messages. */
  readonly name: string;
  readonly source: Source;
  /** In the units of `Progress.bytesRead`; 0 if unknown. */
  readonly size: number;
  /** The source once more, or as much of its beginning as is at hand, to quote from. */
  reread(): Iterable<Chunk>;
}

/** How much of a pipe's beginning is kept to quote from. */
const KEPT_BYTES = 8 * 2 ** 20;

function pipeDocument(name: string, chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Document {
  const kept: Uint8Array[] = [];
  async function* source(): AsyncGenerator<Uint8Array> {
    let length = 0;
    for await (const chunk of chunks) {
      if (length < KEPT_BYTES) kept.push(new Uint8Array(chunk));
      length += chunk.length;
      yield chunk;
    }
  }
  return { name, source: source(), size: 0, reread: () => kept };
}

export function textDocument(name: string, text: string): Document {
  return { name, source: text, size: text.length, reread: () => [text] };
}

/** "-" is standard input. */
export function openDocument(path: string): Document {
  if (path === "-") return pipeDocument("<stdin>", process.stdin);
  let stats: ReturnType<typeof statSync>;
  try {
    stats = statSync(path);
  } catch (error) {
    throw unreadable(path, reason(error));
  }
  if (stats.isDirectory()) throw unreadable(path, "it is a folder");
  if (!stats.isFile()) return pipeDocument(path, fileChunks(path));
  return { name: path, source: fileSource(path, stats.size), size: stats.size, reread: () => fileChunks(path) };
}

import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { fatal } from "../base/diagnostics.ts";
import { REOPEN } from "../base/rewind.ts";
import { plainBytes, reason } from "./files.ts";

const CHUNK_BYTES = 64 * 1024;

export const unreadable = (path: string, why: string) =>
  fatal("input-unreadable", `cannot read "${path}": ${why}`, null);

/** Each chunk is valid until the next is asked for. */
export function* fileChunks(path: string): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) {
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw unreadable(path, reason(error));
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

async function* streamed(path: string): AsyncGenerator<Uint8Array> {
  yield* fileChunks(path);
}

/** A small file whole, which spares layout a wait, and a large one as a stream. */
export function fileSource(path: string, size: number): Uint8Array | AsyncIterable<Uint8Array> {
  if (size === 0) return streamed(path);
  if (size > 2 ** 20) return Object.assign(streamed(path), { [REOPEN]: () => streamed(path) });
  try {
    return plainBytes(readFileSync(path));
  } catch (error) {
    throw unreadable(path, reason(error));
  }
}

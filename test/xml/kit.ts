import { type Diagnostic, Diagnostics, FormatError } from "../../src/base/diagnostics.ts";
import { whenReady } from "../../src/base/pending.ts";
import { DEFAULT_SETTINGS, type Limits } from "../../src/base/settings.ts";
import type { External } from "../../src/xml/external.ts";
import { type Chunk, type Input, openInput } from "../../src/xml/input.ts";
import { readXml } from "../../src/xml/reader.ts";
import type { Declared, XmlSink } from "../../src/xml/sink.ts";
import { type Tag, TagCache } from "../../src/xml/tags.ts";

export const FOLDER = "file:///book/";
export const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

export interface Setup {
  /** By URLs relative to the document. Without them nothing external may be read. */
  readonly files?: Readonly<Record<string, Chunk>>;
  readonly external?: External;
  readonly limits?: Partial<Limits>;
  readonly cache?: TagCache<true>;
  readonly url?: string;
}

/** Cuts by each of the sizes in turn. */
export function inPieces(source: Chunk, sizes: readonly number[]): Input {
  let at = 0;
  let turn = 0;
  const read = () => {
    const start = at;
    at += sizes[turn++ % sizes.length];
    return start < source.length ? source.slice(start, at) : null;
  };
  return { bytesRead: 0, read, settle() {}, close() {} };
}

export function inMemory(files: Readonly<Record<string, Chunk>>, isAsynchronous = false): External {
  const read = (url: string) => {
    const file = files[url.slice(FOLDER.length).replace(/\?.*/, "")];
    if (file === undefined) throw new Error("there is no such file");
    return typeof file === "string" ? new TextEncoder().encode(file) : file;
  };
  return {
    locate: (systemId, _, base) => new URL(systemId, base).href,
    read: isAsynchronous ? async (url) => read(url) : read,
    includes: true,
  };
}

export function readInto(input: Input, sink: XmlSink<true>, setup: Setup = {}) {
  const diagnostics = new Diagnostics(true);
  const reader = readXml(input, sink, setup.cache ?? new TagCache(), {
    limits: { ...DEFAULT_SETTINGS.limits, ...setup.limits },
    diagnostics,
    url: setup.url ?? `${FOLDER}main.xml`,
    external: setup.external ?? (setup.files ? inMemory(setup.files) : null),
    expects: "xml",
  });
  return { reader, warnings: diagnostics.list };
}

const escaped = (text: string, special: RegExp) => text.replace(special, (found) => `&#${found.charCodeAt(0)};`);

/** Writes events as XML with sorted attributes and no namespace declarations, and has every tag remembered. */
export class Transcript implements XmlSink<true> {
  xml = "";
  readonly declared: Declared[] = [];
  readonly places: string[] = [];
  readonly namespaces: string[] = [];
  private readonly open: string[] = [];

  start(tag: Tag<true>, line: number, column: number): void {
    const { name, attributes, writtenNames } = tag;
    tag.meaning = true;
    tag.variable = writtenNames.includes("id") ? writtenNames.indexOf("id") * 2 + 1 : 0;
    const written = writtenNames.map((key, i) => ` ${key}="${escaped(attributes[i * 2 + 1], /[&<"\t\n\r]/g)}"`);
    this.xml += `<${name}${written.sort().join("")}>`;
    this.places.push(`${name} ${line}:${column}`);
    this.namespaces.push(tag.namespace);
    this.open.push(name);
  }

  text(text: string): void {
    this.xml += escaped(text, /[&<>\r]/g);
  }

  end(): void {
    this.xml += `</${this.open.pop()}>`;
  }

  comment(text: string): void {
    this.xml += `<!--${text}-->`;
  }

  instruction(target: string, data: string): void {
    this.xml += `<?${target}${data && " "}${data}?>`;
  }

  doctype(declared: Declared): void {
    this.declared.push(declared);
  }
}

export class TranscriptOfFiles extends Transcript {
  enter(url: string): void {
    this.places.push(url.slice(FOLDER.length));
  }

  leave(): void {
    this.places.push("back");
  }
}

export function read(source: Chunk, setup: Setup = {}, transcript = new Transcript(), input = openInput(source)) {
  const { reader, warnings } = readInto(input, transcript, setup);
  while (reader.advance());
  return Object.assign(transcript, { warnings });
}

/** With every file arriving late. */
export async function readSlowly(source: Chunk, files: Readonly<Record<string, Chunk>>): Promise<string> {
  const transcript = new Transcript();
  const { reader } = readInto(openInput(source), transcript, { external: inMemory(files, true) });
  await whenReady(() => {
    while (reader.advance());
  });
  return transcript.xml;
}

export function errorOf(source: Chunk, setup: Setup = {}, input = openInput(source)): Diagnostic {
  try {
    read(source, setup, new Transcript(), input);
  } catch (error) {
    if (error instanceof FormatError) return error.diagnostic;
    throw error;
  }
  throw new Error("The document was accepted.");
}

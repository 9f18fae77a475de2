/** A host that can answer at once does, which saves layout a retry. */
export type Eventually<T> = T | Promise<T>;

export type WasmName = "kernel" | "harfbuzz" | "harfbuzz-subset";

/** A module in an optional package. */
export type PackagedWasm = "@resvg/resvg-wasm/index_bg.wasm" | "@jsquash/webp/codec/dec/webp_dec.wasm";

export interface Packaged {
  compilePackaged(path: PackagedWasm): Promise<WebAssembly.Module>;
  /** Another copy of an optional package, with a state of its own. A browser could never let go of one. */
  loadAfresh?(name: string): unknown;
}

/** What the formatter needs from Node or a browser. */
export interface Host {
  compile(name: WasmName): Eventually<WebAssembly.Module>;
  packaged(): Promise<Packaged>;
  /** A file that ships with platen, by its path below dist/. */
  asset(path: string): Eventually<Uint8Array>;
  /** Reads a zlib stream, as in PDF and PNG. The result never aliases the argument. */
  inflate(bytes: Uint8Array, mostBytes: number): Uint8Array;
  /** The font files at a location that the caller named: a file, a folder or a URL. */
  fontFiles(location: string | URL): Eventually<FontFile[]>;
  systemFontFiles(): Eventually<FontFile[]>;
  /** A way to copy UTF-16 into memory, if there is a faster one than a loop. */
  readonly textWriter?: (memory: ArrayBuffer) => (text: string, address: number) => void;
}

export function fontInMemory(name: string, bytes: Uint8Array): FontFile {
  return { name, read: (offset = 0, length = bytes.length) => bytes.subarray(offset, offset + length) };
}

export interface FontFile {
  /** For messages. */
  readonly name: string;
  /** A value that only this file has, and that changes when its content does. Formatters share what has one. */
  version?(): string;
  /** Up to `length` bytes from `offset`; the whole file when both are left out. */
  read(offset?: number, length?: number): Eventually<Uint8Array>;
}

/** The rules of access forbid reading something, which may or may not be there. */
export class Refusal extends Error {}

/** What one document may read. A refusal or failure is an `Error` whose message is fit to show. */
export interface Resources {
  /** The absolute URL of a reference, which is relative to `base` or else to the document. */
  resolve(reference: string, base?: string): string;
  /** Checks access, and returns a value that changes when the content does, or null if it must not be cached. */
  version(url: string): string | null;
  read(url: string): Eventually<Uint8Array>;
}

import { createRequire } from "node:module";
import type * as Zlib from "node:zlib";
import { plainBytes } from "./files.ts";

let loaded: typeof Zlib | undefined;

/** Short documents need no zlib, and it takes as long to load as one takes to format. */
const zlib = (): typeof Zlib => (loaded ??= createRequire(import.meta.url)("node:zlib") as typeof Zlib);

export function deflate(bytes: Uint8Array): Uint8Array {
  return plainBytes(zlib().deflateSync(bytes, { level: 1 }));
}

export function inflate(bytes: Uint8Array, mostBytes: number): Uint8Array {
  return plainBytes(zlib().inflateSync(bytes, { maxOutputLength: Math.max(1, mostBytes) }));
}

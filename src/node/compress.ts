import { deflateSync, inflateSync } from "node:zlib";
import { plainBytes } from "./files.ts";

export function deflate(bytes: Uint8Array): Uint8Array {
  return plainBytes(deflateSync(bytes, { level: 1 }));
}

export function inflate(bytes: Uint8Array, mostBytes: number): Uint8Array {
  return plainBytes(inflateSync(bytes, { maxOutputLength: Math.max(1, mostBytes) }));
}

import type { Host } from "../../base/host.ts";
import { sfntLength, tagAt, viewOf, writeSfnt } from "./sfnt.ts";

const LARGEST_FONT = 128 << 20;
const HEADER_BYTES = 44;
const RECORD_BYTES = 20;

function unpackTables(bytes: Uint8Array, host: Host): Uint8Array {
  const view = viewOf(bytes);
  const tables = new Map<string, DataView>();
  let total = 0;
  for (let i = 0, at = HEADER_BYTES; i < view.getUint16(12); i++, at += RECORD_BYTES) {
    const offset = view.getUint32(at + 4);
    const packed = bytes.subarray(offset, offset + view.getUint32(at + 8));
    const length = view.getUint32(at + 12);
    total += length;
    if (total > LARGEST_FONT) throw new Error("it claims an absurd size");
    tables.set(tagAt(view, at), viewOf(packed.length < length ? host.inflate(packed, length) : packed, 0, length));
  }
  return writeSfnt(tables, new Uint8Array(sfntLength(tables)));
}

/** The font inside a WOFF or WOFF2 file. */
export async function unpackWoff(bytes: Uint8Array, host: Host): Promise<Uint8Array> {
  const view = viewOf(bytes);
  if (tagAt(view, 0) === "wOFF") return unpackTables(bytes, host);
  if (view.getUint32(16) > LARGEST_FONT) throw new Error("it claims an absurd size");
  const { default: decompress } = await import("woff2-encoder/decompress");
  const font = await decompress(bytes).catch(() => null);
  if (!font || tagAt(viewOf(font), 0).startsWith("wOF")) throw new Error("its WOFF2 data cannot be decoded");
  return font;
}

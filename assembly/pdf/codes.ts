// A cache of the character codes that documents have given to their glyphs. A miss is answered by the host.
import { allocate } from "../memory";
import { Ascii } from "./content";

/** A code stands for a glyph together with its text, of at most this many units. */
export const MOST_UNITS = 4;
const CACHE_BITS = 13;

@unmanaged
export class Code {
  /** As `unitsOf` gives it, or 0 if the code is not to be found again. */
  text: u64;
  /** As they stand in a PDF string. */
  bytes: u64;
  encoding: i32;
  glyph: i32;
  /** How far a reader advances, in thousandths of the font size. */
  width: i32;
  byteCount: u16;
  /** 1 for the code to which Tw applies. */
  spaces: u16;
}

const cache = allocate((<i32>offsetof<Code>()) << CACHE_BITS);

export function unitsOf(text: usize, count: i32): u64 {
  return load<u64>(text) & (<u64>-1 >> <u64>(64 - 16 * count));
}

/** The one place for a glyph. Most text has only low glyph numbers, so each encoding begins a little further on. */
export function slotOf(encoding: i32, glyph: i32): Code {
  return changetype<Code>(cache + ((glyph + encoding * 384) & ((1 << CACHE_BITS) - 1)) * offsetof<Code>());
}

function push(entry: Code, byte: i32): void {
  entry.bytes |= (<u64>byte) << (<u64>(8 * entry.byteCount++));
}

export function setCode(entry: Code, code: i32): void {
  entry.bytes = 0;
  entry.byteCount = 0;
  entry.spaces = <u16>(code === Ascii.Space);
  for (let shift = code > 0xffff ? 16 : code > 0xff ? 8 : 0; shift >= 0; shift -= 8) {
    const byte = (code >> shift) & 0xff;
    if (byte === Ascii.Return || (byte | 1) === Ascii.Close || byte === Ascii.Backslash) push(entry, Ascii.Backslash);
    push(entry, byte === Ascii.Return ? Ascii.r : byte);
  }
}

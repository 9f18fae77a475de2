// The "cmap" table. HarfBuzz reads it too, but a search through the system's fonts cannot load them all.
import { search } from "./sfnt.ts";

/** The glyph of a code point, or 0. */
export type CharacterMap = (code: number) => number;

const SYMBOL = 0x30000;
const MACINTOSH = 0x10000;
/** Platform and encoding, in HarfBuzz's order of preference. */
const ENCODINGS = [SYMBOL, 0x3000a, 6, 4, 0x30001, 3, 2, 1, 0, MACINTOSH];

function fromSegments(table: DataView, at: number, code: number): number {
  const stride = table.getUint16(at + 6) & ~1;
  const index = search(stride / 2, (i) => table.getUint16(at + 14 + 2 * i) >= code);
  if (index === stride / 2) return 0;
  const startAt = at + 16 + stride + 2 * index;
  const start = table.getUint16(startAt);
  if (code < start) return 0;
  const delta = table.getUint16(startAt + stride);
  const rangeOffset = table.getUint16(startAt + 2 * stride);
  if (rangeOffset === 0) return (code + delta) & 0xffff;
  const glyph = table.getUint16(startAt + 2 * stride + rangeOffset + 2 * (code - start));
  return glyph && (glyph + delta) & 0xffff;
}

/** `step` is 1 if a group's glyphs count up with its characters, and 0 if they all have the same. */
function fromGroups(table: DataView, at: number, code: number, step: number): number {
  const count = table.getUint32(at + 12);
  const index = search(count, (i) => table.getUint32(at + 20 + 12 * i) >= code);
  if (index === count) return 0;
  const start = table.getUint32(at + 16 + 12 * index);
  return code < start ? 0 : table.getUint32(at + 24 + 12 * index) + step * (code - start);
}

function fromSubtable(table: DataView, at: number, code: number): number {
  switch (table.getUint16(at)) {
    case 0:
      return code < 0x100 ? table.getUint8(at + 6 + code) : 0;
    case 4:
      return fromSegments(table, at, code);
    case 6: {
      const index = code - table.getUint16(at + 6);
      return index >= 0 && index < table.getUint16(at + 8) ? table.getUint16(at + 10 + 2 * index) : 0;
    }
    case 10: {
      const index = code - table.getUint32(at + 12);
      return index >= 0 && index < table.getUint32(at + 16) ? table.getUint16(at + 20 + 2 * index) : 0;
    }
    case 12:
      return fromGroups(table, at, code, 1);
    case 13:
      return fromGroups(table, at, code, 0);
    default:
      return 0;
  }
}

export function readCharacterMap(table: DataView): CharacterMap {
  const offsets = new Map<number, number>();
  for (let i = 0; i < table.getUint16(2); i++) offsets.set(table.getUint32(4 + 8 * i), table.getUint32(8 + 8 * i));
  const encoding = ENCODINGS.find((candidate) => offsets.has(candidate));
  const at = offsets.get(encoding ?? -1);
  if (at === undefined) throw new Error("it has no Unicode character map");
  return (code) => {
    if (encoding === MACINTOSH && code >= 0x80) return 0;
    try {
      const glyph = fromSubtable(table, at, code);
      return glyph || (encoding === SYMBOL && code < 0x100 ? fromSubtable(table, at, 0xf000 + code) : 0);
    } catch {
      // An entry that points outside the table maps nothing.
      return 0;
    }
  };
}

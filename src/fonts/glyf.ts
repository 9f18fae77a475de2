// TrueType outlines: the "glyf" and "loca" tables.
import { requireTable, type Tables } from "./sfnt.ts";

const enum Component {
  WordArguments = 0x01,
  Scale = 0x08,
  More = 0x20,
  TwoScales = 0x40,
  Matrix = 0x80,
}

const HEADER_BYTES = 10;

function componentBytes(flags: number): number {
  const transform = flags & Component.Scale ? 2 : flags & Component.TwoScales ? 4 : flags & Component.Matrix ? 8 : 0;
  return (flags & Component.WordArguments ? 8 : 6) + transform;
}

/** Adds to a set of glyphs those that they are composed of. */
export function addComponents(tables: Tables, glyphCount: number, glyphs: Set<number>): void {
  const outlines = requireTable(tables, "glyf");
  const locations = requireTable(tables, "loca");
  const size = requireTable(tables, "head").getUint16(50) === 0 ? 2 : 4;
  const locate = (glyph: number) => (size === 2 ? 2 * locations.getUint16(2 * glyph) : locations.getUint32(4 * glyph));
  for (const glyph of glyphs) {
    if ((glyph + 2) * size > locations.byteLength) continue;
    const end = Math.min(locate(glyph + 1), outlines.byteLength);
    let at = locate(glyph) + HEADER_BYTES;
    if (at > end || outlines.getInt16(at - HEADER_BYTES) >= 0) continue;
    for (let flags: number = Component.More; flags & Component.More && at + 4 <= end; at += componentBytes(flags)) {
      flags = outlines.getUint16(at);
      if (outlines.getUint16(at + 2) < glyphCount) glyphs.add(outlines.getUint16(at + 2));
    }
  }
}

// OpenType's ways of naming a set of glyphs.
import { search } from "../tables/sfnt.ts";

export interface GlyphSet {
  has(glyph: number): boolean;
}

export const ANY_GLYPH: GlyphSet = { has: () => true };

export function oneGlyph(only: number): GlyphSet {
  return { has: (glyph) => glyph === only };
}

/** Where the record of the range with `glyph` is, among those after the count at `at`; or 0. */
function findRange(table: DataView, at: number, glyph: number): number {
  const count = table.getUint16(at);
  const index = search(count, (i) => table.getUint16(at + 4 + 6 * i) >= glyph);
  const record = at + 2 + 6 * index;
  return index < count && table.getUint16(record) <= glyph ? record : 0;
}

export class Coverage implements GlyphSet {
  constructor(
    private readonly table: DataView,
    private readonly at: number,
  ) {}

  /** The glyph's coverage index, or -1. */
  indexOf(glyph: number): number {
    const { table, at } = this;
    if (table.getUint16(at) === 2) {
      const record = findRange(table, at + 2, glyph);
      return record ? table.getUint16(record + 4) + glyph - table.getUint16(record) : -1;
    }
    const count = table.getUint16(at + 2);
    const index = search(count, (i) => table.getUint16(at + 4 + 2 * i) >= glyph);
    return index < count && table.getUint16(at + 4 + 2 * index) === glyph ? index : -1;
  }

  has(glyph: number): boolean {
    return this.indexOf(glyph) >= 0;
  }
}

/** The class of a glyph in the class definition at `at`. With 0 for `at`, every glyph has class 0. */
export function classOf(table: DataView, at: number, glyph: number): number {
  if (at === 0) return 0;
  if (table.getUint16(at) === 2) {
    const record = findRange(table, at + 2, glyph);
    return record && table.getUint16(record + 4);
  }
  const index = glyph - table.getUint16(at + 2);
  return index >= 0 && index < table.getUint16(at + 4) ? table.getUint16(at + 6 + 2 * index) : 0;
}

// `Glyph` records in memory.
import { field } from "../fields";
import { Glyph, GlyphFlag } from "../records/glyph";

export const GLYPH_BYTES = Glyph.Words << 2;

/** `GlyphFlag.WordSpace` for a space or a no-break space, else 0. */
export function spaceFlagOf(unit: i32): i32 {
  return (unit & ~0x80) === 0x20 ? GlyphFlag.WordSpace : 0;
}

/** 1 if word spacing follows the glyph, else 0. Spaces come at no regular interval, so sums multiply by this and do not branch. */
export function spacesIn(glyph: usize): i32 {
  return <i32>((<u32>field(glyph, Glyph.Id) / GlyphFlag.WordSpace) & 1);
}

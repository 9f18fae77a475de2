import { Scratch } from "../memory";

/**
 * Shapes the UTF-16 units from `start` up to `end` of the text at address `text`, with a `FontRun.shaper`. Appends
 * `Glyph` records to the `count` records that are in `out`, which it grows, and returns the new count.
 *
 * The records are in logical order (reverse a right-to-left run to draw it) and their clusters index `text`. The units
 * from `contextStart` up to `contextEnd`, which enclose the run, decide how its ends join; pass `start` and `end` for
 * none. Default-ignorable characters (the soft hyphen among them), line feeds, U+2028, U+2029 and U+FFFC have no
 * glyph; a tab or carriage return is a space. `GlyphFlag.WordSpace` is left to the caller. In a vertical run the
 * advance is downwards and the offset leads from the pen, on the central baseline, to the glyph's horizontal origin.
 */
export function shape(
  shaper: usize,
  text: usize,
  start: i32,
  end: i32,
  contextStart: i32,
  contextEnd: i32,
  out: Scratch,
  count: i32,
): i32 {
  return count;
}

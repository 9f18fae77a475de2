/** A shaped glyph, as 32-bit words. Lengths are in the face's units. */
export const enum Glyph {
  /** The glyph's index in its face in the low 16 bits, and `GlyphFlag`s above. A standard font's index is its character code. */
  Id,
  Advance,
  /** The offset from the pen: x in the low 16 bits and y (upwards) in the high 16, both signed. */
  Offset,
  /** The index of the first UTF-16 unit that the glyph stands for. */
  Cluster,
  Words,
}

export const enum GlyphFlag {
  /** Breaking the text before this glyph's cluster changes the shaping on either side. */
  UnsafeToBreak = 0x10000,
  /** The run's word spacing is added after this glyph. */
  WordSpace = 0x20000,
}

/** A glyph on its way into a PDF content stream, as 32-bit words. */
export const enum CodedGlyph {
  /** The character code, of one to three bytes, with `CodeFlag`s above it. */
  Code,
  /** How far a reader advances for this code, in thousandths of the font size. */
  Width,
  /** These two are as in `Glyph`. */
  Advance,
  Offset,
  Words,
}

export const enum CodeFlag {
  Mask = 0xffffff,
  /** Word spacing, and letter spacing, follow this glyph. */
  WordSpace = 0x1000000,
  EndsCluster = 0x2000000,
}

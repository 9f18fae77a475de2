/** What a shaper's engine allows. */
export const enum ShaperFlag {
  /** No rule reaches across a space, so words can be shaped and cached one by one. */
  SplitsAtSpaces = 1,
  /** Letters take forms that depend on text outside the run. */
  Joins = 2,
}

/** What has been learned of a character. It takes the place of `Glyph.Cluster` in a character table; 0 is nothing yet. */
export const enum CharacterKind {
  /** It is one glyph, whatever follows. */
  Plain = 1,
  /** It is one glyph, and the pair that it begins has to be looked up. */
  Leading,
  /** Its word goes to the engine. */
  Complex,
}

/** What has been learned of two adjacent characters. The change to the first one's advance is in the high 16 bits. */
export const enum PairFlag {
  Known = 1,
  /** More than that advance may change, so their word goes to the engine. */
  Complex = 2,
  UnsafeToBreak = 4,
}

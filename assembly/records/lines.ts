// What passes between inline layout and the line breaker, as 32-bit words. Lengths are in millipoints, and positions
// count UTF-16 units from the start of the text that the kernel was given.

export const enum Request {
  // Addresses, which the kernel sets.
  Text,
  Spans,
  /** Positions where a line may break although UAX #14 does not say so, in ascending order. */
  WordBreaks,
  Lines,
  Pieces,
  Glyphs,
  // The question.
  TextLength,
  SpanCount,
  WordBreakCount,
  /** Added to the clusters of the glyphs that are returned. */
  TextOffset,
  InlineSize,
  FirstIndent,
  LastIndent,
  /** The stretch at the edges of a line, and of one that ends the text or ends in a forced break. */
  EdgeStretch,
  LastEdgeStretch,
  LadderCount,
  Flags,
  // The answer.
  GlyphWords,
  Narrowest,
  Widest,
  Words,
}

export const enum RequestFlag {
  ElasticSpaces = 1,
  /** Some spaces are not suppressed on both sides of a break. */
  KeepsSpaces = 2,
  /** Neither a word nor text that is always kept together may overflow. */
  BreaksLongWords = 4,
  Hyphenates = 8,
  HasKeeps = 16,
  /** The script joins letters, so runs are shaped with the text around them. */
  Joins = 32,
}

/** What `breakText` returns in place of a number of lines when it needs patterns that are `Patterns.Unloaded`. */
export const enum Outcome {
  NeedsPatterns = -1,
}

export const enum Patterns {
  None = 0,
  Unloaded = -1,
}

/** Text in one font and style, or one object. The spans cover the text in order. */
export const enum Span {
  Start,
  End,
  /** 0 for an object. */
  Shaper,
  /** The font size, or the object's inline size. */
  Size,
  UnitsPerEm,
  Flags,
  /** Added after each cluster. An object counts as one cluster. */
  LetterSpacing,
  LetterStretch,
  LetterShrink,
  WordSpacing,
  WordStretch,
  WordShrink,
  /** The address of a pattern table, or one of `Patterns`. */
  Patterns,
  RemainCount,
  PushCount,
  HyphenSize,
  /** The `Rank` of a break inside the span, and at its start. */
  KeepInside,
  KeepAtStart,
  /** The `Rank` of keep-with conditions at its start, which reach across suppressed spaces. */
  KeepWith,
  /** The borders, padding and spaces of the inline objects that begin before it, and that end after it. */
  Lead,
  Trail,
  /** Added to a line that starts at the span's start, starts inside it, ends inside it, or ends at its end. */
  CutAtStart,
  CutInsideStart,
  CutInsideEnd,
  CutAtEnd,
  // The kernel's own.
  GlyphStart,
  GlyphEnd,
  /** Whether its pieces come with their glyphs. */
  KeepsGlyphs,
  Words,
}

export const enum SpanFlag {
  RightToLeft = 1,
  SuppressesAtStart = 2,
  SuppressesAtEnd = 4,
  /** Any character is suppressed at a line's edge, not just U+0020. */
  SuppressesAll = 8,
  /** word-spacing is normal: a space stretches by a half and shrinks by a third. */
  NormalSpaces = 16,
  AllWordSpaces = 32,
  NoWordSpaces = 64,
}

/** Keep strengths lie between `Free` and `Always`. `Never` is for wrap-option="no-wrap". */
export const enum Rank {
  Free = -0x3fffffff,
  Always = 0x3fffffff,
  Never = 0x40000000,
}

export const enum Opportunity {
  None,
  Allowed,
  Forced,
  /** Allowed, but for a keep. */
  Kept,
}

export const enum LineRecord {
  Start,
  Next,
  Flags,
  /** The line's pieces run from the previous line's `PieceEnd` to this. */
  PieceEnd,
  Words,
}

export const enum LineFlag {
  Hyphenated = 1,
  /** It ends the text or ends in a forced break. */
  Final = 2,
  BreaksWord = 4,
  BreaksKeep = 8,
}

/** The part of a span that shows on one line. */
export const enum Piece {
  Start,
  End,
  /** Words of `Request.Glyphs`. There are none if the span's shaper quickly gives the same from the piece's text. */
  GlyphStart,
  GlyphEnd,
  /** Without letter and word spacing. */
  Size,
  Clusters,
  Spaces,
  /** Of all its spaces together. */
  SpaceStretch,
  SpaceShrink,
  Words,
}

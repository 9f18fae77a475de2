// A paragraph: its text, the items that cover it, and the boxes that they are in. Nothing here depends on a width but
// `Edges` and the sizes of objects. Lengths are millipoints, and positions count UTF-16 units.
import { BoxKind, ItemKind } from "../records/paragraph";

/** A font at a size, in a colour. The host fills it in. */
@unmanaged
export class Ink {
  fontSize: i32;
  unitsPerEm: i32;
  /** The host's number for the colour. */
  color: i32;
  /** The last document to have shown it, and the encoding and the number that the font has there. */
  document: i32;
  encoding: i32;
  fontNumber: i32;
}

/** What a style means for text, for a box and for a block's lines. The host fills it in. */
@unmanaged
export class Lettering {
  /** `LetteringFlag`s. */
  flags: i32;
  /** What a paragraph `Has` if it has text, or a box, with this lettering. */
  textHas: i32;
  boxHas: i32;
  /** What a line feed becomes. */
  lineFeed: i32;
  /** The ordinary font: that of Latin text. `shaper` is 0 while it is not known. */
  shaper: usize;
  ink: Ink;
  /** Added after each cluster. */
  letterSpacing: i32;
  letterStretch: i32;
  letterShrink: i32;
  wordSpacing: i32;
  wordStretch: i32;
  wordShrink: i32;
  altitude: i32;
  depth: i32;
  /** The two halves of the leading (XSL 1.1 §4.5). */
  leadingBefore: i32;
  leadingAfter: i32;
  /** How far emphasis marks need a line to reach beyond its text. */
  emphasisBefore: i32;
  emphasisAfter: i32;
  /** The `Rank`s of line breaks inside it, before it and after it. */
  keepInside: i32;
  keepWithPrevious: i32;
  keepWithNext: i32;
  /** The same for breaks between columns, and between pages. */
  columnInside: i32;
  columnWithPrevious: i32;
  columnWithNext: i32;
  pageInside: i32;
  pageWithPrevious: i32;
  pageWithNext: i32;
  /** The address of a pattern table, or one of `Patterns`. */
  patterns: i32;
  remainCount: i32;
  pushCount: i32;
  ladderCount: i32;
  /** The hyphen, once text has needed it: its size, its ink, its units and its `Glyph` records. */
  hyphenSize: i32;
  hyphenInk: Ink;
  hyphenText: usize;
  hyphenLength: i32;
  hyphenGlyphs: usize;
  hyphenGlyphCount: i32;
}

/** What lies at the start or at the end of a box (XSL 1.1 §4.2.5, §4.3.1). The host fills it in. */
@unmanaged
export class Edge {
  /** Border and padding. */
  frame: i32;
  space: i32;
  spaceAtLineEdge: i32;
  /** What stays of those where the box goes on beyond the line. */
  retainedFrame: i32;
  retainedSpace: i32;
  /** 1 if the box has a border, padding or background on any side. */
  isFramed: i32;
}

/** An inline-level object, as far as it lies in one paragraph. */
@unmanaged
export class Box {
  kind: BoxKind;
  /** `BoxFlag`s. */
  flags: i32;
  /** The host's number for it. */
  part: i32;
  /** The root is its own. */
  parent: Box;
  depth: i32;
  lettering: Lettering;
  start: i32;
  end: i32;
  /** How far its alphabetic baseline is above the line's, and how much of that is due to baseline-shift. */
  height: i32;
  shifted: i32;
  startEdge: Edge;
  endEdge: Edge;
  /** While a reordered line is being nested: its last piece so far. */
  latestPiece: usize;
}

/** Text with one lettering, font and direction; or an object; or a place. */
@unmanaged
export class Item {
  kind: ItemKind;
  /** `ItemFlag`s. */
  flags: i32;
  /** The host's number for what it began with. */
  part: i32;
  box: Box;
  lettering: Lettering;
  start: i32;
  end: i32;
  /** The `Rank`s of a break just before it: from keep-together around it, and from keep-with conditions. */
  keepAtStart: i32;
  keepWith: i32;
  level: i32;
  /** 0 unless it is text. */
  shaper: usize;
  ink: Ink;
  /** Of an object. For text, `stretch` is that after each cluster, in a script that is justified that way. */
  size: i32;
  stretch: i32;
  shrink: i32;
  /** How far an object reaches above and below the baseline of its box. */
  above: i32;
  below: i32;
}

@unmanaged
export class Paragraph {
  /** `Has` bits. */
  has: i32;
  text: usize;
  length: i32;
  items: usize;
  itemCount: i32;
  /** In the order they open. The first is the root. */
  boxes: usize;
  boxCount: i32;
  /** Positions where a line may break although UAX #14 does not say so, in ascending order. */
  wordBreaks: usize;
  wordBreakCount: i32;
}

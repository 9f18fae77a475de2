/** What the reader's text state is known to hold (ISO 32000-1 §9.3), and where showing has got to. */
@unmanaged
export class TextState {
  /** The host's numbers for the document, and for the fill colour or else `Unknown.Value`. */
  document: i32;
  color: i32;
  /** 1 inside a text object. */
  inText: i32;
  /** The start of the text line, which Td is relative to. Lengths are millipoints, with y upwards. */
  x: i32;
  y: i32;
  encoding: i32;
  fontSize: i32;
  letterSpacing: i32;
  wordSpacing: i32;
  /** When `showFragments` stops short: the glyph that it has got to, or `Unknown.Value` if it needs the ink. */
  stoppedAt: i32;
}

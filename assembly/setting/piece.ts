// What a line is made of while it is being set.
import { newArena } from "../memory";
import { Box, Item } from "../paragraph/records";

export const enum PieceKind {
  /** An item that shows nothing: a mark, a strut, or spaces that are suppressed. */
  Blank,
  Text,
  Hyphen,
  Object,
  Box,
}

/** The part of an item, or of a box, that lies on one line. */
@unmanaged
export class Piece {
  /** As the line is justified. */
  letterSpacing: f64;
  wordSpacing: f64;
  kind: PieceKind;
  box: Box;
  /** The next in its box: in visual order, and in reading order after `sortForReading`. */
  sibling: Piece;
  /** Where it comes in reading order. */
  order: i32;

  // Of an item.
  /** The next on the line, in logical order. */
  next: Piece;
  item: Item;
  itemIndex: i32;
  textStart: i32;
  textEnd: i32;
  glyphs: usize;
  glyphCount: i32;
  /** Without letter and word spacing. */
  size: i32;
  /** How many times letter spacing and word spacing are added. */
  gaps: i32;
  spaces: i32;
  /** Of all its spaces together. */
  spaceStretch: i32;
  spaceShrink: i32;

  // Of a box.
  parent: Piece;
  firstChild: Piece;
  lastChild: Piece;
  /** `FragmentFlag.First` and `FragmentFlag.Last`. */
  ends: i32;
  /** The space, border and padding on either side. */
  lead: i32;
  trail: i32;

  // Set by `place`.
  start: i32;
  inlineSize: i32;
  /** How far alignment with an edge of the line moves it and its descendants. */
  lowered: i32;
}

/** Ends a list. A new piece's links are all this. */
export const NO_PIECE = changetype<Piece>(0);

/** It is cleared for each line. */
export const pieces = newArena();

export function newPiece(kind: PieceKind, box: Box): Piece {
  const piece = pieces.make<Piece>();
  piece.kind = kind;
  piece.box = box;
  return piece;
}

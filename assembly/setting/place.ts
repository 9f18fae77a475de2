// Gives a line's pieces their places, and finds the line's rectangle (XSL 1.1 §4.5, §4.6).
import { Line } from "../lines/records";
import { block } from "../lines/request";
import { Box, Lettering } from "../paragraph/records";
import { BoxFlag, BoxKind, LetteringFlag } from "../records/paragraph";
import { fitObject, fitText } from "./justify";
import { NO_PIECE, Piece, PieceKind, pieces } from "./piece";

const NOWHERE = -0x1fffffff;

/** How far some pieces reach above and below the line's alphabetic baseline. */
@unmanaged
class Reach {
  above: i32;
  below: i32;
}

/** A box that is aligned with the before-edge or after-edge of the line, and so is placed last. */
@unmanaged
class EdgeAligned {
  piece: Piece;
  /** Of the box itself, and with its descendants. */
  own: Reach;
  whole: Reach;
  next: EdgeAligned;
}

const NO_MORE = changetype<EdgeAligned>(0);

/** From the line's start edge. It has fractions, so that rounding errors do not add up. */
let position: f64 = 0;
/** Counts what has been placed that shows. */
let shown = 0;
let edgeAligned: EdgeAligned = NO_MORE;

export function round(length: f64): i32 {
  return <i32>floor(length + 0.5);
}

function newReach(): Reach {
  const reach = pieces.make<Reach>();
  reach.above = reach.below = NOWHERE;
  return reach;
}

/** `above` and `below` are measured from the box's baseline. */
function include(reach: Reach, box: Box, above: i32, below: i32): void {
  const height = block.flags & LetteringFlag.ConsidersShifts ? box.height : box.height - box.shifted;
  reach.above = max(reach.above, above + height);
  reach.below = max(reach.below, below - height);
}

function includeText(reach: Reach, box: Box, lettering: Lettering, before: i32 = 0, after: i32 = 0): void {
  const expands = (block.flags & LetteringFlag.StacksByLineHeight) !== 0;
  const above = lettering.altitude + (expands ? lettering.leadingBefore : 0);
  include(reach, box, above + before, lettering.depth + (expands ? lettering.leadingAfter : 0) + after);
}

function advance(piece: Piece, size: f64): void {
  piece.start = round(position);
  position += size;
  piece.inlineSize = round(position) - piece.start;
  shown++;
}

function placeChildren(parent: Piece, reach: Reach): void {
  for (let child = parent.firstChild; child !== NO_PIECE; child = child.sibling) {
    if (child.kind === PieceKind.Box) placeBox(child, reach);
    else if (child.kind === PieceKind.Object) {
      advance(child, fitObject(child));
      include(reach, child.box, child.item.above, child.item.below);
    } else if (child.kind !== PieceKind.Blank) {
      const lettering = child.item.lettering;
      advance(child, child.kind === PieceKind.Text ? fitText(child) : <f64>child.size);
      includeText(reach, child.box, lettering, lettering.emphasisBefore, lettering.emphasisAfter);
    }
  }
}

function placeBox(piece: Piece, outer: Reach): void {
  const box = piece.box;
  const isAtEdge = (box.flags & (BoxFlag.AtBeforeEdge | BoxFlag.AtAfterEdge)) !== 0;
  const reach = isAtEdge ? newReach() : outer;
  const shownBefore = shown;
  position += piece.lead;
  piece.start = round(position);
  placeChildren(piece, reach);
  piece.inlineSize = round(position) - piece.start;
  position += piece.trail;
  const isSeen = shown > shownBefore || box.startEdge.isFramed !== 0;
  if (box.kind === BoxKind.Inline && isSeen) includeText(reach, box, box.lettering);
  if (isAtEdge && reach.above > NOWHERE) noteEdgeAligned(piece, reach);
}

function noteEdgeAligned(piece: Piece, whole: Reach): void {
  const aligned = pieces.make<EdgeAligned>();
  aligned.piece = piece;
  aligned.own = aligned.whole = whole;
  // An object has no descendants on this line.
  if (piece.box.kind !== BoxKind.Atomic) {
    aligned.own = newReach();
    includeText(aligned.own, piece.box, piece.box.lettering);
  }
  aligned.next = edgeAligned;
  edgeAligned = aligned;
}

/** §7.14: the before-edge baseline comes from the other areas, and the after-edge one makes room for these. */
function alignWithEdges(line: Reach, mayGrow: bool): void {
  const before = line.above;
  let after = line.below;
  for (let each = edgeAligned; each !== NO_MORE; each = each.next) {
    if (mayGrow) after = max(after, each.own.above + each.own.below - before);
  }
  for (let each = edgeAligned; each !== NO_MORE; each = each.next) {
    const lowered = each.piece.box.flags & BoxFlag.AtBeforeEdge ? each.own.above - before : after - each.own.below;
    each.piece.lowered = lowered;
    if (!mayGrow) continue;
    line.above = max(line.above, each.whole.above - lowered);
    line.below = max(line.below, each.whole.below + lowered);
  }
}

/** Places the pieces below `root` from `start` on, and gives the line its `baseline` and `blockSize`. */
export function place(line: Line, root: Piece, start: f64): void {
  const reach = newReach();
  const isFixed = (block.flags & LetteringFlag.StacksByFontHeight) !== 0;
  position = start;
  edgeAligned = NO_MORE;
  includeText(reach, root.box, block);
  placeChildren(root, reach);
  if (isFixed) {
    reach.above = block.altitude;
    reach.below = block.depth;
  }
  if (edgeAligned !== NO_MORE) alignWithEdges(reach, !isFixed);
  line.baseline = reach.above;
  line.blockSize = reach.above + reach.below;
}

// Nests a line's items, in visual order, in the parts of their boxes that lie on the line.
import { field, setField } from "../fields";
import { Line } from "../lines/records";
import { block, has, request } from "../lines/request";
import { Box, Edge } from "../paragraph/records";
import { rootOf } from "../paragraph/store";
import { FragmentFlag } from "../records/lines";
import { BoxFlag, Has, LetteringFlag } from "../records/paragraph";
import { NO_PIECE, newPiece, Piece, PieceKind, pieces } from "./piece";
import { reorder } from "./reorder";

function append(parent: Piece, child: Piece): void {
  const last = parent.lastChild;
  if (last !== NO_PIECE) last.sibling = child;
  else parent.firstChild = child;
  parent.lastChild = child;
}

/** Reordering can part a box. Its start edge goes to the part nearest the line's start, and its end edge to the last. */
function markParted(piece: Piece): void {
  const earlier = changetype<Piece>(piece.box.latestPiece);
  if (earlier !== NO_PIECE) {
    earlier.ends &= ~FragmentFlag.Last;
    piece.ends &= ~FragmentFlag.First;
  }
  piece.box.latestPiece = changetype<usize>(piece);
}

function forgetPieces(parent: Piece): void {
  parent.box.latestPiece = 0;
  for (let child = parent.firstChild; child !== NO_PIECE; child = child.sibling) forgetPieces(child);
}

/** The piece of `box` that comes next after `current`. */
function enter(current: Piece, box: Box, line: Line): Piece {
  let outer = current;
  while (outer.box !== box && outer.box.depth >= box.depth) outer = outer.parent;
  if (outer.box === box) return outer;
  const piece = newPiece(PieceKind.Box, box);
  if (box.flags & BoxFlag.Opens && box.start >= line.start) piece.ends |= FragmentFlag.First;
  if (box.flags & BoxFlag.Closes && box.end <= line.next) piece.ends |= FragmentFlag.Last;
  if (has(Has.Levels)) markParted(piece);
  piece.parent = enter(outer, box.parent, line);
  append(piece.parent, piece);
  return piece;
}

function add(current: Piece, piece: Piece, line: Line): Piece {
  const parent = current.box === piece.box ? current : enter(current, piece.box, line);
  append(parent, piece);
  return parent;
}

function addReordered(root: Piece, first: Piece, line: Line): void {
  // The line may have a hyphen besides its items.
  const bytes = (line.itemEnd - line.firstItem + 1) << 2;
  const ordered = pieces.take(bytes);
  const levels = pieces.take(bytes);
  let count = 0;
  for (let piece = first; piece !== NO_PIECE; piece = piece.next) {
    setField(ordered, count, changetype<i32>(piece));
    setField(levels, count++, piece.item.level);
  }
  reorder(ordered, levels, count, block.flags & LetteringFlag.RightToLeft ? 1 : 0);
  for (let index = 0, current = root; index < count; index++) {
    current = add(current, changetype<Piece>(field(ordered, index)), line);
  }
  forgetPieces(root);
}

/** Returns the root's piece. */
export function nest(first: Piece, line: Line): Piece {
  const root = newPiece(PieceKind.Box, rootOf(request.paragraph));
  if (has(Has.Levels)) addReordered(root, first, line);
  else {
    let current = root;
    for (let piece = first; piece !== NO_PIECE; piece = piece.next) current = add(current, piece, line);
  }
  return root;
}

function sizeOfEdge(edge: Edge, isOwn: bool, isAtLineEdge: bool): i32 {
  if (!isOwn) return edge.retainedFrame + edge.retainedSpace;
  return edge.frame + (isAtLineEdge ? edge.spaceAtLineEdge : edge.space);
}

/** Gives the boxes below `parent` their `lead` and `trail`, and returns the inline size that those take. */
export function setEdges(parent: Piece, visibleStart: i32, visibleEnd: i32): f64 {
  let size: f64 = 0;
  for (let child = parent.firstChild; child !== NO_PIECE; child = child.sibling) {
    if (child.kind !== PieceKind.Box) continue;
    const box = child.box;
    child.lead = sizeOfEdge(box.startEdge, (child.ends & FragmentFlag.First) !== 0, box.start <= visibleStart);
    child.trail = sizeOfEdge(box.endEdge, (child.ends & FragmentFlag.Last) !== 0, box.end >= visibleEnd);
    size += child.lead + setEdges(child, visibleStart, visibleEnd) + child.trail;
  }
  return size;
}

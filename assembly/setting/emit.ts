// Writes placed pieces out as fragments.
import { Fragment } from "../lines/records";
import { request } from "../lines/request";
import { newScratch, recordAt } from "../memory";
import { Lettering } from "../paragraph/records";
import { paragraphs } from "../paragraph/store";
import { FragmentFlag, FragmentKind } from "../records/lines";
import { BoxFlag, BoxKind, ItemFlag, LetteringFlag } from "../records/paragraph";
import { NO_PIECE, Piece, PieceKind } from "./piece";

const fragments = newScratch();
export let fragmentCount = 0;

export function startFragments(): void {
  fragmentCount = 0;
}

/** Moves the fragments to the store, and returns their address. */
export function keepFragments(): usize {
  const bytes = fragmentCount * <i32>offsetof<Fragment>();
  const address = paragraphs.take(bytes);
  for (let at = 0; at < bytes; at += 16) v128.store(address + at, v128.load(fragments.address + at));
  return address;
}

function insertInOrder(parent: Piece, piece: Piece): void {
  const last = parent.lastChild;
  let previous = last !== NO_PIECE && last.order <= piece.order ? last : NO_PIECE;
  let next = previous === NO_PIECE ? parent.firstChild : NO_PIECE;
  for (; next !== NO_PIECE && next.order <= piece.order; next = next.sibling) previous = next;
  piece.sibling = next;
  if (previous === NO_PIECE) parent.firstChild = piece;
  else previous.sibling = piece;
  if (next === NO_PIECE) parent.lastChild = piece;
}

/** Sorts the pieces below `parent` into reading order, and drops those that are blank. */
export function sortForReading(parent: Piece): void {
  let unsorted = parent.firstChild;
  parent.firstChild = parent.lastChild = NO_PIECE;
  while (unsorted !== NO_PIECE) {
    const piece = unsorted;
    unsorted = piece.sibling;
    if (piece.kind === PieceKind.Box) sortForReading(piece);
    if (piece.kind !== PieceKind.Blank) insertInOrder(parent, piece);
  }
  parent.order = parent.firstChild === NO_PIECE ? parent.box.start : parent.firstChild.order;
}

/** `baseline` is how far the piece's own is below the line's before edge. */
function newFragment(kind: FragmentKind, piece: Piece, lettering: Lettering, baseline: i32): Fragment {
  const first = fragments.reserve((fragmentCount + 1) * <i32>offsetof<Fragment>());
  const fragment = recordAt<Fragment>(first, fragmentCount++);
  fragment.kind = kind;
  fragment.next = fragmentCount;
  fragment.start = piece.start;
  fragment.inlineSize = piece.inlineSize;
  fragment.before = baseline - lettering.altitude;
  fragment.blockSize = lettering.altitude + lettering.depth;
  fragment.baseline = lettering.altitude;
  return fragment;
}

// The functions below return `FragmentFlag.Notable` or 0. `baseline` is the line's, as their pieces see it.

function emitText(piece: Piece, baseline: i32): i32 {
  const item = piece.item;
  const lettering = item.lettering;
  const isHyphen = piece.kind === PieceKind.Hyphen;
  const kind = isHyphen ? FragmentKind.Hyphen : FragmentKind.Text;
  const fragment = newFragment(kind, piece, lettering, baseline - piece.box.height);
  let flags = item.flags & ItemFlag.Notable ? FragmentFlag.Notable : 0;
  if (isHyphen && lettering.flags & LetteringFlag.NotableHyphen) flags |= FragmentFlag.Notable;
  if (!isHyphen && item.flags & ItemFlag.RightToLeft) flags |= FragmentFlag.RightToLeft;
  fragment.flags = piece.spaces > 0 ? flags | FragmentFlag.HasSpaces : flags;
  fragment.part = item.part;
  fragment.item = piece.itemIndex;
  fragment.letterSpacing = piece.letterSpacing;
  fragment.wordSpacing = piece.wordSpacing;
  fragment.text = isHyphen ? lettering.hyphenText : request.paragraph.text;
  fragment.textStart = piece.textStart;
  fragment.textEnd = piece.textEnd;
  fragment.ink = isHyphen ? lettering.hyphenInk : item.ink;
  fragment.glyphs = piece.glyphs;
  fragment.glyphCount = piece.glyphCount;
  return flags & FragmentFlag.Notable;
}

function emitObject(piece: Piece, baseline: i32): i32 {
  const fragment = newFragment(FragmentKind.Object, piece, piece.box.lettering, baseline);
  fragment.flags = FragmentFlag.Notable;
  fragment.part = piece.box.part;
  fragment.before = baseline;
  return FragmentFlag.Notable;
}

function emitBox(piece: Piece, baseline: i32): i32 {
  const box = piece.box;
  const index = fragmentCount;
  newFragment(FragmentKind.Box, piece, box.lettering, baseline - box.height);
  const notable = emitChildren(piece, baseline) | (box.flags & BoxFlag.Notable ? FragmentFlag.Notable : 0);
  // The children may have moved the records.
  const fragment = recordAt<Fragment>(fragments.address, index);
  fragment.flags = piece.ends | notable;
  fragment.part = box.part;
  fragment.next = fragmentCount;
  return notable;
}

export function emitChildren(parent: Piece, baseline: i32): i32 {
  let notable = 0;
  for (let child = parent.firstChild; child !== NO_PIECE; child = child.sibling) {
    if (child.kind === PieceKind.Blank) continue;
    if (child.kind !== PieceKind.Box) notable |= emitText(child, baseline);
    else if (child.box.kind === BoxKind.Atomic) notable |= emitObject(child, baseline + child.lowered);
    else notable |= emitBox(child, baseline + child.lowered);
  }
  return notable;
}

// Cuts a line's pieces out of the shaped text.
import { field } from "../fields";
import { glyphAt, scaleOf, shapePart, spaceShrink, spaceStretch, toLength, totalsAt } from "../lines/measure";
import { Line } from "../lines/records";
import { request, textAt } from "../lines/request";
import { Span } from "../lines/spans";
import { newScratch } from "../memory";
import { Item } from "../paragraph/records";
import { itemAt, paragraphs } from "../paragraph/store";
import { Glyph, GlyphFlag } from "../records/glyph";
import { LineFlag } from "../records/lines";
import { ItemFlag, ItemKind, Unit } from "../records/paragraph";
import { GLYPH_BYTES, spacesIn } from "../shaping/glyphs";
import { newPiece, Piece, PieceKind } from "./piece";

const reshaped = newScratch();

/** The span's first glyph at or after `position`, or -1 if the text cannot be cut there without shaping it again. */
function safeCut(span: Span, position: i32): i32 {
  let low = span.glyphStart;
  const last = span.glyphEnd;
  if (position === span.start) return low;
  if (position === span.end) return last;
  // In most text every unit is one glyph.
  const guess = low + position - span.start;
  const isFound = guess < last && field(glyphAt(guess), Glyph.Cluster) === position;
  if (isFound && field(glyphAt(guess - 1), Glyph.Cluster) < position) low = guess;
  for (let high = low === guess ? low : last; low < high; ) {
    const middle = (low + high) >> 1;
    if (field(glyphAt(middle), Glyph.Cluster) < position) low = middle + 1;
    else high = middle;
  }
  // A line feed has no glyph, and is no part of a ligature.
  if (low === last) return textAt(position) === Unit.LineFeed ? low : -1;
  const isExact = field(glyphAt(low), Glyph.Cluster) === position || textAt(position) === Unit.LineFeed;
  return isExact && (field(glyphAt(low), Glyph.Id) & GlyphFlag.UnsafeToBreak) === 0 ? low : -1;
}

/** Gives a piece a copy of its glyphs, from left to right and with the paragraph's positions, and their sums. */
function takeGlyphs(piece: Piece, span: Span, glyph: usize, count: i32): void {
  piece.glyphs = paragraphs.take((count + 1) * GLYPH_BYTES);
  piece.glyphCount = count;
  const isReversed = (span.item.flags & ItemFlag.RightToLeft) !== 0;
  const step = isReversed ? -GLYPH_BYTES : GLYPH_BYTES;
  const offset = i32x4.replace_lane(i32x4.splat(0), <u8>Glyph.Cluster, request.from);
  let target = isReversed ? piece.glyphs + (count - 1) * GLYPH_BYTES : piece.glyphs;
  let units: i64 = 0;
  let spaceUnits: i64 = 0;
  let spaces = 0;
  let clusters = 0;
  let previous = -1;
  for (const stop = glyph + count * GLYPH_BYTES; glyph < stop; glyph += GLYPH_BYTES, target += step) {
    const advance = field(glyph, Glyph.Advance);
    const cluster = field(glyph, Glyph.Cluster);
    const isSpace = spacesIn(glyph);
    v128.store(target, i32x4.add(v128.load(glyph), offset));
    units += advance;
    spaceUnits += advance * isSpace;
    spaces += isSpace;
    clusters += <i32>(cluster !== previous);
    previous = cluster;
  }
  const scale = scaleOf(span);
  piece.size = toLength(scale * <f64>units);
  piece.gaps = clusters;
  piece.spaces = spaces;
  piece.spaceStretch = toLength(spaceStretch(span, scale * <f64>spaceUnits, spaces));
  piece.spaceShrink = toLength(spaceShrink(span, scale * <f64>spaceUnits, spaces));
}

function cutText(piece: Piece): void {
  const start = piece.textStart - request.from;
  const end = piece.textEnd - request.from;
  const span = totalsAt(start).span;
  const first = safeCut(span, start);
  const last = safeCut(span, end);
  const isSafe = first >= 0 && last >= 0;
  const count = isSafe ? last - first : shapePart(span, start, end, reshaped, 0);
  if (count === 0) return;
  piece.kind = PieceKind.Text;
  takeGlyphs(piece, span, isSafe ? glyphAt(first) : reshaped.address, count);
}

function pieceOf(index: i32, visibleStart: i32, visibleEnd: i32): Piece {
  const item = itemAt(request.paragraph, index);
  const piece = newPiece(PieceKind.Blank, item.box);
  piece.item = item;
  piece.itemIndex = index;
  piece.textStart = piece.order = max(item.start, visibleStart);
  piece.textEnd = min(item.end, visibleEnd);
  if (item.kind === ItemKind.Object) piece.kind = PieceKind.Object;
  else if (item.kind === ItemKind.Text && piece.textStart < piece.textEnd) cutText(piece);
  return piece;
}

function addHyphen(after: Piece, order: i32): void {
  const hyphen = newPiece(PieceKind.Hyphen, after.box);
  const lettering = after.item.lettering;
  hyphen.item = after.item;
  hyphen.itemIndex = after.itemIndex;
  hyphen.textEnd = lettering.hyphenLength;
  hyphen.glyphs = lettering.hyphenGlyphs;
  hyphen.glyphCount = lettering.hyphenGlyphCount;
  hyphen.size = lettering.hyphenSize;
  hyphen.order = order;
  hyphen.next = after.next;
  after.next = hyphen;
}

function isOnLine(item: Item, next: i32): bool {
  if (item.start < next || next === request.paragraph.length) return true;
  return item.start === next && (item.flags & ItemFlag.Clings) !== 0;
}

/** Returns the first piece of the line's items, which leads to the others in logical order, and sets `itemEnd`. */
export function cut(line: Line, visibleStart: i32, visibleEnd: i32): Piece {
  const paragraph = request.paragraph;
  const first = pieceOf(line.firstItem, visibleStart, visibleEnd);
  let last = first;
  let lastShown = first;
  let index = line.firstItem + 1;
  for (; index < paragraph.itemCount && isOnLine(itemAt(paragraph, index), line.next); index++) {
    const piece = pieceOf(index, visibleStart, visibleEnd);
    last.next = piece;
    last = piece;
    if (piece.textStart < piece.textEnd) lastShown = piece;
  }
  line.itemEnd = index;
  if (line.flags & LineFlag.Hyphenated && lastShown.item.kind === ItemKind.Text) addHyphen(lastShown, line.next);
  else if (lastShown.gaps > 0) lastShown.gaps--;
  return first;
}

// Cuts the shaped spans into the pieces that each line shows.
import { field, setField } from "../fields";
import { newScratch } from "../memory";
import { Glyph, GlyphFlag } from "../records/glyph";
import { LineRecord, Piece, Request, Span, SpanFlag } from "../records/lines";
import { GLYPH_BYTES, spacesIn } from "../shaping/glyphs";
import { glyphAt, scaleOf, shapePart, spaceShrink, spaceStretch, totalsAt, visibleEnd, visibleStart } from "./measure";
import { answer, asked, textAt } from "./request";

const LINE_BYTES = LineRecord.Words << 2;
const PIECE_BYTES = Piece.Words << 2;
/** Sizes are cut off here, so that the sum of a few still fits 32 bits. */
const LARGEST: f64 = 0x1fffffff;

const lines = newScratch();
const pieces = newScratch();
const glyphs = newScratch();
const reshaped = newScratch();
let lineCount = 0;
let pieceCount = 0;
let glyphCount = 0;

export function toLength(size: f64): i32 {
  return <i32>nearest(max(-LARGEST, min(size, LARGEST)));
}

export function startOutput(): void {
  lineCount = pieceCount = glyphCount = 0;
}

/** Publishes the output, and returns the number of lines. */
export function finishOutput(): i32 {
  answer(Request.Lines, <i32>lines.address);
  answer(Request.Pieces, <i32>pieces.address);
  answer(Request.Glyphs, <i32>glyphs.address);
  answer(Request.GlyphWords, glyphCount * Glyph.Words);
  return lineCount;
}

/** The span's first glyph at or after `position`, or -1 if the text cannot be cut there without shaping it again. */
function safeCut(span: usize, position: i32): i32 {
  let low = field(span, Span.GlyphStart);
  const last = field(span, Span.GlyphEnd);
  if (position === field(span, Span.Start)) return low;
  if (position === field(span, Span.End)) return last;
  // In most text every unit is one glyph.
  const guess = low + position - field(span, Span.Start);
  const isFound = guess < last && field(glyphAt(guess), Glyph.Cluster) === position;
  if (isFound && field(glyphAt(guess - 1), Glyph.Cluster) < position) low = guess;
  for (let high = low === guess ? low : last; low < high; ) {
    const middle = (low + high) >> 1;
    if (field(glyphAt(middle), Glyph.Cluster) < position) low = middle + 1;
    else high = middle;
  }
  // A linefeed has no glyph, and is no part of a ligature.
  if (low === last) return textAt(position) === 0x0a ? low : -1;
  const isExact = field(glyphAt(low), Glyph.Cluster) === position || textAt(position) === 0x0a;
  return isExact && (field(glyphAt(low), Glyph.Id) & GlyphFlag.UnsafeToBreak) === 0 ? low : -1;
}

/** Copies glyphs to the output from left to right. */
function copyGlyphs(span: usize, source: usize, count: i32): void {
  const isReversed = (field(span, Span.Flags) & SpanFlag.RightToLeft) !== 0;
  const step = isReversed ? -GLYPH_BYTES : GLYPH_BYTES;
  const offset = i32x4.replace_lane(i32x4.splat(0), <u8>Glyph.Cluster, asked(Request.TextOffset));
  let target = glyphs.reserve((glyphCount + count) * GLYPH_BYTES);
  target += (glyphCount + (isReversed ? count - 1 : 0)) * GLYPH_BYTES;
  for (const stop = source + count * GLYPH_BYTES; source < stop; source += GLYPH_BYTES, target += step) {
    v128.store(target, i32x4.add(v128.load(source), offset));
  }
  glyphCount += count;
}

function sumGlyphs(piece: usize, span: usize, glyph: usize, count: i32): void {
  let units: i64 = 0;
  let spaceUnits: i64 = 0;
  let spaces = 0;
  let clusters = 0;
  let previous = -1;
  for (const stop = glyph + count * GLYPH_BYTES; glyph < stop; glyph += GLYPH_BYTES) {
    units += field(glyph, Glyph.Advance);
    spaceUnits += field(glyph, Glyph.Advance) * spacesIn(glyph);
    spaces += spacesIn(glyph);
    clusters += <i32>(field(glyph, Glyph.Cluster) !== previous);
    previous = field(glyph, Glyph.Cluster);
  }
  const scale = scaleOf(span);
  setField(piece, Piece.Size, toLength(scale * <f64>units));
  setField(piece, Piece.Clusters, clusters);
  setField(piece, Piece.Spaces, spaces);
  setField(piece, Piece.SpaceStretch, toLength(spaceStretch(span, scale * <f64>spaceUnits, spaces)));
  setField(piece, Piece.SpaceShrink, toLength(spaceShrink(span, scale * <f64>spaceUnits, spaces)));
}

function emitPiece(span: usize, start: i32, end: i32): void {
  const piece = pieces.reserve((pieceCount + 1) * PIECE_BYTES) + pieceCount++ * PIECE_BYTES;
  setField(piece, Piece.Start, start);
  setField(piece, Piece.End, end);
  if (field(span, Span.Shaper) === 0) return;
  const first = safeCut(span, start);
  const last = safeCut(span, end);
  const isSafe = first >= 0 && last >= 0;
  const count = isSafe ? last - first : shapePart(span, start, end, reshaped, 0);
  const source = isSafe ? glyphAt(first) : reshaped.address;
  sumGlyphs(piece, span, source, count);
  setField(piece, Piece.GlyphStart, glyphCount * Glyph.Words);
  if (field(span, Span.KeepsGlyphs)) copyGlyphs(span, source, count);
  setField(piece, Piece.GlyphEnd, glyphCount * Glyph.Words);
}

export function emitLine(start: i32, next: i32, flags: i32): void {
  let position = visibleStart(start, next);
  const end = visibleEnd(position, next);
  while (position < end) {
    const span = totalsAt(position).span;
    const stop = min(end, field(span, Span.End));
    emitPiece(span, position, stop);
    position = stop;
  }
  const line = lines.reserve((lineCount + 1) * LINE_BYTES) + lineCount++ * LINE_BYTES;
  setField(line, LineRecord.Start, start);
  setField(line, LineRecord.Next, next);
  setField(line, LineRecord.Flags, flags);
  setField(line, LineRecord.PieceEnd, pieceCount);
}

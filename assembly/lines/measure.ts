// Shapes the spans and sums their sizes, so that any line's size is a subtraction.
import { field, setField } from "../fields";
import { newScratch, Scratch } from "../memory";
import { Glyph, GlyphFlag } from "../records/glyph";
import { Request, RequestFlag, Span, SpanFlag } from "../records/lines";
import { GLYPH_BYTES, spacesIn } from "../shaping/glyphs";
import { isCheapToShape, shape } from "../shaping/shape";
import { asked, isAsked, isForcedBreak, nextForcedBreak, SOFT_HYPHEN, SPAN_BYTES, spanAt, textAt } from "./request";

const ZERO_WIDTH_SPACE = 0x200b;
const OWN_WORD_SPACES = SpanFlag.AllWordSpaces | SpanFlag.NoWordSpaces;

/** The totals of everything before a position. They include the `Trail` that ends there, and not the `Lead`. */
@unmanaged
export class Totals {
  size: f64;
  stretch: f64;
  shrink: f64;
  /** The span of the unit at the position. */
  span: usize;
  startsCluster: i32;
}

export const shaped = newScratch();
const totals = newScratch();
/** No line is longer by more than this than its totals say. */
export let mostAddedAtEnd: f64 = 0;

export function totalsAt(position: i32): Totals {
  return changetype<Totals>(totals.address + position * offsetof<Totals>());
}

export function glyphAt(index: i32): usize {
  return shaped.address + index * GLYPH_BYTES;
}

export function scaleOf(span: usize): f64 {
  return <f64>field(span, Span.Size) / <f64>field(span, Span.UnitsPerEm);
}

/** Appends the glyphs of part of a span to the `count` in `out`, and returns the new count. */
export function shapePart(span: usize, start: i32, end: i32, out: Scratch, count: i32): i32 {
  const joins = isAsked(RequestFlag.Joins);
  const contextStart = joins ? 0 : start;
  const contextEnd = joins ? asked(Request.TextLength) : end;
  const total = shape(field(span, Span.Shaper), asked(Request.Text), start, end, contextStart, contextEnd, out, count);
  const flags = field(span, Span.Flags);
  if (flags & OWN_WORD_SPACES) {
    // Such a span is one fo:character.
    for (let index = count; index < total; index++) {
      const glyph = out.address + index * GLYPH_BYTES;
      const flag = index === count && flags & SpanFlag.AllWordSpaces ? GlyphFlag.WordSpace : 0;
      setField(glyph, Glyph.Id, (field(glyph, Glyph.Id) & ~GlyphFlag.WordSpace) | flag);
    }
  }
  return total;
}

/** How far `count` spaces whose glyphs measure `size` in all may stretch. */
export function spaceStretch(span: usize, size: f64, count: i32): f64 {
  if (!isAsked(RequestFlag.ElasticSpaces)) return 0;
  return field(span, Span.Flags) & SpanFlag.NormalSpaces ? size * 0.5 : <f64>field(span, Span.WordStretch) * count;
}

export function spaceShrink(span: usize, size: f64, count: i32): f64 {
  if (!isAsked(RequestFlag.ElasticSpaces)) return 0;
  return field(span, Span.Flags) & SpanFlag.NormalSpaces ? size * (1.0 / 3) : <f64>field(span, Span.WordShrink) * count;
}

/** Fills in the totals after each unit of a span, from those before it. Pairs are a stretch and a shrink. */
function sumSpan(span: usize): void {
  const end = field(span, Span.End);
  const isObject = field(span, Span.Shaper) === 0;
  const scale = isObject ? 0 : scaleOf(span);
  const letterSpacing = <f64>field(span, isObject ? Span.Size : Span.LetterSpacing);
  const wordSpacing = <f64>field(span, Span.WordSpacing);
  const perLetter = f64x2(<f64>field(span, Span.LetterStretch), <f64>field(span, Span.LetterShrink));
  const perSpace = f64x2(spaceStretch(span, 0, 1), spaceShrink(span, 0, 1));
  const perSpaceSize = f64x2(spaceStretch(span, 1, 0), spaceShrink(span, 1, 0));
  const lastGlyph = glyphAt(field(span, Span.GlyphEnd));
  let glyph = glyphAt(field(span, Span.GlyphStart));
  let position = field(span, Span.Start);
  let here = totalsAt(position);
  let size = here.size + field(span, Span.Lead);
  let elastic = f64x2(here.stretch, here.shrink);
  for (; position < end; position++) {
    const startsCluster = glyph < lastGlyph && field(glyph, Glyph.Cluster) <= position;
    if (startsCluster) {
      const spaces = <f64>spacesIn(glyph);
      let units = 0;
      do {
        units += field(glyph, Glyph.Advance);
        glyph += GLYPH_BYTES;
      } while (glyph < lastGlyph && field(glyph, Glyph.Cluster) <= position);
      const advance = scale * units;
      const ofSpace = f64x2.add(perSpace, f64x2.mul(perSpaceSize, f64x2.splat(advance)));
      size += advance + letterSpacing + spaces * wordSpacing;
      elastic = f64x2.add(elastic, f64x2.add(perLetter, f64x2.mul(ofSpace, f64x2.splat(spaces))));
    } else if (isObject) {
      size += letterSpacing;
      elastic = f64x2.add(elastic, perLetter);
    }
    here.span = span;
    here.startsCluster = <i32>(startsCluster || isObject);
    here = changetype<Totals>(changetype<usize>(here) + offsetof<Totals>());
    here.size = size;
    v128.store(changetype<usize>(here), elastic, offsetof<Totals>("stretch"));
  }
  here.size += field(span, Span.Trail);
}

/** Appends to the `count` glyphs in `shaped`, and returns the new count. Nothing reaches across a forced break. */
function shapeSpan(span: usize, count: i32): i32 {
  const end = field(span, Span.End);
  let keepsGlyphs = (field(span, Span.Flags) & (OWN_WORD_SPACES | SpanFlag.RightToLeft)) !== 0;
  for (let start = field(span, Span.Start); start < end; start++) {
    // Shaping would count these into the next cluster, although a line may end between them.
    if (textAt(start) === ZERO_WIDTH_SPACE || textAt(start) === SOFT_HYPHEN) continue;
    const stop = nextForcedBreak(start, end);
    if (stop === start) continue;
    count = shapePart(span, start, stop, shaped, count);
    keepsGlyphs = keepsGlyphs || !isCheapToShape();
    start = stop;
  }
  setField(span, Span.KeepsGlyphs, <i32>keepsGlyphs);
  return count;
}

export function measureSpans(): void {
  totals.reserve((asked(Request.TextLength) + 1) * offsetof<Totals>());
  const origin = totalsAt(0);
  origin.size = origin.stretch = origin.shrink = 0;
  mostAddedAtEnd = 1;
  let count = 0;
  for (let span = spanAt(0), last = spanAt(asked(Request.SpanCount)); span < last; span += SPAN_BYTES) {
    setField(span, Span.GlyphStart, count);
    if (field(span, Span.Shaper)) count = shapeSpan(span, count);
    setField(span, Span.GlyphEnd, count);
    sumSpan(span);
    const cut = max(0, max(field(span, Span.CutInsideEnd), field(span, Span.CutAtEnd)));
    const tightening = max(0, -field(span, Span.LetterSpacing)) + max(0, -field(span, Span.WordSpacing));
    mostAddedAtEnd = max(mostAddedAtEnd, <f64>(1 + cut + tightening + field(span, Span.HyphenSize)));
  }
}

function isSuppressed(position: i32, edge: SpanFlag): bool {
  const flags = field(totalsAt(position).span, Span.Flags);
  return (flags & edge) !== 0 && (textAt(position) === 0x20 || (flags & SpanFlag.SuppressesAll) !== 0);
}

/** Where the glyphs of a line that starts at `start` begin (XSL 1.1 §4.7.2). */
export function visibleStart(start: i32, limit: i32): i32 {
  while (start < limit && isSuppressed(start, SpanFlag.SuppressesAtStart)) start++;
  return start;
}

export function visibleEnd(limit: i32, end: i32): i32 {
  if (end > limit && isForcedBreak(textAt(end - 1))) end--;
  while (end > limit && isSuppressed(end - 1, SpanFlag.SuppressesAtEnd)) end--;
  return end;
}

/** The borders, padding and spaces among the units from `start` up to `end`, which stay when those are suppressed. */
function edgesWithin(start: i32, end: i32): f64 {
  let size: f64 = 0;
  for (let position = start; position < end; position++) {
    const span = totalsAt(position).span;
    if (position === field(span, Span.Start)) size += field(span, Span.Lead);
    if (position + 1 === field(span, Span.End)) size += field(span, Span.Trail);
  }
  return size;
}

/** What to subtract from `sizeAtEnd` for a line that starts at `start` and shows its first glyph at `visible`. */
export function sizeAtStart(start: i32, visible: i32): f64 {
  const span = totalsAt(start).span;
  const cut = field(span, start === field(span, Span.Start) ? Span.CutAtStart : Span.CutInsideStart);
  return totalsAt(visible).size - edgesWithin(start, visible) - cut;
}

export function sizeAtEnd(visible: i32, end: i32): f64 {
  const span = totalsAt(end - 1).span;
  const cut = field(span, end === field(span, Span.End) ? Span.CutAtEnd : Span.CutInsideEnd);
  const letterSpacing = visible > 0 ? field(totalsAt(visible - 1).span, Span.LetterSpacing) : 0;
  return totalsAt(visible).size + edgesWithin(visible, end) + cut - letterSpacing;
}

/** The natural size of a line from `start` up to `end`. */
export function sizeOfLine(start: i32, end: i32): f64 {
  const visible = visibleStart(start, end);
  return sizeAtEnd(visibleEnd(visible, end), end) - sizeAtStart(start, visible);
}

// Shapes the spans and sums their sizes, so that any line's size is a subtraction.
import { field, setField } from "../fields";
import { newScratch, Scratch } from "../memory";
import { Glyph, GlyphFlag } from "../records/glyph";
import { Has, LetteringFlag, Unit } from "../records/paragraph";
import { GLYPH_BYTES, spacesIn } from "../shaping/glyphs";
import { shape } from "../shaping/shape";
import { has, isElastic, isForcedBreak, nextForcedBreak, request, text, textAt, textLength } from "./request";
import { makeSpans, Span, spanAt } from "./spans";

/** Sizes are cut off here, so that the sum of a few still fits 32 bits. */
const LARGEST: f64 = 0x1fffffff;
const OWN_WORD_SPACES = LetteringFlag.AllWordSpaces | LetteringFlag.NoWordSpaces;

/** The totals of everything before a position. They include the `trail` that ends there, and not the `lead`. */
@unmanaged
export class Totals {
  size: f64;
  stretch: f64;
  shrink: f64;
  /** The span of the unit at the position. */
  span: Span;
  startsCluster: i32;
}

const shaped = newScratch();
const totals = newScratch();
/** No line is longer by more than this than its totals say. */
export let mostAddedAtEnd: f64 = 0;

export function toLength(size: f64): i32 {
  return <i32>nearest(max(-LARGEST, min(size, LARGEST)));
}

export function totalsAt(position: i32): Totals {
  return changetype<Totals>(totals.address + position * offsetof<Totals>());
}

export function glyphAt(index: i32): usize {
  return shaped.address + index * GLYPH_BYTES;
}

export function scaleOf(span: Span): f64 {
  return <f64>span.item.ink.fontSize / <f64>span.item.ink.unitsPerEm;
}

/** Appends the glyphs of part of a span to the `count` in `out`, and returns the new count. */
export function shapePart(span: Span, start: i32, end: i32, out: Scratch, count: i32): i32 {
  const joins = has(Has.Joins);
  const contextStart = joins ? -request.from : start;
  const contextEnd = joins ? request.paragraph.length - request.from : end;
  const total = shape(span.item.shaper, text, start, end, contextStart, contextEnd, out, count);
  const flags = span.flags;
  if (flags & OWN_WORD_SPACES) {
    // Such a span is one fo:character.
    for (let index = count; index < total; index++) {
      const glyph = out.address + index * GLYPH_BYTES;
      const flag = index === count && flags & LetteringFlag.AllWordSpaces ? GlyphFlag.WordSpace : 0;
      setField(glyph, Glyph.Id, (field(glyph, Glyph.Id) & ~GlyphFlag.WordSpace) | flag);
    }
  }
  return total;
}

/** How far `count` spaces whose glyphs measure `size` in all may stretch. */
export function spaceStretch(span: Span, size: f64, count: i32): f64 {
  if (!isElastic) return 0;
  return span.flags & LetteringFlag.NormalSpaces ? size * 0.5 : <f64>span.item.lettering.wordStretch * count;
}

export function spaceShrink(span: Span, size: f64, count: i32): f64 {
  if (!isElastic) return 0;
  return span.flags & LetteringFlag.NormalSpaces ? size * (1.0 / 3) : <f64>span.item.lettering.wordShrink * count;
}

/** Fills in the totals after each unit of a span, from those before it. Pairs are a stretch and a shrink. */
function sumSpan(span: Span): void {
  const end = span.end;
  const isObject = span.item.shaper === 0;
  const scale = isObject ? 0 : scaleOf(span);
  const letterSpacing = <f64>(isObject ? span.item.size : span.letterSpacing);
  const wordSpacing = <f64>span.item.lettering.wordSpacing;
  const perLetter = f64x2(<f64>span.letterStretch, <f64>span.letterShrink);
  const perSpace = f64x2(spaceStretch(span, 0, 1), spaceShrink(span, 0, 1));
  const perSpaceSize = f64x2(spaceStretch(span, 1, 0), spaceShrink(span, 1, 0));
  const lastGlyph = glyphAt(span.glyphEnd);
  let glyph = glyphAt(span.glyphStart);
  let position = span.start;
  let here = totalsAt(position);
  let size = here.size + span.lead;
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
  here.size += span.trail;
}

/** Appends to the `count` glyphs in `shaped`, and returns the new count. Nothing reaches across a forced break. */
function shapeSpan(span: Span, count: i32): i32 {
  const end = span.end;
  for (let start = span.start; start < end; start++) {
    // Shaping would count these into the next cluster, although a line may end between them.
    if (textAt(start) === Unit.ZeroWidthSpace || textAt(start) === Unit.SoftHyphen) continue;
    const stop = nextForcedBreak(start, end);
    if (stop === start) continue;
    count = shapePart(span, start, stop, shaped, count);
    start = stop;
  }
  return count;
}

export function measureSpans(): void {
  totals.reserve((textLength + 1) * offsetof<Totals>());
  const origin = totalsAt(0);
  origin.size = origin.stretch = origin.shrink = 0;
  mostAddedAtEnd = 1;
  let count = 0;
  for (let index = 0, spanCount = makeSpans(); index < spanCount; index++) {
    const span = spanAt(index);
    span.glyphStart = count;
    if (span.item.shaper) count = shapeSpan(span, count);
    span.glyphEnd = count;
    sumSpan(span);
    const cut = max(0, max(span.cutInsideEnd, span.cutAtEnd));
    const tightening = max(0, -span.letterSpacing) + max(0, -span.item.lettering.wordSpacing);
    mostAddedAtEnd = max(mostAddedAtEnd, <f64>(1 + cut + tightening + span.hyphenSize));
  }
}

function isSuppressed(position: i32, edge: LetteringFlag): bool {
  const flags = totalsAt(position).span.flags;
  return (flags & edge) !== 0 && (textAt(position) === Unit.Space || (flags & LetteringFlag.SuppressesAll) !== 0);
}

/** Where the glyphs of a line that starts at `start` begin (XSL 1.1 §4.7.2). */
export function visibleStart(start: i32, limit: i32): i32 {
  while (start < limit && isSuppressed(start, LetteringFlag.SuppressesAtStart)) start++;
  return start;
}

export function visibleEnd(limit: i32, end: i32): i32 {
  if (end > limit && isForcedBreak(textAt(end - 1))) end--;
  while (end > limit && isSuppressed(end - 1, LetteringFlag.SuppressesAtEnd)) end--;
  return end;
}

/** The borders, padding and spaces among the units from `start` up to `end`, which stay when those are suppressed. */
function edgesWithin(start: i32, end: i32): f64 {
  let size: f64 = 0;
  for (let position = start; position < end; position++) {
    const span = totalsAt(position).span;
    if (position === span.start) size += span.lead;
    if (position + 1 === span.end) size += span.trail;
  }
  return size;
}

/** What to subtract from `sizeAtEnd` for a line that starts at `start` and shows its first glyph at `visible`. */
export function sizeAtStart(start: i32, visible: i32): f64 {
  const span = totalsAt(start).span;
  const cut = start === span.start ? span.cutAtStart : span.cutInsideStart;
  return totalsAt(visible).size - edgesWithin(start, visible) - cut;
}

export function sizeAtEnd(visible: i32, end: i32): f64 {
  const span = totalsAt(end - 1).span;
  const cut = end === span.end ? span.cutAtEnd : span.cutInsideEnd;
  const letterSpacing = visible > 0 ? totalsAt(visible - 1).span.letterSpacing : 0;
  return totalsAt(visible).size + edgesWithin(visible, end) + cut - letterSpacing;
}

/** The natural size of a line from `start` up to `end`. */
export function sizeOfLine(start: i32, end: i32): f64 {
  const visible = visibleStart(start, end);
  return sizeAtEnd(visibleEnd(visible, end), end) - sizeAtStart(start, visible);
}

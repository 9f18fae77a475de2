// The items that have characters in the text that is asked about, as line breaking sees them.
import { newScratch, recordAt } from "../memory";
import { Edge, Item } from "../paragraph/records";
import { firstItemAt, itemAt } from "../paragraph/store";
import { RequestFlag } from "../records/lines";
import { BoxFlag, BoxKind, Has, ItemKind, Patterns } from "../records/paragraph";
import { has, isAsked, isElastic, request, textLength } from "./request";

@unmanaged
export class Span {
  item: Item;
  start: i32;
  end: i32;
  /** `LetteringFlag`s. An object has none. */
  flags: i32;
  /** Added after each cluster. An object counts as one cluster. */
  letterSpacing: i32;
  letterStretch: i32;
  letterShrink: i32;
  patterns: i32;
  hyphenSize: i32;
  /** The borders, padding and spaces of the boxes that begin before it, and that end after it. */
  lead: i32;
  trail: i32;
  /** Added to a line that starts at the span's start, starts inside it, ends inside it, or ends at its end. */
  cutAtStart: i32;
  cutInsideStart: i32;
  cutInsideEnd: i32;
  cutAtEnd: i32;
  /** Its part of the shaped glyphs. */
  glyphStart: i32;
  glyphEnd: i32;
}

const spans = newScratch();

export function spanAt(index: i32): Span {
  return recordAt<Span>(spans.address, index);
}

function describeText(span: Span, item: Item): void {
  const lettering = item.lettering;
  const isSkipped = lettering.patterns === Patterns.Unloaded && isAsked(RequestFlag.SkipsUnloaded);
  span.flags = lettering.flags;
  span.letterSpacing = lettering.letterSpacing;
  span.letterStretch = isElastic && item.stretch > 0 ? item.stretch : lettering.letterStretch;
  span.letterShrink = lettering.letterShrink;
  span.patterns = isSkipped ? Patterns.None : lettering.patterns;
  span.hyphenSize = lettering.patterns !== Patterns.None || has(Has.SoftHyphens) ? lettering.hyphenSize : 0;
}

function describeObject(span: Span, item: Item): void {
  span.flags = span.letterSpacing = span.hyphenSize = 0;
  span.letterStretch = item.stretch;
  span.letterShrink = item.shrink;
  span.patterns = Patterns.None;
}

function retainedSize(edge: Edge): i32 {
  return edge.retainedFrame + edge.retainedSpace;
}

function describeEdges(span: Span, item: Item): void {
  for (let box = item.box; box.kind !== BoxKind.Root; box = box.parent) {
    const start = box.startEdge;
    const end = box.endEdge;
    span.cutInsideStart += retainedSize(start);
    span.cutInsideEnd += retainedSize(end);
    if (box.flags & BoxFlag.Opens && box.start === item.start && item.start >= request.from) {
      span.lead += start.frame + start.space;
      span.cutAtStart += start.spaceAtLineEdge - start.space;
    } else span.cutAtStart += retainedSize(start);
    if (box.flags & BoxFlag.Closes && box.end === item.end) {
      span.trail += end.frame + end.space;
      span.cutAtEnd += end.spaceAtLineEdge - end.space;
    } else span.cutAtEnd += retainedSize(end);
  }
}

/** Makes the spans, which cover the text in order, and returns how many there are. */
export function makeSpans(): i32 {
  const paragraph = request.paragraph;
  let count = 0;
  for (let index = firstItemAt(paragraph, request.from); index < paragraph.itemCount; index++) {
    const item = itemAt(paragraph, index);
    if (item.start >= request.to) break;
    if (item.start === item.end) continue;
    spans.reserve((count + 1) * offsetof<Span>());
    const span = spanAt(count++);
    span.item = item;
    span.start = max(item.start - request.from, 0);
    span.end = min(item.end - request.from, textLength);
    span.lead = span.trail = span.cutAtStart = span.cutInsideStart = span.cutInsideEnd = span.cutAtEnd = 0;
    if (item.kind === ItemKind.Text) describeText(span, item);
    else describeObject(span, item);
    if (has(Has.Edges)) describeEdges(span, item);
  }
  return count;
}

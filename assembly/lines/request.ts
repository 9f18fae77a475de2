// The text and spans that the host has written, and what can be told from them alone.
import { field, setField } from "../fields";
import { allocate, newScratch } from "../memory";
import { Request, Span } from "../records/lines";
import { unitAt } from "./characters";

export const SPAN_BYTES = Span.Words << 2;
export const SOFT_HYPHEN = 0xad;

const request = allocate(Request.Words << 2);
const text = newScratch();
const spans = newScratch();
const wordBreaks = newScratch();

export function asked(word: Request): i32 {
  return field(request, word);
}

export function answer(word: Request, value: i32): void {
  setField(request, word, value);
}

export function isAsked(flag: i32): bool {
  return (asked(Request.Flags) & flag) !== 0;
}

export function textAt(position: i32): i32 {
  return unitAt(text.address, position);
}

export function spanAt(index: i32): usize {
  return spans.address + index * SPAN_BYTES;
}

export function isForcedBreak(unit: i32): bool {
  return <u32>(unit - 0x0a) <= 2 || unit === 0x85 || (unit & ~1) === 0x2028;
}

/** The position of the first forced break from `position` on, or else `end`. */
export function nextForcedBreak(position: i32, end: i32): i32 {
  for (; position < end; position++) {
    // Passes over eight units at a time that are neither controls nor beyond ASCII.
    const units = v128.load(text.address + (position << 1));
    const doubtful = i16x8.bitmask(i16x8.gt_u(i16x8.sub(units, i16x8.splat(0x20)), i16x8.splat(0x5f)));
    position += doubtful === 0 ? 7 : ctz(doubtful);
    if (doubtful !== 0 && position < end && isForcedBreak(textAt(position))) return position;
  }
  return end;
}

/** Makes room for a question of this size, and returns the address of the `Request`. */
export function reserveRequest(textLength: i32, spanCount: i32, wordBreakCount: i32): usize {
  // Units are also read sixteen at a time.
  answer(Request.Text, <i32>text.reserve((textLength + 16) << 1));
  answer(Request.Spans, <i32>spans.reserve(spanCount * SPAN_BYTES));
  answer(Request.WordBreaks, <i32>wordBreaks.reserve(wordBreakCount << 2));
  return request;
}

// The question that the host has put. In this folder, positions count from its `from`.
import { allocate } from "../memory";
import { Lettering } from "../paragraph/records";
import { rootOf } from "../paragraph/store";
import { Align } from "../records/lines";
import { unitAt } from "./characters";
import { Request } from "./records";

/** The stretch at a ragged edge, in millipoints. */
const RAGGED_STRETCH = 10_008;

export const request = changetype<Request>(allocate(offsetof<Request>()));

// What follows from the request.
export let text: usize = 0;
export let textLength = 0;
export let block = changetype<Lettering>(0);
/** Whether spaces stretch and shrink when breaks are chosen. */
export let isElastic = false;
/** The stretch at the edges of a line, and of one that ends the text or ends in a forced break. */
export let edgeStretch = 0;
export let lastEdgeStretch = 0;

export function requestAddress(): Request {
  return request;
}

export function readRequest(): void {
  text = request.paragraph.text + (request.from << 1);
  textLength = request.to - request.from;
  block = rootOf(request.paragraph).lettering;
  const isCentred = request.align === Align.Center;
  isElastic = request.align === Align.Justify || request.alignLast === Align.Justify;
  edgeStretch = isElastic ? 0 : isCentred ? 2 * RAGGED_STRETCH : RAGGED_STRETCH;
  lastEdgeStretch = request.alignLast === Align.Justify ? 0 : isCentred ? edgeStretch : request.inlineSize;
}

export function isAsked(flag: i32): bool {
  return (request.flags & flag) !== 0;
}

/** Whether the paragraph `Has` something. */
export function has(feature: i32): bool {
  return (request.paragraph.has & feature) !== 0;
}

export function textAt(position: i32): i32 {
  return unitAt(text, position);
}

export function isForcedBreak(unit: i32): bool {
  return <u32>(unit - 0x0a) <= 2 || unit === 0x85 || (unit & ~1) === 0x2028;
}

/** The position of the first forced break from `position` on, or else `end`. */
export function nextForcedBreak(position: i32, end: i32): i32 {
  for (; position < end; position++) {
    // Passes over eight units at a time that are neither controls nor beyond ASCII.
    const units = v128.load(text + (position << 1));
    const doubtful = i16x8.bitmask(i16x8.gt_u(i16x8.sub(units, i16x8.splat(0x20)), i16x8.splat(0x5f)));
    position += doubtful === 0 ? 7 : ctz(doubtful);
    if (doubtful !== 0 && position < end && isForcedBreak(textAt(position))) return position;
  }
  return end;
}

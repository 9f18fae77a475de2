import { newScratch } from "../memory";
import { shape } from "./shape";

export { markOrdinary, newShaper } from "./tables";
export { reserveShaped } from "./words";

// For callers outside the kernel.
const text = newScratch();
const glyphs = newScratch();

export function reserveShapingText(length: i32): usize {
  return text.reserve(length * 2);
}

/** The reserved text has the units from `from` up to `to` of a longer one, in which positions and clusters count. */
export function shapeText(shaper: usize, start: i32, end: i32, from: i32, to: i32): i32 {
  return shape(shaper, text.address - from * 2, start, end, from, to, glyphs, 0);
}

export function shapedText(): usize {
  return glyphs.address;
}

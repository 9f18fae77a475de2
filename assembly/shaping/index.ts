import { newScratch } from "../memory";
import { shape } from "./shape";

export { newShaper } from "./tables";
export { reserveShaped } from "./words";

// For callers outside the kernel.
const text = newScratch();
const glyphs = newScratch();

export function reserveShapingText(length: i32): usize {
  return text.reserve(length * 2);
}

export function shapeText(shaper: usize, start: i32, end: i32, length: i32): i32 {
  return shape(shaper, text.address, start, end, 0, length, glyphs, 0);
}

export function shapedText(): usize {
  return glyphs.address;
}

// Parts the channels of pixels, as PDF wants a PNG's colour and alpha in images of their own.
import { allocate } from "../memory";
import { Channels } from "../records/channels";

const VECTOR_BYTES = 16;

/** A vector may reach past the last pixel. */
const pixels = allocate(Channels.PieceBytes + VECTOR_BYTES);
const picked = allocate(Channels.PieceBytes + VECTOR_BYTES);
/** For each byte that is picked from a vector of pixels, where it comes from. */
const order = allocate(VECTOR_BYTES);

export function channelsInput(): usize {
  return pixels;
}

export function channelsOutput(): usize {
  return picked;
}

/** Copies `count` bytes from `first` on of each pixel in `size` bytes of the input. A pixel has 2, 4 or 8 bytes. */
export function pickChannels(size: i32, pixelBytes: i32, first: i32, count: i32): void {
  let step = 0;
  for (let pixel = 0; pixel < VECTOR_BYTES; pixel += pixelBytes) {
    for (let byte = 0; byte < count; byte++) store<u8>(order + step++, pixel + first + byte);
  }
  const indexes = v128.load(order);
  for (let from = pixels, to = picked; from < pixels + size; from += VECTOR_BYTES, to += step) {
    v128.store(to, v128.swizzle(v128.load(from), indexes));
  }
}

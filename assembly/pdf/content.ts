// The bytes of the content stream that is being built.
import { newScratch } from "../memory";

export const enum Ascii {
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Open = 40,
  Close = 41,
  Minus = 45,
  Point = 46,
  Slash = 47,
  Zero = 48,
  B = 66,
  C = 67,
  E = 69,
  F = 70,
  J = 74,
  M = 77,
  T = 84,
  OpenArray = 91,
  Backslash = 92,
  CloseArray = 93,
  c = 99,
  d = 100,
  e = 101,
  f = 102,
  r = 114,
  s = 115,
  w = 119,
}

const buffer = newScratch();
let length = 0;

/** A sign, ten digits, a point, a space, and room for one wide store. */
export const NUMBER_BYTES = 16;

/** Makes room for `bytes` more and returns where they go. `commit` then says where they ended. */
export function room(bytes: i32): usize {
  return (length + bytes > buffer.capacity ? buffer.reserve(length + bytes) : buffer.address) + length;
}

export function commit(end: usize): void {
  length = <i32>(end - buffer.address);
}

/** Up to five characters. The compiler folds constant ones into one store. */
export function put(at: usize, a: i32, b: i32 = 0, c: i32 = 0, d: i32 = 0, e: i32 = 0): usize {
  store<u32>(at, a | (b << 8) | (c << 16) | (d << 24));
  if (e) store<u8>(at, e, 4);
  return at + (e ? 5 : d ? 4 : c ? 3 : b ? 2 : 1);
}

export function putInteger(at: usize, value: i32): usize {
  // Kerning goes both ways and has one digit or two, neither of which can be predicted.
  store<u8>(at, Ascii.Minus);
  at += <usize>(value < 0);
  const magnitude = <u32>abs(value);
  if (magnitude >= 100) return inline.always(putDigits(at, magnitude));
  const tens = magnitude / 10;
  store<u8>(at, Ascii.Zero + tens);
  at += <usize>(tens > 0);
  store<u8>(at, Ascii.Zero + magnitude - tens * 10);
  return at + 1;
}

function putDigits(at: usize, value: u32): usize {
  let end = at + 1;
  for (let rest = value; rest >= 10; rest /= 10) end++;
  for (let digit = end; digit > at; value /= 10) store<u8>(--digit, Ascii.Zero + (value % 10));
  return end;
}

/** Thousandths as the shortest decimal, and a space. */
export function putNumber(at: usize, thousandths: i32): usize {
  if (thousandths < 0) store<u8>(at++, Ascii.Minus);
  const magnitude = <u32>abs(thousandths);
  const whole = magnitude / 1000;
  const fraction = magnitude % 1000;
  if (whole > 0 || fraction === 0) at = putDigits(at, whole);
  if (fraction > 0) {
    put(at, Ascii.Point, Ascii.Zero + fraction / 100);
    store<u8>(at, Ascii.Zero + ((fraction / 10) % 10), 2);
    store<u8>(at, Ascii.Zero + (fraction % 10), 3);
    at += fraction % 10 ? 4 : fraction % 100 ? 3 : 2;
  }
  return put(at, Ascii.Space);
}

export function contentAddress(): usize {
  return buffer.address;
}

export function contentLength(): i32 {
  return length;
}

export function contentTruncate(newLength: i32): void {
  length = newLength;
}

/** Adds `bytes` for the caller to fill, and returns their address. */
export function contentAppend(bytes: i32): usize {
  const at = room(bytes);
  length += bytes;
  return at;
}

export function contentNumber(thousandths: i32): void {
  commit(putNumber(room(NUMBER_BYTES), thousandths));
}

/** Fills a rectangle given in millipoints. */
export function contentRectangle(x: i32, y: i32, width: i32, height: i32): void {
  const at = putNumber(putNumber(putNumber(putNumber(room(5 * NUMBER_BYTES), x), y), width), height);
  commit(put(at, Ascii.r, Ascii.e, Ascii.Space, Ascii.f, Ascii.LineFeed));
}

// What line building needs to know of a Unicode character.
import { RANGE_COUNT, RANGES } from "../../gen/character-table";
import { allocate } from "../memory";
import { CharacterBit } from "../records/break-class";

const KNOWN = 0x8000;
/** The entries of the Basic Multilingual Plane, filled in as they are asked for. */
const remembered = allocate(0x10000 << 1);

function search(code: i32): i32 {
  let low = 0;
  let high = RANGE_COUNT;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (load<i32>(RANGES + (middle << 2)) >> CharacterBit.Width <= code) low = middle;
    else high = middle;
  }
  const bits = (load<i32>(RANGES + (low << 2)) & ((1 << CharacterBit.Width) - 1)) | KNOWN;
  if (code < 0x10000) store<u16>(remembered + (code << 1), bits);
  return bits;
}

/** The `BreakClass` and `CharacterBit`s of a code point. */
export function characterBits(code: i32): i32 {
  const bits = code < 0x10000 ? <i32>load<u16>(remembered + (code << 1)) : 0;
  return bits !== 0 ? bits : search(code);
}

export function unitAt(text: usize, index: i32): i32 {
  return <i32>load<u16>(text + (index << 1));
}

export function codePointAt(text: usize, index: i32, length: i32): i32 {
  const unit = unitAt(text, index);
  if ((unit & 0xfc00) !== 0xd800 || index + 1 >= length) return unit;
  const low = unitAt(text, index + 1);
  return (low & 0xfc00) === 0xdc00 ? 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff) : unit;
}

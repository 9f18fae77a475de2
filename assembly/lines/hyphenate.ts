// Liang's hyphenation, over the table that `Slot` describes.
import { field } from "../fields";
import { allocate } from "../memory";
import { Slot, SlotHash, SlotParent } from "../records/hyphenation";
import { unitAt } from "./characters";

/** Longer words are hyphenated as if they ended here. */
export const LONGEST_WORD = 63;
const DOT = 0x2e;
const SLOT_BYTES = Slot.Words << 2;
const letters = memory.data((LONGEST_WORD + 2) << 1, 2);
const levels = memory.data(2 * LONGEST_WORD + 4);

function slotAt(table: usize, index: i32): usize {
  return table + 4 + index * SLOT_BYTES;
}

/** The slot number of a node's child, or -1. The search ends because a table is never full. */
function child(table: usize, parent: i32, character: i32): i32 {
  const shift = load<i32>(table);
  let index = ((parent * SlotHash.Parent + character) * SlotHash.Mix) >>> shift;
  while (true) {
    const slot = slotAt(table, index);
    const found = field(slot, Slot.Character);
    if (found === 0) return -1;
    if (found === character && field(slot, Slot.Parent) === parent) return index;
    index = (index + 1) & (-1 >>> shift);
  }
}

function lowerCase(table: usize, unit: i32): i32 {
  if (<u32>(unit - 0x61) < 26) return unit;
  const index = child(table, SlotParent.Case, unit);
  return index < 0 ? unit : field(slotAt(table, index), Slot.Value);
}

function applyPatterns(table: usize, word: usize, length: i32): u64 {
  store<u16>(letters, DOT);
  for (let i = 0; i < length; i++) store<u16>(letters + ((i + 1) << 1), lowerCase(table, unitAt(word, i)));
  store<u16>(letters + ((length + 1) << 1), DOT);
  for (let i = 0; i <= length; i += 8) store<u64>(levels + i, 0);
  for (let start = 0; start <= length; start++) {
    // The levels of a pattern that starts with the dot are counted from the first letter.
    const target = levels + max(start - 1, 0);
    let node: i32 = SlotParent.Root;
    for (let i = start; i <= length + 1; i++) {
      node = inline.always(child(table, node, unitAt(letters, i)));
      if (node < 0) break;
      const offset = field(slotAt(table, node), Slot.Value);
      if (offset === 0) continue;
      for (let k = 0, count = <i32>load<u8>(table + offset); k < count; k++) {
        store<u8>(target + k, max(load<u8>(target + k), load<u8>(table + offset + k, 1)));
      }
    }
  }
  let points: u64 = 0;
  for (let i = 1; i < length; i++) points |= (<u64>(load<u8>(levels + i) & 1)) << i;
  return points;
}

const CACHED_UNITS = 12;
const CACHE_BITS = 13;

/** A word, four units to a field, with its points. */
@unmanaged
class Remembered {
  table: usize;
  points: u32;
  first: u64;
  second: u64;
  third: u64;
}

const cache = allocate(offsetof<Remembered>() << CACHE_BITS);

/** Four units of a word from `index`, with zeros past its end. */
function unitsFrom(word: usize, index: i32, length: i32): u64 {
  if (index >= length) return 0;
  const units = load<u64>(word + (index << 1));
  return length - index >= 4 ? units : units & (((<u64>1) << (<u64>((length - index) << 4))) - 1);
}

/** Bit n of the result is set if a hyphen may go after the first n of the `length` units at `word`. */
export function hyphenationPoints(table: usize, word: usize, length: i32): u64 {
  if (length > CACHED_UNITS) return applyPatterns(table, word, length);
  const first = unitsFrom(word, 0, length);
  const second = unitsFrom(word, 4, length);
  const third = unitsFrom(word, 8, length);
  const folded = first + rotl<u64>(second, 7) + rotl<u64>(third, 23);
  const index = ((<i32>folded + <i32>(folded >> 32) * SlotHash.Parent) * SlotHash.Mix) >>> (32 - CACHE_BITS);
  const entry = changetype<Remembered>(cache + index * offsetof<Remembered>());
  if (entry.table !== table || entry.first !== first || entry.second !== second || entry.third !== third) {
    entry.table = table;
    entry.first = first;
    entry.second = second;
    entry.third = third;
    entry.points = <u32>applyPatterns(table, word, length);
  }
  return entry.points;
}

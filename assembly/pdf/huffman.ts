// Canonical Huffman codes of limited length (RFC 1951 §3.2.2).
import { addToField, field, setField } from "../fields";
import { allocate } from "../memory";

export const MOST_SYMBOLS = 288;
const SYMBOL_BITS = 9;
const SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;
const DIGIT_BITS = 6;
const DIGITS = 1 << DIGIT_BITS;

/** The symbols in use, each with its count above it, and room to sort them. */
const sorted = allocate(MOST_SYMBOLS << 2);
const spare = allocate(MOST_SYMBOLS << 2);
/** By digit while sorting, and then by code length. */
const tally = allocate(DIGITS << 2);

/** One pass of a radix sort. */
function sortByDigit(from: usize, to: usize, used: i32, digit: i32): void {
  const shift = SYMBOL_BITS + digit * DIGIT_BITS;
  memory.fill(tally, 0, DIGITS << 2);
  for (let index = 0; index < used; index++) addToField(tally, (field(from, index) >> shift) & (DIGITS - 1), 1);
  for (let value = 0, start = 0; value < DIGITS; value++) {
    const count = field(tally, value);
    setField(tally, value, start);
    start += count;
  }
  for (let index = 0; index < used; index++) {
    const entry = field(from, index);
    setField(to, addToField(tally, (entry >> shift) & (DIGITS - 1), 1), entry);
  }
}

/** Fills `sorted`, from the rarest symbol on, and returns their number. Readers want a code to have at least two. */
function sortSymbols(counts: usize, symbols: i32): i32 {
  let used = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = field(counts, symbol);
    setField(spare, used, (count << SYMBOL_BITS) | symbol);
    used += <i32>(count > 0);
  }
  for (let symbol = 0; used < 2; symbol++) if (field(counts, symbol) === 0) setField(spare, used++, symbol);
  sortByDigit(spare, sorted, used, 0);
  sortByDigit(sorted, spare, used, 1);
  sortByDigit(spare, sorted, used, 2);
  return used;
}

/** Tallies the leaves at each depth of the Huffman tree, counting those below `longest` as at it. */
function tallyDepths(used: i32, longest: i32): void {
  // An inner node holds its weight, then its parent, and at last its depth.
  const nodes = spare;
  const root = used - 2;
  for (let node = 0, leaf = 0, inner = 0; node <= root; node++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      if (leaf < used && (inner === node || field(sorted, leaf) >> SYMBOL_BITS <= field(nodes, inner))) {
        weight += field(sorted, leaf++) >> SYMBOL_BITS;
      } else {
        weight += field(nodes, inner);
        setField(nodes, inner++, node);
      }
    }
    setField(nodes, node, weight);
  }
  memory.fill(tally, 0, DIGITS << 2);
  setField(tally, 1, 2);
  setField(nodes, root, 0);
  // Each inner node turns one leaf into two. One that would be too deep takes the deepest leaf that is not.
  for (let node = root - 1; node >= 0; node--) {
    let depth = field(nodes, field(nodes, node)) + 1;
    setField(nodes, node, depth);
    if (depth >= longest) for (depth = longest - 1; field(tally, depth) === 0; ) depth--;
    addToField(tally, depth, -1);
    addToField(tally, depth + 1, 2);
  }
}

function reversed(code: i32, length: i32): i32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 0xff) << 8) | (code >> 8)) >> (16 - length);
}

/** Turns each symbol's count into its code, first bit lowest, shifted left by 8 over its length. */
export function countsToCodes(table: usize, symbols: i32, longest: i32): void {
  tallyDepths(sortSymbols(table, symbols), longest);
  for (let length = longest, index = 0; length > 0; length--) {
    for (let left = field(tally, length); left > 0; left--)
      setField(table, field(sorted, index++) & SYMBOL_MASK, length);
  }
  for (let length = 1, code = 0; length <= longest; length++) {
    const count = field(tally, length);
    setField(tally, length, code);
    code = (code + count) << 1;
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = field(table, symbol);
    if (length > 0) setField(table, symbol, (reversed(addToField(tally, length, 1), length) << 8) | length);
  }
}

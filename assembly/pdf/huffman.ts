// Canonical Huffman codes of limited length (RFC 1951 §3.2.2).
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

export function wordAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function setWord(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

/** Returns the word as it was. */
export function addToWord(array: usize, index: i32, amount: i32): i32 {
  const value = load<i32>(array + (index << 2));
  store<i32>(array + (index << 2), value + amount);
  return value;
}

/** One pass of a radix sort. */
function sortByDigit(from: usize, to: usize, used: i32, digit: i32): void {
  const shift = SYMBOL_BITS + digit * DIGIT_BITS;
  memory.fill(tally, 0, DIGITS << 2);
  for (let index = 0; index < used; index++) addToWord(tally, (wordAt(from, index) >> shift) & (DIGITS - 1), 1);
  for (let value = 0, start = 0; value < DIGITS; value++) {
    const count = wordAt(tally, value);
    setWord(tally, value, start);
    start += count;
  }
  for (let index = 0; index < used; index++) {
    const entry = wordAt(from, index);
    setWord(to, addToWord(tally, (entry >> shift) & (DIGITS - 1), 1), entry);
  }
}

/** Fills `sorted`, from the rarest symbol on, and returns their number. Readers want a code to have at least two. */
function sortSymbols(counts: usize, symbols: i32): i32 {
  let used = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = wordAt(counts, symbol);
    setWord(spare, used, (count << SYMBOL_BITS) | symbol);
    used += <i32>(count > 0);
  }
  for (let symbol = 0; used < 2; symbol++) if (wordAt(counts, symbol) === 0) setWord(spare, used++, symbol);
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
      if (leaf < used && (inner === node || wordAt(sorted, leaf) >> SYMBOL_BITS <= wordAt(nodes, inner))) {
        weight += wordAt(sorted, leaf++) >> SYMBOL_BITS;
      } else {
        weight += wordAt(nodes, inner);
        setWord(nodes, inner++, node);
      }
    }
    setWord(nodes, node, weight);
  }
  memory.fill(tally, 0, DIGITS << 2);
  setWord(tally, 1, 2);
  setWord(nodes, root, 0);
  // Each inner node turns one leaf into two. One that would be too deep takes the deepest leaf that is not.
  for (let node = root - 1; node >= 0; node--) {
    let depth = wordAt(nodes, wordAt(nodes, node)) + 1;
    setWord(nodes, node, depth);
    if (depth >= longest) for (depth = longest - 1; wordAt(tally, depth) === 0; ) depth--;
    addToWord(tally, depth, -1);
    addToWord(tally, depth + 1, 2);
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
    for (let left = wordAt(tally, length); left > 0; left--)
      setWord(table, wordAt(sorted, index++) & SYMBOL_MASK, length);
  }
  for (let length = 1, code = 0; length <= longest; length++) {
    const count = wordAt(tally, length);
    setWord(tally, length, code);
    code = (code + count) << 1;
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = wordAt(table, symbol);
    if (length > 0) setWord(table, symbol, (reversed(addToWord(tally, length, 1), length) << 8) | length);
  }
}

// zlib streams (RFC 1950 and RFC 1951), in blocks that do not refer to each other. A PDF has thousands of short streams,
// on which a call of the host's zlib costs several times as much.
import { addToField, field, setField } from "../fields";
import { allocate } from "../memory";
import { Deflate } from "../records/deflate";
import { countsToCodes, MOST_SYMBOLS } from "./huffman";

const SHORTEST_MATCH = 4;
const LONGEST_MATCH = 258;
const WINDOW = 0x8000;
const HASH_BITS = 13;
const END_OF_BLOCK = 256;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
const LENGTH_SYMBOLS = 19;
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
/** Wide loads and stores may reach this far past what they are for. */
const SLACK = 16;

/** Literals and then a match, as 16-bit words. */
const enum Step {
  Literals = 0,
  /** Less 3. */
  Length = 2,
  /** Less 1. */
  Distance = 4,
  Bytes = 6,
}

const input = allocate(Deflate.BlockBytes + SLACK);
/** No code is longer than 15 bits a byte, and the header has fewer than 1024 bytes. */
const output = allocate(2 * Deflate.BlockBytes + 1024);
const steps = allocate((Deflate.BlockBytes / SHORTEST_MATCH) * Step.Bytes);
/** Where each hash of four bytes was last seen. */
const seen = allocate(2 << HASH_BITS);
/** These three hold counts, and then codes. The first two are one array, as the block's header has them. */
const literalTable = allocate((MOST_SYMBOLS + DISTANCE_SYMBOLS + LENGTH_SYMBOLS) << 2);
const distanceTable = literalTable + (LITERAL_SYMBOLS << 2);
const lengthTable = distanceTable + (DISTANCE_SYMBOLS << 2);
/** The header's symbols, each with its extra bits above it. */
const headerSymbols = allocate((LITERAL_SYMBOLS + DISTANCE_SYMBOLS) << 2);

/** What has been written: bytes up to `end`, and then `bitCount` of `bits`. */
let end: usize;
let bits: u64;
let bitCount: i32;
/** Of the stream's blocks so far. */
let checksum: u32;

export function deflateInput(): usize {
  return input;
}

export function deflateOutput(): usize {
  return output;
}

// A length or distance is a symbol and extra bits. Each doubling has four symbols for lengths, and two for distances.
function lengthExtra(length: i32): i32 {
  return length === 255 ? 0 : 29 - clz(length | 4);
}

function lengthSymbol(length: i32): i32 {
  const extra = 29 - clz(length | 4);
  return length === 255 ? 285 : 257 + (extra << 2) + (length >> extra);
}

function distanceExtra(distance: i32): i32 {
  return 30 - clz(distance | 2);
}

function distanceSymbol(distance: i32): i32 {
  const extra = 30 - clz(distance | 2);
  return (extra << 1) + (distance >> extra);
}

function matchLength(here: usize, there: usize, most: i32): i32 {
  for (let length = 0; length < most; length += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(here + length), v128.load(there + length)));
    if (differing !== 0) return min(most, length + ctz(differing));
  }
  return most;
}

/** Takes each match as it comes, and counts the symbols. Returns the end of the steps. */
function findMatches(size: i32): usize {
  const source = input;
  const hashes = seen;
  const literals = literalTable;
  let step = steps;
  let start = 0;
  let at = 0;
  while (at <= size - SHORTEST_MATCH) {
    const word = load<u32>(source + at);
    const slot = hashes + (((word * 0x9e3779b1) >>> (32 - HASH_BITS)) << 1);
    const earlier = <i32>load<u16>(slot);
    store<u16>(slot, at);
    const distance = at - earlier - 1;
    if (load<u32>(source + earlier) !== word || <u32>distance >= <u32>WINDOW) {
      addToField(literals, word & 0xff, 1);
      at++;
      continue;
    }
    const length = matchLength(source + at, source + earlier, min(LONGEST_MATCH, size - at));
    store<u16>(step, at - start, Step.Literals);
    store<u16>(step, length - 3, Step.Length);
    store<u16>(step, distance, Step.Distance);
    step += Step.Bytes;
    addToField(literals, lengthSymbol(length - 3), 1);
    addToField(distanceTable, distanceSymbol(distance), 1);
    start = at += length;
  }
  for (; at < size; at++) addToField(literals, load<u8>(source + at), 1);
  return step;
}

function putBits(value: i32, count: i32): void {
  bits |= (<u64>value) << bitCount;
  bitCount += count;
  store<u64>(end, bits);
  end += bitCount >> 3;
  bits >>= bitCount & ~7;
  bitCount &= 7;
}

function putCode(table: usize, symbol: i32): void {
  putBits(field(table, symbol) >> 8, field(table, symbol) & 0xff);
}

/** The lengths of the two codes, with runs of zeros shortened. Returns the number of `headerSymbols`. */
function listLengths(): i32 {
  const all = LITERAL_SYMBOLS + DISTANCE_SYMBOLS;
  let count = 0;
  for (let at = 0; at < all; ) {
    let zeros = 0;
    while (zeros < 138 && at + zeros < all && field(literalTable, at + zeros) === 0) zeros++;
    const symbol = zeros > 10 ? 18 : zeros > 2 ? 17 : field(literalTable, at) & 0xff;
    setField(headerSymbols, count++, symbol | (max(0, zeros - (zeros > 10 ? 11 : 3)) << 8));
    addToField(lengthTable, symbol, 1);
    at += zeros > 2 ? zeros : 1;
  }
  return count;
}

function putHeader(isLast: bool): void {
  const count = listLengths();
  countsToCodes(lengthTable, LENGTH_SYMBOLS, 7);
  // A block with codes of its own.
  putBits(0b100 | <i32>isLast, 3);
  putBits(LITERAL_SYMBOLS - 257, 5);
  putBits(DISTANCE_SYMBOLS - 1, 5);
  putBits(LENGTH_SYMBOLS - 4, 4);
  for (let index = 0; index < LENGTH_SYMBOLS; index++)
    putBits(field(lengthTable, load<u8>(LENGTH_ORDER + index)) & 0xff, 3);
  for (let index = 0; index < count; index++) {
    const entry = field(headerSymbols, index);
    const symbol = entry & 0xff;
    putCode(lengthTable, symbol);
    if (symbol > 16) putBits(entry >> 8, symbol === 17 ? 3 : 7);
  }
}

/** The hot loop: it is `putCode` and `putBits` with their state in locals. Returns the first byte that it has not taken. */
function putSteps(stepsEnd: usize): usize {
  const literals = literalTable;
  let to = end;
  let pending = bits;
  let count = bitCount;
  let from = input;
  for (let step = steps; step < stepsEnd; step += Step.Bytes) {
    for (const stop = from + load<u16>(step, Step.Literals); from < stop; from++) {
      const code = field(literals, load<u8>(from));
      pending |= (<u64>(code >> 8)) << count;
      count += code & 0xff;
      store<u64>(to, pending);
      to += count >> 3;
      pending >>= count & ~7;
      count &= 7;
    }
    const length = <i32>load<u16>(step, Step.Length);
    const distance = <i32>load<u16>(step, Step.Distance);
    const lengthCode = field(literals, lengthSymbol(length));
    const distanceCode = field(distanceTable, distanceSymbol(distance));
    const lengthBits = lengthExtra(length);
    const distanceBits = distanceExtra(distance);
    pending |= (<u64>((lengthCode >> 8) | ((length & ((1 << lengthBits) - 1)) << (lengthCode & 0xff)))) << count;
    count += (lengthCode & 0xff) + lengthBits;
    pending |=
      (<u64>((distanceCode >> 8) | ((distance & ((1 << distanceBits) - 1)) << (distanceCode & 0xff)))) << count;
    count += (distanceCode & 0xff) + distanceBits;
    store<u64>(to, pending);
    to += count >> 3;
    pending >>= count & ~7;
    count &= 7;
    from += length + 3;
  }
  end = to;
  bits = pending;
  bitCount = count;
  return from;
}

function sumOfLanes(lanes: v128): u64 {
  const low = <u64>(<u32>i32x4.extract_lane(lanes, 0)) + <u64>(<u32>i32x4.extract_lane(lanes, 1));
  return low + <u64>(<u32>i32x4.extract_lane(lanes, 2)) + <u64>(<u32>i32x4.extract_lane(lanes, 3));
}

/** Sixteen bytes at a time, in stretches short enough that no lane overflows. */
function adler32(earlier: u32, size: i32): u32 {
  let sums = i32x4.splat(0);
  let earlierSums = sums;
  let weighted = sums;
  let a: u64 = earlier & 0xffff;
  let b: u64 = earlier >> 16;
  let at = 0;
  while (at + 16 <= size) {
    const start = at;
    for (const stop = min(size - 15, at + 0x4000); at < stop; at += 16) {
      const bytes = v128.load(input + at);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(bytes)));
      const low = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(bytes), i16x8(16, 15, 14, 13, 12, 11, 10, 9));
      const high = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(bytes), i16x8(8, 7, 6, 5, 4, 3, 2, 1));
      weighted = i32x4.add(weighted, i32x4.add(low, high));
    }
    b += a * (at - start) + (sumOfLanes(earlierSums) << 4) + sumOfLanes(weighted);
    a += sumOfLanes(sums);
    sums = earlierSums = weighted = i32x4.splat(0);
  }
  for (; at < size; at++) b += a += load<u8>(input + at);
  return <u32>(((b % 65521) << 16) | (a % 65521));
}

function beginStream(): void {
  bits = bitCount = 0;
  checksum = 1;
  // A window of 32 KB, and the fastest level.
  putBits(0x0178, 16);
}

function endStream(): void {
  putBits(0, -bitCount & 7);
  store<u32>(end, bswap<u32>(checksum));
  end += 4;
}

/**
 * Compresses `size` bytes from `deflateInput` to `deflateOutput`, and returns how many they have become. Bits that do not
 * fill a byte wait for the next block.
 */
export function deflateBlock(size: i32, isFirst: bool, isLast: bool): i32 {
  memory.fill(seen, 0, 2 << HASH_BITS);
  memory.fill(literalTable, 0, (LITERAL_SYMBOLS + DISTANCE_SYMBOLS + LENGTH_SYMBOLS) << 2);
  const stepsEnd = findMatches(size);
  addToField(literalTable, END_OF_BLOCK, 1);
  countsToCodes(literalTable, LITERAL_SYMBOLS, 15);
  countsToCodes(distanceTable, DISTANCE_SYMBOLS, 15);
  end = output;
  if (isFirst) beginStream();
  putHeader(isLast);
  for (let from = putSteps(stepsEnd); from < input + size; from++) putCode(literalTable, load<u8>(from));
  putCode(literalTable, END_OF_BLOCK);
  checksum = adler32(checksum, size);
  if (isLast) endStream();
  return <i32>(end - output);
}

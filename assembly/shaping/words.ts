// The word cache: what the engines made of short texts, keyed by shaper and text. It is emptied when it is full.
import { field, setField } from "../fields";
import { allocateOrTrap, newScratch } from "../memory";
import { Glyph } from "../records/glyph";
import { shapeSegment } from "./engine";
import { GLYPH_BYTES, spaceFlagOf } from "./glyphs";
import { Shaper } from "./tables";

const LONGEST_WORD = 48;
const SLOT_COUNT = 1 << 16;
const MOST_WORDS = (SLOT_COUNT * 3) / 4;
const ARENA_BYTES = 6 << 20;

/** Followed by its text, padded to four bytes, and its glyphs. */
@unmanaged
class Word {
  shaper: usize;
  hash: u32;
  length: i32;
  glyphCount: i32;
}

/** The answer of the last `shapeWord` or `shapeUncached`. Its clusters count from the start of the word. */
@unmanaged
export class Shaped {
  glyphs: usize;
  count: i32;
}

const shaped = changetype<Shaped>(memory.data(offsetof<Shaped>()));
const engineOutput = newScratch();
let slots: usize = 0;
let arena: usize = 0;
let arenaUsed = 0;
let wordCount = 0;

/** Where an engine puts `count` records. */
export function reserveShaped(count: i32): usize {
  return engineOutput.reserve(count * GLYPH_BYTES);
}

export function shapeUncached(shaper: Shaper, text: usize, start: i32, end: i32, from: i32, to: i32): Shaped {
  shaped.count = shapeSegment(shaper.engine, text, start, end, from, to);
  shaped.glyphs = engineOutput.address;
  for (let index = 0, previous = -1; index < shaped.count; index++) {
    const glyph = shaped.glyphs + index * GLYPH_BYTES;
    const cluster = field(glyph, Glyph.Cluster);
    const flag = cluster === previous ? 0 : spaceFlagOf(load<u16>(text + (start + cluster) * 2));
    setField(glyph, Glyph.Id, field(glyph, Glyph.Id) | flag);
    previous = cluster;
  }
  return shaped;
}

function hashOf(shaper: Shaper, units: usize, length: i32): u32 {
  let hash = <u32>shaper.engine;
  for (let i = 0; i < length; i++) hash = (rotl<u32>(hash, 5) ^ load<u16>(units + i * 2)) * 0x9e3779b1;
  return hash ^ (hash >>> 16);
}

function textOf(word: Word): usize {
  return changetype<usize>(word) + offsetof<Word>();
}

function hasText(word: Word, units: usize): bool {
  const text = textOf(word);
  let difference = 0;
  for (let at = 0; at < word.length * 2; at += 2) difference |= load<u16>(text + at) ^ load<u16>(units + at);
  return difference === 0;
}

function paddedBytes(length: i32): i32 {
  return (length * 2 + 3) & ~3;
}

/** Keeps `shaped` in a free slot. */
function remember(slot: usize, shaper: Shaper, hash: u32, units: usize, length: i32): void {
  const bytes = <i32>offsetof<Word>() + paddedBytes(length) + shaped.count * GLYPH_BYTES;
  if (wordCount === MOST_WORDS || arenaUsed + bytes > ARENA_BYTES) {
    memory.fill(slots, 0, SLOT_COUNT * 4);
    arenaUsed = 0;
    wordCount = 0;
    return;
  }
  const word = changetype<Word>(arena + arenaUsed);
  word.shaper = changetype<usize>(shaper);
  word.hash = hash;
  word.length = length;
  word.glyphCount = shaped.count;
  memory.copy(textOf(word), units, length * 2);
  memory.copy(textOf(word) + paddedBytes(length), shaped.glyphs, shaped.count * GLYPH_BYTES);
  store<usize>(slot, changetype<usize>(word));
  arenaUsed += bytes;
  wordCount++;
}

export function shapeWord(shaper: Shaper, text: usize, start: i32, end: i32): Shaped {
  const length = end - start;
  if (length > LONGEST_WORD) return shapeUncached(shaper, text, start, end, start, end);
  if (slots === 0) {
    slots = allocateOrTrap(SLOT_COUNT * 4);
    arena = allocateOrTrap(ARENA_BYTES);
  }
  const units = text + start * 2;
  const hash = hashOf(shaper, units, length);
  let index = hash & (SLOT_COUNT - 1);
  // A quarter of the slots stay free, so the search ends.
  while (load<usize>(slots + index * 4) !== 0) {
    const word = changetype<Word>(load<usize>(slots + index * 4));
    const isLike = word.hash === hash && word.length === length && word.shaper === changetype<usize>(shaper);
    if (isLike && hasText(word, units)) {
      shaped.glyphs = textOf(word) + paddedBytes(length);
      shaped.count = word.glyphCount;
      return shaped;
    }
    index = (index + 1) & (SLOT_COUNT - 1);
  }
  shapeUncached(shaper, text, start, end, start, end);
  remember(slots + index * 4, shaper, hash, units, length);
  return shaped;
}

// What a shaper has learned from its engine about single characters and pairs.
import { field, setField } from "../fields";
import { allocateOrTrap } from "../memory";
import { Glyph } from "../records/glyph";
import { CharacterKind, PairFlag } from "../records/shaper";
import { learnCharacter, learnPair } from "./engine";
import { GLYPH_BYTES, spaceFlagOf } from "./glyphs";

/** Stands for a character that begins no pair. Its pairs are looked up too, which is faster than a branch around that. */
export const NO_LEADER = 0;
const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;
/** Pairs of characters below this are in a shaper's own square table. */
export const DENSE_BITS = 7;
/** The other pairs of all shapers share a hash table. It grows up to a limit, and is then emptied when it is full. */
const FEWEST_SHARED_BITS = 10;
const MOST_SHARED_BITS = 18;
const ORDINARY_LIMIT = 0x2c00;

@unmanaged
export class Shaper {
  engine: i32;
  /** `ShaperFlag`s. */
  flags: i32;
  /** The addresses of the pages of the character table, or 0 for those not yet needed. */
  pages: usize;
  firstPage: usize;
  densePairs: usize;
  /** A bit for each character below `ORDINARY_LIMIT`: see `markOrdinary`. */
  ordinary: usize;
}

@unmanaged
class SharedPair {
  shaper: usize;
  codes: u32;
  value: i32;
}

let sharedPairs: usize = 0;
let sharedBits = 0;
let sharedCount = 0;

export function newShaper(engine: i32, flags: i32): usize {
  const shaper = changetype<Shaper>(allocateOrTrap(offsetof<Shaper>()));
  shaper.engine = engine;
  shaper.flags = flags;
  shaper.pages = allocateOrTrap((0x10000 >> PAGE_BITS) * 4);
  shaper.firstPage = allocateOrTrap(PAGE_SIZE * GLYPH_BYTES);
  shaper.densePairs = allocateOrTrap(4 << (2 * DENSE_BITS));
  shaper.ordinary = allocateOrTrap(ORDINARY_LIMIT >> 3);
  return changetype<usize>(shaper);
}

/** Notes a character that, like printable ASCII, stays in the shaper's run whatever stands around it. */
export function markOrdinary(shaper: Shaper, code: i32): void {
  const byte = shaper.ordinary + (code >> 3);
  if (code < ORDINARY_LIMIT) store<u8>(byte, <i32>load<u8>(byte) | (1 << (code & 7)));
}

export function isOrdinary(shaper: Shaper, code: i32): bool {
  if (code < 0x7f) return code >= 0x20 || code === 0x0a;
  return code < ORDINARY_LIMIT && ((<i32>load<u8>(shaper.ordinary + (code >> 3)) >> (code & 7)) & 1) !== 0;
}

/** A pair is known only if both of its characters are, and neither is complex. */
export function densePairSlot(pairs: usize, first: i32, second: i32): usize {
  return pairs + ((first << DENSE_BITS) | second) * 4;
}

function learn(shaper: Shaper, code: i32, entry: usize): void {
  learnCharacter(shaper.engine, code, entry);
  setField(entry, Glyph.Id, field(entry, Glyph.Id) | spaceFlagOf(code));
  if (code >> DENSE_BITS || field(entry, Glyph.Cluster) === CharacterKind.Complex) return;
  store<i32>(densePairSlot(shaper.densePairs, NO_LEADER, code), PairFlag.Known);
}

function pageOf(shaper: Shaper, code: i32): usize {
  const slot = shaper.pages + (code >> PAGE_BITS) * 4;
  if (load<usize>(slot) === 0) store<usize>(slot, allocateOrTrap(PAGE_SIZE * GLYPH_BYTES));
  return load<usize>(slot);
}

/** The address of a character's `Glyph` record, which has a `CharacterKind` for its cluster. */
export function characterEntry(shaper: Shaper, code: i32): usize {
  const page = code < PAGE_SIZE ? shaper.firstPage : pageOf(shaper, code);
  const entry = page + (code & (PAGE_SIZE - 1)) * GLYPH_BYTES;
  if (field(entry, Glyph.Cluster) === 0) learn(shaper, code, entry);
  return entry;
}

function askForPair(shaper: Shaper, first: i32, second: i32): i32 {
  return learnPair(shaper.engine, first, characterEntry(shaper, first), second, characterEntry(shaper, second));
}

/** The pair's slot, or a free one for it. Half the slots stay free, so the search ends. */
function findShared(shaper: usize, codes: u32): SharedPair {
  let index = ((codes + <u32>shaper * 0x632be5ab) * 0x9e3779b1) >>> (32 - sharedBits);
  let pair = changetype<SharedPair>(sharedPairs + index * offsetof<SharedPair>());
  while (pair.shaper !== 0 && (pair.codes !== codes || pair.shaper !== shaper)) {
    index = (index + 1) & ((1 << sharedBits) - 1);
    pair = changetype<SharedPair>(sharedPairs + index * offsetof<SharedPair>());
  }
  return pair;
}

function makeSharedRoom(): void {
  const old = sharedPairs;
  const oldBytes = old === 0 ? 0 : offsetof<SharedPair>() << sharedBits;
  if (sharedBits === MOST_SHARED_BITS) {
    memory.fill(old, 0, oldBytes);
    sharedCount = 0;
    return;
  }
  sharedBits = max(sharedBits + 2, FEWEST_SHARED_BITS);
  sharedPairs = allocateOrTrap((<i32>offsetof<SharedPair>()) << sharedBits);
  for (let at = old; at < old + oldBytes; at += offsetof<SharedPair>()) {
    const pair = changetype<SharedPair>(at);
    if (pair.shaper !== 0)
      memory.copy(changetype<usize>(findShared(pair.shaper, pair.codes)), at, offsetof<SharedPair>());
  }
}

function sharedPair(shaper: Shaper, first: i32, second: i32): i32 {
  if (2 * sharedCount >= (1 << sharedBits) - 1) makeSharedRoom();
  const codes = <u32>((first << 16) | second);
  const pair = findShared(changetype<usize>(shaper), codes);
  if (pair.shaper === 0) {
    pair.value = askForPair(shaper, first, second);
    pair.shaper = changetype<usize>(shaper);
    pair.codes = codes;
    sharedCount++;
  }
  return pair.value;
}

/** The `PairFlag`s and kerning of two characters that are not complex. `first` may be `NO_LEADER`. */
export function pairValue(shaper: Shaper, first: i32, second: i32): i32 {
  if ((first | second) >> DENSE_BITS) return first === NO_LEADER ? PairFlag.Known : sharedPair(shaper, first, second);
  const slot = densePairSlot(shaper.densePairs, first, second);
  if (load<i32>(slot) === 0) store<i32>(slot, askForPair(shaper, first, second));
  return load<i32>(slot);
}

// Shapes a run in three tiers, each of which gives what the engine would give for the whole run: from tables of
// characters and pairs; from the word cache, for a word that the tables cannot do; and whole, if words interact.
import { addToField, field, setField } from "../fields";
import { Scratch } from "../memory";
import { Glyph, GlyphFlag } from "../records/glyph";
import { CharacterKind, PairFlag, ShaperFlag } from "../records/shaper";
import { GLYPH_BYTES } from "./glyphs";
import { characterEntry, DENSE_BITS, densePairSlot, NO_LEADER, pairValue, Shaper } from "./tables";
import { Shaped, shapeUncached, shapeWord } from "./words";

const SPACE = 0x20;
const SOFT_HYPHEN = 0xad;

/** The run being shaped. `position` is the next unit to shape, and `count` the number of records in `out`. */
@unmanaged
class Run {
  shaper: Shaper;
  text: usize;
  start: i32;
  end: i32;
  contextStart: i32;
  contextEnd: i32;
  out: Scratch;
  position: i32;
  count: i32;
}

const run = changetype<Run>(memory.data(offsetof<Run>()));

function unitAt(index: i32): i32 {
  return load<u16>(run.text + index * 2);
}

/** Writes the record of the character at `position`, and kerns it with the one before. Returns it if it leads a pair. */
function putCharacter(record: usize, entry: usize, pair: i32, code: i32, position: i32): i32 {
  // Most pairs add nothing, but which of them do cannot be predicted.
  const unsafe = (pair & PairFlag.UnsafeToBreak) * (GlyphFlag.UnsafeToBreak / PairFlag.UnsafeToBreak);
  addToField(record - GLYPH_BYTES, Glyph.Advance, pair >> 16);
  v128.store(record, v128.load(entry));
  setField(record, Glyph.Id, field(entry, Glyph.Id) | unsafe);
  setField(record, Glyph.Cluster, position);
  return code * <i32>(field(entry, Glyph.Cluster) === CharacterKind.Leading);
}

/** Writes a record for each character up to the first that is complex, alone or with the one before it. */
function shapeFromTables(): void {
  const shaper = run.shaper;
  const characters = shaper.firstPage;
  const pairs = shaper.densePairs;
  const text = run.text;
  const end = run.end;
  let position = run.position;
  let record = run.out.reserve((run.count + end - position) * GLYPH_BYTES) + run.count * GLYPH_BYTES;
  // Past the start of the run, this carries on after the space that ends a word.
  let leader = position > run.start ? SPACE : NO_LEADER;
  for (; position < end; position++, record += GLYPH_BYTES) {
    // What is in the dense table needs no call, and so this loop keeps its state in registers.
    for (; position < end; position++, record += GLYPH_BYTES) {
      const code = <i32>load<u16>(text + position * 2);
      if ((leader | code) >> DENSE_BITS) break;
      const pair = load<i32>(densePairSlot(pairs, leader, code));
      if ((pair & (PairFlag.Known | PairFlag.Complex)) !== PairFlag.Known) break;
      leader = inline.always(putCharacter(record, characters + code * GLYPH_BYTES, pair, code, position));
    }
    if (position === end) break;
    const code = <i32>load<u16>(text + position * 2);
    const entry = inline.always(characterEntry(shaper, code));
    if (field(entry, Glyph.Cluster) === CharacterKind.Complex) break;
    const pair = inline.always(pairValue(shaper, leader, code));
    if (pair & PairFlag.Complex) break;
    leader = inline.always(putCharacter(record, entry, pair, code, position));
  }
  run.count += position - run.position;
  run.position = position;
}

/** False for the usual neighbours that neither join nor let letters join across them: Latin, spaces and punctuation. */
function mayJoin(unit: i32): bool {
  return unit < 0x300 ? unit === SOFT_HYPHEN : unit < 0x2010 || unit > 0x2027;
}

/** What the engine makes of part of the run. Only a part that may join text outside the run is shaped with context. */
function shapePart(start: i32, end: i32): Shaped {
  if (run.shaper.flags & ShaperFlag.Joins) {
    const from =
      start === run.start && start > run.contextStart && mayJoin(unitAt(start - 1)) ? run.contextStart : start;
    const to = end === run.end && end < run.contextEnd && mayJoin(unitAt(end)) ? run.contextEnd : end;
    if (from < start || to > end) return shapeUncached(run.shaper, run.text, start, end, from, to);
  }
  return shapeWord(run.shaper, run.text, start, end);
}

/** Appends the records of a part that begins at `start`, but for its first `skipped`. */
function append(part: Shaped, skipped: i32, start: i32): void {
  const count = part.count - skipped;
  const target = run.out.reserve((run.count + count) * GLYPH_BYTES) + run.count * GLYPH_BYTES;
  const source = part.glyphs + skipped * GLYPH_BYTES;
  const shift = i32x4.replace_lane(i32x4.splat(0), <u8>Glyph.Cluster, start);
  for (let at = 0; at < count * GLYPH_BYTES; at += GLYPH_BYTES) {
    v128.store(target + at, i32x4.add(v128.load(source + at), shift));
  }
  run.count += count;
}

/** Whether a part's record at `index` is the ordinary space, and the only glyph of `cluster`. */
function isLoneSpace(part: Shaped, index: i32, cluster: i32): bool {
  if (<u32>index >= <u32>part.count) return false;
  const record = part.glyphs + index * GLYPH_BYTES;
  if (<u16>field(record, Glyph.Id) !== <u16>field(characterEntry(run.shaper, SPACE), Glyph.Id)) return false;
  if (index > 0 && field(record - GLYPH_BYTES, Glyph.Cluster) === cluster) return false;
  if (index + 1 < part.count && field(record + GLYPH_BYTES, Glyph.Cluster) === cluster) return false;
  return field(record, Glyph.Cluster) === cluster;
}

/** Adds to the space that was written last what the word after it does to it. */
function adjustSpace(padding: usize): void {
  const alone = characterEntry(run.shaper, SPACE);
  const space = run.out.address + (run.count - 1) * GLYPH_BYTES;
  addToField(space, Glyph.Advance, field(padding, Glyph.Advance) - field(alone, Glyph.Advance));
  const change = i16x8.sub(i32x4.splat(field(padding, Glyph.Offset)), i32x4.splat(field(alone, Glyph.Offset)));
  const offset = i16x8.add(i32x4.splat(field(space, Glyph.Offset)), change);
  setField(space, Glyph.Offset, i32x4.extract_lane(offset, 0));
}

/**
 * Shapes the word at the present position together with the spaces around it, in place of what the tables made of its
 * beginning. Returns false if a space became part of something else, as it does before a combining mark.
 */
function shapeComplexWord(): bool {
  let start = run.position;
  while (start > run.start && unitAt(start - 1) !== SPACE) start--;
  let end = run.position;
  while (end < run.end && unitAt(end) !== SPACE) end++;
  const before = <i32>(start > run.start);
  const after = <i32>(end < run.end);

  run.count -= run.position - start;
  if (before && start < run.position) {
    const kerning = pairValue(run.shaper, SPACE, unitAt(start)) >> 16;
    addToField(run.out.address + (run.count - 1) * GLYPH_BYTES, Glyph.Advance, -kerning);
  }
  const part = shapePart(start - before, end + after);
  if (before && !isLoneSpace(part, 0, 0)) return false;
  if (after && !isLoneSpace(part, part.count - 1, end - start + before)) return false;
  if (before) adjustSpace(part.glyphs);
  append(part, before, start - before);
  run.position = end + after;
  return true;
}

function shapeByWords(): bool {
  while (run.position < run.end) {
    shapeFromTables();
    if (run.position === run.end) break;
    if (!(run.shaper.flags & ShaperFlag.SplitsAtSpaces) || !shapeComplexWord()) return false;
  }
  return true;
}

/**
 * Shapes the UTF-16 units from `start` up to `end` of the text at address `text`, with a `FontRun.shaper`. Appends
 * `Glyph` records to the `count` records that are in `out`, which it grows, and returns the new count.
 *
 * The records are in logical order (reverse a right-to-left run to draw it) and their clusters index `text`. The units
 * from `contextStart` up to `contextEnd`, which enclose the run, decide how its ends join; pass `start` and `end` for
 * none. Default-ignorable characters (the soft hyphen among them), line feeds, U+2028, U+2029 and U+FFFC have no
 * glyph; a tab or carriage return is a space. In a vertical run the
 * advance is downwards and the offset leads from the pen, on the central baseline, to the glyph's horizontal origin.
 */
export function shape(
  shaper: usize,
  text: usize,
  start: i32,
  end: i32,
  contextStart: i32,
  contextEnd: i32,
  out: Scratch,
  count: i32,
): i32 {
  if (start >= end) return count;
  run.shaper = changetype<Shaper>(shaper);
  run.text = text;
  run.start = start;
  run.end = end;
  run.contextStart = contextStart;
  run.contextEnd = contextEnd;
  run.out = out;
  run.position = start;
  run.count = count;
  if (!shapeByWords()) {
    run.count = count;
    append(shapePart(start, end), 0, start);
  }
  return run.count;
}

// Glyph runs to text operators (ISO 32000-1 §9.4).
import { field, setField } from "../fields";
import { Fragment } from "../lines/records";
import { Glyph } from "../records/glyph";
import { FragmentFlag } from "../records/lines";
import { GLYPH_BYTES, spacesIn } from "../shaping/glyphs";
import { addCluster, codeOf, findCluster, KnownCluster, ShownCluster, UNKNOWN } from "./clusters";
import { Code, MOST_UNITS, setCode, slotOf, unitsOf } from "./codes";
import { Ascii, commit, NUMBER_BYTES, put, putInteger, putNumber, room } from "./content";

/** A glyph may be this far from its place before the pen is corrected: 0.03 pt, and at most 0.3% of the font size. */
const TOLERANCE_MILLIPOINTS: f64 = 30;
const TOLERANCE_THOUSANDTHS: f64 = 3;
/** For a glyph: an adjustment, a change of rise and an escaped code. */
const MOST_BYTES = 4 * NUMBER_BYTES;

// The run being shown. Lengths are in thousandths of the font size, the unit of TJ.
let run = changetype<Fragment>(0);
const shown = changetype<ShownCluster>(memory.data(offsetof<ShownCluster>()));
let learning = UNKNOWN;
let encoding = 0;
let perUnit: f64;
let millipointsPerUnit: f64;
let tolerance: f64;
let letterSpacing: f64;
let wordSpacing: f64;
let statedLetterSpacing: f64;
let statedWordSpacing: f64;
/** How far the reader's pen is behind the true one. Rounding errors are carried in it, so they do not add up. */
let lag: f64;
let rise = 0;
/** Whether a string of a TJ array has begun. */
let isOpen = false;

/** `tc` and `tw` are the spacings that the text state already has, in millipoints. */
export function beginGlyphs(fragment: Fragment, tc: f64, tw: f64): void {
  const size = <f64>fragment.ink.fontSize;
  const unitsPerEm = <f64>fragment.ink.unitsPerEm;
  const perMillipoint = 1000 / size;
  run = fragment;
  setField(run.glyphs + run.glyphCount * GLYPH_BYTES, Glyph.Cluster, run.textEnd);
  encoding = fragment.ink.encoding;
  perUnit = 1000 / unitsPerEm;
  millipointsPerUnit = size / unitsPerEm;
  tolerance = max(0.6, min(TOLERANCE_THOUSANDTHS, TOLERANCE_MILLIPOINTS * perMillipoint));
  letterSpacing = run.letterSpacing * perMillipoint;
  wordSpacing = run.wordSpacing * perMillipoint;
  statedLetterSpacing = tc * perMillipoint;
  statedWordSpacing = tw * perMillipoint;
  lag = 0;
  rise = 0;
  isOpen = false;
}

function endArray(at: usize): usize {
  return put(at, Ascii.Close, Ascii.CloseArray, Ascii.T, Ascii.J, Ascii.LineFeed);
}

function putRise(at: usize, units: i32): usize {
  rise = units;
  return put(putNumber(at, <i32>nearest(units * millipointsPerUnit)), Ascii.T, Ascii.s, Ascii.LineFeed);
}

/** Opens a string at a glyph's height. */
function openAt(at: usize, height: i32): usize {
  if (isOpen) at = endArray(at);
  else if (height !== rise) at = put(at, Ascii.Space);
  isOpen = true;
  return put(height === rise ? at : putRise(at, height), Ascii.OpenArray, Ascii.Open);
}

/** Moves the reader's pen on by a whole number of thousandths. */
function putCorrection(at: usize, thousandths: f64): usize {
  return put(inline.always(putInteger(put(at, Ascii.Close), -(<i32>thousandths))), Ascii.Open);
}

/** By how much a glyph adds to the `lag`. `spacing` is the letter spacing that follows it, less that which is stated. */
function gainOf(glyph: usize, code: Code, spacing: f64): f64 {
  const wordSpaces = spacesIn(glyph);
  const gain = field(glyph, Glyph.Advance) * perUnit - code.width + spacing;
  return gain + wordSpaces * wordSpacing - <i32>code.spaces * statedWordSpacing;
}

function putGlyph(glyph: usize, code: Code, endsCluster: bool): void {
  const offset = field(glyph, Glyph.Offset);
  let at = room(MOST_BYTES);
  if (offset >> 16 !== rise || !isOpen) at = openAt(at, offset >> 16);
  const error = lag + <f64>(<i16>offset) * perUnit;
  // A space shows nothing, so its correction can wait for the next glyph's.
  if (abs(error) >= tolerance && code.spaces === 0) {
    at = putCorrection(at, nearest(error));
    lag -= nearest(error);
  }
  store<u64>(at, code.bytes);
  commit(at + code.byteCount);
  lag += gainOf(glyph, code, (endsCluster ? letterSpacing : 0) - statedLetterSpacing);
}

/**
 * The hot loop: `putGlyph` in an open string, for glyphs that have no offset and stand for one unit each, from left to
 * right. Returns the first that it has not taken. There is a record at `stop`, for its cluster.
 */
function putPlainGlyphs(glyph: usize, stop: usize): usize {
  const units = run.text;
  const owner = encoding;
  const spacing = letterSpacing - statedLetterSpacing;
  let at = room(<i32>(stop - glyph) * (MOST_BYTES / GLYPH_BYTES));
  let behind = lag;
  for (; glyph < stop; glyph += GLYPH_BYTES) {
    const position = field(glyph, Glyph.Cluster);
    const id = field(glyph, Glyph.Id) & 0xffff;
    const code = slotOf(owner, id);
    const isOdd = (field(glyph + GLYPH_BYTES, Glyph.Cluster) - position - 1) | field(glyph, Glyph.Offset);
    if (isOdd | (code.glyph ^ id) | (code.encoding ^ owner)) break;
    if (code.text !== <u64>load<u16>(units + (position << 1))) break;
    if (abs(behind) >= tolerance) {
      if (code.spaces === 0) {
        at = inline.always(putCorrection(at, nearest(behind)));
        behind -= nearest(behind);
      }
    }
    store<u64>(at, code.bytes);
    at += code.byteCount;
    behind += inline.always(gainOf(glyph, code, spacing));
  }
  lag = behind;
  commit(at);
  return glyph;
}

/** Describes the cluster that begins at `glyph`. There is a record after the run's last, for its cluster. */
function readCluster(glyph: usize): ShownCluster {
  const start = field(glyph, Glyph.Cluster);
  const stop = run.glyphs + run.glyphCount * GLYPH_BYTES;
  let next = glyph + GLYPH_BYTES;
  while (next < stop && field(next, Glyph.Cluster) === start) next += GLYPH_BYTES;
  shown.isReversed = run.flags & FragmentFlag.RightToLeft;
  // Right to left, the text goes on in the cluster on the left.
  const beside = !shown.isReversed ? next : glyph === run.glyphs ? stop : glyph - GLYPH_BYTES;
  shown.encoding = encoding;
  shown.glyphs = glyph;
  shown.glyphCount = <i32>(next - glyph) / GLYPH_BYTES;
  shown.text = run.text + (start << 1);
  shown.length = max(0, field(beside, Glyph.Cluster) - start);
  return shown;
}

/** False if its code is not in the cache. */
function putLoneGlyph(cluster: ShownCluster): bool {
  const id = field(cluster.glyphs, Glyph.Id) & 0xffff;
  const code = slotOf(encoding, id);
  if (<u32>(cluster.length - 1) >= <u32>MOST_UNITS || code.text !== unitsOf(cluster.text, cluster.length)) return false;
  if (code.glyph !== id || code.encoding !== encoding) return false;
  putGlyph(cluster.glyphs, code, true);
  return true;
}

function putCluster(first: usize, entry: KnownCluster): void {
  if (entry.spanLength > 0) {
    endGlyphs();
    const at = room(entry.spanLength + 16);
    for (let done = 0; done < entry.spanLength; done += 16) v128.store(at + done, v128.load(entry.span + done));
    commit(at + entry.spanLength);
  }
  for (let index = 0; index < entry.glyphCount; index++) {
    putGlyph(first + index * GLYPH_BYTES, codeOf(entry, index), index === entry.glyphCount - 1);
  }
  if (entry.spanLength === 0) return;
  endGlyphs();
  commit(put(room(NUMBER_BYTES), Ascii.E, Ascii.M, Ascii.C, Ascii.LineFeed));
}

/**
 * Shows the glyphs from `from` up to `to`, and does `endGlyphs`. It stops short at a cluster that reaches beyond `to`
 * or whose codes are not in a cache. Returns how far it got.
 */
export function showGlyphs(from: i32, to: i32): i32 {
  const stop = run.glyphs + to * GLYPH_BYTES;
  let glyph = run.glyphs + from * GLYPH_BYTES;
  while (glyph < stop) {
    const cluster = inline.always(readCluster(glyph));
    const next = glyph + cluster.glyphCount * GLYPH_BYTES;
    if (next > stop) break;
    if (cluster.glyphCount > 1) {
      const entry = findCluster(cluster);
      if (entry === UNKNOWN) break;
      putCluster(glyph, entry);
    } else if (!inline.always(putLoneGlyph(cluster))) break;
    glyph = !cluster.isReversed && rise === 0 && isOpen ? putPlainGlyphs(next, stop) : next;
  }
  if (glyph === stop) endGlyphs();
  return <i32>(glyph - run.glyphs) / GLYPH_BYTES;
}

/** Begins to learn the cluster of several glyphs at `index`. Returns where the host is to write its span. */
export function learnCluster(index: i32, spanLength: i32): usize {
  learning = addCluster(readCluster(run.glyphs + index * GLYPH_BYTES), spanLength);
  return learning.span;
}

/** `index` counts from the first glyph of the cluster that is being learnt. */
export function learnClusterCode(index: i32, code: i32, width: i32): void {
  codeOf(learning, index).width = width;
  setCode(codeOf(learning, index), code);
}

/** Shows one glyph. If it stands alone for `length` units of the text at `offset`, its code is remembered. */
export function showGlyph(index: i32, code: i32, width: i32, endsCluster: bool, offset: i32, length: i32): void {
  const glyph = run.glyphs + index * GLYPH_BYTES;
  const id = field(glyph, Glyph.Id) & 0xffff;
  const entry = slotOf(encoding, id);
  entry.text = <u32>(length - 1) < <u32>MOST_UNITS ? unitsOf(run.text + (offset << 1), length) : 0;
  entry.encoding = encoding;
  entry.glyph = id;
  entry.width = width;
  setCode(entry, code);
  putGlyph(glyph, entry, endsCluster);
}

/** Completes the operator. More glyphs of the run may follow. */
export function endGlyphs(): void {
  if (!isOpen) return;
  isOpen = false;
  const at = endArray(room(MOST_BYTES));
  commit(rise === 0 ? at : putRise(at, 0));
}

// Glyph runs to text operators (ISO 32000-1 §9.4).
import { newScratch } from "../memory";
import { CodedGlyph, CodeFlag } from "../records/coded-glyph";
import { Ascii, commit, NUMBER_BYTES, put, putInteger, putNumber, room } from "./content";

const glyphs = newScratch();

/** A glyph may be this far from its place before the pen is corrected: 0.03 pt, and at most 0.3% of the font size. */
const TOLERANCE_MILLIPOINTS: f64 = 30;
const TOLERANCE_THOUSANDTHS: f64 = 3;
/** An adjustment, a change of rise and an escaped code. */
const GLYPH_BYTES = 4 * NUMBER_BYTES;

// The run being shown. Lengths are in thousandths of the font size, the unit of TJ.
let perUnit: f64;
let millipointsPerUnit: f64;
let tolerance: f64;
let letterSpacing: f64;
let wordSpacing: f64;
let statedLetterSpacing: f64;
let statedWordSpacing: f64;
/** How far the reader's pen is behind the true one. Rounding errors are carried in it, so they do not add up. */
let lag: f64;

/** The address of room for `count` records. */
export function codedGlyphs(count: i32): usize {
  return glyphs.reserve((count * CodedGlyph.Words) << 2);
}

/** Lengths are millipoints. `tc` and `tw` are the spacings that the text state already has. */
export function beginRun(size: f64, unitsPerEm: f64, letter: f64, word: f64, tc: f64, tw: f64): void {
  const perMillipoint = 1000 / size;
  perUnit = 1000 / unitsPerEm;
  millipointsPerUnit = size / unitsPerEm;
  tolerance = max(0.6, min(TOLERANCE_THOUSANDTHS, TOLERANCE_MILLIPOINTS * perMillipoint));
  letterSpacing = letter * perMillipoint;
  wordSpacing = word * perMillipoint;
  statedLetterSpacing = tc * perMillipoint;
  statedWordSpacing = tw * perMillipoint;
  lag = 0;
}

export function moveText(x: i32, y: i32): void {
  commit(put(putNumber(putNumber(room(3 * NUMBER_BYTES), x), y), Ascii.T, Ascii.d));
}

function putByte(at: usize, byte: i32): usize {
  if (byte === Ascii.Return) return put(at, Ascii.Backslash, Ascii.r);
  if ((byte | 1) === Ascii.Close || byte === Ascii.Backslash) store<u8>(at++, Ascii.Backslash);
  store<u8>(at, byte);
  return at + 1;
}

function putCode(at: usize, code: i32): usize {
  if (code > 0xffff) at = putByte(at, code >> 16);
  if (code > 0xff) at = putByte(at, (code >> 8) & 0xff);
  return putByte(at, code & 0xff);
}

function endArray(at: usize): usize {
  return put(at, Ascii.Close, Ascii.CloseArray, Ascii.T, Ascii.J, Ascii.LineFeed);
}

function putRise(at: usize, units: i32): usize {
  return put(putNumber(at, <i32>nearest(units * millipointsPerUnit)), Ascii.T, Ascii.s, Ascii.LineFeed);
}

/** Shows the records from `from` up to `to`, going on from where the last call of this run ended. */
export function showGlyphs(from: i32, to: i32): void {
  let at = put(room((to - from + 1) * GLYPH_BYTES), Ascii.OpenArray, Ascii.Open);
  let rise = 0;
  let behind = lag;
  for (let index = from; index < to; index++) {
    const glyph = glyphs.address + ((index * CodedGlyph.Words) << 2);
    const flagged = load<i32>(glyph, CodedGlyph.Code << 2);
    const offset = load<i32>(glyph, CodedGlyph.Offset << 2);
    const code = flagged & CodeFlag.Mask;
    if (offset >> 16 !== rise) {
      rise = offset >> 16;
      at = put(putRise(endArray(at), rise), Ascii.OpenArray, Ascii.Open);
    }
    const error = offset === 0 ? behind : behind + <f64>(<i16>offset) * perUnit;
    // A space shows nothing, so its correction can wait for the next glyph's.
    if (abs(error) >= tolerance && code !== Ascii.Space) {
      const correction = nearest(error);
      at = put(putInteger(put(at, Ascii.Close), -(<i32>correction)), Ascii.Open);
      behind -= correction;
    }
    at = putCode(at, code);
    let gain = load<i32>(glyph, CodedGlyph.Advance << 2) * perUnit - load<i32>(glyph, CodedGlyph.Width << 2);
    gain += (flagged & CodeFlag.EndsCluster ? letterSpacing : 0) - statedLetterSpacing;
    if (flagged & CodeFlag.WordSpace) gain += wordSpacing;
    if (code === Ascii.Space) gain -= statedWordSpacing;
    behind += gain;
  }
  lag = behind;
  at = endArray(at);
  commit(rise === 0 ? at : putRise(at, 0));
}

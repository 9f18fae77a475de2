// Fragments to text objects: the operators that set the font, the spacings and the place of each (ISO 32000-1 §9.3).
import { Fragment } from "../lines/records";
import { allocate, newScratch, recordAt } from "../memory";
import { Ink } from "../paragraph/records";
import { FragmentFlag, FragmentKind } from "../records/lines";
import { Unknown } from "../records/pdf";
import { GLYPH_BYTES } from "../shaping/glyphs";
import { MOST_UNITS } from "./codes";
import { Ascii, commit, NUMBER_BYTES, put, putInteger, putNumber, room } from "./content";
import { TextState } from "./records";
import { beginGlyphs, showGlyphs } from "./text";

/** Text is placed to a hundredth of a point. */
const GRID = 10;

const state = changetype<TextState>(allocate(offsetof<TextState>()));
const saved = newScratch();
let savedCount = 0;

/** For glyphs that are on no line in the kernel. */
const loose = changetype<Fragment>(allocate(offsetof<Fragment>()));
const looseInk = changetype<Ink>(allocate(offsetof<Ink>()));
const looseText = newScratch();
const looseGlyphs = newScratch();

export function textStateAddress(): TextState {
  return state;
}

export function saveTextState(): void {
  const first = saved.reserve((savedCount + 1) * <i32>offsetof<TextState>());
  memory.copy(first + savedCount++ * offsetof<TextState>(), changetype<usize>(state), offsetof<TextState>());
}

export function restoreTextState(): void {
  memory.copy(changetype<usize>(state), saved.address + --savedCount * offsetof<TextState>(), offsetof<TextState>());
}

/** A page starts from the defaults. A form inherits from wherever it is drawn, and may begin inside another stream. */
export function beginStream(document: i32, isPage: bool): void {
  if (isPage) savedCount = 0;
  saveTextState();
  state.document = document;
  state.inText = 0;
  state.color = state.encoding = Unknown.Value;
  state.letterSpacing = state.wordSpacing = isPage ? 0 : Unknown.Value;
}

export function endText(): void {
  if (state.inText) commit(put(room(NUMBER_BYTES), Ascii.E, Ascii.T, Ascii.LineFeed));
  state.inText = 0;
}

/** A fragment for the host to fill in, with room for its units and glyphs. It is shown in the present colour. */
export function looseFragment(textStart: i32, textEnd: i32, glyphCount: i32): Fragment {
  loose.ink = looseInk;
  looseInk.document = state.document;
  looseInk.color = state.color;
  loose.text = looseText.reserve((textEnd - textStart + MOST_UNITS) << 1) - (textStart << 1);
  loose.textStart = textStart;
  loose.textEnd = textEnd;
  loose.glyphs = looseGlyphs.reserve((glyphCount + 1) * GLYPH_BYTES);
  loose.glyphCount = glyphCount;
  return loose;
}

function onGrid(length: f64): i32 {
  return <i32>floor(length / GRID + 0.5) * GRID;
}

function putFont(at: usize, ink: Ink): usize {
  state.encoding = ink.encoding;
  state.fontSize = ink.fontSize;
  at = put(putInteger(put(at, Ascii.Slash, Ascii.F), ink.fontNumber), Ascii.Space);
  return put(putNumber(at, ink.fontSize), Ascii.T, Ascii.f, Ascii.Space);
}

/** Opens a text object, and sets the text state for a fragment. */
export function prepareText(fragment: Fragment): void {
  const ink = fragment.ink;
  const letterSpacing = <i32>floor(fragment.letterSpacing + 0.5);
  const wordSpacing = onGrid(fragment.wordSpacing);
  let at = room(6 * NUMBER_BYTES);
  if (!state.inText) {
    at = put(at, Ascii.B, Ascii.T, Ascii.LineFeed);
    state.inText = 1;
    state.x = state.y = 0;
  }
  if (ink.encoding !== state.encoding || ink.fontSize !== state.fontSize) at = putFont(at, ink);
  if (letterSpacing !== state.letterSpacing) {
    state.letterSpacing = letterSpacing;
    at = put(putNumber(at, letterSpacing), Ascii.T, Ascii.c, Ascii.Space);
  }
  const matters = wordSpacing !== 0 || state.wordSpacing === Unknown.Value || fragment.flags & FragmentFlag.HasSpaces;
  if (wordSpacing !== state.wordSpacing && matters) {
    state.wordSpacing = wordSpacing;
    at = put(putNumber(at, wordSpacing), Ascii.T, Ascii.w, Ascii.Space);
  }
  commit(at);
}

/** Puts the reader's pen at a fragment's first glyph, once the text is prepared and placed. */
export function beginRun(fragment: Fragment): void {
  beginGlyphs(fragment, state.letterSpacing, state.wordSpacing);
}

function moveTo(x: i32, y: i32): void {
  commit(put(putNumber(putNumber(room(3 * NUMBER_BYTES), x - state.x), y - state.y), Ascii.T, Ascii.d));
  state.x = x;
  state.y = y;
}

/**
 * Shows the fragments from `from` up to `to` of a line whose start-before corner is at `x` and `y`. Returns how far it
 * got: see `stoppedAt`.
 */
export function showFragments(first: usize, from: i32, to: i32, x: f64, y: f64, inlineSign: i32): i32 {
  for (let index = from; index < to; index++) {
    const fragment = recordAt<Fragment>(first, index);
    if (fragment.kind === FragmentKind.Box || fragment.glyphCount === 0 || fragment.ink.fontSize <= 0) continue;
    state.stoppedAt = Unknown.Value;
    if (fragment.ink.document !== state.document || fragment.ink.color !== state.color) return index;
    prepareText(fragment);
    const left = inlineSign > 0 ? x + fragment.start : x - fragment.start - fragment.inlineSize;
    moveTo(onGrid(left), onGrid(y - fragment.before - fragment.baseline));
    beginRun(fragment);
    state.stoppedAt = showGlyphs(0, fragment.glyphCount);
    if (state.stoppedAt < fragment.glyphCount) return index;
  }
  return to;
}

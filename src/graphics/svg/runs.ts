// A chunk of text, shaped, and cut wherever its glyphs do not simply follow one another.

import bidiFactory from "bidi-js";
import { Glyph } from "../../../assembly/records/glyph.ts";
import { exactSpace } from "../../fo/values/datatypes.ts";
import type { Font } from "../../fonts/face.ts";
import type { FontRequest } from "../../fonts/fonts.ts";
import { Direction } from "../../fonts/selection/choice.ts";
import type { SvgCharacter } from "./characters.ts";
import type { Styled } from "./style.ts";

/** Text is shaped at this size, in millipoints, and scaled: user units can be of any size. */
export const NOMINAL_SIZE = 10_000;

const NOWHERE = { line: 1, column: 1 };
const MAY_BE_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const STRETCHES = new Map(
  Object.entries({
    "ultra-condensed": 50,
    "extra-condensed": 62.5,
    condensed: 75,
    "semi-condensed": 87.5,
    "semi-expanded": 112.5,
    expanded: 125,
    "extra-expanded": 150,
    "ultra-expanded": 200,
  }),
);

export interface Run {
  /** The first in logical order, which has the run's style and adjustments. */
  readonly character: SvgCharacter;
  readonly text: string;
  readonly font: Font;
  /** From left to right. */
  readonly glyphs: Int32Array;
  readonly clusters: number;
  readonly level: number;
  /** The glyphs' advances, in user units. */
  readonly advance: number;
}

function requestOf(span: Styled): FontRequest {
  const { inherited } = span;
  const families = inherited["font-family"].split(",").map((name) => name.trim().replace(/^["']|["']$/g, ""));
  const spacing = span.length(inherited["letter-spacing"], "x") ? 1 : 0;
  return {
    fontFamily: families.filter(Boolean),
    fontSize: NOMINAL_SIZE,
    fontStyle: /^(?:italic|oblique)/.test(inherited["font-style"]) ? "italic" : "normal",
    fontWeight: span.fontWeight,
    fontStretch: STRETCHES.get(inherited["font-stretch"]) ?? 100,
    fontVariant: inherited["font-variant"] === "small-caps" ? "small-caps" : "normal",
    // Only whether there is any matters: it turns ligatures off.
    letterSpacing: spacing ? exactSpace(1, 0, false) : "normal",
  };
}

const isAdjusted = ({ dx, dy, rotate }: SvgCharacter): boolean => Boolean(dx || dy || rotate);

/** Cuts glyphs in logical order between clusters. `characters` has an entry for each UTF-16 unit of `text`. */
function cut(characters: readonly SvgCharacter[], text: string, font: Font, glyphs: Int32Array, level: number): Run[] {
  const { span, track } = characters[0];
  const spacesWords = Boolean(span.length(span.inherited["word-spacing"], "x"));
  const scale = (span.fontSize * font.size) / NOMINAL_SIZE / font.face.unitsPerEm;
  const runs: Run[] = [];
  for (let first = 0, end = Glyph.Words, clusters = 0; first < glyphs.length; end += Glyph.Words) {
    const start = glyphs[first + Glyph.Cluster];
    const last = glyphs[end - Glyph.Words + Glyph.Cluster];
    const next = end < glyphs.length ? glyphs[end + Glyph.Cluster] : text.length;
    if (next <= last && end < glyphs.length) continue;
    clusters++;
    const isSpaced = spacesWords && text[last] === " ";
    if (end < glyphs.length && !track && !isSpaced && !characters[start].rotate && !isAdjusted(characters[next]))
      continue;
    const own = new Int32Array(end - first);
    let advance = 0;
    for (let at = first; at < end; at += Glyph.Words) {
      const to = level % 2 === 0 ? at - first : end - Glyph.Words - at;
      for (let word = 0; word < Glyph.Words; word++) own[to + word] = glyphs[at + word];
      own[to + Glyph.Cluster] -= start;
      advance += glyphs[at + Glyph.Advance] * scale;
    }
    runs.push({
      character: characters[start],
      text: text.slice(start, next),
      font,
      glyphs: own,
      clusters,
      level,
      advance,
    });
    [first, clusters] = [end, 0];
  }
  return runs;
}

function shape(characters: readonly SvgCharacter[], text: string, level: number): Run[] {
  const { span } = characters[0];
  const { fonts, diagnostics } = span.document.reading;
  span.document.spend(16 + span.inherited["font-family"].length / 4);
  const choice = fonts.choose(requestOf(span), NOWHERE, diagnostics);
  const direction = level % 2 === 0 ? Direction.LeftToRight : Direction.RightToLeft;
  const runs: Run[][] = [];
  for (let start = 0; start < text.length; ) {
    const { font, shaper, end } = choice.nextRun(text, start, text.length, direction, NOWHERE, diagnostics);
    const part = text.slice(start, end);
    runs.push(cut(characters.slice(start, end), part, font, shaper.shape(part, 0, part.length), level));
    start = end;
  }
  return runs.flat();
}

/** UAX #9 rule L2. */
function reorder(runs: Run[]): Run[] {
  for (let level = runs.reduce((most, run) => Math.max(most, run.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < runs.length; start = end + 1) {
      for (end = start; runs[end]?.level >= level; ) end++;
      for (const [index, run] of runs.slice(start, end).entries()) runs[end - 1 - index] = run;
    }
  }
  return runs;
}

let bidi: ReturnType<typeof bidiFactory> | undefined;

function levelsOf(text: string, direction: "ltr" | "rtl"): Uint8Array {
  if (direction === "ltr" && !MAY_BE_RIGHT_TO_LEFT.test(text)) return new Uint8Array(text.length);
  bidi ??= bidiFactory();
  return bidi.getEmbeddingLevels(text, direction).levels;
}

/** From left to right. */
export function runsOf(chunk: readonly SvgCharacter[]): Run[] {
  const text = chunk.map((character) => character.text).join("");
  const units =
    text.length === chunk.length
      ? chunk
      : chunk.flatMap((character) => (character.text.length > 1 ? [character, character] : [character]));
  const direction = chunk[0].span.inherited.direction === "rtl" ? "rtl" : "ltr";
  const levels = levelsOf(text, direction);
  const runs: Run[][] = [];
  for (let start = 0, end = 1; start < text.length; end++) {
    const continues = units[end]?.span === units[start].span && levels[end] === levels[start];
    if (continues || units[end] === units[end - 1]) continue;
    runs.push(shape(units.slice(start, end), text.slice(start, end), levels[start]));
    start = end;
  }
  return reorder(runs.flat());
}

// Matches the letters of two pages by place, however each file divides them into glyphs and runs.
import type { Glyph } from "./glyphs.ts";

/** One character of a glyph. That of a ligature is anywhere within `slack` of its middle. */
interface Letter {
  readonly glyph: Glyph;
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly slack: number;
}

const UNSEEN = /[\s\p{Default_Ignorable_Code_Point}]/gu;
const HYPHENS = /[\u00ad\u2010\u2011]/g;
/** Of 255, in each of red, green and blue. */
const COLOR_TOLERANCE = 40;
/** In points. Wider than the ligatures of all but the largest text. */
const CELL = 48;
const SAME_ADVANCE = 0.02;

/** A file need not say what a glyph means. FOP gives private-use characters for those that only shaping reaches. */
const isNameless = ({ text }: Glyph): boolean => /^[\p{Co}\p{Cc}\ufffd]/u.test(text) && /\S/.test(text);

/** In the scripts of South and South-East Asia, each writer shares out a syllable's characters among its glyphs in its own way. */
const isSyllabic = (glyph: Glyph): boolean =>
  isNameless(glyph) || /^$|(?=[\p{L}\p{M}])[\u0900-\u109f\u1780-\u17ff]/u.test(glyph.text.replace(/\p{Cf}/gu, ""));

function wholeOf(glyph: Glyph): Letter {
  const { text, x, y, endX, endY } = glyph;
  return { glyph, text, x: (x + endX) / 2, y: (y + endY) / 2, slack: Math.hypot(endX - x, endY - y) / 2 };
}

function lettersOf(glyph: Glyph): Letter[] {
  const { x, y } = glyph;
  const texts = [...glyph.text.replace(HYPHENS, "-").normalize("NFKD").replace(UNSEEN, "")];
  if (texts.length === 1 && !isNameless(glyph)) return [{ glyph, text: texts[0], x, y, slack: 0 }];
  return texts.map((text) => ({ ...wholeOf(glyph), text }));
}

const styleOf = (fontName: string): string =>
  `${/bold|black|heavy/i.test(fontName)} ${/italic|oblique/i.test(fontName)}`;

function looksAlike(a: Glyph, b: Glyph, tolerance: number): boolean {
  return (
    Math.abs(a.size - b.size) <= tolerance / 2 &&
    (a.fontName === b.fontName || styleOf(a.fontName) === styleOf(b.fontName)) &&
    a.color.every((value, channel) => Math.abs(value - (b.color[channel] ?? value)) <= COLOR_TOLERANCE)
  );
}

const isNear = (a: { x: number; y: number }, b: { x: number; y: number }, distance: number): boolean =>
  Math.abs(a.x - b.x) <= distance && Math.abs(a.y - b.y) <= distance;

/** Finds the letters that are within `reach` of a place, and some more. */
function indexOf(letters: readonly Letter[], reach: number): (at: { x: number; y: number }) => Letter[] {
  const cells = new Map<string, Letter[]>();
  const keyOf = (x: number, y: number) => `${Math.floor(x / reach)} ${Math.floor(y / reach)}`;
  for (const letter of letters) {
    const cell = cells.get(keyOf(letter.x, letter.y)) ?? [];
    cell.push(letter);
    cells.set(keyOf(letter.x, letter.y), cell);
  }
  const steps = [-reach, 0, reach];
  return ({ x, y }) => steps.flatMap((dx) => steps.flatMap((dy) => cells.get(keyOf(x + dx, y + dy)) ?? []));
}

/** Takes the pairs that `agree` out of both sets, each with the nearest first. */
function pairOff([left, right]: Set<Letter>[], reach: number, agree: (a: Letter, b: Letter) => boolean): void {
  const around = indexOf([...right], reach);
  for (const a of left) {
    const distance = (b: Letter) => Math.hypot(a.x - b.x, a.y - b.y);
    const [b] = around(a)
      .filter((b) => right.has(b) && agree(a, b))
      .sort((b, c) => distance(b) - distance(c));
    if (b && right.delete(b)) left.delete(a);
  }
}

/** For each page, the glyphs that the other does not have within `tolerance` points. */
export function unmatchedGlyphs(pages: readonly (readonly Glyph[])[], tolerance: number): Set<Glyph>[] {
  const overlap = (a: Letter, b: Letter) =>
    isNear(a, b, tolerance + Math.abs(a.slack - b.slack)) && looksAlike(a.glyph, b.glyph, tolerance);
  const syllabic = pages.map((glyphs) => new Set(glyphs.filter(isSyllabic).map(wholeOf)));
  pairOff(syllabic, tolerance + 1, (a, b) => Math.abs(a.slack - b.slack) < SAME_ADVANCE && overlap(a, b));
  const open = pages.map((glyphs, side) => {
    const rest = [...glyphs.filter((glyph) => !isSyllabic(glyph)), ...[...syllabic[side]].map(({ glyph }) => glyph)];
    return new Set(rest.flatMap(lettersOf));
  });
  pairOff(open, tolerance + 1, (a, b) => a.text === b.text && isNear(a, b, tolerance) && overlap(a, b));
  pairOff(open, tolerance + CELL, (a, b) => a.text === b.text && overlap(a, b));
  return open.map((letters, side) => {
    const around = indexOf([...open[1 - side]], tolerance + CELL);
    const isExplained = (a: Letter) =>
      around(a).some((b) => (isNameless(a.glyph) || isNameless(b.glyph)) && overlap(a, b));
    return new Set([...letters].filter((letter) => !isExplained(letter)).map(({ glyph }) => glyph));
  });
}

/** Whether `others` has no text near any of these glyphs, so that it may have them as outlines. */
export function standAlone(glyphs: Iterable<Glyph>, others: readonly Glyph[]): boolean {
  const around = indexOf(others.flatMap(lettersOf), CELL);
  return [...glyphs].every((glyph) => !around(glyph).some((letter) => isNear(letter, glyph, glyph.size)));
}

/** Glyphs that follow each other on a baseline, with no more than a word space or two between them. */
export function runsOf(glyphs: readonly Glyph[]): Glyph[][] {
  const runs: Glyph[][] = [];
  for (const [index, glyph] of glyphs.entries()) {
    const last = glyphs[index - 1];
    const gap = last ? Math.hypot(glyph.x - last.endX, glyph.y - last.endY) : Number.POSITIVE_INFINITY;
    const isLevel = last && Math.min(Math.abs(glyph.y - last.endY), Math.abs(glyph.x - last.endX)) < glyph.size / 4;
    if (isLevel && gap < 1.5 * glyph.size) runs[runs.length - 1].push(glyph);
    else runs.push([glyph]);
  }
  return runs;
}

/** Whether a word begins at this glyph of a run. */
export function beginsWord(run: readonly Glyph[], index: number): boolean {
  const [last, { x, y, size }] = [run[index - 1], run[index]];
  return !last || /\s$/.test(last.text) || Math.hypot(x - last.endX, y - last.endY) > 0.15 * size;
}

/** In the order of reading, as far as one direction for the whole run gives it. */
export function textOf(run: readonly Glyph[]): string {
  const texts = run.flatMap(({ text }, index) => (beginsWord(run, index) ? [" ", text] : [text]));
  const count = (pattern: RegExp) => texts.filter((text) => pattern.test(text)).length;
  const isReversed = run[0].x < run[run.length - 1].x && 2 * count(/[\p{sc=Hebrew}\p{sc=Arabic}]/u) > count(/\p{L}/u);
  return (isReversed ? texts.reverse() : texts).join("").replace(/\s+/g, " ").trim();
}

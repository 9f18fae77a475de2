// A paragraph of HTML as lines (CSS 2 §9.4.2, §10.8).
import type { Figure } from "../../graphic.ts";
import type { SvgCharacter } from "../characters.ts";
import { cellOf, drawRuns, gapAfter, type Placed, widthOf } from "../lettering.ts";
import { screenExtentOf } from "../metrics.ts";
import { choiceOf, type Run, runsOf } from "../runs.ts";
import type { Styled } from "../style.ts";
import { parseLength, translation } from "../values.ts";
import { filled, inkOf, type LaidOut, moved, type Widths } from "./frame.ts";
import { type Block, type Paragraph, textWidth, type Word, withoutEndSpaces, wraps } from "./tree.ts";

/** Block layout, for the inline blocks in a line. */
export interface InlineBlocks {
  widthsOf(block: Block): Widths;
  shrunk(block: Block, room: number): LaidOut;
}

/** A word at the width that it has inside a line, and at the end of one. */
interface Measured {
  readonly word: Word;
  readonly width: number;
  readonly endWidth: number;
}

/** Forgives the rounding in a width that was made to fit its text. */
const SLACK = 0.01;

function measured(word: Word, root: Styled, blockWidth: (block: Block) => number): Measured {
  const { characters, block } = word;
  const width = block ? blockWidth(block) : textWidth(characters, root);
  return {
    word,
    width,
    endWidth: characters.at(-1)?.text === " " ? textWidth(withoutEndSpaces(characters), root) : width,
  };
}

/** Fills each line in turn. */
function breakLines(words: readonly Measured[], room: number, root: Styled): Measured[][] {
  const lines: Measured[][] = [];
  let used = 0;
  for (const next of words) {
    const last = lines.at(-1)?.at(-1)?.word;
    const mayBreak = last && next.endWidth > 0 && (wraps(root) || !(last.block || next.word.block));
    if (!last || last.isLast || (mayBreak && used + next.endWidth > room + SLACK)) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(next);
    used += next.width;
  }
  return lines;
}

export function paragraphWidths({ element, words }: Paragraph, blocks: InlineBlocks): Widths {
  const widest = (room: number, which: keyof Widths): number => {
    const all = words.map((word) => measured(word, element, (block) => blocks.widthsOf(block)[which]));
    const widths = breakLines(all, room, element).map((line) =>
      line.reduce((sum, { width, endWidth }, at) => sum + (at === line.length - 1 ? endWidth : width), 0),
    );
    return widths.reduce((most, width) => Math.max(most, width), 0);
  };
  return { least: widest(0, "least"), most: widest(Infinity, "most") };
}

/** With overflow-wrap or word-break, a word that no line can hold may break after any character. */
function pieces(whole: Measured, room: number, root: Styled): Measured[] {
  const { characters, isLast } = whole.word;
  const span = characters[0]?.span;
  if (!span || whole.endWidth <= room + SLACK || !wraps(span)) return [whole];
  const rules = ["overflow-wrap", "word-wrap", "word-break"].map((name) => span.nearest(name)?.own(name));
  if (!/break-(?:word|all)|anywhere/.test(rules.join())) return [whole];
  const clusters: SvgCharacter[][] = [];
  for (const character of characters) {
    if (clusters.length === 0 || !/[ \p{M}\u200d]/u.test(character.text)) clusters.push([]);
    clusters[clusters.length - 1].push(character);
  }
  const last = clusters.length - 1;
  return clusters.map((own, at) =>
    measured({ characters: own, block: null, isLast: isLast && at === last }, root, () => 0),
  );
}

/** How far an element's line-height reaches above and below its baseline. Browsers round a font's heights. */
function reachOf(element: Styled): [number, number] {
  const { fontSize } = element;
  const { face } = choiceOf(element).primary;
  const extent = screenExtentOf(face);
  const [ascent, descent, gap] = [extent.ascent, extent.descent, extent.gap].map((height) =>
    Math.round((height * fontSize) / face.unitsPerEm),
  );
  const owner = element.nearest("line-height");
  const text = owner?.own("line-height") ?? "normal";
  const height = /^[\d.]+$/.test(text) ? Number(text) * fontSize : owner && parseLength(text, owner.fontSize, owner);
  const leading = height === null ? gap : height - ascent - descent;
  const above = Math.floor(leading / 2);
  return [ascent + above, descent + leading - above];
}

/** How far sub- and superscripts raise an element's baseline. */
function riseOf(element: Styled, root: Styled): number {
  if (element === root || !element.parent) return 0;
  const align = element.own("vertical-align");
  const { fontSize } = element.parent;
  const rise = align === "super" ? fontSize / 3 + 1 : align === "sub" ? -fontSize / 5 - 1 : 0;
  return rise + riseOf(element.parent, root);
}

/** A run or an inline block in a line, and how far it reaches above and below the line's baseline. */
type Part = { readonly width: number; readonly above: number; readonly below: number } & (
  | { readonly run: Run; readonly rise: number }
  | { readonly box: LaidOut; readonly isAtTop: boolean }
);

function partsOf(line: readonly Measured[], root: Styled, boxes: ReadonlyMap<Block, LaidOut>): Part[] {
  const parts: Part[] = [];
  let characters: SvgCharacter[] = [];
  const addText = (text: readonly SvgCharacter[]): void => {
    for (const run of runsOf(text, root)) {
      const { span } = run.character;
      const [[above, below], rise] = [reachOf(span), riseOf(span, root)];
      parts.push({ run, rise, width: widthOf(run) + gapAfter(run), above: above + rise, below: below - rise });
    }
    characters = [];
  };
  for (const { word } of line) {
    const box = word.block && boxes.get(word.block);
    for (const character of word.characters) characters.push(character);
    if (!word.block || !box) continue;
    addText(characters);
    const align = word.block.element.own("vertical-align");
    const isAtTop = align === "top";
    const above = align === "middle" ? box.height / 2 + root.fontSize / 4 : (box.baselines?.[1] ?? box.height);
    parts.push({ box, isAtTop, width: box.width, above: isAtTop ? 0 : above, below: isAtTop ? 0 : box.height - above });
  }
  addText(withoutEndSpaces(characters));
  return parts;
}

/** The share of a line's spare room that goes to its left. */
function alignmentOf(root: Styled): number {
  const align = root.nearest("text-align")?.own("text-align") ?? "start";
  if (/center|left|right/.test(align)) return align.endsWith("center") ? 0.5 : Number(align.endsWith("right"));
  return Number((align === "end") !== (root.inherited.direction === "rtl"));
}

/** The backgrounds of the inline elements around a run, from the outermost. */
function backgroundsOf(piece: Placed, root: Styled): Figure[] {
  const figures: Figure[] = [];
  for (let at: Styled | null = piece.run.character.span; at && at !== root; at = at.parent) {
    figures.unshift(...filled(cellOf(piece), inkOf(at, at.own("background-color"))));
  }
  return figures;
}

export function setParagraph({ element, words }: Paragraph, width: number, blocks: InlineBlocks): LaidOut {
  const boxes = new Map(words.flatMap(({ block }) => (block ? [[block, blocks.shrunk(block, width)] as const] : [])));
  const all = words.flatMap((word) =>
    pieces(
      measured(word, element, (block) => boxes.get(block)?.width ?? 0),
      width,
      element,
    ),
  );
  const strut = reachOf(element);
  const placed: Placed[] = [];
  const nested: (readonly Figure[])[] = [];
  const baselines: number[] = [];
  let top = 0;
  for (const line of breakLines(all, width, element)) {
    const parts = partsOf(line, element, boxes);
    const baseline = top + parts.reduce((most, { above }) => Math.max(most, above), strut[0]);
    let bottom = baseline + parts.reduce((most, { below }) => Math.max(most, below), strut[1]);
    let x = Math.max(0, width - parts.reduce((sum, part) => sum + part.width, 0)) * alignmentOf(element);
    for (const part of parts) {
      if ("run" in part) placed.push({ run: part.run, frame: translation(x, baseline - part.rise) });
      else nested.push(moved(part.box.items, x, part.isAtTop ? top : baseline - part.above));
      if ("box" in part && part.isAtTop) bottom = Math.max(bottom, top + part.box.height);
      x += part.width;
    }
    baselines.push(baseline);
    top = bottom;
  }
  const text = drawRuns(placed, element, (span, { hull }) => ({
    fill: inkOf(span, "currentcolor"),
    stroke: null,
    bounds: hull,
  }));
  const items = [...placed.flatMap((piece) => backgroundsOf(piece, element)), ...text, ...nested.flat()];
  return { width, height: top, baselines: [baselines[0], baselines[baselines.length - 1]], items };
}

// Splits text items into runs of one direction, orientation, script and font.
import { CharacterBit } from "../../../assembly/records/break-class.ts";
import { RequestFlag } from "../../../assembly/records/lines.ts";
import { onDemand } from "../../base/pending.ts";
import type { Style } from "../../fo/style/style.ts";
import type { Orientation } from "../../fo/values/values.ts";
import { Direction } from "../../fonts/selection/choice.ts";
import type { Layout } from "../context.ts";
import { isVertical } from "./baselines.ts";
import { type Content, Has, Item, ItemKind, UNUSUAL } from "./content.ts";
import { rankOf } from "./lettering.ts";

const bidi = onDemand(() => import("./bidi.ts"));

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
const JOINING = /[\u0600-\u08ff\u1800-\u18af\ua840-\ua87f\ud802\ud803\ud83a]/;
/** Thai, Lao, Myanmar and Khmer. The bound keeps the segmenter's time linear. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]{2,2000}/g;
/** Scripts that are justified between clusters. */
const GAPPED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff\uf900-\ufaff\uff00-\uff9f\ud840-\ud888]/;
/** Of the font size. */
const GAP_STRETCH = 1 / 16;
const beginsWithMark = (text: string): boolean => /^[\p{M}\u200d]/u.test(text);

export const baseLevelOf = ({ writingMode }: Style): number => (writingMode[0] === "r" ? 1 : 0);

function findWordBreaks({ typesetter }: Layout, text: string): number[] | null {
  const breaks: number[] = [];
  for (const { 0: run, index: start } of text.matchAll(UNSPACED)) {
    for (const { index, isWordLike, segment } of typesetter.words().segment(run)) {
      // A repetition or abbreviation sign stays with its word.
      if (index > 0 && isWordLike && !/^[\u0e46\u0e2f\u0ec6\u17d7]/.test(segment)) breaks.push(start + index);
    }
  }
  return breaks.length > 0 ? breaks : null;
}

class Itemizer {
  /** Null while no item has been split. */
  items: Item[] | null = null;
  private count = 0;
  private readonly vertical: boolean;

  constructor(
    private readonly layout: Layout,
    private readonly content: Content,
    private readonly levels: Uint8Array | null,
    private readonly isUnusual: boolean,
  ) {
    this.vertical = isVertical(content.root.style);
  }

  add(item: Item): void {
    const { levels } = this;
    const { end } = item;
    if (item.kind !== ItemKind.Text || item.start === end) {
      if (levels) item.level = levels[Math.min(Math.max(item.start - (item.clings ? 1 : 0), 0), levels.length - 1)];
      this.push(item);
      return;
    }
    for (let start = item.start; start < end; ) {
      let stop = levels ? start + 1 : end;
      while (levels && stop < end && levels[stop] === levels[start]) stop++;
      while (start < stop) start = this.addOriented(item, start, stop);
    }
  }

  private push(item: Item): void {
    const { items } = this.content;
    if (this.items === null && item !== items[this.count]) this.items = items.slice(0, this.count);
    this.items?.push(item);
    this.count++;
  }

  /** Adds the text that has the orientation of its first character (XSL 1.1 §7.29.2, §7.29.3), and returns its end. */
  private addOriented(item: Item, start: number, limit: number): number {
    const { glyphOrientationHorizontal: horizontal, glyphOrientationVertical: vertical } = item.lettering.style;
    if (!this.vertical) return this.addRuns(item, start, limit, horizontal);
    if (vertical !== "auto") return this.addRuns(item, start, limit, ((vertical + 270) % 360) as Orientation);
    const { text } = this.content;
    const isUpright = (at: number): boolean =>
      (this.layout.typesetter.breaker.characterBits(text.codePointAt(at) as number) & CharacterBit.Upright) !== 0;
    const continues = (at: number): boolean =>
      text.charCodeAt(at) >> 10 === 0x37 || beginsWithMark(text.slice(at, at + 2));
    const upright = isUpright(start);
    let end = start + 1;
    while (end < limit && (isUpright(end) === upright || continues(end))) end++;
    return this.addRuns(item, start, end, upright ? 270 : 0);
  }

  private addRuns(item: Item, from: number, end: number, rotation: Orientation): number {
    const { text } = this.content;
    const { node, lettering } = item;
    const level = this.levels ? this.levels[from] : 0;
    const sideways = level & 1 ? Direction.RightToLeft : Direction.LeftToRight;
    const direction = rotation % 180 === 0 ? sideways : Direction.TopToBottom;
    for (let start = from; start < end; ) {
      const run = lettering.choice.nextRun(text, start, end, direction, node, this.layout.diagnostics);
      const isWhole = start === item.start && run.end === item.end;
      const part = isWhole ? item : new Item(ItemKind.Text, node, lettering, item.box, start, run.end);
      part.keepAtStart = start === item.start ? item.keepAtStart : rankOf(lettering.style);
      if (start === item.start) part.keepWith = item.keepWith;
      part.run = run;
      part.level = level;
      part.rotation = rotation;
      if (this.isUnusual && lettering.style.letterSpacing === "normal" && GAPPED.test(text.slice(start, run.end))) {
        part.gapStretch = Math.round(run.font.size * GAP_STRETCH);
      }
      this.push(part);
      start = run.end;
    }
    return end;
  }
}

/** May throw `Pending`. */
export function itemize(layout: Layout, content: Content): void {
  if (content.isItemized) return;
  const { text } = content;
  const isUnusual = UNUSUAL.test(text);
  const base = baseLevelOf(content.root.style);
  const hasLevels = base === 1 || (content.has & Has.Overrides) !== 0 || (isUnusual && RIGHT_TO_LEFT.test(text));
  const itemizer = new Itemizer(layout, content, hasLevels ? bidi().levelsOf(content, base) : null, isUnusual);
  for (const item of content.items) itemizer.add(item);
  content.items = itemizer.items ?? content.items;
  content.isItemized = true;
  if (hasLevels) content.has |= Has.Levels;
  if (!isUnusual) return;
  if (text.includes("\u00ad")) content.has |= Has.SoftHyphens;
  if (JOINING.test(text)) content.requestFlags |= RequestFlag.Joins;
  content.wordBreaks = findWordBreaks(layout, text);
}

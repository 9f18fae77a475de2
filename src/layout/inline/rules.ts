// What a block's style says about its lines.
import { Request, RequestFlag } from "../../../assembly/records/lines.ts";
import { derived, type Style, type TextAlign } from "../../fo/style/style.ts";
import { resolveLength } from "../../fo/values/values.ts";
import type { Folio, Layout } from "../context.ts";

/** The stretch at a ragged edge, in millipoints. */
const RAGGED_STRETCH = 10_008;
const NO_LIMIT = 0x7fffffff;

/** Wider than any line, and small enough to add to. */
export const UNBOUNDED = 0x1fffffff;

export const enum Align {
  Start,
  Center,
  End,
  Justify,
  Inside,
  Outside,
}

const ALIGNS: Record<TextAlign, Align> = {
  start: Align.Start,
  left: Align.Start,
  center: Align.Center,
  end: Align.End,
  right: Align.End,
  justify: Align.Justify,
  inside: Align.Inside,
  outside: Align.Outside,
};

export const alignOf = (align: TextAlign): Align => ALIGNS[align];

export class Rules {
  readonly align: Align;
  readonly alignLast: Align;
  /** Whether spaces stretch and shrink when breaks are chosen. */
  readonly isElastic: boolean;
  readonly dependsOnPage: boolean;

  constructor(readonly style: Style) {
    this.align = ALIGNS[style.textAlign];
    const relative = this.align === Align.Justify ? Align.Start : this.align;
    this.alignLast = style.textAlignLast === "relative" ? relative : ALIGNS[style.textAlignLast];
    this.isElastic = this.align === Align.Justify || this.alignLast === Align.Justify;
    this.dependsOnPage = this.align >= Align.Inside || this.alignLast >= Align.Inside;
  }

  /** Fills in the part of the loaded question that the block decides. */
  ask(layout: Layout, inlineSize: number, firstIndent: number, lastIndent: number, flags: number): void {
    const { breaker } = layout.typesetter;
    const { align } = this;
    const ladder = this.style.hyphenationLadderCount;
    const stretch = this.isElastic ? 0 : align === Align.Center ? 2 * RAGGED_STRETCH : RAGGED_STRETCH;
    const lastStretch = this.alignLast === Align.Justify ? 0 : align === Align.Center ? stretch : inlineSize;
    const elastic = this.isElastic ? RequestFlag.ElasticSpaces : 0;
    breaker.ask(Request.InlineSize, inlineSize);
    breaker.ask(Request.FirstIndent, firstIndent);
    breaker.ask(Request.LastIndent, lastIndent);
    breaker.ask(Request.EdgeStretch, stretch);
    breaker.ask(Request.LastEdgeStretch, lastStretch);
    breaker.ask(Request.LadderCount, ladder === "no-limit" ? NO_LIMIT : ladder);
    breaker.ask(Request.Flags, flags | elastic | (layout.settings.breakLongWords ? RequestFlag.BreaksLongWords : 0));
  }

  firstIndent(inlineSize: number): number {
    return resolveLength(this.style.textIndent, inlineSize);
  }

  lastIndent(inlineSize: number): number {
    return resolveLength(this.style.lastLineEndIndent, inlineSize);
  }
}

export const rulesOf = derived((style) => new Rules(style));

/** How much of the `slack` goes before the content. Odd pages are bound at their start edge. */
export function alignedStart(folio: Folio, align: Align, slack: number): number {
  if (align === Align.Start || align === Align.Justify) return 0;
  if (align === Align.Center) return Math.round(slack / 2) | 0;
  const isAtEnd = align === Align.End || (align === Align.Outside) === (folio.number % 2 === 1);
  return isAtEnd ? Math.round(slack) | 0 : 0;
}

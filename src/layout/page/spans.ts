// Fills the main reference area of a region once: span after span, and in each column after column.

import type { FoNode } from "../../fo/node.ts";
import type { Choice } from "../block/choice.ts";
import { choose } from "../block/choose.ts";
import type { Progress } from "../block/cursor.ts";
import type { Galley } from "../block/galley.ts";
import { NOTHING } from "../block/items.ts";
import { Break } from "../block/keeps.ts";
import type { ReserveFor } from "../block/reserves.ts";
import { balance, frontHeavy, heightOf, stretched } from "./balance.ts";
import type { Columns } from "./columns.ts";
import { chooseAhead } from "./course.ts";
import { type LaterBodies, Outlook } from "./outlook.ts";
import { intoTallKeep } from "./tall-keep.ts";

/** A row of columns, or one that spans them all. */
export interface ColumnSpan {
  readonly spansAll: boolean;
  readonly isBalanced: boolean;
  readonly from: Progress;
  readonly before: number;
  readonly size: number;
  readonly columns: readonly Choice[];
}

export interface Main {
  readonly spans: readonly ColumnSpan[];
  readonly size: number;
  readonly progress: Progress;
  /** The break that ended it. */
  readonly forced: Break;
  readonly outOfLine: readonly FoNode[];
}

export interface MainTerms {
  readonly room: number;
  /** Whether something has to be taken, even if it does not fit. */
  readonly must: boolean;
  /** Whether something has to be left for a last page. */
  readonly leavesSome: boolean;
  /** Whether the columns are balanced where the content ends, as they are above what spans them. */
  readonly balances: boolean;
  readonly mayShrink: boolean;
  readonly reserve: ReserveFor;
  /** The room for notes on a page where none wait. */
  readonly ownNotes: ReserveFor;
  /** Given if breaks are to be weighed with those of later columns. */
  readonly later?: LaterBodies | undefined;
}

function withOutOfLine(earlier: readonly FoNode[], choices: readonly Choice[]): readonly FoNode[] {
  let all = earlier;
  for (const { outOfLine } of choices) if (outOfLine.length > 0) all = all.concat(outOfLine);
  return all;
}

export function summarize(spans: readonly ColumnSpan[], progress: Progress, forced: Break): Main {
  const last = spans.at(-1);
  const outOfLine = spans.reduce((earlier, span) => withOutOfLine(earlier, span.columns), NOTHING);
  return { spans, size: last ? last.before + last.size : 0, progress, forced, outOfLine };
}

/** Ends the page before content that has no room. A spanning heading stays with it, or at least its end does. */
function endBefore(spans: readonly ColumnSpan[], progress: Progress): Main {
  const span = spans[spans.length - 1];
  const isKept = spans.length > 1 && span.spansAll && span.columns[0].overriddenRank > 0;
  if (!isKept) return summarize(spans, progress, Break.None);
  const [earlier, whole] = [spans.slice(0, -1), span.columns[0]];
  const shorter = choose(whole.galley, whole.size - 1, {});
  if (!shorter || shorter.rank >= whole.overriddenRank) return summarize(earlier, span.from, Break.None);
  const shortened = { ...span, size: shorter.size, columns: [shorter] };
  return summarize([...earlier, shortened], shorter.rest ?? "done", Break.None);
}

/** Uses only the first `count` of the region's columns, unless they are balanced. */
export function fillSpans(columns: Columns, from: Progress, terms: MainTerms, count: number): Main {
  return new SpanFiller(columns, terms, count).fill(from);
}

class SpanFiller {
  /** Where the next span begins, and the out-of-line objects of those above it. */
  private before = 0;
  private called = NOTHING;
  private readonly spans: ColumnSpan[] = [];

  constructor(
    private columns: Columns,
    private readonly terms: MainTerms,
    private readonly count: number,
  ) {}

  fill(from: Progress): Main {
    const { spans } = this;
    let progress = from;
    let forced = Break.Span;
    const keepsAcross = !this.columns.layout.settings.departures.noKeepsAcrossSpans;
    // Every span takes something.
    while (progress !== "done" && forced === Break.Span) {
      this.columns = this.columns.rowAt(this.before);
      const span = this.fillSpan(progress);
      const last = span.columns.at(-1);
      if (!last) return keepsAcross ? endBefore(spans, progress) : summarize(spans, progress, Break.None);
      spans.push(span);
      this.called = withOutOfLine(this.called, span.columns);
      this.before += span.size;
      progress = last.rest ?? "done";
      forced = last.forced;
    }
    return summarize(spans, progress, forced);
  }

  private fillSpan(from: Progress): ColumnSpan {
    const { columns, before, count } = this;
    const first = count === 1 ? columns.lastGalley(from, 0) : columns.innerGalley(from, 0);
    const spansAll = first.hasWrongSpan;
    let filled = spansAll
      ? this.fillColumns(from, columns.spanningGalley(from), 1)
      : this.fillColumns(from, first, count);
    const last = filled.at(-1);
    const isBalanced = !spansAll && (last?.forced === Break.Span || (this.terms.balances && last?.rest === null));
    if (isBalanced) filled = this.balanced(from, filled);
    return { spansAll, isBalanced, from, before, size: heightOf(filled), columns: filled };
  }

  private balanced(from: Progress, filled: readonly Choice[]): readonly Choice[] {
    const { columns } = this;
    const even = balance(columns, from, filled, columns.count);
    if (columns.obstacles || even[even.length - 1].forced !== Break.Span) return even;
    const { frontHeavyBalance, weighedBreaks } = columns.layout.settings.departures;
    const room = this.terms.room - this.before;
    const moved = frontHeavyBalance ? frontHeavy(columns, even, room) : even;
    return weighedBreaks ? stretched(moved, room) : moved;
  }

  private fillColumns(from: Progress, first: Galley, count: number): readonly Choice[] {
    const { columns, terms } = this;
    const filled: Choice[] = [];
    for (let galley = first, index = 1; ; index++) {
      const choice = this.chooseAfter(filled, galley, from, count);
      const previous = filled.at(-1);
      // What an earlier column has left for the last page is not divided again at the cost of a keep.
      if (choice && terms.leavesSome && previous && choice.rank > previous.rank) return filled;
      if (choice) filled.push(choice);
      // Among obstacles, a later column may have more room.
      const goesOn = choice
        ? choice.forced === Break.None || choice.forced === Break.Column
        : columns.obstacles !== null;
      const rest = choice ? choice.rest : (previous?.rest ?? from);
      if (!rest || !goesOn || index === count) return filled;
      galley = index + 1 === count ? columns.lastGalley(rest, index, from) : columns.innerGalley(rest, index);
    }
  }

  private chooseAfter(filled: readonly Choice[], galley: Galley, top: Progress, count: number): Choice | null {
    const { room, must, leavesSome, mayShrink, reserve, later } = this.terms;
    const earlier = withOutOfLine(this.called, filled);
    const pageNotes: ReserveFor = earlier.length === 0 ? reserve : (added) => reserve([...earlier, ...added]);
    const { obstacles } = this.columns;
    const left = room - this.before;
    const wishes = {
      must: must && this.before === 0 && filled.length === 0,
      leavesSome,
      mayShrink,
      reserve:
        obstacles?.reserve(pageNotes, [...this.spans.flatMap((span) => span.columns), ...filled], galley) ?? pageNotes,
    };
    if (leavesSome || obstacles) return choose(galley, left, wishes);
    const from = filled.at(-1)?.rest ?? top;
    const outlook = later && new Outlook(this.columns, later, from, galley.bay.spansAll === true, filled.length, count);
    const choice = (outlook && chooseAhead(galley, left, wishes, outlook)) ?? choose(galley, left, wishes);
    return choice && intoTallKeep(this.columns, choice, left, wishes, this.terms.ownNotes);
  }
}

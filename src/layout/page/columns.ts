// Fills the main reference area of a region: its spans, and their columns (XSL 1.1 §6.4.14).
import type { FoNode } from "../../fo/node.ts";
import { resolveLength } from "../../fo/values/values.ts";
import { type Choice, choose, type Reserve, type Wishes } from "../block/choose.ts";
import type { BlockLayout } from "../block/context.ts";
import type { Progress } from "../block/cursor.ts";
import { fillContents } from "../block/fill.ts";
import { type Galley, NOTHING } from "../block/galley.ts";
import { Break } from "../block/keeps.ts";
import { fillGalley, referenceBox } from "../block/stack.ts";
import type { Reference } from "../context.ts";
import type { Region } from "./regions.ts";

export interface Span {
  readonly spansAll: boolean;
  readonly from: Progress;
  readonly before: number;
  readonly size: number;
  readonly columns: readonly Choice[];
}

export interface Main {
  readonly spans: readonly Span[];
  readonly size: number;
  readonly progress: Progress;
  /** The break that ended it. */
  readonly forced: Break;
  readonly outOfLine: readonly FoNode[];
}

export interface Terms {
  readonly room: number;
  /** Whether something has to be taken, even if it does not fit. */
  readonly must: boolean;
  /** Whether something has to be left for a last page. */
  readonly leavesSome: boolean;
  readonly reserve: (outOfLine: readonly FoNode[]) => Reserve;
  /** The column with which the page is to end, if not the last. */
  readonly lastColumn?: number;
}

/** Columns count as balanced when a shorter height gains less than this. */
const BALANCE_TOLERANCE = 250;

const heightOf = (columns: readonly Choice[]): number =>
  columns.reduce((height, { size }) => Math.max(height, size), 0);
const restOf = (choice: Choice): Progress => choice.rest ?? "done";

function withOutOfLine(earlier: readonly FoNode[], columns: readonly Choice[]): readonly FoNode[] {
  let all = earlier;
  for (const { outOfLine } of columns) if (outOfLine.length > 0) all = all.concat(outOfLine);
  return all;
}

export class Columns {
  readonly count: number;
  readonly gap: number;
  readonly column: Reference;

  /** `endsPage` is false if the flow goes on in another region of the same page. */
  constructor(
    private readonly layout: BlockLayout,
    readonly region: Region,
    readonly flows: readonly FoNode[],
    private readonly endsPage: boolean,
  ) {
    const { style, kind } = region.node;
    const { reference } = region;
    this.count = kind === "region-body" ? Math.max(1, style.columnCount) : 1;
    this.gap = resolveLength(style.columnGap, reference.inlineSize);
    const inlineSize = Math.max(0, Math.floor((reference.inlineSize - this.gap * (this.count - 1)) / this.count));
    this.column =
      this.count === 1
        ? reference
        : { inlineSize, blockSize: reference.blockSize, outer: reference.outer, pageStart: reference.pageStart };
  }

  fill(from: Progress, terms: Terms): Main {
    const main = this.fillPage(from, terms);
    const columns = main.spans.at(-1)?.columns ?? [];
    const last = columns.at(-1);
    if (!last || last.rank === 0 || columns.length < 2 || !this.endsPage) return main;
    // A keep within the page that fails in the last column may hold if the page ends in an earlier one.
    const start = restOf(columns[columns.length - 2]);
    const withinColumn = choose(this.galleyAt(start, false, false), last.size, { mayShrink: true });
    if (!withinColumn || withinColumn.rank >= last.rank) return main;
    let [best, least] = [main, last.rank];
    for (let lastColumn = columns.length - 2; lastColumn >= 0 && least > 0; lastColumn--) {
      const shorter = this.fillSpans(from, { ...terms, lastColumn });
      const rank = shorter.spans[main.spans.length - 1]?.columns.at(-1)?.rank;
      if (rank !== undefined && rank < least) [best, least] = [shorter, rank];
    }
    return best;
  }

  /** If nothing fits a later column, the break before it ends the page, and is chosen again as such. */
  private fillPage(from: Progress, terms: Terms): Main {
    let main = this.fillSpans(from, terms);
    // Each round ends the page in an earlier column.
    for (;;) {
      const span = main.spans.at(-1);
      const last = span?.columns.at(-1);
      if (!span || !last?.rest || last.forced !== Break.None || !this.endsPage || last.galley.column.endsPage)
        return main;
      const again = this.fillSpans(from, { ...terms, lastColumn: span.columns.length - 1 });
      if (again.spans.length !== main.spans.length) return main;
      if (again.spans[again.spans.length - 1].columns.length >= span.columns.length) return again;
      main = again;
    }
  }

  private fillSpans(from: Progress, terms: Terms): Main {
    const spans: Span[] = [];
    let outOfLine = NOTHING;
    let progress = from;
    let before = 0;
    let forced = Break.Span;
    // Every span takes something.
    while (progress !== "done" && forced === Break.Span) {
      const span = this.fillSpan(progress, before, outOfLine, terms);
      const last = span.columns.at(-1);
      const previous = spans.at(-1);
      if (!last) {
        // A spanning heading stays with what follows it.
        const isKept = spans.length > 1 && previous?.spansAll && previous.columns[0].overriddenRank > 0;
        if (previous && isKept) return withoutHeading(spans.slice(0, -1), previous);
        return summarize(spans, progress, Break.None);
      }
      spans.push(span);
      outOfLine = withOutOfLine(outOfLine, span.columns);
      progress = restOf(last);
      before += span.size;
      forced = last.forced;
    }
    return summarize(spans, progress, forced);
  }

  private fillSpan(from: Progress, before: number, called: readonly FoNode[], terms: Terms): Span {
    const room = terms.room - before;
    const isEarly = terms.lastColumn === 0;
    let galley = this.galleyAt(from, false, this.endsPage && (this.count === 1 || isEarly));
    const spansAll = galley.hasWrongSpan;
    if (spansAll) galley = this.galleyAt(from, true, this.endsPage);
    const count = spansAll ? 1 : (terms.lastColumn ?? this.count - 1) + 1;
    const columns: Choice[] = [];
    let outOfLine = called;
    for (let index = 0; index < count; index++) {
      const earlier = outOfLine;
      const wishes: Wishes = {
        must: terms.must && before === 0 && index === 0,
        leavesSome: terms.leavesSome,
        mayShrink: true,
        reserve: (added) => terms.reserve(earlier.length === 0 ? added : [...earlier, ...added]),
      };
      const choice = choose(galley, room, wishes);
      // What an earlier column has left for the last page is not divided again at the cost of a keep.
      if (!choice || (terms.leavesSome && index > 0 && choice.rank > columns[index - 1].rank)) break;
      columns.push(choice);
      outOfLine = withOutOfLine(outOfLine, [choice]);
      if (!choice.rest || (choice.forced !== Break.None && choice.forced !== Break.Column) || index + 1 === count)
        break;
      galley = this.galleyAt(choice.rest, false, this.endsPage && index + 2 === count, from);
    }
    const isBalanced = !spansAll && columns.at(-1)?.forced === Break.Span;
    const settled = isBalanced ? this.balance(from, columns, this.count) : columns;
    return { spansAll, from, before, size: heightOf(settled), columns: settled };
  }

  /**
   * Finds the least height at which `count` columns hold what `columns` do and violate no stronger keep. It keeps the
   * first of those, and balances the others among themselves.
   */
  private balance(from: Progress, columns: readonly Choice[], count: number): readonly Choice[] {
    if (count === 1) return columns;
    const worst = Math.max(...columns.map((column) => column.rank));
    const first = this.galleyAt(from, false, false);
    let best = columns;
    for (let low = 0; heightOf(best) - low > BALANCE_TOLERANCE; ) {
      const height = (low + heightOf(best)) >> 1;
      const trial = this.columnsAt(first, height, count, worst);
      if (trial && heightOf(trial) <= height) best = trial;
      else low = height;
    }
    return best.length < 2 ? best : [best[0], ...this.balance(restOf(best[0]), best.slice(1), count - 1)];
  }

  private columnsAt(first: Galley, height: number, count: number, worst: number): Choice[] | null {
    const columns: Choice[] = [];
    for (let galley = first; ; ) {
      const choice = choose(galley, height, {});
      if (!choice || choice.rank > worst) return null;
      columns.push(choice);
      if (!choice.rest || choice.forced === Break.Span) return columns;
      if (columns.length === count) return null;
      galley = this.galleyAt(choice.rest, false, false);
    }
  }

  galleyAt(from: Progress, spansAll: boolean, endsPage: boolean, pageFrom?: Progress): Galley {
    const { reference: whole, node } = this.region;
    const reference = spansAll ? whole : this.column;
    const root = referenceBox("column", this.flows[0] ?? node, reference);
    const cursor = typeof from === "string" ? null : from;
    const column = { limit: whole.blockSize, endsPage, pageFrom: endsPage ? pageFrom : undefined };
    return fillGalley(this.layout, column, reference, root, cursor, (galley) => {
      if (this.count > 1) galley.spansAll = spansAll;
      fillContents(galley, this.flows);
    });
  }
}

function summarize(spans: readonly Span[], progress: Progress, forced: Break): Main {
  const last = spans.at(-1);
  const outOfLine = spans.reduce((earlier, span) => withOutOfLine(earlier, span.columns), NOTHING);
  return { spans, size: last ? last.before + last.size : 0, progress, forced, outOfLine };
}

/** Ends the page inside a span whose end is kept with what does not fit, or else before that span. */
function withoutHeading(earlier: readonly Span[], span: Span): Main {
  const [whole] = span.columns;
  const shorter = choose(whole.galley, whole.size - 1, {});
  if (!shorter || shorter.rank >= whole.overriddenRank) return summarize(earlier, span.from, Break.None);
  return summarize([...earlier, { ...span, size: shorter.size, columns: [shorter] }], restOf(shorter), Break.None);
}

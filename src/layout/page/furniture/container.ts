// The columns of a block-container: one slab, which is balanced if it is whole and fills the page if it breaks.
import { BlockArea } from "../../../area/areas.ts";
import type { FoNode } from "../../../fo/node.ts";
import { withoutAbsolutes } from "../../block/absolutes.ts";
import type { Choice } from "../../block/choice.ts";
import type { Progress } from "../../block/cursor.ts";
import { fillContent } from "../../block/fill.ts";
import type { Galley } from "../../block/galley.ts";
import { NOTHING, type Part, type SlabContent, UNFINISHED } from "../../block/items.ts";
import { Break } from "../../block/keeps.ts";
import { NO_RESERVE } from "../../block/reserves.ts";
import { Columns } from "../columns.ts";
import { fillMain } from "../main.ts";
import { placeSpans } from "../place.ts";
import { type ColumnSpan, type Main, summarize } from "../spans.ts";
import { choicesOf } from "./arrangement.ts";

/** Longer than any content, and still short of `UNFINISHED`. */
const ENDLESS = UNFINISHED >> 1;
/** Balancing fills its content many times, which multiplies with each level. */
const MOST_LEVELS = 2;

function levelOf(node: FoNode | null): number {
  return node ? levelOf(node.parent) + Number(node.kind === "block-container" && node.style.columnCount > 1) : 0;
}

class ColumnContent implements SlabContent {
  readonly main: Main;
  readonly size: number;
  private readonly columns: Columns;

  constructor(
    { layout, column, reference }: Galley,
    node: FoNode,
    private readonly from: Progress,
  ) {
    const mayBreak = Number.isFinite(column.limit);
    const home = { node, reference, limit: mayBreak ? column.limit : ENDLESS };
    this.columns = new Columns(layout, home, [node], column.endsPage);
    const height = node.style.columnFill === "auto" ? reference.blockSize : null;
    const filled = height === null ? null : this.fill(from, height, false, false);
    if (filled?.progress === "done") this.main = filled;
    else this.main = mayBreak ? this.fill(from, column.limit, true, true) : this.fillAll();
    this.size = this.main.progress === "done" ? this.main.size : UNFINISHED;
  }

  place(parent: BlockArea, before: number): number {
    return this.placeMain(this.main, parent, before);
  }

  split(room: number, must: boolean): Part | null {
    let main = this.fill(this.from, room, must, false);
    // It may fit whole with a keep broken that a longer column would honour.
    if (main.progress === "done") main = this.fill(this.from, room, must, false, true);
    const last = choicesOf(main).at(-1);
    if (!last || typeof main.progress === "string") return null;
    return {
      size: main.size,
      rank: last.forced === Break.None ? last.rank : 0,
      forced: main.forced === Break.Span ? Break.None : main.forced,
      rest: main.progress,
      outOfLine: withoutAbsolutes(main.outOfLine),
      place: (parent, before) => this.placeMain(main, parent, before),
    };
  }

  private fill(from: Progress, room: number, must: boolean, balances: boolean, leavesSome = false): Main {
    return fillMain(this.columns, from, {
      room,
      must,
      leavesSome,
      balances,
      mayShrink: false,
      reserve: () => NO_RESERVE,
      ownNotes: () => NO_RESERVE,
    });
  }

  /** Where content cannot break, a forced break begins another row of columns. */
  private fillAll(): Main {
    const spans: ColumnSpan[] = [];
    // Every round takes something.
    for (let [progress, top] = [this.from, 0]; progress !== "done"; ) {
      const main = this.fill(progress, ENDLESS, true, true);
      for (const span of main.spans) spans.push({ ...span, before: top + span.before });
      [progress, top] = [main.spans.length > 0 ? main.progress : "done", top + main.size];
    }
    return summarize(spans, "done", Break.None);
  }

  private placeMain(main: Main, parent: BlockArea, before: number): number {
    const area = new BlockArea("main", null);
    area.before = before;
    area.inlineSize = this.columns.home.reference.inlineSize;
    area.blockSize = main.size;
    placeSpans(this.columns, main, area, null);
    parent.children.push(area);
    return main.size;
  }
}

export function fillColumns(galley: Galley, node: FoNode): void {
  if (levelOf(node) > MOST_LEVELS) {
    const message = `columns nest more than ${MOST_LEVELS} deep, so this fo:block-container has one`;
    galley.layout.diagnostics.warnOnce("unsupported-property", message, node);
    fillContent(galley, node);
    return;
  }
  const content = new ColumnContent(galley, node, galley.arrive() ?? "start");
  const choices: readonly (Choice | undefined)[] = choicesOf(content.main);
  const [first, last] = [choices[0]?.galley.seams, choices.at(-1)?.galley.seams];
  const isWhole = content.size < UNFINISHED;
  if (first)
    galley.seams.bondBefore(first.rankBefore, first.breakBefore === Break.Span ? Break.None : first.breakBefore);
  galley.add(content.size, null, content, isWhole ? withoutAbsolutes(content.main.outOfLine) : NOTHING);
  if (last && isWhole) galley.seams.bondAfter(last.rankAfter, last.breakAfter);
}

// Counts the lines of the flows, and sets numbers and marks beside them. Nothing has an effect until a page commits.
import { type BlockArea, Wrap } from "../../area/areas.ts";
import { appended } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import type { LineCounting, LineNumber } from "../../fo/values/numbering.ts";
import type { Layout } from "../context.ts";
import type { Body } from "../page/body.ts";
import { formatCount } from "../page/numbering.ts";
import { continuedMarkArea, lineNumberArea } from "./marks.ts";
import { inRows, linesOfColumns, type NumberHost, type PlacedLine } from "./placed-lines.ts";

interface Rules extends LineCounting {
  readonly initial: number;
  readonly interval: number;
  readonly start: number;
}

interface LineCount {
  readonly rules: Rules;
  readonly next: number;
  /** Where it last counted a line: the page's index, and the column's among those of the page. */
  readonly page: number;
  readonly column: number;
}

const PLAIN = { format: "1", orientation: 0, prefix: "", show: [], initial: 1 } as const;
const FIRST_COUNT: LineCount = {
  rules: { ...PLAIN, interval: 1, start: 1, reset: "none" },
  next: 1,
  page: -1,
  column: 0,
};

/** The count of a page-sequence or a table's column, which takes up an earlier one. */
function countAfter(earlier: LineCount, given: LineCounting | null): LineCount {
  if (!given) return { ...earlier, rules: { ...earlier.rules, ...PLAIN } };
  const { initial, interval, start, reset } = given;
  const rules = {
    ...given,
    initial: typeof initial === "number" ? initial : 1,
    interval: interval === "auto" ? earlier.rules.interval : interval,
    start: start === "auto" ? earlier.rules.start : start,
    reset: reset === "auto" ? earlier.rules.reset : reset,
  };
  return { ...earlier, rules, next: typeof initial === "number" ? initial : earlier.next };
}

const isShown = (number: number, { start, interval, show }: Rules): boolean =>
  (number >= start && (number - start) % interval === 0) || show.includes(number);

const ownerOf = ({ host, node }: PlacedLine): FoNode => host.tableColumn?.node ?? node;

function isCounted(placed: PlacedLine): boolean {
  const look = ownerOf(placed).style.lineNumber;
  if (!look || look.mode === "none") return false;
  return !(look.exceptContinuedLine && placed.line.wrap & Wrap.AtStart);
}

/** What the pages that have committed have counted. */
export class LineCounts {
  ofFlows = FIRST_COUNT;
  sequence: FoNode | null = null;
  /** For each repeat of an fo:table-column. */
  readonly ofColumns = new WeakMap<FoNode, readonly LineCount[]>();
  readonly byId = new Map<string, LineCount>();
  /** The blocks that have forced their reset. */
  readonly restarters = new WeakSet<FoNode>();
}

/** One page's numbers and marks. */
export class LineMarks {
  private ofFlows: LineCount;
  private readonly ofColumns = new Map<FoNode, LineCount[]>();
  private readonly restarters = new Set<FoNode>();
  private readonly areas: [host: BlockArea, mark: BlockArea][] = [];
  private readonly strays: FoNode[] = [];
  private column = 0;

  /** May throw `Pending`. */
  constructor(
    private readonly layout: Layout,
    private readonly counts: LineCounts,
    private readonly sequence: FoNode,
    bodies: readonly Body[],
  ) {
    const { ofFlows } = counts;
    this.ofFlows = sequence === counts.sequence ? ofFlows : countAfter(ofFlows, sequence.style.lineCounting);
    for (const { lines, followsBreak } of bodies.flatMap(({ region }) => linesOfColumns(region.area))) {
      if (followsBreak) this.column++;
      for (const row of inRows(lines.filter(isCounted))) this.number(row);
      for (const placed of lines) this.markIfWrapped(placed);
    }
  }

  commit(): void {
    const { counts } = this;
    for (const [host, mark] of this.areas) host.children = appended(host.children, mark);
    counts.ofFlows = this.ofFlows;
    counts.sequence = this.sequence;
    for (const [column, repeats] of this.ofColumns) {
      counts.ofColumns.set(column, repeats);
      if (column.targets?.id && repeats[0]) counts.byId.set(column.targets.id, repeats[0]);
    }
    for (const block of this.restarters) counts.restarters.add(block);
    for (const column of this.strays) {
      const message = `axf:line-number-initial="${column.style.lineCounting?.initial}" names no earlier numbered column`;
      this.layout.diagnostics.warnOnce("unresolved-reference", message, column, "Check the id.");
    }
  }

  private markIfWrapped(placed: PlacedLine): void {
    const look = placed.node.style.continuedMark;
    if (!look?.text || !(placed.line.wrap & Wrap.AtEnd)) return;
    this.areas.push([placed.host.area, continuedMarkArea(this.layout, placed, look)]);
  }

  private number(row: readonly PlacedLine[]): void {
    const { host } = row[0];
    const { rules, next, page, column } = this.countIn(host);
    const { index } = this.layout.folio;
    const isNewColumn = page !== index || column !== this.column;
    const isReset = rules.reset === "page" ? page !== index : rules.reset === "column" && isNewColumn;
    const number = this.isForced(row) || isReset ? rules.initial : next;
    const count = { rules, next: number + 1, page: index, column: this.column };
    if (host.tableColumn) this.repeatsOf(host.tableColumn.node)[host.tableColumn.repeat] = count;
    else this.ofFlows = count;
    const shown = isShown(number, rules) && row.find((placed) => ownerOf(placed).style.lineNumber?.mode === "show");
    if (!shown) return;
    const owner = ownerOf(shown);
    const label = rules.prefix + formatCount(number, rules.format);
    const look = owner.style.lineNumber as LineNumber;
    this.areas.push([host.area, lineNumberArea(this.layout, shown, { owner, look }, label, rules.orientation)]);
  }

  /** Whether the row has the first counted line of a block that forces a reset. */
  private isForced(row: readonly PlacedLine[]): boolean {
    const { size } = this.restarters;
    for (const { restarter } of row) {
      for (let node = restarter; node; node = node.parent) {
        if (node.style.lineCounting?.reset === "force" && !this.counts.restarters.has(node)) this.restarters.add(node);
      }
    }
    return this.restarters.size > size;
  }

  private repeatsOf(column: FoNode): LineCount[] {
    const repeats = this.ofColumns.get(column) ?? [...(this.counts.ofColumns.get(column) ?? [])];
    this.ofColumns.set(column, repeats);
    return repeats;
  }

  private countIn({ tableColumn }: NumberHost): LineCount {
    if (!tableColumn) return this.ofFlows;
    const { node, repeat } = tableColumn;
    return this.repeatsOf(node)[repeat] ?? countAfter(this.countBefore(node), node.style.lineCounting);
  }

  /** That of the column which `column` names as the one that it continues. */
  private countBefore(column: FoNode): LineCount {
    const id = `${column.style.lineCounting?.initial}`.match(/^#(.+)/)?.[1];
    if (!id) return FIRST_COUNT;
    const onPage = [...this.ofColumns].find(([{ targets }]) => targets?.id === id)?.[1][0];
    const count = onPage ?? this.counts.byId.get(id);
    if (!count) this.strays.push(column);
    return count ?? FIRST_COUNT;
  }
}

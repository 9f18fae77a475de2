// Finds the lines of a column that may have a number or a mark, and where they are.
import { AreaType, type BlockArea, type BlockRole, type LineArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import type { WritingMode } from "../../fo/values/values.ts";

/** The area that numbers stand beside: a column, a turned container, or a cell in a column that counts for itself. */
export interface NumberHost {
  readonly area: BlockArea;
  readonly isLastOfSeveral: boolean;
  /** The fo:table-column that counts its lines, if the page-sequence does not, and which of its repeats this is. */
  readonly tableColumn: { readonly node: FoNode; readonly repeat: number } | null;
}

export interface PlacedLine {
  readonly line: LineArea;
  readonly block: BlockArea;
  readonly node: FoNode;
  readonly host: NumberHost;
  /** In the host. */
  readonly start: number;
  readonly before: number;
  /** The outermost table or list item in the host that it is in. Lines with the same may stand side by side. */
  readonly parallel: BlockArea | null;
  /** The innermost cell, caption, label or body that it is in. Lines with the same follow one another. */
  readonly lane: BlockArea | null;
  /** The innermost block around it that has `axf:line-number-reset="force"`. */
  readonly restarter: FoNode | null;
}

interface WayDown extends Pick<PlacedLine, "host" | "start" | "before" | "parallel" | "lane" | "restarter"> {
  readonly mode: WritingMode;
  /** Where in the host a container clips its lines. */
  readonly clipAfter: number;
  /** Of the nearest table: the areas of its columns, and where it starts in the host. */
  readonly columns: readonly BlockArea[];
  readonly tableStart: number;
}

/** The areas that are in the flow. */
const NORMAL =
  /^(block|container|main|span|column|list|list-(item|label|body)|caption|table|table-(and-caption|part|row|cell))$/;

const LANES = /^(table-cell|caption|list-label|list-body)$/;

const childrenWith = (area: BlockArea, role: BlockRole): BlockArea[] =>
  area.children.filter((child): child is BlockArea => child.type === AreaType.Block && child.role === role);

function hostOfColumn(column: BlockArea, span: BlockArea, tableColumn: NumberHost["tableColumn"]): NumberHost {
  const hasNoneAfter = column.start + 2 * column.inlineSize > span.inlineSize;
  return { area: column, isLastOfSeveral: column.start > 0 && hasNoneAfter, tableColumn };
}

function countingColumn({ columns, tableStart }: WayDown, start: number): NumberHost["tableColumn"] {
  const at = start - tableStart;
  const area = columns.find((column) => column.start <= at && at < column.start + column.inlineSize);
  if (!area?.source?.style.lineCounting) return null;
  return { node: area.source, repeat: columns.filter(({ source }) => source === area.source).indexOf(area) };
}

function into(area: BlockArea, parent: BlockArea, outer: WayDown): WayDown {
  const { role, source, view, effects } = area;
  const start = outer.start + area.start + (effects?.shiftStart ?? 0);
  const before = outer.before + area.before + (effects?.shiftBefore ?? 0);
  const restarter = source?.style.lineCounting?.reset === "force" ? source : outer.restarter;
  const mode = view?.writingMode ?? outer.mode;
  const own = role === "table-cell" ? countingColumn(outer, start) : null;
  const isTurned = view !== null && (view.orientation !== 0 || view.transform !== null || mode !== outer.mode);
  let way = { ...outer, start, before, restarter, mode };
  if (own || isTurned || role === "column") {
    const tableColumn = own ?? outer.host.tableColumn;
    const host =
      role === "column" ? hostOfColumn(area, parent, tableColumn) : { area, isLastOfSeveral: false, tableColumn };
    way = { ...way, host, start: 0, before: 0, parallel: null };
    way.clipAfter = isTurned ? Infinity : outer.clipAfter - before;
  }
  if (view?.clip && !isTurned) way.clipAfter = Math.min(way.clipAfter, way.before + area.blockSize);
  if (LANES.test(role)) way.lane = area;
  if (role === "table" || role === "list-item" || role === "table-and-caption") way.parallel ??= area;
  return role === "table" ? { ...way, columns: childrenWith(area, "table-column"), tableStart: way.start } : way;
}

function collect(block: BlockArea, way: WayDown, found: PlacedLine[]): PlacedLine[] {
  const { host, parallel, lane, restarter } = way;
  const node = block.source;
  for (const child of block.children) {
    if (child.type === AreaType.Block) {
      if (NORMAL.test(child.role) && !child.isRepeat) collect(child, into(child, block, way), found);
    } else if (child.type === AreaType.Line && node) {
      const [start, before] = [way.start + child.start, way.before + child.before];
      if (before >= way.clipAfter) continue;
      found.push({ line: child, block, node, host, start, before, parallel, lane, restarter });
    }
  }
  return found;
}

/** For each column of a region in turn: its lines in reading order, and whether it follows a column break. */
export function linesOfColumns(region: BlockArea): { lines: PlacedLine[]; followsBreak: boolean }[] {
  const mode = region.view?.writingMode ?? "lr-tb";
  const spans = childrenWith(region, "main").flatMap((main) => childrenWith(main, "span"));
  return spans.flatMap((span) =>
    childrenWith(span, "column").map((column, index) => {
      const host = hostOfColumn(column, span, null);
      const way = {
        host,
        start: 0,
        before: 0,
        parallel: null,
        lane: null,
        restarter: null,
        mode,
        clipAfter: Infinity,
        columns: [],
        tableStart: 0,
      };
      return { lines: collect(column, way, []), followsBreak: index > 0 || span === spans[0] };
    }),
  );
}

const isBeside = (lower: PlacedLine, higher: PlacedLine): boolean =>
  lower.lane !== higher.lane && lower.before < higher.before + higher.line.blockSize;

/** Puts lines that stand side by side into one row each, from the top down. Any other line is a row to itself. */
export function inRows(lines: readonly PlacedLine[]): PlacedLine[][] {
  const groups = new Map<BlockArea | PlacedLine, PlacedLine[]>();
  for (const placed of lines) {
    const key = placed.parallel ?? placed;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(placed);
  }
  return [...groups.values()].flatMap((group) => {
    const rows: PlacedLine[][] = [];
    for (const placed of group.sort((a, b) => a.before - b.before)) {
      const row = rows.at(-1);
      if (row && isBeside(placed, row[0])) row.push(placed);
      else rows.push([placed]);
    }
    return rows;
  });
}

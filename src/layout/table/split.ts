// Breaks a row group: between two of its rows, or inside one.
import { mapped } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import { withoutAbsolutes } from "../block/absolutes.ts";
import { Cursor, type Progress } from "../block/cursor.ts";
import { NOTHING, type Strand, UNFINISHED } from "../block/items.ts";
import { ANY_RANK, Break, combine, IMPLICIT_KEEP, togetherRank } from "../block/keeps.ts";
import type { Edges } from "./borders.ts";
import { CellCutter, type CellParts } from "./cutter.ts";
import type { GridRow } from "./grid.ts";
import type { Cell, Ending, RowGroup } from "./rows.ts";

/** What follows a row at a break: the grid line, and the room for a repeated footer. */
export type Closing = (row: GridRow, isRowCut: boolean) => { readonly below: Edges | null; readonly size: number };

export interface Split extends Ending {
  /** The footer's room included. */
  readonly size: number;
  readonly rank: number;
  readonly forced: Break;
  readonly rest: Cursor;
  readonly outOfLine: readonly FoNode[];
}

/** A place to try: inside the row at `last`, or after it. */
interface Seam {
  readonly last: number;
  readonly isRowCut: boolean;
  /** The row that goes on, or begins, in the next column. */
  readonly next: GridRow;
  /** What the rows ask of it. The cells that cross it add their own. */
  readonly rank: number;
  readonly forced: Break;
}

function seamAt({ rows, column }: RowGroup, last: number, isRowCut: boolean): Seam | null {
  const next = rows[isRowCut ? last : last + 1];
  if (!next) return null;
  const rank = isRowCut ? togetherRank(next.grid.node, next.isFirst, column) : next.rank;
  return { last, isRowCut, next: next.grid, rank, forced: isRowCut ? Break.None : next.forced };
}

/** The split of least rank that fits, and among equals the latest. None lies beyond a forced break. */
export function splitGroup(
  group: RowGroup,
  closing: Closing,
  room: number,
  must: boolean,
  worst: number,
): Split | null {
  const { rows } = group;
  const forcedRow = rows.findIndex((row, index) => index > 0 && row.forced !== Break.None);
  let best: Split | null = null;
  for (let last = (forcedRow < 0 ? rows.length : forcedRow) - 1; last >= 0; last--) {
    if (rows[last].top >= room) continue;
    for (const seam of [seamAt(group, last, false), seamAt(group, last, true)]) {
      const bound: number = group.size < UNFINISHED ? (best?.rank ?? worst) : ANY_RANK;
      const split: Split | null = seam && seam.rank <= bound ? splitAt(group, closing, seam, room, false) : null;
      if (split && (!best || split.rank < best.rank)) best = split;
      if (best?.rank === 0) return best;
    }
  }
  if (best || !must) return best;
  const force = (seam: Seam | null) => seam && splitAt(group, closing, seam, room, true);
  return force(seamAt(group, 0, true)) ?? force(seamAt(group, 0, false));
}

/** With `must`, it need not fit. */
function splitAt(group: RowGroup, closing: Closing, seam: Seam, room: number, must: boolean): Split | null {
  const { last, isRowCut, next } = seam;
  const { below, size: footer } = closing(group.rows[last].grid, isRowCut);
  const available = room - footer;
  const limit = must ? Number.POSITIVE_INFINITY : available;
  const cells = group.cellsTo(last);
  const least = isRowCut ? group.leastBottom(last) : group.bottomOf(last, below, cells);
  if (least >= UNFINISHED || least > limit) return null;
  const cutter = new CellCutter(group, last, isRowCut, below, limit);
  // Where a break between rows is forced, a spanning cell has only the room of the rows above.
  const parts = cutter.cut(isRowCut ? available : seam.forced === Break.None ? Math.max(available, least) : least);
  const bottom = parts ? Math.max(least, cutter.bottomOf(parts)) : 0;
  if (!parts || bottom > limit) return null;
  const { rank, forced } = costOf(group, seam, parts);
  const flows = mapped(next.cells, (node) => progressOf(node, cells, parts));
  const rest = new Cursor(next.node, isRowCut ? 1 : 0, flows, next);
  const outOfLine = cells.flatMap((cell) => outOfLineOf(cell, parts));
  return { last, isRowCut, below, bottom, parts, size: bottom + footer, rank, forced, rest, outOfLine };
}

/** The keeps of the rows and cells count once, and with them the worst that a cell violates inside. */
function costOf({ column, plan }: RowGroup, seam: Seam, parts: CellParts): Pick<Split, "rank" | "forced"> {
  let { rank: outer, forced } = seam;
  let inner = 0;
  for (const [cell, part] of parts) {
    if (!part?.rest) continue;
    if (!plan.layout.settings.departures.cellsIgnoreKeep)
      outer = Math.max(outer, togetherRank(cell.node, cell.isFirst, column));
    inner = Math.max(inner, part.rank);
    forced = Math.max(forced, part.forced);
  }
  return { rank: forced === Break.None ? combine(outer, inner) : 0, forced };
}

/** Of a cell of the row that the next column begins with. `cells` are those above the break. */
function progressOf(node: FoNode, cells: readonly Cell[], parts: CellParts): Progress {
  const cell = cells.find((candidate) => candidate.node === node);
  if (!cell) return "start";
  const part = parts.get(cell);
  return (part ? part.rest : cell.from) ?? "done";
}

function outOfLineOf(cell: Cell, parts: CellParts): readonly FoNode[] {
  return withoutAbsolutes((parts.has(cell) ? parts.get(cell) : cell.stack)?.outOfLine ?? NOTHING);
}

/** The cells' contents. */
export function strandsOf(group: RowGroup, closing: Closing): Strand[] {
  const { rows, column } = group;
  if (rows.length === 1 && togetherRank(rows[0].grid.node, rows[0].isFirst, column) >= IMPLICIT_KEEP) return [];
  return group.cellsTo(rows.length - 1).flatMap((cell) => {
    if (!cell.stack) return [];
    const { top, grid } = rows[cell.first];
    const { below } = rows[Math.min(cell.last, rows.length - 1)];
    const before = group.around(cell, closing(grid, true).below, false) + cell.offset;
    const after = group.around(cell, below, true) + cell.offset - before;
    return {
      galley: cell.stack.galley,
      top,
      before,
      after,
      endsEarly: cell.last < rows.length - 1,
    };
  });
}

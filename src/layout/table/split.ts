// Breaks a row group: between two of its rows, or inside one. Each cell that crosses the break chooses its own.
import type { FoNode } from "../../fo/node.ts";
import { withoutAbsolutes } from "../block/absolutes.ts";
import type { Choice } from "../block/choose.ts";
import type { Cursor, Progress } from "../block/cursor.ts";
import { NOTHING, UNFINISHED } from "../block/galley.ts";
import { Break, combine, rankOf } from "../block/keeps.ts";
import type { Edges } from "./borders.ts";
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
  const end = forcedRow < 0 ? rows.length : forcedRow;
  let best: Split | null = null;
  for (let last = end - 1; last >= 0; last--) {
    if (rows[last].top >= room) continue;
    for (const isRowCut of [false, true]) {
      const split = splitAt(group, closing, last, isRowCut, room, false, best?.rank ?? worst);
      if (!split) continue;
      if (!best || split.rank < best.rank) best = split;
      if (best.rank === 0) return best;
    }
  }
  if (best || !must) return best;
  const unlimited = Number.POSITIVE_INFINITY;
  return (
    splitAt(group, closing, 0, true, room, true, unlimited) ?? splitAt(group, closing, 0, false, room, true, unlimited)
  );
}

function splitAt(
  group: RowGroup,
  closing: Closing,
  last: number,
  isRowCut: boolean,
  room: number,
  must: boolean,
  worst: number,
): Split | null {
  const { rows, column } = group;
  const row = rows[last];
  const next = isRowCut ? row : rows[last + 1];
  if (!next) return null;
  let forced = isRowCut ? Break.None : next.forced;
  let keep = isRowCut ? (row.isFirst ? rankOf(row.grid.node.style.keepTogether, column.endsPage) : 0) : next.rank;
  if (keep > worst && group.size < UNFINISHED) return null;
  const { below, size: footer } = closing(row.grid, isRowCut);
  const limit = room - footer;
  const cells = group.cellsTo(last);
  let bottom = isRowCut ? group.leastBottom(last) : group.bottomOf(last, below, cells);
  if (bottom >= UNFINISHED || (bottom > limit && !must)) return null;

  const parts = new Map<Cell, Choice | null>();
  let inner = 0;
  // Between rows, a spanning cell has only the room of the rows above, unless not even its first line fits there.
  const cellLimit = isRowCut ? limit : bottom;
  for (const cell of cells) {
    if (cell.last < (isRowCut ? last : last + 1)) continue;
    const { stack } = cell;
    const taken =
      group.cellBottom(cell, 0, below, false) - (cell.isFirst ? Math.max(0, cell.plan.leastSize - cell.offset) : 0);
    let part = stack?.part(cellLimit - taken, false) ?? null;
    if (stack && !part && (cell.isFirst || isRowCut)) {
      part = stack.part(0, true);
      if (!part || (taken + part.size > limit && !must)) return null;
    }
    parts.set(cell, part);
    bottom = Math.max(bottom, group.cellBottom(cell, part?.size ?? 0, below, false));
    if (!part?.rest) continue;
    if (cell.isFirst) keep = Math.max(keep, rankOf(cell.node.style.keepTogether, column.endsPage));
    inner = Math.max(inner, part.rank);
    forced = Math.max(forced, part.forced);
  }
  if (bottom > limit && !must) return null;
  // If every cell that ends in the row is complete, the break belongs after the row.
  if (isRowCut && ![...parts].some(([cell, part]) => cell.last === last && part?.rest)) return null;

  const flows = next.grid.cells.map((node): Progress => {
    const cell = cells.find((candidate) => candidate.node === node);
    if (!cell) return "start";
    const part = parts.get(cell);
    return part ? (part.rest ?? "done") : (cell.from ?? "done");
  });
  return {
    last,
    isRowCut,
    below,
    bottom,
    parts,
    size: bottom + footer,
    rank: forced === Break.None ? combine(keep, inner) : 0,
    forced,
    rest: { node: next.grid.node, offset: isRowCut ? 1 : 0, flows, grid: next.grid },
    outOfLine: cells.flatMap((cell) =>
      withoutAbsolutes((parts.has(cell) ? parts.get(cell) : cell.stack)?.outOfLine ?? NOTHING),
    ),
  };
}

// Breaks a row group: between two of its rows, or inside one. Each cell that crosses the break chooses its own.
import type { FoNode } from "../../fo/node.ts";
import { withoutAbsolutes } from "../block/absolutes.ts";
import type { Choice } from "../block/choose.ts";
import type { Cursor, Progress } from "../block/cursor.ts";
import { NOTHING, UNFINISHED } from "../block/galley.ts";
import { Break, combine, togetherRank } from "../block/keeps.ts";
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
  let keep = isRowCut ? togetherRank(row.grid.node, row.isFirst, column) : next.rank;
  if (keep > worst && group.size < UNFINISHED) return null;
  const { below, size: footer } = closing(row.grid, isRowCut);
  const limit = room - footer;
  const cells = group.cellsTo(last);
  let bottom = isRowCut ? group.leastBottom(last) : group.bottomOf(last, below, cells);
  if (bottom >= UNFINISHED || (bottom > limit && !must)) return null;

  const crossing = cells.filter((cell) => cell.last >= (isRowCut ? last : last + 1));
  const cutter = new CellCutter(group, crossing, below, isRowCut, must ? Number.POSITIVE_INFINITY : limit);
  // Where a break between rows is forced, a spanning cell has only the room of the rows above.
  let parts = cutter.cut(isRowCut ? limit : forced === Break.None ? Math.max(limit, bottom) : bottom);
  const goesOn = (cut: Parts) => [...cut].some(([cell, part]) => cell.last === last && part?.rest);
  // The cells may be whole only because a cut row has no border after it. Then the longest has to leave something.
  if (parts && isRowCut && !goesOn(parts)) parts = cutter.cut(cutter.bottomOf(parts, (cell) => cell.last === last) - 1);
  const forcedBottom = parts ? cutter.forcedBottom(parts) : null;
  if (parts && forcedBottom !== null) parts = cutter.cut(cutter.keptBottom(parts, forcedBottom));
  if (!parts || (isRowCut && !goesOn(parts))) return null;
  bottom = Math.max(
    bottom,
    cutter.bottomOf(parts, () => true),
  );
  if (bottom > limit && !must) return null;
  let inner = 0;
  for (const [cell, part] of parts) {
    if (!part?.rest) continue;
    keep = Math.max(keep, togetherRank(cell.node, cell.isFirst, column));
    inner = Math.max(inner, part.rank);
    forced = Math.max(forced, part.forced);
  }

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

type Parts = ReadonlyMap<Cell, Choice | null>;

/** Cuts the cells that cross a break. */
class CellCutter {
  /** No cell may reach beyond `limit`. */
  constructor(
    private readonly group: RowGroup,
    private readonly cells: readonly Cell[],
    private readonly below: Edges | null,
    private readonly isRowCut: boolean,
    private readonly limit: number,
  ) {}

  /** Each cell's content down to `bottom`, and beyond it only to get started. Null if one cannot. */
  cut(bottom: number): Parts | null {
    const parts = new Map<Cell, Choice | null>();
    for (const cell of this.cells) {
      const { stack } = cell;
      const taken = this.group.around(cell, this.below, false) + cell.offset;
      let part = stack?.part(bottom - taken, false) ?? null;
      if (stack && !part && (cell.isFirst || this.isRowCut)) {
        part = stack.part(0, true);
        if (!part || taken + part.size > this.limit) return null;
      }
      parts.set(cell, part);
    }
    return parts;
  }

  bottomOf(parts: Parts, counts: (cell: Cell) => boolean): number {
    const bottoms = [...parts].map(([cell, part]) =>
      counts(cell) ? this.group.cellBottom(cell, part?.size ?? 0, this.below, false) : 0,
    );
    return Math.max(0, ...bottoms);
  }

  /** Where the lowest of the breaks that cells force is. The other cells end there too, if their keeps let them. */
  forcedBottom(parts: Parts): number | null {
    const bottoms = [...parts].flatMap(([cell, part]) =>
      part?.forced ? this.group.cellBottom(cell, part.size, this.below, false) : [],
    );
    return bottoms.length > 0 ? Math.max(...bottoms) : null;
  }

  /** The least bottom, from `bottom` on, at which no cell violates more keeps than it does in `parts`. */
  keptBottom(parts: Parts, bottom: number): number {
    let kept = bottom;
    for (const [cell, short] of this.cut(bottom) ?? []) {
      let part = parts.get(cell);
      if (!part || !short || short.rank <= part.rank) continue;
      // Each round takes less.
      for (
        let less: Choice | null | undefined = part;
        less && less.rank <= part.rank;
        less = cell.stack?.part(less.size - 1, false)
      )
        part = less;
      kept = Math.max(kept, this.group.cellBottom(cell, part.size, this.below, false));
    }
    return kept;
  }
}

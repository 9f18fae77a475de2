// Cuts the cells that cross a break. Each chooses its own place in its own galley.
import type { Choice } from "../block/choice.ts";
import { Break } from "../block/keeps.ts";
import type { Edges } from "./borders.ts";
import type { Cell, RowGroup } from "./rows.ts";

/** What each cell has above the break: null if nothing. */
export type CellParts = ReadonlyMap<Cell, Choice | null>;

export class CellCutter {
  private readonly cells: readonly Cell[];

  /** The break lies inside the row at `last` if `isRowCut`, and else after it. No cell may reach beyond `limit`. */
  constructor(
    private readonly group: RowGroup,
    private readonly last: number,
    private readonly isRowCut: boolean,
    private readonly below: Edges | null,
    private readonly limit: number,
  ) {
    this.cells = group.cellsTo(last).filter((cell) => cell.last >= (isRowCut ? last : last + 1));
  }

  /** Null if a cell cannot get started, or if a row that is to be cut would leave nothing. */
  cut(bottom: number): CellParts | null {
    let parts = this.cutAt(bottom);
    // The cells may be whole only because a cut row has no border after it. Then the longest has to leave something.
    if (parts && this.leavesNothing(parts))
      parts = this.cutAt(this.bottomOf(parts, (cell) => cell.last === this.last) - 1);
    // Where a cell forces a break, the others end too, if their keeps let them.
    if (parts && [...parts.values()].some(isForced)) {
      const forcedBottom = this.bottomOf(parts, (_, part) => isForced(part));
      parts = this.cutAt(this.keptBottom(parts, forcedBottom));
    }
    return parts && !this.leavesNothing(parts) ? parts : null;
  }

  /** Where the lowest of the parts that count ends. */
  bottomOf(parts: CellParts, counts: (cell: Cell, part: Choice | null) => boolean = () => true): number {
    let bottom = 0;
    for (const [cell, part] of parts) if (counts(cell, part)) bottom = Math.max(bottom, this.endOf(cell, part));
    return bottom;
  }

  private endOf(cell: Cell, part: Choice | null): number {
    return this.group.cellBottom(cell, part?.size ?? 0, this.below, false);
  }

  private leavesNothing(parts: CellParts): boolean {
    return this.isRowCut && !this.cells.some((cell) => cell.last === this.last && parts.get(cell)?.rest);
  }

  /** Each cell's content down to `bottom`, and beyond it only to get started. Null if one cannot. */
  private cutAt(bottom: number): CellParts | null {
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

  /** The least bottom, from `bottom` on, at which no cell violates more keeps than it does in `parts`. */
  private keptBottom(parts: CellParts, bottom: number): number {
    let kept = bottom;
    for (const [cell, short] of this.cutAt(bottom) ?? []) {
      const part = parts.get(cell);
      if (part && short && short.rank > part.rank) kept = Math.max(kept, this.endOf(cell, shortestLike(cell, part)));
    }
    return kept;
  }
}

const isForced = (part: Choice | null): boolean => part !== null && part.forced !== Break.None;

/** Takes less and less of a cell, for as long as that violates no more keeps. */
function shortestLike({ stack }: Cell, part: Choice): Choice {
  for (let shortest = part; ; ) {
    const less = stack?.part(shortest.size - 1, false);
    if (!less || less.rank > shortest.rank) return shortest;
    shortest = less;
  }
}

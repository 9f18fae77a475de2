// A table's header and footer, which stand before and after its rows in every column.
import { BlockArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { UNBREAKABLE } from "../block/context.ts";
import { effectsOf } from "../traits.ts";
import type { Edges } from "./borders.ts";
import type { TablePlan } from "./cells.ts";
import type { GridRow } from "./grid.ts";
import { type PlacedRow, RowGroup } from "./rows.ts";

export function lastRowOf(first: GridRow): GridRow {
  let row = first;
  while (row.next) row = row.next;
  return row;
}

/** A header or footer, laid out between two grid lines. */
export class Margin {
  readonly size: number = 0;
  readonly outOfLine: readonly FoNode[];
  private readonly groups: RowGroup[] = [];

  constructor(
    private readonly plan: TablePlan,
    private readonly first: GridRow,
    above: Edges | null,
    below: Edges | null,
  ) {
    let edges = above;
    for (let row: GridRow | null = first; row; ) {
      plan.model.check(plan.layout, row);
      const group: RowGroup = new RowGroup(plan, UNBREAKABLE, () => below).fill(row, edges, null);
      this.groups.push(group);
      this.size += group.size;
      edges = group.rows[group.rows.length - 1].below;
      row = group.next;
    }
    this.outOfLine = this.groups.flatMap((group) => group.outOfLine);
  }

  /** Returns its area, and appends its rows to `placed`. */
  place(before: number, isRepeat: boolean, placed: PlacedRow[]): BlockArea {
    const { plan } = this;
    const { part } = this.first;
    const area = new BlockArea("table-part", part);
    area.before = before;
    area.inlineSize = plan.widths.lines[plan.widths.lines.length - 1];
    area.frame = plan.backgroundOf(part);
    area.effects = effectsOf(part, area.inlineSize);
    area.isRepeat = isRepeat;
    for (const group of this.groups) {
      group.place(group.whole(group.rows[group.rows.length - 1].below), area, area.blockSize, placed);
      area.blockSize += group.size;
    }
    return area;
  }
}

import type { Style } from "../fo/style/style.ts";

/** Finds the columns of the cells in a table's header, footer or body, as its rows go by (XSL 1.1 §7.28.8). */
export class Grid {
  /** The present row, from 1. */
  row = 0;
  private next = 0;
  /** For each column, the last row that a cell covers. */
  private readonly covered: number[] = [];

  startRow(): void {
    this.row++;
    this.next = 0;
  }

  /** Returns the cell's column, from 0. */
  place({ columnNumber, numberColumnsSpanned, numberRowsSpanned }: Style): number {
    while (this.covers(this.next)) this.next++;
    const column = columnNumber > 0 ? columnNumber - 1 : this.next;
    this.next = column + numberColumnsSpanned;
    while (this.covered.length < this.next) this.covered.push(0);
    for (let at = column; at < this.next; at++) this.covered[at] = this.row + numberRowsSpanned - 1;
    return column;
  }

  /** Whether a cell placed so far lies over this column of the present row. */
  covers(column: number): boolean {
    return column < this.covered.length && this.covered[column] >= this.row;
  }

  /** The columns that any cell so far has reached. */
  get columns(): number {
    return this.covered.length;
  }
}

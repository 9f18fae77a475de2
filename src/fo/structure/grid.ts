import { fatal, type Place } from "../../base/diagnostics.ts";
import type { Limits } from "../../base/settings.ts";
import type { Computed } from "../properties/declaration.ts";

/** Follows which column each cell of one table is in (XSL 1.1 §7.28.8). Columns count from 0 here. */
export class GridTracker {
  /** The latest cell's first column and its span. */
  private column = 0;
  private span = 0;
  private endsRow = false;
  private row = 0;
  /** For each column that a cell spans rows in, the first row where it is free again. */
  private readonly freeFrom: number[] = [];
  /** The styles of the fo:table-columns: by column for those of one, and by "column span" for the rest. */
  private readonly single: Computed[] = [];
  private spanning: Map<string, Computed> | null = null;
  private nextColumn = 0;
  /** Those that are declared, and those that cells have reached. */
  private columnCount = 0;
  private reached = 0;

  constructor(private readonly limits: Limits) {}

  addColumn(style: Computed, at: Place): void {
    const { columnNumber, numberColumnsRepeated: repeats, numberColumnsSpanned: span } = style;
    const first = columnNumber > 0 ? columnNumber - 1 : this.nextColumn;
    this.nextColumn = first + repeats * span;
    checkColumnCount(this.limits, this.nextColumn, at);
    this.columnCount = Math.max(this.columnCount, this.nextColumn);
    for (let column = first; column < this.nextColumn; column += span) {
      if (span === 1) this.single[column] = style;
      else this.spanning = (this.spanning ?? new Map()).set(`${column} ${span}`, style);
    }
  }

  /** Ends a header, footer or body, and returns whether a cell spans past its last row. */
  endPart(): boolean {
    const overhangs = this.freeFrom.some((row) => row > this.row + 1);
    this.freeFrom.length = 0;
    return overhangs;
  }

  startRow(): void {
    this.row++;
    this.column = this.span = 0;
    this.endsRow = false;
  }

  /** For cells without rows: whether this one cannot join the row so far. */
  startsRow(cell: Computed): boolean {
    if (cell.startsRow || this.endsRow) return true;
    if (cell.columnNumber > 0) return cell.columnNumber <= this.column + this.span;
    return this.columnCount > 0 && this.nextFree() >= this.columnCount;
  }

  addCell(cell: Computed, at: Place): void {
    this.column = cell.columnNumber > 0 ? cell.columnNumber - 1 : this.nextFree();
    this.span = cell.numberColumnsSpanned;
    this.endsRow = cell.endsRow;
    checkColumnCount(this.limits, this.column + this.span, at);
    this.reached = Math.max(this.reached, this.column + this.span);
    const rows = cell.numberRowsSpanned;
    if (rows === 1) return;
    if (rows > this.limits.rowSpan) {
      const message = `a cell spans more than ${this.limits.rowSpan} rows`;
      throw fatal("limit-exceeded", message, at, "If that is intended, raise limits.rowSpan.");
    }
    while (this.freeFrom.length < this.column + this.span) this.freeFrom.push(0);
    this.freeFrom.fill(this.row + rows, this.column, this.column + this.span);
  }

  /** How many columns the next cell can span before it meets another, or the table's end as far as that is known. */
  freeColumns(): number {
    const first = this.nextFree();
    let end = first;
    while (end < Math.max(this.columnCount, this.reached) && !(this.freeFrom[end] > this.row)) end++;
    return end - first;
  }

  /** What from-table-column() reads in the latest cell. */
  columnStyle(): Computed | null {
    return this.spanning?.get(`${this.column} ${this.span}`) ?? this.single[this.column] ?? null;
  }

  private nextFree(): number {
    let column = this.column + this.span;
    while (column < this.freeFrom.length && this.freeFrom[column] > this.row) column++;
    return column;
  }
}

export function checkColumnCount({ tableColumns }: Limits, count: number, at: Place): void {
  if (count <= tableColumns) return;
  const message = `a table has more than ${tableColumns} columns`;
  throw fatal("limit-exceeded", message, at, "If that is intended, raise limits.tableColumns.");
}

// A table's structure has to be regular: every row covers the same columns (ISO 14289-1 §7.5).
import type { FoNode } from "../../../fo/node.ts";
import { Grid } from "../../grid.ts";
import { violation } from "../profiles/profile.ts";
import { Element, type RowGroup } from "./structure.ts";

function cellAttributes(cell: Element, rows: number, columns: number): string {
  if (cell.type === "TD" && rows === 1 && columns === 1) return "";
  const scope = cell.type !== "TH" ? "" : cell.parent?.parent?.type === "THead" ? "/Scope/Column" : "/Scope/Row";
  return `/A<</O/Table${scope}${rows > 1 ? `/RowSpan ${rows}` : ""}${columns > 1 ? `/ColSpan ${columns}` : ""}>>`;
}

interface Row {
  readonly element: Element;
  /** The columns that it covers, from the first. */
  readonly columns: number;
}

/** The part of one table that is on one page. */
export class TableFragment {
  private readonly rows: Row[] = [];
  /** The first columns of the present row's cells. */
  private starts: number[] = [];
  private group: RowGroup = { grid: new Grid(), tall: [] };

  /** `added` takes the empty cells that fill gaps. */
  constructor(
    private readonly table: Element,
    private readonly source: FoNode,
    private readonly added: Element[],
  ) {}

  startGroup(group: Element): void {
    group.rows ??= { grid: new Grid(), tall: [] };
    this.group = group.rows;
  }

  /** A row span ends with its group at the latest. A cell that goes on to the next page is described there. */
  endGroup(isLast: boolean): void {
    const { grid, tall } = this.group;
    for (const { cell, columns, first, last, emptyRows } of tall) {
      const rows = (isLast ? Math.min(last, grid.row) : last) - first + 1 - emptyRows;
      if (cell.isEnded) cell.entries += cellAttributes(cell, rows, columns);
    }
    this.group.tall = tall.filter(({ cell }) => !cell.isEnded);
  }

  /** A row without cells is left out of the structure, where it would count as a row of no columns. */
  skipRow(): void {
    const { grid, tall } = this.group;
    grid.startRow();
    for (const span of tall) if (span.last >= grid.row) span.emptyRows++;
  }

  startRow(): void {
    this.group.grid.startRow();
    this.starts = [];
  }

  cell(cell: Element, source: FoNode): void {
    const { grid, tall } = this.group;
    const { numberRowsSpanned: rows, numberColumnsSpanned: columns } = source.style;
    this.starts.push(grid.place(source.style));
    if (rows > 1) tall.push({ cell, columns, first: grid.row, last: grid.row + rows - 1, emptyRows: 0 });
    else cell.entries += cellAttributes(cell, 1, columns);
  }

  endRow(row: Element): void {
    const { starts } = this;
    const { grid } = this.group;
    for (let column = 0, gaps = 0; column < grid.columns; column++) {
      if (!grid.covers(column)) this.fill(row, starts.filter((start) => start < column).length + gaps++);
    }
    this.rows.push({ element: row, columns: grid.columns });
  }

  /** The rows of earlier pages have been written, so under `mustBeRegular` the table cannot grow wider. */
  end(mustBeRegular: boolean): void {
    const { table, source, rows } = this;
    const columns = rows.reduce((most, row) => Math.max(most, row.columns), table.columns || declaredColumns(source));
    if (mustBeRegular && table.columns > 0 && columns > table.columns) {
      const hint = "Declare every column with fo:table-column.";
      throw violation(
        "PDF/UA-1",
        "requires rows of equal length, and this table gains columns after its first page",
        source,
        hint,
      );
    }
    table.columns = columns;
    for (const { element, columns: covered } of rows) {
      for (let column = covered; column < columns; column++) this.fill(element, element.kids.length);
    }
  }

  private fill(row: Element, index: number): void {
    const cell = new Element("TD", row, row.language);
    cell.isEnded = true;
    row.kids.pop();
    row.kids.splice(index, 0, cell);
    this.added.push(cell);
  }
}

function declaredColumns(table: FoNode): number {
  let [next, most] = [0, 0];
  for (let child = table.firstChild; child?.kind === "table-column"; child = child.next) {
    const { columnNumber, numberColumnsRepeated, numberColumnsSpanned } = child.style;
    next = (columnNumber > 0 ? columnNumber - 1 : next) + numberColumnsRepeated * numberColumnsSpanned;
    most = Math.max(most, next);
  }
  return most;
}

// The grid lines of a table with collapsed borders, as few and as long as they can be.
import type { Rule } from "../../area/areas.ts";
import { type Border, NO_BORDER } from "../../fo/values.ts";
import type { CollapsedBorders, Edges } from "./borders.ts";
import type { PlacedRow } from "./rows.ts";

const shows = (border: Border): boolean => border.width > 0 && border.color !== null;

const isSame = (a: Border, b: Border): boolean =>
  a === b || (a.width === b.width && a.style === b.style && a.color === b.color);

const topOf = ({ area, part }: PlacedRow): number => part.before + area.before;

/** `lines` are the starts of the columns and the end of the last. Wider rules come later, to be painted on top. */
export function rulesOf(borders: CollapsedBorders, rows: readonly PlacedRow[], lines: readonly number[]): Rule[] {
  const rules: Rule[] = [];
  const last = rows.at(-1);
  if (!last) return rules;
  const bottom = topOf(last) + last.area.blockSize;
  const verticals = rows.map((row) => borders.vertical(row.grid.shape));
  lines.forEach((start, boundary) => {
    let from = 0;
    for (let index = 1; index <= rows.length; index++) {
      const border = verticals[from][boundary];
      if (index < rows.length && isSame(verticals[index][boundary], border)) continue;
      const before = topOf(rows[from]);
      const length = (index < rows.length ? topOf(rows[index]) : bottom) - before;
      if (shows(border)) rules.push({ start, before, length, inline: false, border });
      from = index;
    }
  });
  rows.forEach((row, index) => {
    addHorizontal(rules, row.above ?? [], topOf(row), lines, verticals[index - 1], verticals[index]);
  });
  addHorizontal(rules, last.below ?? [], bottom, lines, verticals[rows.length - 1], undefined);
  return rules.some(({ border }) => border.width !== rules[0].border.width)
    ? rules.sort((a, b) => a.border.width - b.border.width)
    : rules;
}

/** Each rule reaches across the vertical lines at its ends, to close the corners, unless another goes on from there. */
function addHorizontal(
  rules: Rule[],
  edges: Edges,
  before: number,
  lines: readonly number[],
  upper: Edges | undefined,
  lower: Edges | undefined,
): void {
  const reach = (boundary: number, border: Border, beyond = NO_BORDER): number =>
    beyond.width >= border.width ? 0 : Math.max(upper?.[boundary].width ?? 0, lower?.[boundary].width ?? 0) >> 1;
  let from = 0;
  for (let column = 1; column <= edges.length; column++) {
    const border = edges[from];
    if (column < edges.length && isSame(edges[column], border)) continue;
    if (shows(border)) {
      const start = lines[from] - reach(from, border, from > 0 ? edges[from - 1] : undefined);
      const end = lines[column] + reach(column, border, column < edges.length ? edges[column] : undefined);
      rules.push({ start, before, length: end - start, inline: true, border });
    }
    from = column;
  }
}

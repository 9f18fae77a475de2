// Indents (XSL 1.1 §4.4.1), borders and padding (§4.3.1), and the geometry of lists (§6.8.3) and tables (§6.7).
import { type Edge, points, type Source } from "./source.ts";
import { type Box, differ, TOLERANCE, type Tree } from "./tree.ts";

/** §5.3.2, with body-start() and label-end() of §7.30.11 and §7.30.12. */
function indent(source: Source | null, edge: "start" | "end", width: number): number {
  if (!source) return 0;
  const given = source.attributes[`${edge}-indent`];
  if (given === undefined) return indent(source.parent, edge, width);
  const list = source.closest("list-block");
  if (!list || !given.endsWith("()")) return points(given);
  const bodyStart = indent(list, "start", width) + points(list.inherited("provisional-distance-between-starts"));
  return edge === "start" ? bodyStart : width - bodyStart + points(list.inherited("provisional-label-separation"));
}

function* indented(box: Box): Iterable<string> {
  const { reference, source } = box;
  if (!reference || !source || source.name === "wrapper" || source.isOutOfLine) return;
  const width = reference.right - reference.left;
  const left = reference.left + indent(source, "start", width);
  const right = reference.right - indent(source, "end", width);
  if (right < left) return;
  const hasOwnWidth = box.role === "table" || source.attributes.width !== undefined;
  if (box.floatsAround.length > 0) {
    // Intrusion adjustments are never negative.
    if (box.left < left - TOLERANCE) yield `${box} starts at ${box.left}, before ${left}`;
  } else if (differ(box.left, left) || (!hasOwnWidth && differ(box.right, right))) {
    yield `${box} runs from ${box.left} to ${box.right}, not ${left} to ${right}`;
  }
}

function* framed(box: Box): Iterable<string> {
  if (!box.source) return;
  const outermost = { before: box.isFirst, after: box.isLast, start: true, end: true };
  for (const edge of ["before", "after", "start", "end"] as (Edge | "start" | "end")[]) {
    const expected = box.source.frame(edge, outermost[edge]);
    if (box.frame[edge] !== expected) yield `${box} has a ${edge} frame of ${box.frame[edge]}, not ${expected}`;
  }
}

export function* properlyStacked(tree: Tree): Iterable<string> {
  for (const box of tree.all("block", "container", "list", "list-item", "table-and-caption", "table")) {
    if (box.source?.parent?.name !== "table-and-caption") yield* indented(box);
    if (box.role !== "table" || box.source?.inherited("border-collapse") === "separate") yield* framed(box);
    if (box.bottom < box.top) yield `${box} has a negative size`;
  }
  for (const item of tree.all("list-item", "table-and-caption")) {
    for (const part of item.stacked) {
      const escapes = part.outerTop < item.top - TOLERANCE || part.outerBottom > item.bottom + TOLERANCE;
      if (escapes) yield `${part} is not within ${item}`;
    }
    const lowest = Math.max(item.top, ...item.stacked.map((part) => part.outerBottom));
    if (item.floatsAround.length === 0 && differ(lowest, item.bottom)) yield `${item} is taller than its parts`;
  }
}

/** Whether some region has room for a line between the table's header and footer. */
function hasRoomBetween(tree: Tree, table: Source): boolean {
  const parts = table.children.filter(({ name }) => name === "table-header" || name === "table-footer");
  const line = points(table.inherited("line-height"));
  const needed = parts.flatMap((part) => tree.areasOf(part)).reduce((sum, { top, bottom }) => sum + bottom - top, line);
  return tree.all("region").some(({ top, bottom }) => needed <= bottom - top);
}

function* repeatsItsParts(tree: Tree, table: Box, source: Source): Iterable<string> {
  const parts = table.stacked.map((part) => part.source?.name);
  for (const [name, isOutermost, at] of [
    ["header", table.isFirst, 0],
    ["footer", table.isLast, -1],
  ] as const) {
    const part = source.children.find((child) => child.name === `table-${name}`);
    if (part && tree.isTooLong(part)) {
      // It is set once, and breaks as a body does.
      if (table.stacked.some((box) => box.source === part && box.isRepeat)) yield `${table} repeats its ${name}`;
      if (table.isFirst && hasRoomBetween(tree, source)) yield `${table} has room to repeat its ${name}`;
      continue;
    }
    const expected = part !== undefined && (isOutermost || source.attributes[`table-omit-${name}-at-break`] !== "true");
    if ((parts.at(at) === `table-${name}`) !== expected) yield `${table} ${expected ? "lacks" : "has"} a ${name}`;
  }
}

/** The generator gives every cell its column-number. */
function* keepsItsGrid(table: Box): Iterable<string> {
  const rows = table.stacked.flatMap((part) => part.stacked);
  const lines = new Map<string, number>();
  const isSeparate = table.source?.inherited("border-collapse") === "separate";
  const half = isSeparate ? points(table.source?.inherited("border-separation")) / 2 : 0;
  for (const [i, row] of rows.entries()) {
    if (row.top < (rows[i - 1]?.bottom ?? table.top) - TOLERANCE) yield `${row} begins too early`;
    if (row.bottom > table.bottom + TOLERANCE) yield `${row} ends after its table`;
    if (row.isFirst && row.isLast && row.bottom - row.top < points(row.source?.attributes.height)) {
      yield `${row} is lower than its height`;
    }
    for (const cell of row.stacked) {
      const first = Number(cell.source?.attributes["column-number"]);
      const last = first + Number(cell.source?.attributes["number-columns-spanned"] ?? 1);
      const edges = { [`start ${first}`]: cell.left - cell.frame.start, [`end ${last}`]: cell.right + cell.frame.end };
      for (const [line, at] of Object.entries(cell.right > cell.left ? edges : {})) {
        if (differ(lines.get(line) ?? at, at)) yield `${cell} is out of its column`;
        lines.set(line, at);
      }
      // §6.7.10 makes half of the separation a part of the cell's border, which §4.3.1 may discard.
      const halfAt = (side: string, isOutermost: boolean) =>
        isOutermost || cell.source?.attributes[`border-${side}-width.conditionality`] === "retain" ? half : 0;
      if (differ(cell.outerTop - halfAt("before", cell.isFirst), row.top)) yield `${cell} does not begin with its row`;
      const spanned = rows.slice(i, i + Number(cell.source?.attributes["number-rows-spanned"] ?? 1));
      if (spanned.every(({ bottom }) => differ(cell.outerBottom + halfAt("after", cell.isLast), bottom)))
        yield `${cell} does not end with a row`;
    }
  }
}

export function* tablesAligned(tree: Tree): Iterable<string> {
  for (const table of tree.all("table")) {
    if (table.source && !tree.isTooTall(table)) yield* repeatsItsParts(tree, table, table.source);
    yield* keepsItsGrid(table);
  }
}

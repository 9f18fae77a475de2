// The collapsing border models (XSL 1.1 §6.7.10, CSS2 §17.6.2).
import { mapped, tabulated } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import { derived, type Style } from "../../fo/style/style.ts";
import { type Border, type BorderStyle, type Color, NO_BORDER, type Side, sameColor } from "../../fo/values/values.ts";
import type { Shape } from "./grid.ts";

/** The winning border along a grid line: one for each column, or across a row one for each boundary between columns. */
export type Edges = readonly Edge[];

/** Where two neighbours tie but for their colours, each keeps its own on its half. */
export type Edge = Border & { readonly farColor?: Color | null };

const STYLES: readonly BorderStyle[] = [
  "none",
  "inset",
  "groove",
  "outset",
  "ridge",
  "wave",
  "dot-dot-dash",
  "dot-dash",
  "dotted",
  "dashed",
  "solid",
  "double",
];

function beats(a: Border, b: Border): boolean {
  if (a.style === "hidden" || b.style === "hidden") return b.style !== "hidden";
  return a.width === b.width ? STYLES.indexOf(a.style) > STYLES.indexOf(b.style) : a.width > b.width;
}

/** What lies on each side of a horizontal grid line. */
export const enum Junction {
  /** Rows of one header, footer or body. */
  Rows,
  /** Rows of two. With a row missing, the line is an edge of the table's area. */
  Parts,
  /** A row and the footer or the edge of the column, where the table goes on; and the same in the next column. */
  BreakAfter,
  BreakBefore,
  /** The same where the row itself goes on, so that only its retained borders count. */
  CutAfter,
  CutBefore,
}

/** The grid lines that a table's borders have found for rows of one shape. */
interface KnownLines {
  readonly owner: CollapsedBorders;
  vertical: Edges | null;
  /** Each with the shape on its other side, and its junction: less than 0 if the line is below the row. */
  readonly horizontal: { readonly other: Shape | null; readonly key: number; readonly edges: Edges }[];
}

const MOST_KNOWN_LINES = 16;

const lastBorders = derived((): { known: CollapsedBorders | null } => ({ known: null }));

/** Tables that look alike, as those of a running head or of a batch of invoices do, share their borders. */
export function bordersFor(table: Style, columns: readonly (FoNode | undefined)[], count: number): CollapsedBorders {
  const memo = lastBorders(table);
  const styles = tabulated(count, (column) => columns[column]?.style);
  const known = memo.known?.columns;
  const isSame = known?.length === count && known.every((style, column) => style === styles[column]);
  if (!memo.known || !isSame) memo.known = new CollapsedBorders(table, styles);
  return memo.known;
}

export class CollapsedBorders {
  private readonly byPrecedence: boolean;
  private readonly count: number;

  constructor(
    private readonly table: Style,
    readonly columns: readonly (Style | undefined)[],
  ) {
    this.byPrecedence = table.borderCollapse === "collapse-with-precedence";
    this.count = columns.length;
  }

  /** The lines before each column of a row, and after the last. */
  vertical(shape: Shape): Edges {
    const known = this.knownOf(shape);
    known.vertical ??= this.boundariesOf(shape);
    return known.vertical;
  }

  /** The line between two rows, either of which may be missing. The same question mostly gets the same array. */
  horizontal(above: Shape | null, below: Shape | null, junction: Junction): Edges {
    const owner = below ?? above;
    if (!owner) return [];
    const other = below ? above : null;
    const key = below ? junction : -1 - junction;
    const known = this.knownOf(owner).horizontal;
    for (const entry of known) if (entry.other === other && entry.key === key) return entry.edges;
    const edges = this.lineBetween(above, below, junction);
    // A shape that no later row has would keep all those above it alive.
    if ((!other || other.isShared) && known.unshift({ other, key, edges }) > MOST_KNOWN_LINES) known.pop();
    return edges;
  }

  private knownOf(shape: Shape): KnownLines {
    if ((shape.lines as KnownLines | null)?.owner !== this)
      shape.lines = { owner: this, vertical: null, horizontal: [] };
    return shape.lines as KnownLines;
  }

  private boundariesOf(shape: Shape): Edges {
    return tabulated(this.count + 1, (boundary) => this.atBoundary(shape, boundary));
  }

  private lineBetween(above: Shape | null, below: Shape | null, junction: Junction): Edges {
    return tabulated(this.count, (column) => this.inColumn(above, below, junction, column));
  }

  private atBoundary(shape: Shape, boundary: number): Edge {
    const before = shape.slotAt(boundary - 1);
    const after = shape.slotAt(boundary);
    if (before && before === after) return NO_BORDER;
    const side = boundary === 0 ? "start" : boundary === this.count ? "end" : null;
    return this.winner([
      before?.style.end,
      after?.style.start,
      side && shape.style[side],
      side && shape.partStyle[side],
      this.columns[boundary - 1]?.end,
      boundary < this.count ? this.columns[boundary]?.start : null,
      side && this.table[side],
    ]);
  }

  private inColumn(above: Shape | null, below: Shape | null, junction: Junction, column: number): Edge {
    const upper = above?.slotAt(column);
    const lower = below?.slotAt(column);
    if (junction === Junction.Rows && lower && !lower.startsHere) return NO_BORDER;
    const cutsUpper = junction === Junction.CutAfter || (junction === Junction.BreakAfter && (upper?.rows ?? 1) > 1);
    const cutsLower =
      junction === Junction.CutBefore || (junction === Junction.BreakBefore && lower?.startsHere === false);
    const after = (style?: Style) => (style && (!cutsUpper || style.after.retainBorder) ? style.after : null);
    const before = (style?: Style) => (style && (!cutsLower || style.before.retainBorder) ? style.before : null);
    const sides = [after(upper?.style), before(lower?.style), after(above?.style), before(below?.style)];
    // What goes on beyond a break has a border there only if that is retained.
    const retained = (side: Side | undefined, goesOn: boolean) =>
      side && (!goesOn || side.retainBorder) ? side : null;
    const endsEarly = junction === Junction.BreakAfter || junction === Junction.CutAfter;
    const resumes = junction === Junction.BreakBefore || junction === Junction.CutBefore;
    if (junction !== Junction.Rows)
      sides.push(retained(above?.partStyle.after, endsEarly), retained(below?.partStyle.before, resumes));
    const outer = above ? "after" : "before";
    const around = above && below ? [] : [this.columns[column]?.[outer], this.table[outer]];
    return this.winner([...sides, ...mapped(around, (side) => retained(side, endsEarly || resumes))], true);
  }

  /** `sides` are in the order that breaks a tie: cells, rows, parts, columns, the table. */
  private winner(sides: readonly (Side | null | undefined)[], isBetweenRows = false): Edge {
    let best: Side | null = null;
    for (const side of sides) {
      if (!side || (side.border.style === "none" && !this.byPrecedence)) continue;
      const lead = best && this.byPrecedence ? side.precedence - best.precedence : 0;
      if (!best || lead > 0 || (lead === 0 && beats(side.border, best.border))) best = side;
    }
    if (!best || best.border.width === 0) return NO_BORDER;
    const index = sides.indexOf(best);
    const rival = index === 0 || (index === 2 && isBetweenRows) ? sides[index + 1] : null;
    const isTie =
      rival && !beats(best.border, rival.border) && (!this.byPrecedence || rival.precedence === best.precedence);
    return isTie && !sameColor(rival.border.color, best.border.color)
      ? { ...best.border, farColor: rival.border.color }
      : best.border;
  }
}

/** Half of the widest of `count` edges from `from`. */
export function halfOf(edges: Edges, from: number, count: number): number {
  let width = 0;
  for (let index = from; index < from + count; index++) width = Math.max(width, edges[index].width);
  return width >> 1;
}

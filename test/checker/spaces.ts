// Block-stacking constraints (XSL 1.1 §4.2.5), their resolution (§4.3.1) and the distances that follow (§4.4.1).
import { AreaType } from "../../src/area/areas.ts";
import { NO_SPACE, type Space } from "./source.ts";
import { type Box, TOLERANCE, type Tree } from "./tree.ts";

const isZero = ({ minimum, optimum, maximum }: Space) => minimum === 0 && optimum === 0 && maximum === 0;

/** Rule 1, for a sequence that begins a reference area. */
function suppressLeading(spaces: readonly Space[]): Space[] {
  const kept = spaces.findIndex((space) => !space.conditional && !isZero(space));
  return spaces.map((space, i) => (space.conditional && (kept < 0 || i < kept) ? SUPPRESSED : space));
}

const SUPPRESSED: Space = { ...NO_SPACE, precedence: -Infinity };

/** The resolved space-specifier of each in a maximal sequence. */
export function resolve(sequence: readonly Space[], begins: boolean, ends: boolean): Space[] {
  let spaces = begins ? suppressLeading(sequence) : sequence;
  if (ends) spaces = suppressLeading(spaces.toReversed()).toReversed();
  const highest = Math.max(...spaces.map((space) => space.precedence));
  const ranking = spaces.filter((space) => space.precedence === highest);
  if (highest === Infinity) return spaces.map((space) => (ranking.includes(space) ? space : NO_SPACE));
  const optimum = Math.max(...ranking.map((space) => space.optimum));
  const tied = ranking.filter((space) => space.optimum === optimum);
  const minimum = Math.max(...tied.map((space) => space.minimum));
  const maximum = Math.min(...tied.map((space) => space.maximum));
  const last = spaces.findLastIndex((space) => tied.includes(space));
  return spaces.map((space, i) => (i === last ? { ...space, minimum, maximum } : NO_SPACE));
}

interface Edge {
  readonly at: number;
  readonly box: Box;
  /** How many of the sequence's space-specifiers come before it. */
  readonly index: number;
}

/** Areas whose children are stacked apart from their surroundings. */
const ROOTS = [
  "column",
  "container",
  "absolute",
  "side-float",
  "inline-container",
  "caption",
  "table-cell",
  "list-label",
  "list-body",
  "footnotes",
  "before-floats",
] as const;

const isOpaque = (box: Box) => box.is("container", "list-item", "table", "table-and-caption");

/** Nothing in it stops a stacking constraint. */
export function isEmpty(box: Box): boolean {
  if (box.role === "line" || isOpaque(box)) return false;
  return box.frame.before === 0 && box.frame.after === 0 && box.stacked.every(isEmpty);
}

/** Walks down one root, from each fence or line to the next. */
class Walk {
  readonly faults: string[] = [];
  private spaces: Space[] = [];
  private edges: Edge[] = [];
  private begins = true;
  /** Clearing a float may take a forcing space (§7.19.1), which suppresses those that are not. */
  private hasClearance = false;

  constructor(
    private readonly tree: Tree,
    private readonly root: Box,
  ) {
    // platen's one departure from §4.3.1: a space does not begin an area that begins with a positioned container.
    this.begins = root.children.find((child) => child.role !== "anchor")?.role !== "absolute";
    this.mark(root.top, root);
    for (const child of root.stacked) this.visit(child);
    this.settle(root.bottom, root, true);
  }

  private mark(at: number, box: Box): void {
    this.edges.push({ at, box, index: this.spaces.length });
  }

  private visit(box: Box): void {
    const { area, source, frame } = box;
    if (area.type === AreaType.Line) {
      this.settle(box.top - area.spaceBefore, box);
      this.mark(box.bottom + area.spaceAfter, box);
      return;
    }
    this.spaces.push(source?.space("before", box.isFirst) ?? NO_SPACE);
    this.hasClearance ||= source?.attributes.clear !== undefined && box.floatsAround.length > 0;
    if (isOpaque(box)) {
      this.settle(box.outerTop, box);
      this.mark(box.outerBottom, box);
    } else {
      if (frame.before > 0) this.settle(box.outerTop, box);
      if (!isEmpty(box)) this.mark(box.top, box);
      for (const child of box.stacked) this.visit(child);
      if (frame.after > 0) this.settle(box.bottom, box);
      if (!isEmpty(box)) this.mark(box.outerBottom, box);
    }
    this.spaces.push(source?.space("after", box.isLast) ?? NO_SPACE);
  }

  private settle(at: number, box: Box, ends = false): void {
    this.mark(at, box);
    const resolved = resolve(this.spaces, this.begins, ends);
    for (let i = 1; i < this.edges.length; i++) {
      const [from, to] = [this.edges[i - 1], this.edges[i]];
      const between = resolved.slice(from.index, to.index);
      const certain = between.filter(({ precedence }) => !this.hasClearance || precedence === Infinity);
      const least = certain.reduce((sum, space) => sum + space.minimum, 0);
      const most = between.reduce((sum, space) => sum + space.maximum, 0);
      const distance = to.at - from.at;
      const tooSmall = distance < least - TOLERANCE && !(to.box === this.root && this.tree.isTooTall(box));
      const tooLarge = to.at > this.cleared(from, to) + most + TOLERANCE && !this.isRelaxed(from, to);
      if (tooSmall || tooLarge) this.faults.push(`${distance} from ${from.box} to ${to.box}, not ${least} to ${most}`);
    }
    this.spaces = [];
    this.edges = [];
    this.begins = false;
    this.hasClearance = false;
  }

  /** An area may be moved down to clear a side float, and a reference area grows to hold its floats. */
  private cleared(from: Edge, to: Edge): number {
    const floats = [...to.box.floatsAround, ...this.root.subtree.filter((box) => box.role === "side-float")];
    return Math.max(from.at, ...floats.filter((float) => float.top <= to.at).map((float) => float.bottom));
  }

  /** §4.3.2: the first and last spaces of an area whose size is not its content's. */
  private isRelaxed(from: Edge, to: Edge): boolean {
    const { root } = this;
    if (!root.is("column", "table-cell") && !root.source?.attributes.height) return false;
    const align = root.source?.inherited("display-align") ?? "before";
    const isLowered = root.role === "table-cell" && root.source?.inherited("relative-align") === "baseline";
    return (from.box === root && (isLowered || align !== "before")) || (to.box === root && align !== "after");
  }
}

export function* spacesResolved(tree: Tree): Iterable<string> {
  for (const root of tree.all(...ROOTS)) yield* new Walk(tree, root).faults;
}

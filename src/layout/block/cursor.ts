import type { FoNode } from "../../fo/node.ts";
import type { FoTree } from "../../fo/tree.ts";

/**
 * Where content resumes after a break. Every ancestor of `node` has begun. Nothing in a cursor depends on a width, so
 * the next page may have another.
 */
export class Cursor {
  constructor(
    /** A block-level object, list item or table row, or the first node of a paragraph. */
    readonly node: FoNode,
    /** The place in a paragraph. In a table row, 1 if the row has begun. */
    readonly offset: number,
    /** If `node` has begun: the progress of each flow that runs side by side in it. */
    readonly flows: readonly Progress[] | null,
    /** For a table row: its place in the table's grid, with the spans that are open. */
    readonly grid: object | null = null,
    /** The space that the break has discarded, for the departure `lostSpacesCount`. */
    readonly lost = 0,
    /** The breaks that have been planned from here on. They are only a hint, for columns of the size that they name. */
    readonly ahead: object | null = null,
  ) {}

  withLost(lost: number): Cursor {
    return new Cursor(this.node, this.offset, this.flows, this.grid, lost, this.ahead);
  }

  withAhead(ahead: object | null): Cursor {
    return new Cursor(this.node, this.offset, this.flows, this.grid, this.lost, ahead);
  }
}

export type Progress = Cursor | "start" | "done";

export function isSameProgress(a: Progress, b: Progress): boolean {
  if (typeof a === "string" || typeof b === "string") return a === b;
  if (a.node !== b.node || a.offset !== b.offset || a.grid !== b.grid) return false;
  const [first, second] = [a.flows, b.flows];
  return first && second ? first.every((flow, index) => isSameProgress(flow, second[index])) : first === second;
}

/** The node after `node` and its descendants, within `container`. */
export function following(tree: FoTree, node: FoNode, container: FoNode): FoNode | null {
  for (let at: FoNode | null = node; at && at !== container; at = at.parent) {
    const next = tree.next(at);
    if (next) return next;
  }
  return null;
}

/** The child of `ancestor` that is or contains `node`, if there is one. */
export function childToward(ancestor: FoNode, node: FoNode): FoNode | null {
  let at: FoNode | null = node;
  while (at && at.parent !== ancestor) at = at.parent;
  return at;
}

/** Whether an object that is still unfinished had begun at `progress`. */
export function hadBegun(node: FoNode, progress: Progress): boolean {
  if (typeof progress === "string") return false;
  if (progress.node === node) return progress.flows !== null;
  return childToward(node, progress.node) !== null || (progress.flows?.some((flow) => hadBegun(node, flow)) ?? false);
}

/** Walks the children of a list or of a part of a table, into any wrappers. `after` is null for the first. */
export function nextMember(tree: FoTree, container: FoNode, after: FoNode | null): FoNode | null {
  if (!after) return tree.firstChild(container);
  return (after.kind === "wrapper" && tree.firstChild(after)) || following(tree, after, container);
}

import type { Kind } from "../kinds.ts";
import type { FoNode } from "../node.ts";
import type { Computed } from "../properties/declaration.ts";
import { type ContentModel, Holds, Level, PARENTS } from "./content.ts";
import type { GridTracker } from "./grid.ts";

/** An object whose end tag has not been read. There is one for each depth, used again and again. */
export class OpenObject {
  node!: FoNode;
  /** What children inherit from: the node's style, or that of a wrapper that has no node. */
  style!: Computed;
  content!: ContentModel;
  /** Never `Same`. */
  holds = Holds.Listed;
  /** Whether white space between its children is content. */
  keepsBlanks = false;
  /** Whether it was supplied, and has no element. */
  isImplied = false;
  last: FoNode | null = null;
  /** A bit for each rank of child so far. */
  ranks = 0;
  /** How many objects came before it. */
  serial = 0;
  /** That of the nearest table. */
  grid: GridTracker | null = null;
  /** A multi-switch's first hidden case, or a multi-properties' property set. */
  spare: FoNode | null = null;

  begin(node: FoNode, content: ContentModel, outer: OpenObject | null, isImplied: boolean, serial: number): void {
    this.node = node;
    this.style = node.style as Computed;
    this.content = content;
    this.holds = content.holds === Holds.Same ? (outer?.holds ?? Holds.Mixed) : content.holds;
    this.keepsBlanks = this.holds >= Holds.Mixed && !content.hasAlternatives;
    this.isImplied = isImplied;
    this.last = this.spare = null;
    this.ranks = 0;
    this.serial = serial;
    this.grid = outer?.grid ?? null;
  }

  /** Lets go of the finished subtree, which layout may drop. */
  release(root: FoNode): void {
    this.node = root;
    this.last = this.spare = this.grid = null;
  }

  accepts({ kind, level }: ContentModel): boolean {
    switch (this.holds) {
      case Holds.Listed:
        return this.content.children.has(kind);
      case Holds.Blocks:
        return level !== Level.Other && level !== Level.Inline;
      case Holds.Mixed:
        if (level === Level.Other) return kind === "initial-property-set" && this.node.kind === "block";
        // A supplied block holds only the run of text and inlines that needed it.
        return level !== Level.Block || !this.isImplied || this.node.kind !== "block";
      default:
        return true;
    }
  }

  /** The object to supply next, on the way to one that accepts `kind`. */
  impliedAround(kind: Kind): Kind | null {
    if (this.holds === Holds.Blocks && kind === "index-key-reference") return "block";
    if (this.holds !== Holds.Listed) return PARENTS[kind] ?? "block";
    return this.node.kind === "footnote" && this.has("inline") ? "footnote-body" : this.content.implies;
  }

  rankOf(kind: Kind): number {
    return this.content.children.get(kind) ?? 0;
  }

  has(kind: Kind): boolean {
    return (this.ranks & (1 << this.rankOf(kind))) !== 0;
  }

  append(node: FoNode): void {
    if (this.last) this.last.next = node;
    else this.node.firstChild = node;
    this.last = node;
  }

  /** Puts a listed child after those of its own and lower ranks. */
  insert(node: FoNode, rank: number): void {
    const isLast = this.ranks >> rank <= 1;
    this.ranks |= 1 << rank;
    if (isLast) {
      this.append(node);
      return;
    }
    let before: FoNode | null = null;
    let after = this.node.firstChild;
    while (after && this.rankOf(after.kind) <= rank) [before, after] = [after, after.next];
    node.next = after;
    if (before) before.next = node;
    else this.node.firstChild = node;
    if (!after) this.last = node;
  }
}

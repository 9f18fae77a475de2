// Long lists of siblings, or of a tree's nodes, are made once. A step along an axis is then a binary search.
import type { Frame } from "../run/frame.ts";
import { type Forest, NO_NODES, type NodeSet } from "../tree/forest.ts";
import type { Evaluate } from "./expression.ts";
import type { Index, LookUp } from "./look-up.ts";
import type { Predicate } from "./predicates.ts";

/** The mask that lets a name through with the kind. */
export const WHOLE_TYPE = -1;

/** A node test, with the predicates that do not count positions. */
export class Selector {
  /** Tells the node test from every other. */
  readonly key: number;

  constructor(
    /** A node passes if its type, masked, is `type`. */
    readonly mask: number,
    readonly type: number,
    readonly accepts: Evaluate<boolean> | null = null,
    /** Whether `accepts` always says the same of a node. */
    readonly isSteady = true,
    /** Some of what `accepts` asks. */
    readonly predicates: readonly Predicate[] = [],
  ) {
    this.key = mask === WHOLE_TYPE ? type : -1 - mask * 8 - type;
  }

  /** A part of `list` that has all the nodes that it takes. */
  candidates(list: NodeSet, frame: Frame): NodeSet {
    let nodes = list;
    for (const predicate of this.predicates) if (nodes.length > SHORT_LIST) nodes = predicate.candidates(nodes, frame);
    return nodes;
  }

  takes(node: number, frame: Frame): boolean {
    return (frame.forest.types[node] & this.mask) === this.type && (!this.accepts || this.accepts(node, frame));
  }
}

/** A list that is no longer than this is not worth keeping. */
export const SHORT_LIST = 32;

/** Lists by two keys. */
export class ListMemo<Outer, Inner> {
  private readonly lists = new Map<Outer, Map<Inner, NodeSet>>();

  get(outer: Outer, inner: Inner): NodeSet | undefined {
    return this.lists.get(outer)?.get(inner);
  }

  keep(outer: Outer, inner: Inner, nodes: NodeSet): NodeSet {
    this.lists.set(outer, (this.lists.get(outer) ?? new Map()).set(inner, nodes));
    return nodes;
  }
}

/** One transformation's lists. */
export class Lists {
  /** What a positional pattern selects, by the pattern's step and the parent. */
  readonly matched = new ListMemo<object, number>();
  /** What a path last selected that depends on nothing but a tree, and that tree's root. */
  readonly selected = new WeakMap<object, { readonly root: number; readonly nodes: NodeSet }>();
  private readonly indexes = new WeakMap<NodeSet, Map<LookUp, Index>>();
  private readonly ofParents = new ListMemo<number, number>();
  private readonly ofTrees = new ListMemo<number, number>();
  private readonly narrowed = new ListMemo<Selector, NodeSet>();

  constructor(private readonly forest: Forest) {}

  indexesOf(list: NodeSet): Map<LookUp, Index> {
    if (!this.indexes.has(list)) this.indexes.set(list, new Map());
    return this.indexes.get(list) as Map<LookUp, Index>;
  }

  /** The children that pass the node test. */
  children(parent: number, { mask, type, key }: Selector): NodeSet {
    const { types, ends } = this.forest;
    const end = ends[parent];
    const known = end - parent > SHORT_LIST ? this.ofParents.get(key, parent) : undefined;
    if (known) return known;
    let nodes: number[] | null = null;
    let count = 0;
    for (let at = parent + 1; at < end; at = ends[at], count++) {
      if ((types[at] & mask) !== type) continue;
      if (nodes) nodes.push(at);
      else nodes = [at];
    }
    return count > SHORT_LIST ? this.ofParents.keep(key, parent, nodes ?? NO_NODES) : (nodes ?? NO_NODES);
  }

  /** The nodes from `start` up to `end` that pass the node test. */
  between(start: number, end: number, { mask, type }: Selector): NodeSet {
    const { types } = this.forest;
    const nodes: number[] = [];
    for (let at = start; at < end; at++) if ((types[at] & mask) === type) nodes.push(at);
    return nodes;
  }

  /** The nodes of a tree that pass the node test. */
  inTree(root: number, selector: Selector): NodeSet {
    const end = this.forest.ends[root];
    if (end - root <= SHORT_LIST) return this.between(root, end, selector);
    const { key } = selector;
    return this.ofTrees.get(key, root) ?? this.ofTrees.keep(key, root, this.between(root, end, selector));
  }

  /** Those of one of the lists above that the selector accepts, or null if it is better to ask node by node. */
  accepted(list: NodeSet, selector: Selector, frame: Frame): NodeSet | null {
    const { accepts } = selector;
    if (!accepts) return list;
    if (list.length <= SHORT_LIST || !selector.isSteady) return null;
    const known = this.narrowed.get(selector, list);
    return (
      known ??
      this.narrowed.keep(
        selector,
        list,
        list.filter((node) => accepts(node, frame)),
      )
    );
  }
}

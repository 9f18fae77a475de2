// XPath 1.0 §2.2.
import type { Frame } from "../run/frame.ts";
import { KIND_MASK, NO_NODE, NO_NODES, NOT_A_CHILD, NodeKind, type NodeSet } from "../tree/forest.ts";
import type { Selector } from "./lists.ts";
import type { Axis } from "./syntax.ts";
import { indexFrom } from "./values.ts";

/** Gives the selected nodes in the order of the axis. It may stop once it has `most`. */
export type Walk = (node: number, frame: Frame, selector: Selector, most: number) => NodeSet;

export const isReverse = (axis: Axis): boolean => axis.startsWith("ancestor") || axis.startsWith("preceding");

/** A subtree with more nodes than this is looked up in the list for its whole tree. */
const SMALL_SUBTREE = 1024;
const NO_END = 0x3fffffff;

/** Those of `list` from the node `start` up to the node `end`. */
function forwards(list: NodeSet, start: number, end: number, frame: Frame, selector: Selector, most: number): NodeSet {
  const accepted = frame.lists.accepted(list, selector, frame);
  const nodes = accepted ?? selector.candidates(list, frame);
  const from = start === 0 ? 0 : indexFrom(nodes, start);
  const to = end === NO_END ? nodes.length : indexFrom(nodes, end);
  if (accepted) return to - from === nodes.length ? nodes : nodes.slice(from, Math.min(to, from + most));
  return sift(nodes, from, to, frame, selector, most);
}

function sift(nodes: NodeSet, from: number, to: number, frame: Frame, selector: Selector, most: number): NodeSet {
  const found: number[] = [];
  for (let i = from; i < to && found.length < most; i++) if (selector.takes(nodes[i], frame)) found.push(nodes[i]);
  return found;
}

/** Those of `list` that end before `node`, the nearest first. */
function backwards(list: NodeSet, node: number, frame: Frame, selector: Selector, most: number): NodeSet {
  const accepted = frame.lists.accepted(list, selector, frame);
  const nodes = accepted ?? selector.candidates(list, frame);
  const found: number[] = [];
  for (let i = indexFrom(nodes, node) - 1; i >= 0 && found.length < most; i--) {
    if (frame.forest.ends[nodes[i]] <= node && (accepted || selector.takes(nodes[i], frame))) found.push(nodes[i]);
  }
  return found;
}

/** How many of `list` are selected from the node `start` up to the node `end`. */
export function countBetween(list: NodeSet, start: number, end: number, frame: Frame, selector: Selector): number {
  const accepted = frame.lists.accepted(list, selector, frame);
  const nodes = accepted ?? selector.candidates(list, frame);
  const [from, to] = [indexFrom(nodes, start), indexFrom(nodes, end)];
  return accepted ? to - from : sift(nodes, from, to, frame, selector, NO_END).length;
}

/** The last of `list` that comes before `node` and is selected, or `NO_NODE`. */
export function lastBefore(list: NodeSet, node: number, frame: Frame, selector: Selector): number {
  const accepted = frame.lists.accepted(list, selector, frame);
  const nodes = accepted ?? selector.candidates(list, frame);
  for (let i = indexFrom(nodes, node) - 1; i >= 0; i--)
    if (accepted || selector.takes(nodes[i], frame)) return nodes[i];
  return NO_NODE;
}

/** The node and its siblings, as far as they pass the node test. */
function siblingsOf(node: number, { forest, lists }: Frame, selector: Selector): NodeSet {
  return forest.types[node] & NOT_A_CHILD ? NO_NODES : lists.children(forest.parents[node], selector);
}

function upwards(start: number, frame: Frame, selector: Selector, most: number): NodeSet {
  const found: number[] = [];
  for (let at = start; at !== NO_NODE && found.length < most; at = frame.forest.parents[at]) {
    if (selector.takes(at, frame)) found.push(at);
  }
  return found;
}

const descendants: Walk = (node, frame, selector, most) => {
  const { forest, lists } = frame;
  const end = forest.ends[node];
  if (end - node > SMALL_SUBTREE) {
    return forwards(lists.inTree(forest.rootOf(node), selector), node + 1, end, frame, selector, most);
  }
  const nodes = lists.between(node + 1, end, selector);
  return selector.accepts ? sift(nodes, 0, nodes.length, frame, selector, most) : nodes;
};

/** A namespace node stands outside its tree, so its element takes its place. */
const inPlace = (node: number, { forest }: Frame): number =>
  forest.kindOf(node) === NodeKind.Namespace ? forest.parents[node] : node;

export const countPrecedingSiblings = (node: number, frame: Frame, selector: Selector): number =>
  countBetween(siblingsOf(node, frame, selector), 0, node, frame, selector);

/** The axes along which nodes can be counted without listing them. */
export const COUNTS: Readonly<Partial<Record<Axis, typeof countPrecedingSiblings>>> = {
  "preceding-sibling": countPrecedingSiblings,
  "following-sibling": (node, frame, selector) =>
    countBetween(siblingsOf(node, frame, selector), node + 1, NO_END, frame, selector),
  preceding(node, frame, selector) {
    const place = inPlace(node, frame);
    const earlier = countBetween(frame.lists.inTree(frame.forest.rootOf(node), selector), 0, place, frame, selector);
    return earlier - upwards(frame.forest.parents[place], frame, selector, NO_END).length;
  },
};

export const WALKS: Readonly<Record<Axis, Walk>> = {
  self: (node, frame, selector) => (selector.takes(node, frame) ? [node] : NO_NODES),
  parent(node, frame, selector) {
    const parent = frame.forest.parents[node];
    return parent !== NO_NODE && selector.takes(parent, frame) ? [parent] : NO_NODES;
  },
  ancestor: (node, frame, selector, most) => upwards(frame.forest.parents[node], frame, selector, most),
  "ancestor-or-self": upwards,
  child(node, frame, selector, most) {
    const children = frame.lists.children(node, selector);
    return selector.accepts ? forwards(children, 0, NO_END, frame, selector, most) : children;
  },
  attribute(node, frame, selector) {
    const found: number[] = [];
    for (let at = node + 1, end = frame.forest.contentOf(node); at < end; at++) {
      if (selector.takes(at, frame)) found.push(at);
    }
    return found;
  },
  namespace: (node, frame, selector) => frame.forest.namespacesOf(node).filter((each) => selector.takes(each, frame)),
  descendant: descendants,
  "descendant-or-self"(node, frame, selector, most) {
    // Below the node, node() is a test for children. The node itself may be of any kind.
    const isAny = (selector.mask & KIND_MASK) === NOT_A_CHILD;
    const isTaken = isAny ? (selector.accepts?.(node, frame) ?? true) : selector.takes(node, frame);
    const below = descendants(node, frame, selector, most);
    return isTaken ? [node].concat(below) : below;
  },
  "following-sibling": (node, frame, selector, most) =>
    forwards(siblingsOf(node, frame, selector), node + 1, NO_END, frame, selector, most),
  "preceding-sibling": (node, frame, selector, most) =>
    backwards(siblingsOf(node, frame, selector), node, frame, selector, most),
  following(node, frame, selector, most) {
    const { forest, lists } = frame;
    const place = inPlace(node, frame);
    const start = place === node ? forest.ends[node] : place + 1;
    return forwards(lists.inTree(forest.rootOf(node), selector), start, NO_END, frame, selector, most);
  },
  preceding: (node, frame, selector, most) =>
    backwards(frame.lists.inTree(frame.forest.rootOf(node), selector), inPlace(node, frame), frame, selector, most),
};

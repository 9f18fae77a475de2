// The borders, padding and spaces at the start and end of inline areas (XSL 1.1 §4.2.5, §4.3.1).
import { FORCE, resolveLength, type Space } from "../../fo/values/values.ts";
import type { Layout } from "../context.ts";
import { cutFrame, frameOf } from "../traits.ts";
import { type Box, BoxKind, type Content, Has } from "./content.ts";

/** One side of a box, among those that meet between two characters. */
interface Edge {
  readonly box: Box;
  readonly isStart: boolean;
  readonly space: Space;
  readonly size: number;
}

function edgeOf(box: Box, isStart: boolean, base: number): Edge {
  const space = isStart ? box.style.spaceStart : box.style.spaceEnd;
  return { box, isStart, space, size: resolveLength(space.optimum, base) };
}

/** Rules 2 and 3: the edges whose spaces are not suppressed. */
function survivors(edges: readonly Edge[]): Edge[] {
  const specified = edges.filter(({ size, space }) => size !== 0 || space.precedence !== 0);
  const forcing = specified.filter(({ space }) => space.precedence === FORCE);
  if (forcing.length > 0 || specified.length === 0) return forcing;
  const outranks = (a: Edge, b: Edge): boolean => (a.space.precedence - b.space.precedence || a.size - b.size) >= 0;
  return [specified.reduce((best, edge) => (outranks(edge, best) ? edge : best))];
}

/** Calls `assign` with the resolved space of each edge. A border or padding ends a sequence of spaces. */
function resolveSequence(edges: readonly Edge[], assign: (edge: Edge, size: number) => void): void {
  let sequence: Edge[] = [];
  const flush = (): void => {
    const kept = survivors(sequence);
    for (const edge of sequence) assign(edge, kept.includes(edge) ? edge.size : 0);
    sequence = [];
  };
  for (const edge of edges) {
    if (!edge.isStart && edge.box.frame.end > 0) flush();
    sequence.push(edge);
    if (edge.isStart && edge.box.frame.start > 0) flush();
  }
  flush();
}

/** Rule 1, for edges in order from the line's edge inwards. */
function withoutConditional(edges: readonly Edge[]): Edge[] {
  let isOutermost = true;
  return edges.map((edge) => {
    if (edge.space.retain && edge.size !== 0) isOutermost = false;
    const resolved = isOutermost ? { ...edge, size: 0 } : edge;
    if ((edge.isStart ? edge.box.frame.start : edge.box.frame.end) > 0) isOutermost = false;
    return resolved;
  });
}

function resolveJunction(edges: readonly Edge[]): void {
  resolveSequence(edges, ({ box, isStart }, size) => {
    box[isStart ? "spaceStart" : "spaceEnd"] = size;
  });
  resolveSequence(withoutConditional(edges.filter((edge) => edge.isStart)), ({ box }, size) => {
    box.spaceAtLineStart = size;
  });
  const ends = edges.filter((edge) => !edge.isStart);
  resolveSequence(withoutConditional(ends.reverse()).reverse(), ({ box }, size) => {
    box.spaceAtLineEnd = size;
  });
}

/** Sets each box's frame and spaces. `base` is the block's inline size. May throw `Pending`. */
export function resolveEdges(layout: Layout, content: Content, base: number): void {
  if ((content.has & Has.Edges) === 0 || content.edgeBase === base) return;
  const boxes = content.boxes.filter((box) => box.kind !== BoxKind.Neutral);
  for (const box of boxes) box.frame = frameOf(layout, box.node, base);
  content.edgeBase = base;
  if (boxes.every(({ style }) => style.spaceStart.optimum === 0 && style.spaceEnd.optimum === 0)) return;
  const junctions = new Map<number, Edge[]>();
  const junctionAt = (at: number): Edge[] => junctions.get(at) ?? (junctions.set(at, []).get(at) as Edge[]);
  for (const box of boxes) {
    if (box.start === box.end) continue;
    // Outer boxes come first, and every box that ends at a place comes before those that start there.
    if (box.opens) junctionAt(box.start).push(edgeOf(box, true, base));
    if (box.closes) junctionAt(box.end).unshift(edgeOf(box, false, base));
  }
  for (const edges of junctions.values()) resolveJunction(edges);
}

/** The space that an area keeps on a side where its object goes on. */
export function retainedSpace(box: Box, side: "start" | "end", base: number): number {
  const space = side === "start" ? box.style.spaceStart : box.style.spaceEnd;
  return space.retain && box.kind !== BoxKind.Neutral ? resolveLength(space.optimum, base) : 0;
}

/** All that an area keeps on such a side. */
export function retainedSize(box: Box, side: "start" | "end", base: number): number {
  return cutFrame(box.frame, box.style, side)[side] + retainedSpace(box, side, base);
}

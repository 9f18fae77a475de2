// The borders, padding and spaces at the start and end of inline areas (XSL 1.1 §4.2.5, §4.3.1).
import { BoxKind, Has } from "../../../assembly/records/paragraph.ts";
import { BoxField, EdgeField } from "../../../gen/records.ts";
import { NO_FRAME } from "../../area/frame.ts";
import { FORCE, resolveLength, type Space } from "../../fo/values/values.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Layout } from "../context.ts";
import { cutFrame, frameOf } from "../traits.ts";
import type { Paragraph } from "./paragraph.ts";
import type { InlineBox } from "./parts.ts";

/** One side of a box, among those that meet between two characters. */
interface Edge {
  readonly box: InlineBox;
  readonly isStart: boolean;
  readonly space: Space;
  readonly size: number;
}

function edgeOf(box: InlineBox, isStart: boolean, base: number): Edge {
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

/** The address of an `Edge` record. */
const recordOf = (kernel: Kernel, box: InlineBox, isStart: boolean): number =>
  kernel.get(box.record, isStart ? BoxField.StartEdge : BoxField.EndEdge);

function resolveJunction(kernel: Kernel, edges: readonly Edge[]): void {
  const into = (field: EdgeField) => (edge: Edge, size: number) =>
    kernel.set(recordOf(kernel, edge.box, edge.isStart), field, size);
  const starts = edges.filter((edge) => edge.isStart);
  const ends = edges.filter((edge) => !edge.isStart);
  resolveSequence(edges, into(EdgeField.Space));
  resolveSequence(withoutConditional(starts), into(EdgeField.SpaceAtLineEdge));
  resolveSequence(withoutConditional(ends.reverse()).reverse(), into(EdgeField.SpaceAtLineEdge));
}

function resolveSpaces(paragraph: Paragraph, boxes: readonly InlineBox[], base: number): void {
  const junctions = new Map<number, Edge[]>();
  const junctionAt = (at: number): Edge[] => junctions.get(at) ?? (junctions.set(at, []).get(at) as Edge[]);
  for (const box of boxes) {
    const [start, end] = [paragraph.startOf(box), paragraph.endOf(box)];
    if (start === end) continue;
    // Outer boxes come first, and every box that ends at a place comes before those that start there.
    if (box.opens) junctionAt(start).push(edgeOf(box, true, base));
    if (box.closes) junctionAt(end).unshift(edgeOf(box, false, base));
  }
  for (const edges of junctions.values()) resolveJunction(paragraph.compositor.kernel, edges);
}

function writeSide(kernel: Kernel, box: InlineBox, side: "start" | "end", base: number): void {
  const { frame, style } = box;
  const record = recordOf(kernel, box, side === "start");
  const space = side === "start" ? style.spaceStart : style.spaceEnd;
  kernel.set(record, EdgeField.Frame, frame[side]);
  kernel.set(record, EdgeField.RetainedFrame, cutFrame(frame, style, side)[side]);
  kernel.set(record, EdgeField.RetainedSpace, space.retain ? resolveLength(space.optimum, base) : 0);
  kernel.set(record, EdgeField.IsFramed, frame === NO_FRAME ? 0 : 1);
}

/** Gives the boxes their frames and the kernel their edges. `base` is the block's inline size. May throw `Pending`. */
export function resolveEdges(layout: Layout, paragraph: Paragraph, base: number): void {
  if (!(paragraph.has & Has.Edges)) return;
  const { functions, kernel } = paragraph.compositor;
  paragraph.address();
  if (paragraph.edgeBase === base) return;
  const boxes = paragraph.boxes().filter((box) => box.kind !== BoxKind.Neutral);
  for (const box of boxes) box.frame = frameOf(layout, box.node, base);
  for (const box of boxes) {
    functions.addEdges(box.record);
    writeSide(kernel, box, "start", base);
    writeSide(kernel, box, "end", base);
  }
  if (boxes.some(({ style }) => style.spaceStart.optimum !== 0 || style.spaceEnd.optimum !== 0)) {
    resolveSpaces(paragraph, boxes, base);
  }
  paragraph.edgeBase = base;
}

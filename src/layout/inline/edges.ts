// The borders, padding and spaces at the start and end of inline areas (XSL 1.1 §4.2.5, §4.3.1).
import { BoxKind, Has } from "../../../assembly/records/paragraph.ts";
import { BoxField, EdgeField } from "../../../gen/records.ts";
import { NO_FRAME } from "../../area/frame.ts";
import { FORCE, resolveLength, type Space } from "../../fo/values/values.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Layout } from "../context.ts";
import { frameOf } from "../traits.ts";
import type { Paragraph } from "./paragraph.ts";
import { type InlineBox, PartType } from "./parts.ts";

/** One side of a box, among those that meet between two characters. */
interface BoxSide {
  readonly box: InlineBox;
  readonly isStart: boolean;
  readonly space: Space;
  readonly size: number;
}

function edgeOf(box: InlineBox, isStart: boolean, base: number): BoxSide {
  const space = isStart ? box.style.spaceStart : box.style.spaceEnd;
  return { box, isStart, space, size: resolveLength(space.optimum, base) };
}

/** Rules 2 and 3: the edges whose spaces are not suppressed. */
function survivors(edges: readonly BoxSide[]): BoxSide[] {
  const specified = edges.filter(({ size, space }) => size !== 0 || space.precedence !== 0);
  const forcing = specified.filter(({ space }) => space.precedence === FORCE);
  if (forcing.length > 0 || specified.length === 0) return forcing;
  const outranks = (a: BoxSide, b: BoxSide): boolean =>
    (a.space.precedence - b.space.precedence || a.size - b.size) >= 0;
  return [specified.reduce((best, edge) => (outranks(edge, best) ? edge : best))];
}

/** Calls `assign` with the resolved space of each edge. A border or padding ends a sequence of spaces. */
function resolveSequence(edges: readonly BoxSide[], assign: (edge: BoxSide, size: number) => void): void {
  let sequence: BoxSide[] = [];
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
function withoutConditional(edges: readonly BoxSide[]): BoxSide[] {
  let isOutermost = true;
  return edges.map((edge) => {
    if (edge.space.retain && edge.size !== 0) isOutermost = false;
    const resolved = isOutermost ? { ...edge, size: 0 } : edge;
    if ((edge.isStart ? edge.box.frame.start : edge.box.frame.end) > 0) isOutermost = false;
    return resolved;
  });
}

const hasTraits = ({ kind }: InlineBox): boolean => kind === BoxKind.Inline || kind === BoxKind.Atomic;

/** The address of an `Edge` record. */
const recordOf = (kernel: Kernel, box: InlineBox, isStart: boolean): number =>
  kernel.get(box.record, isStart ? BoxField.StartEdge : BoxField.EndEdge);

function resolveJunction(kernel: Kernel, edges: readonly BoxSide[]): void {
  const into = (field: EdgeField) => (edge: BoxSide, size: number) =>
    kernel.set(recordOf(kernel, edge.box, edge.isStart), field, size);
  const starts = edges.filter((edge) => edge.isStart);
  const ends = edges.filter((edge) => !edge.isStart);
  resolveSequence(edges, into(EdgeField.Space));
  resolveSequence(withoutConditional(starts), into(EdgeField.SpaceAtLineEdge));
  resolveSequence(withoutConditional(ends.reverse()).reverse(), into(EdgeField.SpaceAtLineEdge));
}

function resolveSpaces(paragraph: Paragraph, base: number): void {
  const junctions = new Map<number, BoxSide[]>();
  const junctionAt = (at: number): BoxSide[] => junctions.get(at) ?? (junctions.set(at, []).get(at) as BoxSide[]);
  for (const box of paragraph.boxes().filter(hasTraits)) {
    paragraph.compositor.functions.addEdges(box.record);
    const [start, end] = [paragraph.startOf(box), paragraph.endOf(box)];
    if (start === end) continue;
    // Outer boxes come first, and every box that ends at a place comes before those that start there.
    if (box.opens) junctionAt(start).push(edgeOf(box, true, base));
    if (box.closes) junctionAt(end).unshift(edgeOf(box, false, base));
  }
  for (const edges of junctions.values()) resolveJunction(paragraph.compositor.kernel, edges);
}

function writeSide(kernel: Kernel, box: InlineBox, isStart: boolean, base: number): void {
  const { frame, style } = box;
  const record = recordOf(kernel, box, isStart);
  const space = isStart ? style.spaceStart : style.spaceEnd;
  const { retainBorder, retainPadding } = isStart ? style.start : style.end;
  const border = (isStart ? frame.borderStart : frame.borderEnd).width;
  const padding = isStart ? frame.paddingStart : frame.paddingEnd;
  kernel.set(record, EdgeField.Frame, border + padding);
  kernel.set(record, EdgeField.RetainedFrame, (retainBorder ? border : 0) + (retainPadding ? padding : 0));
  kernel.set(record, EdgeField.RetainedSpace, space.retain ? resolveLength(space.optimum, base) : 0);
  kernel.set(record, EdgeField.IsFramed, frame === NO_FRAME ? 0 : 1);
}

/** Gives the boxes their frames and the kernel their edges. `base` is the block's inline size. May throw `Pending`. */
export function resolveEdges(layout: Layout, paragraph: Paragraph, base: number): void {
  if (!(paragraph.has & Has.Edges)) return;
  const { functions, kernel } = paragraph.compositor;
  paragraph.address();
  if (paragraph.extras.edgeBase === base) return;
  let hasSpaces = false;
  for (const box of paragraph.parts) {
    if (box.type !== PartType.Box || !hasTraits(box) || !(box.lettering.boxHas & Has.Edges)) continue;
    box.frame = frameOf(layout, box.node, base);
    functions.addEdges(box.record);
    writeSide(kernel, box, true, base);
    writeSide(kernel, box, false, base);
    hasSpaces ||= box.style.spaceStart.optimum !== 0 || box.style.spaceEnd.optimum !== 0;
  }
  if (hasSpaces) resolveSpaces(paragraph, base);
  paragraph.ownExtras.edgeBase = base;
}

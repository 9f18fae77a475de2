// SVG 2 §13.7.
import { type Figure, Verb } from "../graphic.ts";
import { compose, IDENTITY } from "../matrix.ts";
import { clipTo, grouped } from "./bounds.ts";
import type { SvgNode } from "./document.ts";
import type { DrawChildren } from "./paint.ts";
import { forEachSegment, type PathBuilder } from "./path.ts";
import type { Styled } from "./style.ts";
import { fitTransform, parseNumbers, parseViewBox, radians, rotation, scaling, translation } from "./values.ts";

/** The directions in which the path arrives and leaves, in radians. */
interface Vertex {
  readonly x: number;
  readonly y: number;
  arriving: number | null;
  leaving: number | null;
}

/** From the point at `from` to the first other one, going through the pairs by `step`. */
function direction(points: readonly number[], from: number, step: number): number | null {
  for (let at = from + step; at >= 0 && at < points.length; at += step) {
    const [dx, dy] = [points[at] - points[from], points[at + 1] - points[from + 1]];
    if (dx !== 0 || dy !== 0) return Math.atan2(dy * step, dx * step);
  }
  return null;
}

function verticesOf(path: PathBuilder): Vertex[] {
  let last: Vertex = { x: path.points[0], y: path.points[1], arriving: null, leaving: null };
  let start = last;
  const vertices = [last];
  forEachSegment(path, (verb, points, index) => {
    const end = points.length - 2;
    if (verb !== Verb.Move) last.leaving = direction(points, 0, 2);
    const arriving = verb === Verb.Move ? null : (direction(points, end, -2) ?? last.arriving);
    last = { x: points[end], y: points[end + 1], arriving, leaving: verb === Verb.Close ? start.leaving : null };
    if (verb === Verb.Move) start = last;
    if (verb === Verb.Close) start.arriving = arriving;
    if (!path.joints.has(index)) vertices.push(last);
  });
  return vertices;
}

function angleAt({ arriving, leaving }: Vertex, orient: string, isStart: boolean): number {
  if (!orient.startsWith("auto")) {
    const [value = 0] = parseNumbers(orient);
    return /\drad$/.test(orient) ? value : radians(value * (orient.endsWith("turn") ? 360 : 1));
  }
  const [from, to] = [arriving ?? leaving ?? 0, leaving ?? arriving ?? 0];
  const bisector = (from + to) / 2 + (Math.abs(from - to) > Math.PI ? Math.PI : 0);
  return bisector + (isStart && orient === "auto-start-reverse" ? Math.PI : 0);
}

/** The marker with its reference point at the origin. */
function drawMarker(node: SvgNode, shape: Styled, drawChildren: DrawChildren): readonly Figure[] {
  const marker = shape.referenced(node, shape);
  const [width, height] = [marker.geometry("markerWidth", "x") ?? 3, marker.geometry("markerHeight", "y") ?? 3];
  if (width <= 0 || height <= 0) return [];
  const port = { x: 0, y: 0, width, height };
  const view = parseViewBox(marker.attribute("viewBox"));
  const fit = view && fitTransform(view, port, marker.attribute("preserveAspectRatio"));
  const [across, , , down, left, top] = fit ?? IDENTITY;
  const [x, y] = [marker.geometry("refX", "x") ?? 0, marker.geometry("refY", "y") ?? 0];
  const inUserSpace = marker.attribute("markerUnits") === "userSpaceOnUse";
  const scale = inUserSpace ? 1 : (shape.length(shape.inherited["stroke-width"], "diagonal") ?? 1);
  const transform = compose(scaling(scale), translation(-x * across - left, -y * down - top));
  const clip = /^(?:visible|auto)$/.test(marker.own("overflow") ?? "") ? {} : clipTo(port);
  return grouped(grouped(drawChildren(marker, view ?? port), { transform: fit }), { transform, ...clip });
}

export function drawMarkers(shape: Styled, path: PathBuilder, drawChildren: DrawChildren): Figure[] {
  const { document, inherited } = shape;
  const references = [inherited["marker-start"], inherited["marker-mid"], inherited["marker-end"]];
  if (references.every((reference) => reference === "none") || inherited.visibility !== "visible") return [];
  const [start, middle, end] = references.map((reference) => document.find(reference));
  const vertices = verticesOf(path);
  return vertices.flatMap((vertex, index) => {
    const node = index === 0 ? start : index === vertices.length - 1 ? end : middle;
    if (node?.name !== "marker") return [];
    const angle = angleAt(vertex, node.attributes.get("orient")?.trim() ?? "0", index === 0);
    const items = document.within(node, () => drawMarker(node, shape, drawChildren)) ?? [];
    return grouped(items, { transform: rotation(angle, vertex.x, vertex.y) });
  });
}

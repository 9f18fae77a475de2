// From the area tree's logical positions to physical ones, for every renderer.
//
// The children of a view are placed in a coordinate system in which lines run along x and the tops of glyphs point to
// -y. That system is only ever turned, never mirrored: a direction that runs against an axis has a sign of -1 instead.
import type { Matrix, Orientation, WritingMode } from "../fo/values/values.ts";
import type { Area, View } from "./areas.ts";
import type { Frame } from "./frame.ts";

export interface PhysicalBox {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Top, right, bottom and left. */
export type Sides<T> = readonly [T, T, T, T];

export interface Axes {
  /** How far the coordinate system is turned clockwise from the top of its reference area. */
  readonly turn: Orientation;
  readonly inlineSign: 1 | -1;
  readonly blockSign: 1 | -1;
  /** Whether before-edges are at the top. Inside a line this may differ from `blockSign`. */
  readonly beforeIsTop: boolean;
}

function axes(turn: Orientation, inlineSign: 1 | -1, blockSign: 1 | -1): Axes {
  return { turn, inlineSign, blockSign, beforeIsTop: blockSign > 0 };
}

export const AXES: Readonly<Record<WritingMode, Axes>> = {
  "lr-tb": axes(0, 1, 1),
  "rl-tb": axes(0, -1, 1),
  "lr-bt": axes(0, 1, -1),
  "rl-bt": axes(0, -1, -1),
  "tb-rl": axes(90, 1, 1),
  "tb-lr": axes(90, 1, -1),
  "bt-lr": axes(270, 1, 1),
  "bt-rl": axes(270, 1, -1),
};

/** What is in a line hangs from the side that the tops of its glyphs face, whichever way the lines are stacked. */
export function lineAxes(outer: Axes): Axes {
  return outer.blockSign > 0 ? outer : { ...outer, blockSign: 1 };
}

/** The lesser coordinate of a stretch that begins `offset` from `origin`, in a direction with the given sign. */
export function lowEdge(origin: number, sign: number, offset: number, size: number): number {
  return sign > 0 ? origin + offset : origin - offset - size;
}

/** An area's content rectangle, when the start-before corner of its parent's is at `x` and `y`. */
export function contentBox(area: Area, { inlineSign, blockSign }: Axes, x: number, y: number): PhysicalBox {
  return {
    x: lowEdge(x, inlineSign, area.start, area.inlineSize),
    y: lowEdge(y, blockSign, area.before, area.blockSize),
    width: area.inlineSize,
    height: area.blockSize,
  };
}

export function physicalSides<T>({ inlineSign, beforeIsTop }: Axes, before: T, end: T, after: T, start: T): Sides<T> {
  const forward = inlineSign > 0;
  return [beforeIsTop ? before : after, forward ? end : start, beforeIsTop ? after : before, forward ? start : end];
}

export function inset({ x, y, width, height }: PhysicalBox, sides: Sides<number>, share = 1): PhysicalBox {
  return {
    x: x + sides[3] * share,
    y: y + sides[0] * share,
    width: width - (sides[1] + sides[3]) * share,
    height: height - (sides[0] + sides[2]) * share,
  };
}

function outset(box: PhysicalBox, axes: Axes, before: number, end: number, after: number, start: number): PhysicalBox {
  return {
    x: box.x - (axes.inlineSign > 0 ? start : end),
    y: box.y - (axes.beforeIsTop ? before : after),
    width: box.width + start + end,
    height: box.height + before + after,
  };
}

export function borderBox(content: PhysicalBox, frame: Frame, axes: Axes): PhysicalBox {
  return outset(content, axes, frame.before, frame.end, frame.after, frame.start);
}

export function paddingBox(content: PhysicalBox, frame: Frame, axes: Axes): PhysicalBox {
  return outset(content, axes, frame.paddingBefore, frame.paddingEnd, frame.paddingAfter, frame.paddingStart);
}

/** The matrix that applies `inner` and then `outer`. Null is the identity. */
export function compose(outer: Matrix | null, inner: Matrix | null): Matrix | null {
  if (!outer || !inner) return outer ?? inner;
  const [a, b, c, d, e, f] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    a * inner[4] + c * inner[5] + e,
    b * inner[4] + d * inner[5] + f,
  ];
}

/** The smallest box around the image of a box. */
export function transformBox(matrix: Matrix | null, box: PhysicalBox): PhysicalBox {
  if (!matrix) return box;
  const [a, b, c, d, e, f] = matrix;
  const { x, y, width, height } = box;
  return {
    x: a * x + c * y + e + Math.min(0, a * width) + Math.min(0, c * height),
    y: b * x + d * y + f + Math.min(0, b * width) + Math.min(0, d * height),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}

/** A rectangle in a coordinate system of its own, and the matrix from that system to the enclosing one. */
export interface Placed {
  readonly matrix: Matrix | null;
  readonly box: PhysicalBox;
}

/** The same rectangle, seen from a coordinate system that is turned clockwise by a multiple of 90 degrees. */
export function turnWithin(box: PhysicalBox, degrees: number): Placed {
  const { x, y, width, height } = box;
  switch ((degrees / 90) & 3) {
    case 0:
      return { matrix: null, box };
    case 1:
      return { matrix: [0, 1, -1, 0, x + width, y], box: { x: 0, y: 0, width: height, height: width } };
    case 2:
      return { matrix: [-1, 0, 0, -1, x + width, y + height], box: { x: 0, y: 0, width, height } };
    default:
      return { matrix: [0, -1, 1, 0, x, y + height], box: { x: 0, y: 0, width: height, height: width } };
  }
}

/** The reference area of a view whose viewport has the content rectangle `content`. */
export function placeView(view: View, outer: Axes, content: PhysicalBox): Placed {
  const turn = AXES[view.writingMode].turn - view.orientation;
  if (!view.transform) return turnWithin(content, turn - outer.turn);
  const upright = turnWithin(content, -outer.turn);
  const { x, y, width, height } = upright.box;
  const inner = turnWithin({ x: 0, y: 0, width, height }, turn);
  const corner = compose(upright.matrix, [1, 0, 0, 1, x, y]);
  return { matrix: compose(corner, compose(view.transform, inner.matrix)), box: inner.box };
}

/** The clipping rectangle for insets from the reference area's top, right, bottom and left (XSL 1.1 §4.9.3). */
export function clipBox(insets: Sides<number>, outer: Axes, content: PhysicalBox): PhysicalBox {
  const upright = turnWithin(content, -outer.turn);
  const { x, y, width, height } = inset(upright.box, insets);
  return transformBox(upright.matrix, { x, y, width: Math.max(0, width), height: Math.max(0, height) });
}

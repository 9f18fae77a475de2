// Vector graphics, lowered to what every renderer has. Coordinates have y downwards, and are all finite.
import type { Color, Matrix } from "../fo/values.ts";
import type { Font } from "../fonts/face.ts";
import type { Graphic } from "./graphic.ts";

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const enum Verb {
  Move,
  Line,
  Cubic,
  Close,
}

export interface Path {
  readonly verbs: readonly Verb[];
  /** x and y in turn: one point for a move or a line, and three for a cubic. */
  readonly points: readonly number[];
}

export interface GradientStop {
  readonly offset: number;
  readonly color: Color;
}

/** Padded at both ends: a repeating or reflecting gradient has been unrolled. */
export interface Gradient {
  readonly kind: "linear" | "radial";
  /** x1, y1, x2, y2; or the centre and radius of the first circle and then of the last. */
  readonly coordinates: readonly number[];
  /** At least two, from offset 0 to offset 1. */
  readonly stops: readonly GradientStop[];
  /** Into the space of the item that it paints. */
  readonly transform: Matrix;
}

export interface Tiling {
  readonly kind: "tiling";
  /** The tile reaches from the origin to this point. */
  readonly width: number;
  readonly height: number;
  readonly items: readonly Item[];
  /** Into the space of the item that it paints. */
  readonly transform: Matrix;
}

export interface Solid {
  readonly kind: "solid";
  /** Its alpha is already part of the ink's opacity. */
  readonly color: Color;
}

export interface Ink {
  readonly paint: Solid | Gradient | Tiling;
  readonly opacity: number;
}

export interface Stroke extends Ink {
  readonly width: number;
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
  readonly miterLimit: number;
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

export interface Shape {
  readonly kind: "shape";
  readonly path: Path;
  readonly evenOdd: boolean;
  readonly fill: Ink | null;
  readonly stroke: Stroke | null;
}

export interface PlacedGlyph {
  readonly id: number;
  /** Its origin on the baseline. */
  readonly x: number;
  readonly y: number;
  /** Clockwise, in radians. */
  readonly angle: number;
  /** The characters of its cluster; "" for every glyph of a cluster but one. */
  readonly text: string;
}

export interface GlyphRun {
  readonly kind: "text";
  /** The font's own size is not used. */
  readonly font: Font;
  readonly size: number;
  /** Widens each glyph by this factor. */
  readonly stretch: number;
  readonly glyphs: readonly PlacedGlyph[];
  readonly fill: Ink | null;
  readonly stroke: Stroke | null;
}

export interface Picture {
  readonly kind: "picture";
  readonly graphic: Graphic;
  readonly box: Box;
}

export interface Clip {
  readonly path: Path;
  readonly evenOdd: boolean;
}

export interface Mask {
  readonly by: "luminosity" | "alpha";
  readonly items: readonly Item[];
}

/** The clip and the mask are in the same space as the items, which `transform` takes to the group's parent. */
export interface Group {
  readonly kind: "group";
  readonly transform: Matrix | null;
  readonly clip: Clip | null;
  readonly mask: Mask | null;
  readonly opacity: number;
  /** A CSS blend mode. */
  readonly blend: string;
  readonly items: readonly Item[];
}

export type Item = Shape | GlyphRun | Picture | Group;

export interface Drawing {
  readonly kind: "drawing";
  /** The items are clipped to the rectangle from the origin to this point, which is scaled to the graphic's size. */
  readonly width: number;
  readonly height: number;
  readonly items: readonly Item[];
}

// Vector graphics, lowered to what every renderer has. Coordinates have y downwards, and are all finite.
import type { Color, Matrix } from "../fo/values/values.ts";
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
  /** Around all that it paints. */
  readonly bounds: Box;
}

/** Glyphs that run from the origin along the x axis, in points with y upwards, as in a `TextArea`. */
export interface GlyphRun {
  readonly kind: "text";
  readonly font: Font;
  /** `Glyph` records from left to right, whose clusters index `text`. */
  readonly glyphs: Int32Array;
  readonly text: string;
  readonly rightToLeft: boolean;
  /** In millipoints. */
  readonly letterSpacing: number;
  /** Into the space of the item, which is also that of its inks. */
  readonly transform: Matrix;
  /** Around the glyphs' advances, from ascender to descender. */
  readonly cell: Box;
  readonly fill: Ink | null;
  readonly stroke: Stroke | null;
  readonly bounds: Box;
}

export interface Picture {
  readonly kind: "picture";
  readonly graphic: Graphic;
  readonly bounds: Box;
}

export interface Clip {
  readonly path: Path;
  readonly evenOdd: boolean;
}

export interface Mask {
  readonly by: "luminosity" | "alpha";
  readonly items: readonly Item[];
}

/** The clip, mask and bounds are in the same space as the items, which `transform` takes to the group's parent. */
export interface Group {
  readonly kind: "group";
  readonly transform: Matrix | null;
  readonly clip: Clip | null;
  readonly mask: Mask | null;
  readonly opacity: number;
  /** A CSS blend mode. */
  readonly blend: string;
  readonly items: readonly Item[];
  readonly bounds: Box;
}

export type Item = Shape | GlyphRun | Picture | Group;

export interface Drawing {
  readonly kind: "drawing";
  /** The items are clipped to the rectangle from the origin to this point, which is scaled to the graphic's size. */
  readonly width: number;
  readonly height: number;
  /** How far beyond that rectangle they may reach all the same, as a formula's glyphs do. */
  readonly overflow?: number;
  readonly items: readonly Item[];
}

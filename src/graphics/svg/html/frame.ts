// The margins, borders, padding and background of a box of HTML (CSS 2 chapter 8).
import type { Bounds, Figure, Ink } from "../../graphic.ts";
import { grouped } from "../bounds.ts";
import { rectanglePath } from "../path.ts";
import { roundedRectangle } from "../shapes.ts";
import type { Styled } from "../style.ts";
import { parseLength, translation } from "../values.ts";
import { SIDES } from "./defaults.ts";

/** What has been laid out, from the top left of its margin box. */
export interface LaidOut {
  readonly width: number;
  readonly height: number;
  /** The baselines of its first and last lines, if it has lines. */
  readonly baselines: readonly [number, number] | null;
  readonly items: readonly Figure[];
}

/** The least width without overflow, and the width at which nothing wraps. */
export interface Widths {
  readonly least: number;
  readonly most: number;
}

/** Each at the top, right, bottom and left. */
export interface Frame {
  readonly margins: readonly number[];
  readonly borders: readonly number[];
  /** Border and padding. */
  readonly insets: readonly number[];
}

const BORDER_WIDTHS: Readonly<Record<string, number>> = { thin: 1, medium: 3, thick: 5 };

/** `whole` is what percentages are of. */
export function frameOf(element: Styled, whole: number): Frame {
  const length = (name: string): number => parseLength(element.own(name), whole, element) ?? 0;
  const borders = SIDES.map((side) => {
    if (/^(?:none|hidden)$/.test(element.own(`border-${side}-style`) ?? "none")) return 0;
    return (
      length(`border-${side}-width`) || Number(BORDER_WIDTHS[element.own(`border-${side}-width`) ?? "medium"]) || 0
    );
  });
  const insets = SIDES.map((side, at) => borders[at] + Math.max(0, length(`padding-${side}`)));
  return { margins: SIDES.map((side) => length(`margin-${side}`)), borders, insets };
}

export const moved = (items: readonly Figure[], x: number, y: number): readonly Figure[] =>
  grouped(items, { transform: x || y ? translation(x, y) : null });

export function inkOf(element: Styled, text: string | undefined): Ink | null {
  const color = text && element.inherited.visibility === "visible" ? element.color(text) : null;
  return color && color.alpha > 0 ? { paint: { kind: "solid", color }, opacity: color.alpha } : null;
}

export function filled(bounds: Bounds, fill: Ink | null, radius = 0): Figure[] {
  if (!fill || bounds.width <= 0 || bounds.height <= 0) return [];
  const path = radius > 0 ? roundedRectangle(bounds, radius, radius) : rectanglePath(bounds);
  return [{ kind: "shape", path, evenOdd: false, fill, stroke: null, bounds }];
}

/** The background and borders of a border box. Every style of border is drawn solid. */
export function drawFrame(element: Styled, { borders }: Frame, box: Bounds): Figure[] {
  const { x, y, width, height } = box;
  const radius = Math.min(parseLength(element.own("border-radius"), width, element) ?? 0, width / 2, height / 2);
  const background = filled(box, inkOf(element, element.own("background-color")), radius);
  const inks = SIDES.map((side) => inkOf(element, element.own(`border-${side}-color`) ?? "currentcolor"));
  const [top, right, bottom, left] = borders;
  if (radius > top && top > 0 && inks[0] && borders.every((each) => each === top)) {
    const middle = { x: x + top / 2, y: y + top / 2, width: width - top, height: height - top };
    const pen = { width: top, cap: "butt", join: "round", miterLimit: 4, dashes: [], dashOffset: 0 } as const;
    const path = roundedRectangle(middle, radius - top / 2, radius - top / 2);
    return [
      ...background,
      { kind: "shape", path, evenOdd: false, fill: null, stroke: { ...inks[0], ...pen }, bounds: box },
    ];
  }
  const edges = [
    { ...box, height: top },
    { ...box, x: x + width - right, width: right },
    { ...box, y: y + height - bottom, height: bottom },
    { ...box, width: left },
  ];
  return [...background, ...edges.flatMap((edge, at) => filled(edge, inks[at]))];
}

// Border styles (XSL 1.1 §7.8.20), for the sides of a box and for lone rules.
import type { PhysicalBox, Sides } from "../../area/geometry.ts";
import { type Border, type Color, sameColor } from "../../fo/values/values.ts";
import type { Canvas, Path, Pen } from "./canvas.ts";
import type { Layer } from "./layers.ts";
import { Outline } from "./outline.ts";

/** A colour moved two fifths of the way to white or to black. */
function shade(color: Color, isLit: boolean): Color {
  const move = (component: number): number => component * 0.6 + (isLit ? 0.4 : 0);
  const { red, green, blue, alpha } = color;
  return { red: move(red), green: move(green), blue: move(blue), alpha, cmyk: null, icc: null };
}

/** A curve of up to a quarter turn is very nearly as long as the mean of its chord and its control polygon. */
function lengthOf(path: Path): number {
  let length = 0;
  for (let at = 1; at < path.length; at++) {
    const points = [...path[at - 1].slice(-2), ...path[at]];
    const between = (from: number, to: number) =>
      Math.hypot(points[to] - points[from], points[to + 1] - points[from + 1]);
    length += points.length === 4 ? between(0, 2) : (between(0, 6) + between(0, 2) + between(2, 4) + between(4, 6)) / 2;
  }
  return length;
}

/** Ink and gaps, in line widths. */
const DASHES = { dashed: [2, 1], "dot-dash": [3, 1, 1, 1], "dot-dot-dash": [3, 1, 1, 1, 1, 1] };

/** The pattern is stretched so that the line begins and ends with its first dash. */
function dashedPen(style: keyof typeof DASHES, width: number, length: number): Pen {
  const pattern = DASHES[style];
  const period = pattern.reduce((sum, part) => sum + part);
  const periods = Math.floor((length / width - pattern[0]) / period);
  const unit = length / (periods * period + pattern[0]);
  return { width, dashes: periods > 0 ? pattern.map((part) => part * unit) : [], roundCaps: false };
}

function dottedPen(width: number, length: number): Pen {
  // Rounding down keeps the last dot on the line.
  const period = Math.floor((length - 1) / Math.max(1, Math.round(length / (2 * width))));
  return { width, dashes: [0, Math.max(1, period)], roundCaps: true };
}

const MOST_WAVES = 4000;

/** Waves along the straight parts of a centre line, as high as the border is wide. */
function wavy(line: Path, width: number): Path {
  return line.flatMap((segment, at) => {
    if (at === 0 || segment.length > 2) return [segment];
    const [x, y] = line[at - 1].slice(-2);
    const [dx, dy] = [segment[0] - x, segment[1] - y];
    const length = Math.hypot(dx, dy);
    const count = Math.min(MOST_WAVES, Math.ceil(length / (1.5 * width)));
    return Array.from({ length: count }, (_, wave) => {
      const swing = ((wave & 1 ? 4 / 9 : -4 / 9) * width) / length;
      const point = (share: number, aside: number): number[] => {
        const along = (wave + share) / count;
        return [x + dx * along - dy * aside, y + dy * along + dx * aside];
      };
      return [...point(0.36, swing), ...point(0.64, swing), ...point(1, 0)];
    });
  });
}

function strokeSide(canvas: Canvas, outline: Outline, side: number, { style, width }: Border, color: Color): void {
  const line = outline.centreLine(side, style === "dotted" ? width / 2 : 0);
  canvas.save();
  canvas.clip(outline.band(side, 0, 1));
  if (style === "dotted") canvas.stroke(color, line, dottedPen(width, lengthOf(line)));
  else if (style === "dashed" || style === "dot-dash" || style === "dot-dot-dash") {
    canvas.stroke(color, line, dashedPen(style, width, lengthOf(line)));
  } else canvas.stroke(color, wavy(line, width), { width: width / 3, dashes: [], roundCaps: false });
  canvas.restore();
}

function drawSide(canvas: Canvas, outline: Outline, side: number, border: Border): void {
  const { color, style } = border;
  if (!color || border.width <= 0 || style === "none" || style === "hidden") return;
  const fill = (shaded: Color, outer: number, inner: number) => canvas.fill(shaded, outline.band(side, outer, inner));
  // The light comes from the top left.
  const facesLight = side === 0 || side === 3;
  if (style === "solid") fill(color, 0, 1);
  else if (style === "inset" || style === "outset") fill(shade(color, facesLight === (style === "outset")), 0, 1);
  else if (style === "double") {
    fill(color, 0, 1 / 3);
    fill(color, 2 / 3, 1);
  } else if (style === "groove" || style === "ridge") {
    const isOuterLit = facesLight === (style === "ridge");
    fill(shade(color, isOuterLit), 0, 1 / 3);
    fill(color, 1 / 3, 2 / 3);
    fill(shade(color, !isOuterLit), 2 / 3, 1);
  } else strokeSide(canvas, outline, side, border, color);
}

export function drawBorders(canvas: Canvas, outline: Outline, borders: Sides<Border>): void {
  const { color, style } = borders[0];
  const isUniform = borders.every((border) => border.style === style && sameColor(border.color, color));
  // One shape leaves no seams at the corners.
  if (color && isUniform && style === "solid") canvas.fill(color, outline.ring(0, 1));
  else if (color && isUniform && style === "double") {
    canvas.fill(color, outline.ring(0, 1 / 3));
    canvas.fill(color, outline.ring(2 / 3, 1));
  } else for (let side = 0; side < 4; side++) drawSide(canvas, outline, side, borders[side]);
}

/** Draws a rule that fills `box`, as its top or left border. */
export function drawRule(canvas: Canvas, box: PhysicalBox, border: Border, isHorizontal: boolean): void {
  const outline = new Outline(box, isHorizontal ? [box.height, 0, 0, 0] : [0, 0, 0, box.width]);
  drawSide(canvas, outline, isHorizontal ? 0 : 3, border);
}

export function paintRule(layer: Layer, box: PhysicalBox, border: Border, isHorizontal: boolean): void {
  if (!border.color || box.width <= 0 || box.height <= 0) return;
  if (border.style === "solid") layer.rectangle(border.color, box.x, box.y, box.width, box.height);
  else layer.add((canvas) => drawRule(canvas, box, border, isHorizontal));
}

// Turns the glyphs of colour fonts with a "COLR" table into SVG.

import type { GlyphBox } from "../face.ts";
import { type Exports, pointerTo } from "./callbacks.ts";
import type { GlyphPen } from "./pen.ts";

/** A transform or a clip that is in force. */
type Step = { readonly transform: string } | { readonly clip: string };

const OPAQUE_BLACK = 0xff;
const SPREAD_METHODS = ["pad", "repeat", "reflect"];
/** hb_color_stop_t: the offset, whether it is the foreground, and the colour. */
const STOP_BYTES = 12;
const MOST_STOPS = 64;
/** Bounds what a damaged font can cost. */
const MOST_PAINTS = 5000;

/** hb_paint_composite_mode_t. */
const enum Mode {
  Clear,
  Source,
  Destination,
  SourceOver,
  DestinationOver,
  SourceIn,
  DestinationIn,
  FirstBlend = 13,
}
const BLEND_MODES =
  "screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion multiply hue " +
  "saturation color luminosity";

/** An hb_color_t has blue, green, red and alpha, from the top byte down. */
const colorOf = (color: number): string =>
  `rgba(${(color >> 8) & 0xff},${(color >> 16) & 0xff},${color >>> 24},${((color & 0xff) / 0xff).toFixed(3)})`;

/** COLR gives a linear gradient by two points and the direction of its lines; SVG's lines are square to it. */
function linearGradient([x0, y0, x1, y1, x2, y2]: readonly number[]): string {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const reach = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX ** 2 + normalY ** 2 || 1);
  return `x1="${x0}" y1="${y0}" x2="${x0 + reach * normalX}" y2="${y0 + reach * normalY}"`;
}

export class GlyphPainter {
  private readonly functions: number;
  private readonly stops: number;
  private steps: Step[] = [];
  /** The markup of each open group. Every paint stands in the glyph's own coordinates. */
  private groups: string[] = [];
  private idCount = 0;
  private paintCount = 0;

  constructor(
    private readonly c: Exports,
    pen: GlyphPen,
  ) {
    this.functions = c.hb_paint_funcs_create();
    this.stops = c.malloc(4 + MOST_STOPS * STOP_BYTES);
    const on = (name: string, parameters: string, call: (values: number[]) => unknown): void => {
      const pointer = pointerTo(c, `ii${parameters}i`, (...values) => call(values.slice(2, -1)));
      c[`hb_paint_funcs_set_${name}_func`](this.functions, pointer, 0, 0);
    };
    on("push_transform", "ffffff", (matrix) => this.steps.push({ transform: `matrix(${matrix.join(" ")})` }));
    on("pop_transform", "", () => this.steps.pop());
    on("push_clip_glyph", "ii", ([glyph, font]) => this.steps.push({ clip: pen.outline(font, glyph) }));
    on("push_clip_rectangle", "ffff", ([left, bottom, right, top]) =>
      this.steps.push({ clip: `M${left} ${bottom}H${right}V${top}H${left}Z` }),
    );
    on("pop_clip", "", () => this.steps.pop());
    on("push_group", "", () => this.groups.push(""));
    on("pop_group", "i", ([mode]) => this.composite(mode));
    on("color", "ii", ([, color]) => this.fill(colorOf(color)));
    on("linear_gradient", "iffffff", ([line, ...points]) => this.gradient("linear", line, linearGradient(points)));
    on("radial_gradient", "iffffff", ([line, fx, fy, fr, cx, cy, r]) =>
      this.gradient("radial", line, `fx="${fx}" fy="${fy}" fr="${fr}" cx="${cx}" cy="${cy}" r="${r}"`),
    );
    // Neither SVG nor PDF has sweeps.
    on("sweep_gradient", "iffff", ([line]) => this.fill(this.readStops(line)[0]?.color ?? "none"));
  }

  /** An SVG file that fills `box`, or null if the glyph is only an outline. */
  paint(font: number, glyph: number, { left, top, width, height }: GlyphBox): Uint8Array | null {
    this.steps = [];
    this.groups = [""];
    this.paintCount = 0;
    if (!this.c.hb_font_paint_glyph_or_fail(font, glyph, this.functions, 0, 0, OPAQUE_BLACK)) return null;
    if (!this.groups[0]) return null;
    const root = `xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"`;
    const flip = `matrix(1 0 0 -1 ${-left} ${top})`;
    return new TextEncoder().encode(`<svg ${root}><g transform="${flip}">${this.groups[0]}</g></svg>`);
  }

  /** Fills the innermost clip, within the others. */
  private fill(paint: string, definition = ""): void {
    const innermost = this.steps.findLastIndex((step) => "clip" in step);
    if (innermost < 0 || this.paintCount++ > MOST_PAINTS) return;
    let markup = "";
    for (const [index, step] of this.steps.slice(0, innermost + 1).entries()) {
      if ("transform" in step) markup += `<g transform="${step.transform}">`;
      else if (index === innermost) markup += `${definition}<path d="${step.clip}" fill="${paint}"/>`;
      else
        markup += `<clipPath id="c${++this.idCount}"><path d="${step.clip}"/></clipPath><g clip-path="url(#c${this.idCount})">`;
    }
    this.groups[this.groups.length - 1] += markup + "</g>".repeat(innermost);
  }

  private gradient(kind: "linear" | "radial", line: number, geometry: string): void {
    const inner = this.steps.slice(this.steps.findLastIndex((step) => "clip" in step) + 1);
    const transform = inner.map((step) => ("transform" in step ? step.transform : "")).join(" ") || "scale(1)";
    const spread = SPREAD_METHODS[this.c.hb_color_line_get_extend(line)] ?? "pad";
    const stops = this.readStops(line).map(({ offset, color }) => `<stop offset="${offset}" stop-color="${color}"/>`);
    const id = `g${++this.idCount}`;
    const attributes = `id="${id}" gradientUnits="userSpaceOnUse" gradientTransform="${transform}" spreadMethod="${spread}"`;
    this.fill(`url(#${id})`, `<${kind}Gradient ${attributes} ${geometry}>${stops.join("")}</${kind}Gradient>`);
  }

  private readStops(line: number): { offset: number; color: string }[] {
    const { c, stops } = this;
    new DataView(c.memory.buffer).setUint32(stops, MOST_STOPS, true);
    c.hb_color_line_get_color_stops(line, 0, stops, stops + 4);
    const view = new DataView(c.memory.buffer, stops);
    return Array.from({ length: view.getUint32(0, true) }, (_, index) => ({
      offset: view.getFloat32(4 + index * STOP_BYTES, true),
      color: colorOf(view.getInt32(12 + index * STOP_BYTES, true)),
    })).sort((a, b) => a.offset - b.offset);
  }

  /** The Porter-Duff modes that emoji fonts do not use paint the source over the destination. */
  private composite(mode: Mode): void {
    const source = this.groups.pop() ?? "";
    const destination = this.groups.pop() ?? "";
    const within = (mask: string, content: string): string => {
      const id = `m${++this.idCount}`;
      return `<mask id="${id}" mask-type="alpha">${mask}</mask><g mask="url(#${id})">${content}</g>`;
    };
    const results: Partial<Record<Mode, () => string>> = {
      [Mode.Clear]: () => "",
      [Mode.Source]: () => source,
      [Mode.Destination]: () => destination,
      [Mode.DestinationOver]: () => source + destination,
      [Mode.SourceIn]: () => within(destination, source),
      [Mode.DestinationIn]: () => within(source, destination),
    };
    const blend = BLEND_MODES.split(" ")[mode - Mode.FirstBlend];
    const over = blend ? `<g style="mix-blend-mode:${blend}">${source}</g>` : source;
    this.groups.push(results[mode]?.() ?? destination + over);
  }
}

import { type Exports, pointerTo } from "./callbacks.ts";

/** Each of HarfBuzz's drawing calls, with its command and its number of coordinates. */
const COMMANDS = [
  ["move_to", "M", 2],
  ["line_to", "L", 2],
  ["quadratic_to", "Q", 4],
  ["cubic_to", "C", 6],
  ["close_path", "Z", 0],
] as const;

/** Draws glyphs as SVG path data. */
export class GlyphPen {
  private readonly functions: number;
  private path = "";

  constructor(private readonly c: Exports) {
    this.functions = c.hb_draw_funcs_create();
    for (const [name, command, count] of COMMANDS) {
      const pointer = pointerTo(c, `iii${"f".repeat(count)}i`, (...values) => {
        const coordinates = values.slice(3, 3 + count).map((value) => Math.round(value * 100) / 100);
        this.path += command + coordinates.join(" ");
      });
      c[`hb_draw_funcs_set_${name}_func`](this.functions, pointer, 0, 0);
    }
  }

  outline(font: number, glyph: number): string {
    this.path = "";
    this.c.hb_font_draw_glyph(font, glyph, this.functions, 0);
    return this.path;
  }
}

// Axial and radial shadings (ISO 32000-1 §8.7.4.5).
import type { Color } from "../../../fo/values/values.ts";
import type { Gradient, GradientStop } from "../../../graphics/graphic.ts";
import { pdfNumber } from "../syntax.ts";

export function numbers(values: readonly number[], places: number): string {
  let text = "";
  for (let at = 0; at < values.length; at++) text += (at > 0 ? " " : "") + pdfNumber(values[at], places);
  return text;
}

export const rgbOf = (color: Color): string => numbers([color.red, color.green, color.blue], 3);

function colorFunction(stops: readonly GradientStop[], components: (color: Color) => string): string {
  const pieces: string[] = [];
  const bounds: number[] = [];
  for (let index = 1; index < stops.length; index++) {
    const [from, to] = [stops[index - 1], stops[index]];
    // Bounds must increase, so a sudden change of colour has no piece of its own.
    if (to.offset - from.offset < 2e-6) continue;
    pieces.push(`<</FunctionType 2/Domain[0 1]/N 1/C0[${components(from.color)}]/C1[${components(to.color)}]>>`);
    bounds.push(to.offset);
  }
  if (pieces.length === 1) return pieces[0];
  const parts = `/Bounds[${numbers(bounds.slice(0, -1), 6)}]/Encode[${"0 1 ".repeat(pieces.length)}]`;
  return `<</FunctionType 3/Domain[0 1]${parts}/Functions[${pieces.join("")}]>>`;
}

/** A shading of the gradient's colours, or of its opacities as grays. A pattern has no resources to give it `defaultRgb`. */
export function shading(gradient: Gradient, of: "color" | "opacity", defaultRgb: string): string {
  const space = of === "color" ? defaultRgb || "/DeviceRGB" : "/DeviceGray";
  const type = `/ShadingType ${gradient.kind === "linear" ? 2 : 3}/ColorSpace${space}`;
  const ramp = colorFunction(gradient.stops, of === "color" ? rgbOf : (color) => pdfNumber(color.alpha));
  return `<<${type}/Coords[${numbers(gradient.coordinates, 6)}]/Extend[true true]/Function${ramp}>>`;
}

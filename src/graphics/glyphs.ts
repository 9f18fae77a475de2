// Reads the images that colour fonts have for glyphs. This module is loaded on demand.
import { Diagnostics } from "../base/diagnostics.ts";
import type { ImageReader } from "../fonts/typeface.ts";
import type { Graphic } from "./graphic.ts";
import { read as readSvg } from "./markup.ts";
import { read as readPng } from "./raster/png.ts";
import type { ReadingTools } from "./reading.ts";

export function glyphImageReader(tools: ReadingTools): ImageReader {
  return (bytes, url): Graphic | null => {
    const color = { red: 0, green: 0, blue: 0 };
    const own = { name: url, url, fragment: "", color, diagnostics: new Diagnostics(false), nested: () => null };
    try {
      const graphic = (bytes[0] === 0x89 ? readPng : readSvg)(bytes, { ...tools, ...own });
      return graphic instanceof Promise ? null : graphic;
    } catch {
      return null;
    }
  };
}

// The PNG files in a font's "CBDT" or "sbix" table, at their largest size. A damaged table throws a RangeError.
import type { GlyphBox } from "../face.ts";
import { bytesOf, requireTable, type Tables, tagAt, viewOf } from "./sfnt.ts";

export interface GlyphImage {
  readonly box: GlyphBox;
  readonly file: Uint8Array;
}

/** The image with its box in pixels, and the number of those in an em. */
type Strike = (GlyphImage & { readonly pixelsPerEm: number }) | null;

const SIZE_RECORD_BYTES = 48;
const MOST_STRIKES = 64;
const enum ImageFormat {
  SmallMetrics = 17,
  BigMetrics,
}

const largest = (count: number, place: (index: number) => number, size: (at: number) => number): number =>
  Array.from({ length: Math.max(1, Math.min(count, MOST_STRIKES)) }, (_, index) => place(index)).reduce((best, at) =>
    size(at) > size(best) ? at : best,
  );

function fromColorBitmaps(locations: DataView, data: DataView, glyph: number): Strike {
  const sizeOf = (at: number) => locations.getUint8(at + 45);
  const strike = largest(locations.getUint32(4), (index) => 8 + index * SIZE_RECORD_BYTES, sizeOf);
  const ranges = locations.getUint32(strike);
  for (let index = 0, range = ranges; index < locations.getUint32(strike + 8); index++, range += 8) {
    const position = glyph - locations.getUint16(range);
    if (position < 0 || glyph > locations.getUint16(range + 2)) continue;
    const subtable = ranges + locations.getUint32(range + 4);
    const [indexFormat, imageFormat] = [locations.getUint16(subtable), locations.getUint16(subtable + 2)];
    const offsetOf = (item: number) =>
      indexFormat === 1 ? locations.getUint32(subtable + 8 + 4 * item) : locations.getUint16(subtable + 8 + 2 * item);
    const isKnown =
      [1, 3].includes(indexFormat) && [ImageFormat.SmallMetrics, ImageFormat.BigMetrics].includes(imageFormat);
    if (!isKnown || offsetOf(position) === offsetOf(position + 1)) return null;
    const at = locations.getUint32(subtable + 4) + offsetOf(position);
    const length = at + (imageFormat === ImageFormat.SmallMetrics ? 5 : 8);
    return {
      box: {
        height: data.getUint8(at),
        width: data.getUint8(at + 1),
        left: data.getInt8(at + 2),
        top: data.getInt8(at + 3),
      },
      file: bytesOf(viewOf(bytesOf(data), length + 4, data.getUint32(length))),
      pixelsPerEm: sizeOf(strike),
    };
  }
  return null;
}

function fromAppleBitmaps(table: DataView, glyph: number, mayRefer = true): Strike {
  const sizeOf = (at: number) => table.getUint16(at);
  const strike = largest(table.getUint32(4), (index) => table.getUint32(8 + 4 * index), sizeOf);
  const [at, end] = [glyph, glyph + 1].map((item) => strike + table.getUint32(strike + 4 + 4 * item));
  if (end <= at + 8) return null;
  const type = tagAt(table, at + 4);
  if (type === "dupe" && mayRefer) return fromAppleBitmaps(table, table.getUint16(at + 8), false);
  if (type !== "png ") return null;
  const png = viewOf(bytesOf(table), at + 8, end - at - 8);
  const [width, height] = [png.getUint32(16), png.getUint32(20)];
  const box = { left: table.getInt16(at), top: table.getInt16(at + 2) + height, width, height };
  return { box, file: bytesOf(png), pixelsPerEm: sizeOf(strike) };
}

export function readBitmap(tables: Tables, glyph: number): GlyphImage | null {
  const [locations, data, apple] = ["CBLC", "CBDT", "sbix"].map((tag) => tables.get(tag));
  const strike = locations && data ? fromColorBitmaps(locations, data, glyph) : apple && fromAppleBitmaps(apple, glyph);
  if (!strike || strike.pixelsPerEm === 0) return null;
  const scale = requireTable(tables, "head").getUint16(18) / strike.pixelsPerEm;
  const { left, top, width, height } = strike.box;
  return {
    box: { left: left * scale, top: top * scale, width: width * scale, height: height * scale },
    file: strike.file,
  };
}

import type { Bitmap, ColorModel, Graphic } from "../graphic.ts";
import type { Zlib } from "../reading.ts";
import { latin1, makeGraphic, type Reading } from "../reading.ts";

const MOST_PER_SIDE = 100_000;

/** Every reader calls this before it allocates anything for pixels. */
export function checkDimensions({ settings }: Reading, columns: number, rows: number): void {
  if (!(columns >= 1 && rows >= 1)) throw new Error("it has no pixels");
  const claim = `it claims ${columns} by ${rows} pixels`;
  if (columns > MOST_PER_SIDE || rows > MOST_PER_SIDE) throw new Error(`${claim}, which is more than can be handled`);
  if (columns * rows > settings.limits.imagePixels) throw new Error(`${claim}, which is more than limits.imagePixels`);
}

/** Samples as a file stores them, with any alpha among the channels. */
export interface Raster {
  readonly columns: number;
  readonly rows: number;
  readonly channels: number;
  readonly bits: number;
}

/** The bytes in a row. */
export const strideOf = ({ columns, channels, bits }: Raster): number => Math.ceil((columns * channels * bits) / 8);

export type PixelFormat = Pick<Bitmap, "columns" | "rows" | "model" | "bits">;

export function makeBitmap(
  { columns, rows, model, bits }: PixelFormat,
  data: Uint8Array,
  rest?: Partial<Bitmap>,
): Bitmap {
  const plain = { palette: null, inverted: false, alpha: null, profile: null, orientation: 1 };
  return { kind: "bitmap", columns, rows, model, bits, encoding: "png", data, ...plain, ...rest };
}

/** Compresses rows of equal length. Rows of colours, unlike indexes, compress better as differences from the last. */
export function compressRows(zlib: Zlib, samples: Uint8Array, rows: number, differences: boolean): Uint8Array {
  const stride = samples.length / rows;
  const filtered = new Uint8Array(samples.length + rows);
  for (let row = 0, from = 0, to = 0; row < rows; row++, from += stride, to += stride + 1) {
    if (differences && row > 0) {
      filtered[to] = 2;
      for (let i = 0; i < stride; i++) filtered[to + 1 + i] = samples[from + i] - samples[from + i - stride];
    } else filtered.set(samples.subarray(from, from + stride), to + 1);
  }
  return zlib.deflate(filtered);
}

/** From a byte for each pixel. Null if all are opaque. */
export function alphaBitmap(zlib: Zlib, { columns, rows }: PixelFormat, alpha: Uint8Array): Bitmap | null {
  if (alpha.every((value) => value === 255)) return null;
  return makeBitmap({ columns, rows, model: "gray", bits: 8 }, compressRows(zlib, alpha, rows, false));
}

/** The sample at `index` in a row that begins at byte `row`. */
export function sampleAt(bytes: Uint8Array, row: number, index: number, bits: number): number {
  if (bits === 8) return bytes[row + index];
  if (bits === 16) return (bytes[row + 2 * index] << 8) | bytes[row + 2 * index + 1];
  const bit = index * bits;
  return (bytes[row + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}

/** Whether an ICC profile fits the pixels and says something other than sRGB, which readers assume. */
export function isUsefulProfile(profile: Uint8Array, model: ColorModel): boolean {
  const head = latin1(profile, 0, 1024).replaceAll("\0", " ");
  const fits = head.slice(36, 40) === "acsp" && head.slice(16, 20).trim().toLowerCase() === model;
  return fits && !/s ?R ?G ?B/.test(head);
}

/** Pixels an inch, across and down. */
export type Resolution = readonly [number, number];

/** Pixels a metre are whole numbers, so 72 an inch is stored as 2834 or 2835, and has to be recognised. */
export function perMetre(across: number, down: number): Resolution {
  const [x, y] = [across, down].map((count) => {
    const exact = count * 0.0254;
    return Math.abs(exact - Math.round(exact)) < 0.0254 ? Math.round(exact) : exact;
  });
  return [x, y];
}

/** Files state resolutions such as 0 or 1 when they know none. */
export const isPlausible = (resolution: Resolution | null): resolution is Resolution =>
  resolution?.every((value) => value > 2 && value < 100_000) ?? false;

export function bitmapGraphic(reading: Reading, bitmap: Bitmap, resolution: Resolution | null): Graphic {
  const { sourceResolution } = reading.settings;
  const [across, down] = isPlausible(resolution) ? resolution : [sourceResolution, sourceResolution];
  const [width, height] = [(bitmap.columns * 72) / across, (bitmap.rows * 72) / down];
  return bitmap.orientation > 4
    ? makeGraphic(reading, height, width, bitmap)
    : makeGraphic(reading, width, height, bitmap);
}

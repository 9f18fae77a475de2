// Compares what is not text: borders, backgrounds and graphics. Only drawing them shows that two ways of writing agree.
import type { Glyph } from "./glyphs.ts";
import type { Picture } from "./pdf.ts";

/** In points. */
export interface MarkBox {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

// Differences in one channel, of 255.
/** Within this, a neighbourhood is of one colour. */
const FLAT = 8;
/** Between two areas of one colour each. */
const AREA_TOLERANCE = 16;
/** Between a line and none. */
const LINE_TOLERANCE = 48;
/** The same for a lighter line, since the paper shows through the seam between two fills that touch. */
const SEAM_TOLERANCE = 150;
/** Differing pixels are gathered in squares of this many a side, in which fewer than `LEAST_PIXELS` are noise. */
const TILE = 16;
const LEAST_PIXELS = 6;

/** Takes in a glyph's ascender and descender, whichever way it is turned. */
export function boxOf({ x, y, endX, endY, size }: Glyph): MarkBox {
  const length = Math.hypot(endX - x, endY - y);
  const [cos, sin] = length > 0 ? [(endX - x) / length, (endY - y) / length] : [1, 0];
  const corners = [-0.1 * size, length + 0.2 * size].flatMap((along) =>
    [-size, 0.3 * size].map((down) => [x + along * cos - down * sin, y + along * sin + down * cos]),
  );
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { x: left, y: top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

function maskOf(glyphs: readonly Glyph[], columns: number, rows: number, scale: number): Uint8Array {
  const mask = new Uint8Array(columns * rows);
  const within = (points: number, most: number) => Math.max(0, Math.min(most, Math.round(points * scale)));
  for (const { x, y, width, height } of glyphs.map(boxOf)) {
    const [left, right] = [within(x, columns), within(x + width, columns)];
    for (let row = within(y, rows); row < within(y + height, rows); row++) {
      mask.fill(1, row * columns + left, row * columns + right);
    }
  }
  return mask;
}

/** The least and the greatest value of a channel around a pixel. */
function rangeAt({ pixels, columns, rows }: Picture, x: number, y: number, channel: number, radius: number): number[] {
  let [least, greatest] = [255, 0];
  for (let row = Math.max(0, y - radius); row <= Math.min(rows - 1, y + radius); row++) {
    for (let column = Math.max(0, x - radius); column <= Math.min(columns - 1, x + radius); column++) {
      const value = pixels[4 * (row * columns + column) + channel];
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  return [least, greatest];
}

/** Where both have an edge, its shade counts for nothing: a thin stroke and a thin fill are drawn differently. */
function differsAt(pictures: readonly Picture[], x: number, y: number, radius: number): boolean {
  const [a, b] = pictures;
  for (let channel = 0; channel < 3; channel++) {
    const [first, second] = [a.pixels[4 * (y * a.columns + x) + channel], b.pixels[4 * (y * b.columns + x) + channel]];
    const difference = Math.abs(first - second);
    if (difference <= AREA_TOLERANCE) continue;
    const [one, other] = pictures.map((picture) => rangeAt(picture, x, y, channel, radius));
    if (Math.max(one[0] - other[1], other[0] - one[1]) > AREA_TOLERANCE) return true;
    const isLine = (range: number[], lighterBy: number) =>
      range[1] - range[0] <= FLAT && (lighterBy > SEAM_TOLERANCE || -lighterBy > LINE_TOLERANCE);
    if (isLine(one, second - first) || isLine(other, first - second)) return true;
  }
  return false;
}

/** The squares in which two pictures at one scale differ by more than a shift of `tolerance` points, outside the `text`. */
export function differingMarks(pictures: readonly Picture[], text: readonly Glyph[], tolerance: number): MarkBox[] {
  const [a, b] = pictures;
  const [columns, rows, scale] = [Math.min(a.columns, b.columns), Math.min(a.rows, b.rows), a.scale];
  const mask = maskOf(text, columns, rows, scale);
  const radius = Math.ceil(tolerance * scale) + 1;
  const [first, second] = pictures.map(
    ({ pixels }) => new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4),
  );
  const boxes: MarkBox[] = [];
  for (let top = 0; top < rows; top += TILE) {
    for (let left = 0; left < columns; left += TILE) {
      let count = 0;
      for (let y = top; y < Math.min(rows, top + TILE) && count < LEAST_PIXELS; y++) {
        for (let x = left; x < Math.min(columns, left + TILE); x++) {
          const isOpen = first[y * a.columns + x] !== second[y * b.columns + x] && !mask[y * columns + x];
          if (isOpen && differsAt(pictures, x, y, radius)) count++;
        }
      }
      if (count >= LEAST_PIXELS)
        boxes.push({ x: left / scale, y: top / scale, width: TILE / scale, height: TILE / scale });
    }
  }
  return boxes;
}

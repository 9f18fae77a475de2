// PNG's rows (W3C PNG, third edition, sections 8 and 9). A filtered row begins with the number of its filter.
import type { ChannelPicker } from "../../kernel/channel-picker.ts";
import type { Zlib } from "../reading.ts";
import { type PixelFormat, type Raster, sampleAt, strideOf } from "./bitmap.ts";

export interface Header extends PixelFormat, Raster {
  readonly indexed: boolean;
  readonly interlaced: boolean;
}

const enum Filter {
  None,
  Sub,
  Up,
  Average,
  Paeth,
}

/** Adam7: each pass's first column and row, and its steps across and down. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const filteredLength = (header: Header): number => (strideOf(header) + 1) * header.rows;

function passesOf(header: Header) {
  return PASSES.map(([left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((header.columns - left) / across), Math.ceil((header.rows - top) / down)];
    return { ...header, columns, rows, left, top, across, down };
  }).filter((pass) => pass.columns > 0 && pass.rows > 0);
}

export function inflateRows(zlib: Zlib, header: Header, data: Uint8Array): Uint8Array {
  const length = (header.interlaced ? passesOf(header) : [header]).reduce((sum, pass) => sum + filteredLength(pass), 0);
  let filtered: Uint8Array;
  try {
    // Some encoders write a little more than the image needs.
    filtered = zlib.inflate(data, length + 65536);
  } catch {
    throw new Error("its pixels are damaged");
  }
  if (filtered.length < length) throw new Error("it is cut short");
  return filtered;
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

export function unfilter(header: Header, filtered: Uint8Array): Uint8Array {
  const stride = strideOf(header);
  const step = Math.ceil((header.channels * header.bits) / 8);
  // A row of zeros stands above the first.
  const samples = new Uint8Array(stride * (header.rows + 1));
  for (let from = 0, start = stride; start < samples.length; from += stride + 1, start += stride) {
    const filter = filtered[from];
    if (filter > Filter.Paeth) throw new Error("its pixels are damaged");
    samples.set(filtered.subarray(from + 1, from + 1 + stride), start);
    if (filter === Filter.None) continue;
    for (let at = start; at < start + stride; at++) {
      const hasLeft = at - start >= step;
      const left = hasLeft ? samples[at - step] : 0;
      const up = samples[at - stride];
      if (filter === Filter.Sub) samples[at] += left;
      else if (filter === Filter.Up) samples[at] += up;
      else if (filter === Filter.Average) samples[at] += (left + up) >> 1;
      else samples[at] += paeth(left, up, hasLeft ? samples[at - stride - step] : 0);
    }
  }
  return samples.subarray(stride);
}

/** The rows in order, each with the filter None. */
export function deinterlace(header: Header, filtered: Uint8Array): Uint8Array {
  const whole = new Uint8Array(filteredLength(header));
  const pixelBits = header.channels * header.bits;
  const pixelBytes = pixelBits >> 3;
  let offset = 0;
  for (const pass of passesOf(header)) {
    const samples = unfilter(pass, filtered.subarray(offset));
    offset += filteredLength(pass);
    for (let row = 0; row < pass.rows; row++) {
      const from = row * strideOf(pass);
      const to = (pass.top + row * pass.down) * (strideOf(header) + 1) + 1;
      for (let index = 0, bit = pass.left * pixelBits; index < pass.columns; index++, bit += pass.across * pixelBits) {
        const at = to + (bit >> 3);
        if (pixelBytes === 0) whole[at] |= sampleAt(samples, from, index, pixelBits) << (8 - pixelBits - (bit & 7));
        for (let byte = 0; byte < pixelBytes; byte++) whole[at + byte] = samples[from + index * pixelBytes + byte];
      }
    }
  }
  return whole;
}

/** The rows of the colours or of the alpha. A filter predicts each channel from itself, so it need not be undone. */
export function pickRows(
  picker: ChannelPicker,
  header: Header,
  filtered: Uint8Array,
  part: "color" | "alpha",
): Uint8Array {
  const pixelBytes = (header.channels * header.bits) >> 3;
  const colorBytes = pixelBytes - (header.bits >> 3);
  const [first, count] = part === "color" ? [0, colorBytes] : [colorBytes, pixelBytes - colorBytes];
  const [fromRow, toRow] = [header.columns * pixelBytes + 1, header.columns * count + 1];
  const picked = new Uint8Array(toRow * header.rows);
  for (let from = 0, to = 0; to < picked.length; from += fromRow, to += toRow) {
    if (filtered[from] > Filter.Paeth) throw new Error("its pixels are damaged");
    picked[to] = filtered[from];
    picker.pick(filtered.subarray(from + 1, from + fromRow), { pixelBytes, first, count }, picked, to + 1);
  }
  return picked;
}

/** What a filter makes of a byte 255, if the bytes to its left and above it are 255 where there are any. */
function filteredFull(filter: Filter, hasLeft: boolean, hasUp: boolean): number {
  const [left, up] = [hasLeft ? 255 : 0, hasUp ? 255 : 0];
  if (filter === Filter.Paeth) return 255 - paeth(left, up, left & up);
  if (filter === Filter.Average) return 255 - ((left + up) >> 1);
  return 255 - (filter === Filter.Sub ? left : filter === Filter.Up ? up : 0);
}

function isLaneAll(bytes: Uint8Array, from: number, end: number, step: number, value: number): boolean {
  for (let at = from; at < end; at += step) if (bytes[at] !== value) return false;
  return true;
}

/** Whether the last channel is full throughout. */
export function isOpaque(header: Header, filtered: Uint8Array): boolean {
  const sampleBytes = header.bits >> 3;
  const step = header.channels * sampleBytes;
  const rowBytes = strideOf(header) + 1;
  for (let row = 0, start = 0; row < header.rows; row++, start += rowBytes) {
    const filter = filtered[start];
    for (let at = start + 1 + step - sampleBytes; at <= start + step; at++) {
      if (filtered[at] !== filteredFull(filter, false, row > 0)) return false;
      if (!isLaneAll(filtered, at + step, start + rowBytes, step, filteredFull(filter, true, row > 0))) return false;
    }
  }
  return true;
}

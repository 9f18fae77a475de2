// Windows and OS/2 bitmaps: every depth, bit fields, and run lengths.
import type { Bitmap, Graphic } from "../graphic.ts";
import { type Reading, viewOf } from "../reading.ts";
import { alphaBitmap, bitmapGraphic, checkDimensions, compressRows, makeBitmap, perMetre } from "./bitmap.ts";

const enum Compression {
  None,
  RunLength8,
  RunLength4,
  BitFields,
  AlphaBitFields = 6,
}

const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
/** The first size of header that has a mask for alpha. */
const ALPHA_HEADER_BYTES = 56;
const MASKS_AT = 54;

interface Header {
  readonly size: number;
  readonly columns: number;
  readonly rows: number;
  readonly isTopDown: boolean;
  readonly bits: number;
  readonly compression: Compression;
  readonly pixelsAt: number;
  readonly pixelsPerMetre: readonly [number, number];
}

function readHeader(view: DataView): Header {
  const size = view.getUint32(FILE_HEADER_BYTES, true);
  const isCore = size === CORE_HEADER_BYTES;
  const field = (at: number): number => (at + 4 <= FILE_HEADER_BYTES + size ? view.getInt32(at, true) : 0);
  const height = isCore ? view.getUint16(20, true) : field(22);
  return {
    size,
    columns: isCore ? view.getUint16(18, true) : field(18),
    rows: Math.abs(height),
    isTopDown: height < 0,
    bits: view.getUint16(isCore ? 24 : 28, true),
    compression: field(30),
    pixelsAt: view.getUint32(10, true),
    pixelsPerMetre: [field(38), field(42)],
  };
}

/** Where each row starts, from the top. */
function rowStarts({ columns, rows, bits, isTopDown, pixelsAt }: Header, bytes: Uint8Array): number[] {
  const stride = Math.ceil((columns * bits) / 32) * 4;
  if (pixelsAt + stride * (rows - 1) + (columns * bits) / 8 > bytes.length) throw new Error("it is cut short");
  return Array.from({ length: rows }, (_, row) => pixelsAt + stride * (isTopDown ? row : rows - 1 - row));
}

function readPalette({ size, bits }: Header, bytes: Uint8Array): Uint8Array {
  const entryBytes = size === CORE_HEADER_BYTES ? 3 : 4;
  const at = (index: number): number => FILE_HEADER_BYTES + size + Math.floor(index / 3) * entryBytes + 2 - (index % 3);
  return Uint8Array.from({ length: 3 << bits }, (_, index) => bytes[at(index)] ?? 0);
}

/** A byte for each pixel. */
function expandRuns({ columns, rows, bits, isTopDown, pixelsAt }: Header, bytes: Uint8Array): Uint8Array {
  const indexes = new Uint8Array(columns * rows);
  let [at, column, row] = [pixelsAt, 0, 0];
  const put = (count: number, byteFor: (index: number) => number): void => {
    const start = (isTopDown ? row : rows - 1 - row) * columns;
    for (let index = 0; index < count && column < columns; index++) {
      indexes[start + column++] = bits === 8 ? byteFor(index) : (byteFor(index >> 1) >> (index & 1 ? 0 : 4)) & 15;
    }
  };
  while (row < rows) {
    if (at + 2 > bytes.length) throw new Error("it is cut short");
    const [count, value] = [bytes[at++], bytes[at++]];
    if (count > 0) put(count, () => value);
    else if (value === 0) [column, row] = [0, row + 1];
    else if (value === 1) break;
    else if (value === 2) [column, row] = [column + bytes[at++], row + bytes[at++]];
    else {
      put(value, (index) => bytes[at + index]);
      at += Math.ceil((value * bits) / 16) * 2;
    }
  }
  return indexes;
}

function readIndexed(header: Header, bytes: Uint8Array, { zlib }: Reading): Bitmap {
  const { columns, rows, bits } = header;
  const isPacked = header.compression === Compression.None;
  const stride = Math.ceil((columns * bits) / 8);
  const starts = isPacked ? rowStarts(header, bytes) : [];
  const indexes = isPacked ? new Uint8Array(stride * rows) : expandRuns(header, bytes);
  for (const [row, start] of starts.entries()) indexes.set(bytes.subarray(start, start + stride), row * stride);
  const layout = { columns, rows, model: "rgb", bits: isPacked ? bits : 8 } as const;
  return makeBitmap(layout, compressRows(zlib, indexes, rows, false), { palette: readPalette(header, bytes) });
}

/** Red, green, blue and alpha. */
function readMasks({ size, bits, compression }: Header, view: DataView): number[] {
  if (compression === Compression.None) {
    return bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, bits === 32 ? 0xff000000 : 0];
  }
  const count = size >= ALPHA_HEADER_BYTES || compression === Compression.AlphaBitFields ? 4 : 3;
  return [0, 1, 2, 3].map((index) => (index < count ? view.getUint32(MASKS_AT + 4 * index, true) : 0));
}

function readDirect(header: Header, bytes: Uint8Array, { zlib }: Reading): Bitmap {
  const { columns, rows, bits } = header;
  const starts = rowStarts(header, bytes);
  const masks = readMasks(header, viewOf(bytes));
  const scales = masks.map((mask) => (mask ? 255 / mask : 0));
  const colors = new Uint8Array(columns * rows * 3);
  const alpha = new Uint8Array(columns * rows);
  let to = 0;
  for (const start of starts) {
    for (let at = start, end = to + columns; to < end; to++, at += bits >> 3) {
      const pixel = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
      for (let index = 0; index < 3; index++)
        colors[3 * to + index] = ((pixel & masks[index]) >>> 0) * scales[index] + 0.5;
      alpha[to] = ((pixel & masks[3]) >>> 0) * scales[3] + 0.5;
    }
  }
  const layout = { columns, rows, model: "rgb", bits: 8 } as const;
  // Most writers leave the fourth byte zero, and mean nothing by it.
  const usesAlpha = alpha.some((value) => value > 0);
  const data = compressRows(zlib, colors, rows, true);
  return makeBitmap(layout, data, { alpha: usesAlpha ? alphaBitmap(zlib, layout, alpha) : null });
}

const DEPTHS: Readonly<Partial<Record<Compression, readonly number[]>>> = {
  [Compression.None]: [1, 2, 4, 8, 16, 24, 32],
  [Compression.RunLength8]: [8],
  [Compression.RunLength4]: [4],
  [Compression.BitFields]: [16, 32],
  [Compression.AlphaBitFields]: [16, 32],
};

export function read(bytes: Uint8Array, reading: Reading): Graphic {
  const header = readHeader(viewOf(bytes));
  if (!DEPTHS[header.compression]?.includes(header.bits)) {
    throw new Error(`BMP compression ${header.compression} with ${header.bits} bits a pixel is not supported`);
  }
  checkDimensions(reading, header.columns, header.rows);
  const bitmap = (header.bits <= 8 ? readIndexed : readDirect)(header, bytes, reading);
  return bitmapGraphic(reading, bitmap, perMetre(...header.pixelsPerMetre));
}

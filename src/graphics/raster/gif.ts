// GIF89a. Of an animation, the first frame is shown.

import { concatenate } from "../../base/bytes.ts";
import type { Graphic } from "../graphic.ts";
import { type Reading, viewOf } from "../reading.ts";
import { alphaBitmap, bitmapGraphic, checkDimensions, compressRows, makeBitmap } from "./bitmap.ts";
import { decodeLzw } from "./lzw.ts";

const enum Block {
  Extension = 0x21,
  Image = 0x2c,
  GraphicControl = 0xf9,
}

const HAS_PALETTE = 0x80;
const IS_INTERLACED = 0x40;
/** Each pass's first row and step. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

class Cursor {
  at = 6;

  constructor(private readonly bytes: Uint8Array) {}

  take(length: number): Uint8Array {
    this.at += length;
    if (this.at > this.bytes.length) throw new Error("it is cut short");
    return this.bytes.subarray(this.at - length, this.at);
  }

  byte(): number {
    return this.take(1)[0];
  }

  short(): number {
    return viewOf(this.take(2)).getUint16(0, true);
  }

  subBlocks(): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let length = this.byte(); length > 0; length = this.byte()) parts.push(this.take(length));
    return concatenate(parts);
  }

  palette(flags: number): Uint8Array | null {
    return flags & HAS_PALETTE ? this.take(3 * (2 << (flags & 7))).slice() : null;
  }
}

/** Moves on to the first image, and returns its transparent index, or -1. */
function skipExtensions(cursor: Cursor): number {
  let transparent = -1;
  for (let block = cursor.byte(); block !== Block.Image; block = cursor.byte()) {
    if (block !== Block.Extension) throw new Error("it has no picture in it");
    const [label, body] = [cursor.byte(), cursor.subBlocks()];
    if (label === Block.GraphicControl) transparent = body[0] & 1 ? body[3] : -1;
  }
  return transparent;
}

/** The place of each stored row. */
function rowOrder(rows: number, isInterlaced: boolean): number[] {
  const order: number[] = [];
  for (const [first, step] of isInterlaced ? PASSES : [[0, 1]]) {
    for (let row = first; row < rows; row += step) order.push(row);
  }
  return order;
}

export function read(bytes: Uint8Array, reading: Reading): Graphic {
  const cursor = new Cursor(bytes);
  const screen = [cursor.short(), cursor.short()];
  const globalPalette = cursor.palette(cursor.take(3)[0]);
  const transparent = skipExtensions(cursor);
  const [left, top, width, height] = [cursor.short(), cursor.short(), cursor.short(), cursor.short()];
  const flags = cursor.byte();
  const palette = cursor.palette(flags) ?? globalPalette;
  if (!palette) throw new Error("it has no palette");
  const [columns, rows] = [Math.max(screen[0], left + width), Math.max(screen[1], top + height)];
  checkDimensions(reading, columns, rows);

  const rootBits = cursor.byte();
  const frame = new Uint8Array(width * height);
  if (rootBits < 1 || rootBits > 8 || decodeLzw(cursor.subBlocks(), rootBits, "gif", frame) < frame.length) {
    throw new Error("its pixels are damaged");
  }
  const indexes = new Uint8Array(columns * rows);
  const alpha = new Uint8Array(columns * rows);
  rowOrder(height, (flags & IS_INTERLACED) !== 0).forEach((row, stored) => {
    const start = (top + row) * columns + left;
    indexes.set(frame.subarray(stored * width, (stored + 1) * width), start);
    for (let at = start; at < start + width; at++) alpha[at] = indexes[at] === transparent ? 0 : 255;
  });
  const layout = { columns, rows, model: "rgb", bits: 8 } as const;
  const data = compressRows(reading.zlib, indexes, rows, false);
  const bitmap = makeBitmap(layout, data, { palette, alpha: alphaBitmap(reading.zlib, layout, alpha) });
  return bitmapGraphic(reading, bitmap, null);
}

import { viewOf } from "../reading.ts";
import type { Resolution } from "./bitmap.ts";

export const enum TiffTag {
  Width = 256,
  Height = 257,
  BitsPerSample = 258,
  Compression = 259,
  Photometric = 262,
  FillOrder = 266,
  StripOffsets = 273,
  Orientation = 274,
  SamplesPerPixel = 277,
  RowsPerStrip = 278,
  StripByteCounts = 279,
  XResolution = 282,
  YResolution = 283,
  PlanarConfiguration = 284,
  T4Options = 292,
  ResolutionUnit = 296,
  Predictor = 317,
  ColorMap = 320,
  TileWidth = 322,
  TileLength = 323,
  TileOffsets = 324,
  TileByteCounts = 325,
  ExtraSamples = 338,
  SampleFormat = 339,
  JpegTables = 347,
  IccProfile = 34675,
}

const ENTRY_BYTES = 12;
/** By field type: BYTE, SHORT, LONG, RATIONAL and UNDEFINED. */
const VALUE_BYTES: Readonly<Record<number, number>> = { 1: 1, 3: 2, 4: 4, 5: 8, 7: 1 };

/** An image file directory of TIFF 6.0, which EXIF uses too. Reading outside the file throws a `RangeError`. */
export class Directory {
  readonly littleEndian: boolean;
  private readonly view: DataView;
  private readonly entries = new Map<number, number>();
  private readonly end: number;

  constructor(bytes: Uint8Array, index: number) {
    const view = viewOf(bytes);
    const little = bytes[0] === 0x49;
    this.view = view;
    this.littleEndian = little;
    let at = view.getUint32(4, little);
    const passed = new Set<number>();
    for (let skipped = 0; skipped < index; skipped++) {
      passed.add(at);
      at = view.getUint32(at + 2 + view.getUint16(at, little) * ENTRY_BYTES, little);
      if (at === 0 || passed.has(at)) throw new Error(`it has no page ${index + 1}`);
    }
    this.end = at + 2 + view.getUint16(at, little) * ENTRY_BYTES;
    for (let left = view.getUint16(at, little), entry = at + 2; left > 0; left--, entry += ENTRY_BYTES) {
      this.entries.set(view.getUint16(entry, little), entry);
    }
  }

  isLast(): boolean {
    return this.end + 4 > this.view.byteLength || this.view.getUint32(this.end) === 0;
  }

  values(tag: TiffTag, most = Number.POSITIVE_INFINITY): number[] {
    const { view, littleEndian: little } = this;
    const entry = this.entries.get(tag);
    const size = entry && VALUE_BYTES[view.getUint16(entry + 2, little)];
    if (!entry || !size) return [];
    const count = view.getUint32(entry + 4, little);
    const start = count * size > 4 ? view.getUint32(entry + 8, little) : entry + 8;
    const values: number[] = [];
    for (let at = start; at < start + Math.min(count, most) * size; at += size) {
      if (size === 1) values.push(view.getUint8(at));
      else if (size === 2) values.push(view.getUint16(at, little));
      else values.push(view.getUint32(at, little) / (size === 8 ? view.getUint32(at + 4, little) || 1 : 1));
    }
    return values;
  }

  value(tag: TiffTag, otherwise: number): number {
    const [value = otherwise] = this.values(tag, 1);
    return Math.floor(value);
  }

  resolution(): Resolution | null {
    const unit = this.value(TiffTag.ResolutionUnit, 2);
    if (unit === 1) return null;
    const scale = unit === 3 ? 2.54 : 1;
    return [
      (this.values(TiffTag.XResolution, 1)[0] ?? 0) * scale,
      (this.values(TiffTag.YResolution, 1)[0] ?? 0) * scale,
    ];
  }

  orientation(): number {
    const orientation = this.value(TiffTag.Orientation, 1);
    return [2, 3, 4, 5, 6, 7, 8].includes(orientation) ? orientation : 1;
  }
}

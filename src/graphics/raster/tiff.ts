// TIFF 6.0: what its samples mean.

import { concatenate } from "../../base/bytes.ts";
import type { Figure } from "../graphic.ts";
import { type Bitmap, CHANNELS, type ColorModel, type Graphic } from "../graphic.ts";
import { compose, ORIENTATIONS } from "../matrix.ts";
import { pageIndex, type Reading } from "../reading.ts";
import {
  alphaBitmap,
  bitmapGraphic,
  checkDimensions,
  compressRows,
  isUsefulProfile,
  makeBitmap,
  type Raster,
  sampleAt,
  strideOf,
} from "./bitmap.ts";
import { Directory, TiffTag } from "./directory.ts";
import { read as readJpeg } from "./jpeg.ts";
import { Compression, piecesOf, readSamples, type TiffPiece } from "./tiff-samples.ts";

const enum Photometric {
  WhiteIsZero,
  BlackIsZero,
  Rgb,
  Palette,
  Separated = 5,
  YCbCr,
}

const enum Extra {
  PremultipliedAlpha = 1,
  Alpha,
}

const MODELS: Readonly<Record<number, ColorModel>> = {
  [Photometric.WhiteIsZero]: "gray",
  [Photometric.BlackIsZero]: "gray",
  [Photometric.Rgb]: "rgb",
  [Photometric.Palette]: "rgb",
  [Photometric.Separated]: "cmyk",
};

const MOST_CHANNELS = 8;
/** A JPEG marker segment which says that the components are not luminance and chrominance. */
const UNTRANSFORMED = Uint8Array.from("\xff\xee\0\x0eAdobe\0\x64\0\0\0\0\0", (byte) => byte.charCodeAt(0));

function readRaster(directory: Directory, reading: Reading): Raster {
  const [columns, rows] = [directory.value(TiffTag.Width, 0), directory.value(TiffTag.Height, 0)];
  checkDimensions(reading, columns, rows);
  const [channels, bits] = [directory.value(TiffTag.SamplesPerPixel, 1), directory.value(TiffTag.BitsPerSample, 1)];
  if (![1, 2, 4, 8, 16].includes(bits) || directory.value(TiffTag.SampleFormat, 1) === 3) {
    throw new Error(`TIFF samples of ${bits} bits, or in floating point, are not supported`);
  }
  if (channels < 1 || channels > MOST_CHANNELS) throw new Error("its header is damaged");
  return { columns, rows, channels, bits };
}

function readPalette(directory: Directory, bits: number): Uint8Array {
  const map = directory.values(TiffTag.ColorMap);
  if (bits > 8 || map.length < 3 << bits) throw new Error("it has no palette");
  // Some writers store 8-bit values.
  const shift = map.some((value) => value > 255) ? 8 : 0;
  return Uint8Array.from({ length: 3 << bits }, (_, at) => map[((at % 3) << bits) + Math.floor(at / 3)] >> shift);
}

/** Parts the first `count` channels from the next, at 8 bits each. Indexes keep their values. */
function splitExtra(raster: Raster, samples: Uint8Array, count: number, extra: number, isIndexed: boolean) {
  const { columns, rows, channels, bits } = raster;
  const colors = new Uint8Array(columns * rows * count);
  const alpha = new Uint8Array(columns * rows).fill(255);
  const scale = 255 / (2 ** bits - 1);
  for (let row = 0, to = 0; row < rows; row++) {
    const start = row * strideOf(raster);
    for (let at = 0; at < columns * channels; at += channels, to++) {
      if (extra === Extra.Alpha || extra === Extra.PremultipliedAlpha) {
        alpha[to] = sampleAt(samples, start, at + count, bits) * scale + 0.5;
      }
      const gain = isIndexed ? 1 : extra === Extra.PremultipliedAlpha ? (scale * 255) / (alpha[to] || 255) : scale;
      for (let index = 0; index < count; index++) {
        colors[to * count + index] = Math.min(255, sampleAt(samples, start, at + index, bits) * gain + 0.5);
      }
    }
  }
  return { colors, alpha };
}

function readProfile(directory: Directory, model: ColorModel, { zlib }: Reading): Uint8Array | null {
  const profile = Uint8Array.from(directory.values(TiffTag.IccProfile));
  return isUsefulProfile(profile, model) ? zlib.deflate(profile) : null;
}

function readBitmap(directory: Directory, raster: Raster, pieces: readonly TiffPiece[], reading: Reading): Bitmap {
  const { zlib } = reading;
  const photometric = directory.value(
    TiffTag.Photometric,
    raster.channels < 3 ? Photometric.WhiteIsZero : Photometric.Rgb,
  );
  const model = MODELS[photometric];
  if (!model) throw new Error(`its colours (TIFF photometric interpretation ${photometric}) are not supported`);
  const palette = photometric === Photometric.Palette ? readPalette(directory, raster.bits) : null;
  const count = palette ? 1 : CHANNELS[model];
  if (raster.channels < count) throw new Error("its header is damaged");
  const samples = readSamples(zlib, directory, raster, pieces);
  const extra = directory.value(TiffTag.ExtraSamples, Extra.Alpha);
  const split = raster.channels > count ? splitExtra(raster, samples, count, extra, palette !== null) : null;
  const layout = { ...raster, model, bits: split ? 8 : raster.bits };
  const colors = split?.colors ?? samples;
  if (photometric === Photometric.WhiteIsZero) for (let at = 0; at < colors.length; at++) colors[at] ^= 255;
  return makeBitmap(layout, compressRows(zlib, colors, raster.rows, !palette && layout.bits >= 8), {
    palette,
    alpha: split && alphaBitmap(zlib, layout, split.alpha),
    profile: readProfile(directory, model, reading),
  });
}

/** Each piece is a JPEG file, less the tables that they share (TIFF Technical Note 2). They are set side by side. */
function readJpegPieces(
  directory: Directory,
  raster: Raster,
  pieces: readonly TiffPiece[],
  reading: Reading,
): Figure[] {
  if (pieces[0].channels !== raster.channels) throw new Error("JPEG in separate planes is not supported");
  const tables = Uint8Array.from(directory.values(TiffTag.JpegTables)).subarray(2, -2);
  const isRgb = directory.value(TiffTag.Photometric, Photometric.YCbCr) === Photometric.Rgb;
  return pieces.map(({ data, left, top }) => {
    const file = concatenate([data.subarray(0, 2), ...(isRgb ? [UNTRANSFORMED] : []), tables, data.subarray(2)]);
    const graphic = readJpeg(file, { ...reading, url: "" });
    const { columns, rows } = graphic.content as Bitmap;
    return { kind: "picture", graphic, bounds: { x: left, y: top, width: columns, height: rows } };
  });
}

export function read(bytes: Uint8Array, reading: Reading): Graphic {
  if (bytes[2] + bytes[3] !== 42) throw new Error("BigTIFF is not supported");
  const directory = new Directory(bytes, pageIndex(reading));
  const raster = readRaster(directory, reading);
  const pieces = piecesOf(bytes, directory, raster);
  const orientation = directory.orientation();
  const isLast = directory.isLast();
  if (directory.value(TiffTag.Compression, Compression.None) !== Compression.Jpeg) {
    const bitmap = { ...readBitmap(directory, raster, pieces, reading), orientation };
    return { ...bitmapGraphic(reading, bitmap, directory.resolution()), hasNextPage: !isLast };
  }
  const { columns, rows } = raster;
  const size = makeBitmap({ ...raster, model: "rgb" }, bytes, { orientation });
  const [width, height] = orientation > 4 ? [rows, columns] : [columns, rows];
  const turn = compose([width, 0, 0, height, 0, 0], ORIENTATIONS[orientation - 1]);
  const transform = compose(turn, [1 / columns, 0, 0, 1 / rows, 0, 0]);
  const plain = { clip: null, mask: null, opacity: 1, blend: "normal" };
  const bounds = { x: 0, y: 0, width: columns, height: rows };
  const group: Figure = {
    kind: "group",
    ...plain,
    transform,
    bounds,
    items: readJpegPieces(directory, raster, pieces, reading),
  };
  const content = { kind: "drawing", width, height, items: [group] } as const;
  return { ...bitmapGraphic(reading, size, directory.resolution()), content, hasNextPage: !isLast };
}

// The strips or tiles of a TIFF, decompressed and put together (TIFF 6.0, sections 3 and 9 to 15).
import type { Zlib } from "../reading.ts";
import { viewOf } from "../reading.ts";
import { type Raster, strideOf } from "./bitmap.ts";
import { type Directory, TiffTag } from "./directory.ts";
import { decodeFax } from "./fax.ts";
import { decodeLzw } from "./lzw.ts";

export const enum Compression {
  None = 1,
  FaxRuns,
  Fax3,
  Fax4,
  Lzw,
  Jpeg = 7,
  Deflate,
  PackBits = 32773,
  OldDeflate = 32946,
}

const MOST_PIECES = 1 << 20;

/** A strip or a tile. A tile may reach beyond the image. */
export interface TiffPiece extends Raster {
  readonly left: number;
  readonly top: number;
  /** The first of its channels among the image's. */
  readonly plane: number;
  readonly data: Uint8Array;
}

export function piecesOf(bytes: Uint8Array, directory: Directory, image: Raster): TiffPiece[] {
  const isTiled = directory.value(TiffTag.TileWidth, 0) > 0;
  const offsets = directory.values(isTiled ? TiffTag.TileOffsets : TiffTag.StripOffsets);
  const lengths = directory.values(isTiled ? TiffTag.TileByteCounts : TiffTag.StripByteCounts);
  const columns = isTiled ? directory.value(TiffTag.TileWidth, 0) : image.columns;
  const rows = directory.value(isTiled ? TiffTag.TileLength : TiffTag.RowsPerStrip, 0) || image.rows;
  const planes = directory.value(TiffTag.PlanarConfiguration, 1) === 2 ? image.channels : 1;
  const [across, down] = [Math.ceil(image.columns / columns), Math.ceil(image.rows / rows)];
  const count = across * down * planes;
  const isOversized = isTiled && (columns > image.columns + 4096 || rows > image.rows + 4096);
  if (count > Math.min(offsets.length, MOST_PIECES) || isOversized) throw new Error("its header is damaged");
  if (planes > 1 && image.bits < 8) throw new Error("separate planes of less than 8 bits are not supported");
  return offsets.slice(0, count).map((offset, index) => {
    const [left, top] = [(index % across) * columns, (Math.floor(index / across) % down) * rows];
    const size = { columns, rows: isTiled ? rows : Math.min(rows, image.rows - top) };
    const data = bytes.subarray(offset, offset + (lengths[index] || bytes.length));
    const plane = Math.floor(index / across / down);
    return { ...size, channels: image.channels / planes, bits: image.bits, left, top, plane, data };
  });
}

function unpackBits(data: Uint8Array, output: Uint8Array): number {
  let to = 0;
  for (let from = 0; from < data.length && to < output.length; ) {
    const code = data[from++];
    const end = Math.min(output.length, to + (code < 128 ? code + 1 : code > 128 ? 257 - code : 0));
    if (code > 128) output.fill(data[from++], to, end);
    else for (let at = to; at < end; at++) output[at] = data[from++];
    to = end;
  }
  return to;
}

function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

function inflate(zlib: Zlib, data: Uint8Array, length: number): Uint8Array {
  try {
    return zlib.inflate(data, 2 * length + 65536);
  } catch {
    throw new Error("its pixels are damaged");
  }
}

/** The result is never the file's own bytes, and may be shorter than the piece needs. */
function decompress(zlib: Zlib, directory: Directory, piece: TiffPiece): Uint8Array {
  const length = strideOf(piece) * piece.rows;
  const data = directory.value(TiffTag.FillOrder, 1) === 2 ? piece.data.map(reverseBits) : piece.data;
  const compression = directory.value(TiffTag.Compression, Compression.None);
  if (compression === Compression.None) return data.slice(0, length);
  if (compression === Compression.Deflate || compression === Compression.OldDeflate) return inflate(zlib, data, length);
  const output = new Uint8Array(length);
  if (compression === Compression.PackBits) return output.subarray(0, unpackBits(data, output));
  if (compression === Compression.Lzw) {
    // Before TIFF 6.0 the codes were packed as in GIF, which shows in the first one.
    const variant = data[0] === 0 && data[1] & 1 ? "gif" : "tiff";
    return output.subarray(0, decodeLzw(data, 8, variant, output));
  }
  const lines = directory.value(TiffTag.T4Options, 0) & 1 ? "mixed" : "lines";
  const coding = (["runs", lines, "relative"] as const)[compression - Compression.FaxRuns];
  if (!coding || piece.bits * piece.channels !== 1) throw new Error(`TIFF compression ${compression} is not supported`);
  decodeFax(data, coding, piece.columns, output);
  return output;
}

/** Undoes horizontal differencing, and leaves 16-bit samples with the high byte first. */
function restore(directory: Directory, piece: TiffPiece, samples: Uint8Array): void {
  const [stride, step] = [strideOf(piece), (piece.channels * piece.bits) >> 3];
  const isDifferenced = directory.value(TiffTag.Predictor, 1) === 2;
  const view = viewOf(samples);
  for (let start = 0; start < stride * piece.rows; start += stride) {
    if (piece.bits === 16) {
      for (let at = start; at < start + stride; at += 2) {
        const left = isDifferenced && at >= start + step ? view.getUint16(at - step) : 0;
        view.setUint16(at, view.getUint16(at, directory.littleEndian) + left);
      }
    } else if (isDifferenced && piece.bits === 8) {
      for (let at = start + step; at < start + stride; at++) samples[at] += samples[at - step];
    }
  }
}

/** The whole image, row by row, with each pixel's samples together. */
export function readSamples(zlib: Zlib, directory: Directory, image: Raster, pieces: readonly TiffPiece[]): Uint8Array {
  const stride = strideOf(image);
  const whole = new Uint8Array(stride * image.rows);
  const sampleBytes = image.bits >> 3;
  for (const piece of pieces) {
    const samples = decompress(zlib, directory, piece);
    if (samples.length < strideOf(piece) * piece.rows) throw new Error("it is cut short");
    restore(directory, piece, samples);
    const length = strideOf({ ...piece, columns: Math.min(piece.columns, image.columns - piece.left) });
    for (let row = 0; row < Math.min(piece.rows, image.rows - piece.top); row++) {
      const from = row * strideOf(piece);
      const to = (piece.top + row) * stride + Math.floor((piece.left * image.channels * image.bits) / 8);
      if (piece.channels === image.channels) whole.set(samples.subarray(from, from + length), to);
      else {
        for (let at = 0; at < length; at++) {
          const byte = at % sampleBytes;
          whole[to + (at - byte) * image.channels + piece.plane * sampleBytes + byte] = samples[from + at];
        }
      }
    }
  }
  return whole;
}

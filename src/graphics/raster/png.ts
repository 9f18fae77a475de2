// PDF has PNG's filters and compression, so pixels are only touched for transparency and interlacing.

import { concatenate } from "../../base/bytes.ts";
import type { Bitmap, Graphic } from "../graphic.ts";
import type { Zlib } from "../reading.ts";
import { latin1, type Reading, viewOf } from "../reading.ts";
import {
  alphaBitmap,
  bitmapGraphic,
  checkDimensions,
  compressRows,
  isUsefulProfile,
  makeBitmap,
  perMetre,
  type Resolution,
  sampleAt,
  strideOf,
} from "./bitmap.ts";
import { deinterlace, type Header, inflateRows, isOpaque, pickRows, unfilter } from "./png-rows.ts";

const SIGNATURE_BYTES = 8;
const INDEXED = 3;
const MOST_PROFILE_BYTES = 4 << 20;
/** The best ratio that deflate can reach. */
const MOST_COMPRESSION = 1032;

/** By colour type. */
const FORMATS: Readonly<Record<number, { channels: number; depths: readonly number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

let crcTable: Int32Array | undefined;

function crcOf(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
}

export function crc32(bytes: Uint8Array): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => crcOf(byte));
  const table = crcTable;
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

interface Chunks {
  readonly byType: ReadonlyMap<string, Uint8Array>;
  readonly data: Uint8Array;
  /** Whether every checksum holds. If one does not, the pixels have to prove themselves by decoding. */
  readonly intact: boolean;
}

function readChunks(bytes: Uint8Array): Chunks {
  const view = viewOf(bytes);
  const byType = new Map<string, Uint8Array>();
  const data: Uint8Array[] = [];
  let intact = true;
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length && !byType.has("IEND"); ) {
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw new Error("it is cut short");
    const type = latin1(bytes, at + 4, at + 8);
    if (type === "IDAT") data.push(bytes.subarray(at + 8, end));
    else byType.set(type, bytes.subarray(at + 8, end));
    intact &&= crc32(bytes.subarray(at + 4, end)) === view.getInt32(end);
    at = end + 4;
  }
  return { byType, data: concatenate(data), intact: intact && byType.has("IEND") };
}

function readHeader(chunk: Uint8Array | undefined): Header {
  const format = chunk?.length === 13 ? FORMATS[chunk[9]] : undefined;
  if (!chunk || !format?.depths.includes(chunk[8])) throw new Error("its header is damaged");
  const [columns, rows] = [viewOf(chunk).getUint32(0), viewOf(chunk).getUint32(4)];
  const model = chunk[9] & 2 ? "rgb" : "gray";
  const { channels } = format;
  return { columns, rows, model, bits: chunk[8], channels, indexed: chunk[9] === INDEXED, interlaced: chunk[12] > 0 };
}

/** The alpha that a tRNS chunk gives: a value for each palette entry, or one colour that is transparent. */
function keyedAlpha(header: Header, samples: Uint8Array, transparency: Uint8Array): Uint8Array {
  const { columns, rows, channels, bits } = header;
  const alpha = new Uint8Array(columns * rows);
  const stride = strideOf(header);
  for (let row = 0, to = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, to++) {
      if (header.indexed) alpha[to] = transparency[sampleAt(samples, row * stride, column, bits)] ?? 255;
      else {
        for (let channel = 0; channel < channels; channel++) {
          const sample = sampleAt(samples, row * stride, column * channels + channel, bits);
          if (sample !== sampleAt(transparency, 0, channel, 16)) alpha[to] = 255;
        }
      }
    }
  }
  return alpha;
}

function readPixels({ zlib, picker }: Reading, header: Header, chunks: Chunks): Pick<Bitmap, "data" | "alpha"> {
  const { columns, rows, bits, interlaced } = header;
  const hasAlpha = header.channels % 2 === 0;
  const transparency = hasAlpha ? undefined : chunks.byType.get("tRNS");
  if (chunks.data.length * MOST_COMPRESSION < strideOf(header) * rows) throw new Error("it is cut short");
  if (chunks.intact && !hasAlpha && !transparency && !interlaced) return { data: chunks.data, alpha: null };

  let filtered = inflateRows(zlib, header, chunks.data);
  if (interlaced) filtered = deinterlace(header, filtered);
  if (hasAlpha) {
    const data = zlib.deflate(pickRows(picker, header, filtered, "color"));
    if (isOpaque(header, filtered)) return { data, alpha: null };
    const alpha = zlib.deflate(pickRows(picker, header, filtered, "alpha"));
    return { data, alpha: makeBitmap({ columns, rows, bits, model: "gray" }, alpha) };
  }
  const samples = unfilter(header, filtered);
  return {
    data: interlaced ? compressRows(zlib, samples, rows, !header.indexed && bits >= 8) : chunks.data,
    alpha: transparency ? alphaBitmap(zlib, header, keyedAlpha(header, samples, transparency)) : null,
  };
}

function readPalette(chunk: Uint8Array | undefined): Uint8Array {
  if (!chunk || chunk.length < 3) throw new Error("it has no palette");
  return chunk.slice(0, 3 * Math.min(256, Math.floor(chunk.length / 3)));
}

/** A damaged profile is no reason to refuse the picture. */
function readProfile(zlib: Zlib, header: Header, chunk: Uint8Array | undefined): Uint8Array | null {
  if (!chunk) return null;
  const compressed = chunk.slice(chunk.indexOf(0) + 2);
  try {
    return isUsefulProfile(zlib.inflate(compressed, MOST_PROFILE_BYTES), header.model) ? compressed : null;
  } catch {
    return null;
  }
}

function readResolution(chunk: Uint8Array | undefined): Resolution | null {
  if (chunk?.[8] !== 1) return null;
  return perMetre(viewOf(chunk).getUint32(0), viewOf(chunk).getUint32(4));
}

export function read(bytes: Uint8Array, reading: Reading): Graphic {
  const chunks = readChunks(bytes);
  const header = readHeader(chunks.byType.get("IHDR"));
  checkDimensions(reading, header.columns, header.rows);
  const palette = header.indexed ? readPalette(chunks.byType.get("PLTE")) : null;
  const { data, alpha } = readPixels(reading, header, chunks);
  const profile = readProfile(reading.zlib, header, chunks.byType.get("iCCP"));
  const bitmap = makeBitmap(header, data, { palette, alpha, profile });
  return bitmapGraphic(reading, bitmap, readResolution(chunks.byType.get("pHYs")));
}

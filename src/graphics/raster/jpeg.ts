// A JPEG is passed on as it is; only its marker segments are read (ITU-T T.81 annex B).

import { concatenate } from "../../base/bytes.ts";
import type { ColorModel, Graphic } from "../graphic.ts";
import { latin1, type Reading, viewOf } from "../reading.ts";
import {
  bitmapGraphic,
  checkDimensions,
  isPlausible,
  isUsefulProfile,
  makeBitmap,
  type PixelFormat,
  type Resolution,
} from "./bitmap.ts";
import { Directory } from "./directory.ts";

const enum Marker {
  Baseline = 0xc0,
  Progressive = 0xc2,
  HuffmanTables = 0xc4,
  LastFrame = 0xcf,
  EndOfImage = 0xd9,
  StartOfScan = 0xda,
  Jfif = 0xe0,
  Exif = 0xe1,
  Icc = 0xe2,
  Adobe = 0xee,
}

const MODELS: Readonly<Record<number, ColorModel>> = { 1: "gray", 3: "rgb", 4: "cmyk" };

interface Segment {
  readonly marker: number;
  readonly body: Uint8Array;
}

/** The segments before the first scan. Throws unless an end-of-image marker follows that scan. */
function readSegments(bytes: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  let at = 2;
  while (segments.at(-1)?.marker !== Marker.StartOfScan) {
    while (at < bytes.length && (bytes[at] !== 0xff || bytes[at + 1] === 0xff || bytes[at + 1] === 0)) at++;
    if (at + 4 > bytes.length) throw new Error("it is cut short");
    const end = at + 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    segments.push({ marker: bytes[at + 1], body: bytes.subarray(at + 4, end) });
    at = end;
  }
  for (let end = bytes.length - 2; end >= at; end--) {
    if (bytes[end] === 0xff && bytes[end + 1] === Marker.EndOfImage) return segments;
  }
  throw new Error("it is cut short");
}

function readFrame(segments: readonly Segment[]): PixelFormat {
  const frame = segments.find(
    ({ marker }) => marker >= Marker.Baseline && marker <= Marker.LastFrame && marker !== Marker.HuffmanTables,
  );
  if (!frame) throw new Error("it has no frame header");
  const view = viewOf(frame.body);
  const [bits, rows, columns] = [view.getUint8(0), view.getUint16(1), view.getUint16(3)];
  const model = MODELS[view.getUint8(5)];
  if (frame.marker > Marker.Progressive || bits !== 8 || !model) {
    throw new Error("it is a kind of JPEG that PDF cannot hold (lossless, arithmetic-coded or 12-bit)");
  }
  return { columns, rows, model, bits };
}

/** Damaged metadata is no reason to refuse the picture. */
function readExif(body: Uint8Array | undefined): { orientation: number; resolution: Resolution | null } {
  try {
    const directory = body && new Directory(body.subarray(1), 0);
    return { orientation: directory?.orientation() ?? 1, resolution: directory?.resolution() ?? null };
  } catch {
    return { orientation: 1, resolution: null };
  }
}

function jfifResolution(body: Uint8Array | undefined): Resolution | null {
  const scale = body && body.length >= 7 ? [0, 1, 2.54][body[2]] : 0;
  return body && scale ? [viewOf(body).getUint16(3) * scale, viewOf(body).getUint16(5) * scale] : null;
}

export function read(bytes: Uint8Array, reading: Reading): Graphic {
  const segments = readSegments(bytes);
  const layout = readFrame(segments);
  checkDimensions(reading, layout.columns, layout.rows);
  const named = (marker: Marker, name: string): Uint8Array[] =>
    segments
      .filter((segment) => segment.marker === marker && latin1(segment.body, 0, name.length) === name)
      .map((segment) => segment.body.subarray(name.length));
  const exif = readExif(named(Marker.Exif, "Exif\0")[0]);
  const jfif = jfifResolution(named(Marker.Jfif, "JFIF\0")[0]);
  const profile = concatenate(named(Marker.Icc, "ICC_PROFILE\0").map((part) => part.subarray(2)));
  const bitmap = makeBitmap(layout, bytes, {
    encoding: "jpeg",
    inverted: layout.model === "cmyk" && named(Marker.Adobe, "Adobe").length > 0,
    profile: isUsefulProfile(profile, layout.model) ? reading.zlib.deflate(profile) : null,
    orientation: exif.orientation,
  });
  return bitmapGraphic(reading, bitmap, isPlausible(jfif) ? jfif : exif.resolution);
}

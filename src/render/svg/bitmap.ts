// Bitmaps as data: URLs.

import { concatenate } from "../../base/bytes.ts";
import type { Bitmap } from "../../graphics/graphic.ts";
import { ORIENTATIONS } from "../../graphics/matrix.ts";
import { crc32 } from "../../graphics/raster/png.ts";
import { utf8Bytes } from "../markup.ts";
import { type Definitions, matrix } from "./definitions.ts";

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function binary(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

function chunk(type: string, data: Uint8Array): string {
  const body = concatenate([utf8Bytes(type), data]);
  return String.fromCharCode(...bigEndian(data.length)) + binary(body) + String.fromCharCode(...bigEndian(crc32(body)));
}

function png({ columns, rows, bits, model, palette, data }: Bitmap): string {
  const colorType = palette ? 3 : model === "gray" ? 0 : 2;
  const header = chunk("IHDR", Uint8Array.of(...bigEndian(columns), ...bigEndian(rows), bits, colorType, 0, 0, 0));
  const colors = palette ? chunk("PLTE", palette) : "";
  return `\x89PNG\r\n\x1a\n${header}${colors}${chunk("IDAT", data)}${chunk("IEND", new Uint8Array())}`;
}

/** Whether PNG or JPEG can hold it as it is. */
export const fitsSvg = ({ encoding, model, bits, palette }: Bitmap): boolean =>
  encoding === "jpeg" || model === "gray" || palette !== null || (model === "rgb" && bits >= 8);

/** Fills the unit square. A viewer turns a JPEG by its own EXIF data. */
export function svgBitmap(bitmap: Bitmap, definitions: Definitions): string {
  const { encoding, alpha, orientation } = bitmap;
  const url = `data:image/${encoding};base64,${btoa(encoding === "png" ? png(bitmap) : binary(bitmap.data))}`;
  const turn = encoding === "png" && orientation > 1 ? ` transform="${matrix(ORIENTATIONS[orientation - 1])}"` : "";
  const mask = alpha
    ? ` mask="url(${definitions.add((id) => `<mask${id}>${svgBitmap(alpha, definitions)}</mask>`)})"`
    : "";
  return `<image width="1" height="1" preserveAspectRatio="none"${turn}${mask} href="${url}"/>`;
}

// Bitmaps as data: URLs.
import type { Bitmap } from "../../graphics/graphic.ts";
import { utf8Bytes } from "../markup.ts";
import type { Definitions } from "./definitions.ts";

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function binary(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

function chunk(type: string, data: Uint8Array): string {
  let crc = -1;
  for (const part of [utf8Bytes(type), data])
    for (const byte of part) crc = CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return String.fromCharCode(...bigEndian(data.length)) + type + binary(data) + String.fromCharCode(...bigEndian(~crc));
}

function png({ columns, rows, bits, model, palette, data }: Bitmap): string {
  const colorType = palette ? 3 : model === "gray" ? 0 : 2;
  const header = chunk("IHDR", Uint8Array.of(...bigEndian(columns), ...bigEndian(rows), bits, colorType, 0, 0, 0));
  const colors = palette ? chunk("PLTE", palette) : "";
  return `\x89PNG\r\n\x1a\n${header}${colors}${chunk("IDAT", data)}${chunk("IEND", new Uint8Array())}`;
}

/** What each EXIF orientation from 2 to 8 does to the unit square, with y downwards. */
const TURNS = [
  "-1 0 0 1 1 0",
  "-1 0 0 -1 1 1",
  "1 0 0 -1 0 1",
  "0 1 1 0 0 0",
  "0 1 -1 0 1 0",
  "0 -1 -1 0 1 1",
  "0 -1 1 0 0 1",
];

/** Whether PNG or JPEG can hold it as it is. */
export const fitsSvg = ({ encoding, model, bits, palette }: Bitmap): boolean =>
  encoding === "jpeg" || model === "gray" || palette !== null || (model === "rgb" && bits >= 8);

/** Fills the unit square. A viewer turns a JPEG by its own EXIF data. */
export function svgBitmap(bitmap: Bitmap, definitions: Definitions): string {
  const { encoding, alpha, orientation } = bitmap;
  const url = `data:image/${encoding};base64,${btoa(encoding === "png" ? png(bitmap) : binary(bitmap.data))}`;
  const turn = encoding === "png" && orientation > 1 ? ` transform="matrix(${TURNS[orientation - 2]})"` : "";
  const mask = alpha
    ? ` mask="url(${definitions.add((id) => `<mask${id}>${svgBitmap(alpha, definitions)}</mask>`)})"`
    : "";
  return `<image width="1" height="1" preserveAspectRatio="none"${turn}${mask} href="${url}"/>`;
}

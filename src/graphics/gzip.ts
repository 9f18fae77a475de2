// SVGZ. This module is loaded on demand, since fflate takes longer to start than a drawing takes to read.
import { Gunzip } from "fflate";
import { concatenate } from "../base/bytes.ts";
import { read as readMarkup } from "./markup.ts";
import type { Reader } from "./reading.ts";

const MOST_UNZIPPED = 64 << 20;
/** Small enough that one step cannot grow far beyond the limit. */
const ZIP_STEP = 4096;

function gunzip(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((part) => {
    parts.push(part);
    length += part.length;
  });
  for (let at = 0; at < bytes.length; at += ZIP_STEP) {
    stream.push(bytes.subarray(at, at + ZIP_STEP), at + ZIP_STEP >= bytes.length);
    if (length > MOST_UNZIPPED) throw new Error(`it unpacks to more than ${MOST_UNZIPPED >> 20} MB`);
  }
  return concatenate(parts);
}

export const read: Reader = (bytes, reading) => readMarkup(gunzip(bytes), reading);

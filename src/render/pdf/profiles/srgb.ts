// An ICC version 2 display profile for sRGB (IEC 61966-2-1), which every part of PDF/A accepts as an output intent.
import { latin1Bytes } from "../syntax.ts";

const u16 = (value: number): string => String.fromCharCode(value >> 8, value & 0xff);
const u32 = (value: number): string => u16(value >>> 16) + u16(value & 0xffff);
const zeros = (count: number): string => "\0".repeat(count);
const fixed = (values: number[]): string => values.map((value) => u32(Math.round(value * 0x10000))).join("");
const xyz = (...values: number[]): string => `XYZ ${zeros(4)}${fixed(values)}`;

export const SRGB_NAME = "sRGB IEC61966-2.1";
const D50 = [0.9642, 1, 0.8249];
const CURVE_POINTS = 256;
const HEADER_BYTES = 128;

function toneCurve(): string {
  const samples = Array.from({ length: CURVE_POINTS }, (_, index) => {
    const value = index / (CURVE_POINTS - 1);
    return u16(Math.round(0xffff * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)));
  });
  return `curv${zeros(4)}${u32(CURVE_POINTS)}${samples.join("")}`;
}

function srgbProfile(): Uint8Array {
  const curve = toneCurve();
  // The primaries are adapted to D50 by the Bradford transform.
  const tags = Object.entries({
    desc: `desc${zeros(4)}${u32(SRGB_NAME.length + 1)}${SRGB_NAME}${zeros(80)}`,
    cprt: `text${zeros(4)}No copyright\0`,
    wtpt: xyz(0.95045, 1, 1.08905),
    rXYZ: xyz(0.43607, 0.22249, 0.01392),
    gXYZ: xyz(0.38515, 0.71687, 0.09708),
    bXYZ: xyz(0.14307, 0.06061, 0.7141),
    rTRC: curve,
    gTRC: curve,
    bTRC: curve,
  });
  const start = HEADER_BYTES + 4 + 12 * tags.length;
  let [table, data] = [u32(tags.length), ""];
  for (const [signature, tag] of tags) {
    if (!data.includes(tag)) data += tag + zeros(-tag.length & 3);
    table += signature + u32(start + data.indexOf(tag)) + u32(tag.length);
  }
  const date = [2000, 1, 1, 0, 0, 0].map(u16).join("");
  const header = `${u32(start + data.length)}${zeros(4)}${u32(0x02100000)}mntrRGB XYZ ${date}acsp${zeros(28)}${fixed(D50)}`;
  return latin1Bytes(header.padEnd(HEADER_BYTES, "\0") + table + data);
}

export const SRGB_PROFILE = srgbProfile();

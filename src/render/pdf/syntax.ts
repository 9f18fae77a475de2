// PDF's basic objects (ISO 32000-1 §7.3), as strings of Latin-1 characters.

/** The shortest form with at most `places` decimals. PDF has no exponents. */
export function pdfNumber(value: number, places = 3): string {
  if (Number.isInteger(value) && Math.abs(value) < 1000) return `${value}`;
  const scale = 10 ** places;
  const rounded = Math.round(Math.max(-2e9, Math.min(2e9, value)) * scale) / scale || 0;
  return Math.abs(rounded) < 1e-6 ? "0" : `${rounded}`;
}

const FRACTIONS: string[] = new Array(1000).fill("");

/** Millipoints as points. Writing integers is several times faster than writing a quotient. */
export function points(length: number): string {
  const rounded = Math.round(length);
  const magnitude = Math.abs(rounded);
  const fraction = magnitude % 1000;
  if (fraction > 0) FRACTIONS[fraction] ||= `${fraction / 1000}`.slice(1);
  return `${rounded < 0 ? "-" : ""}${((magnitude - fraction) / 1000) | 0}${FRACTIONS[fraction]}`;
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** With an even number of digits. */
export function hex(value: number, digits: number): string {
  return digits > 2 ? hex(value >>> 8, digits - 2) + HEX_BYTES[value & 0xff] : HEX_BYTES[value & 0xff];
}

export const reference = (object: number): string => `${object} 0 R`;

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** The UTF-8 bytes of a text, one character each. */
export function utf8(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

export function pdfName(name: string): string {
  return `/${utf8(name).replace(/[^!-~]|[#%()/<>[\]{}]/g, (character) => `#${hex(character.charCodeAt(0), 2)}`)}`;
}

/** A string of bytes, given as one character each. */
export function byteString(bytes: string): string {
  return `(${bytes.replace(/[()\\\r]/g, (character) => (character === "\r" ? "\\r" : `\\${character}`))})`;
}

export function utf16Hex(text: string): string {
  let digits = "";
  for (let index = 0; index < text.length; index++) digits += hex(text.charCodeAt(index), 4);
  return digits;
}

/** A string for people to read (§7.9.2.2). */
export function textString(text: string): string {
  return /^[ -~]*$/.test(text) ? byteString(text) : `<feff${utf16Hex(text)}>`;
}

export function dateString(date: Date): string {
  return `(D:${date.toISOString().replace(/[-:T]|\.\d+/g, "")})`;
}

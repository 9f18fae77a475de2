// What the textual outputs share: the area tree, SVG, XMP and inspected areas.
import type { Color } from "../fo/values/values.ts";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** For content and attribute values alike. A character that XML cannot hold becomes U+FFFD. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"]|[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (found) => ENTITIES[found] ?? "\ufffd");
}

/** Nothing for an empty value. */
export const attribute = (name: string, value: string | number): string =>
  value === "" ? "" : ` ${name}="${typeof value === "string" ? escapeXml(value) : value}"`;

/** Millipoints as points. */
export const points = (length: number): number => Math.round(length) / 1000;

/** The same with its unit. */
export const lengthText = (length: number): string => `${points(length)}pt`;

/** A colour component from 0 to 1. */
export const hexByte = (component: number): string => (0x100 + Math.round(component * 255)).toString(16).slice(1);

export const rgbHex = ({ red, green, blue }: Color): string => `#${hexByte(red)}${hexByte(green)}${hexByte(blue)}`;

const encoder = new TextEncoder();

export const utf8Bytes = (text: string): Uint8Array => encoder.encode(text);

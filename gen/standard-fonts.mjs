// Writes gen/standard-fonts.ts from Adobe's metrics for the standard 14 fonts. Run: node gen/standard-fonts.mjs
import { writeFileSync } from "node:fs";
import library from "@pdf-lib/standard-fonts";

const { Encodings, Font, FontNames } = library;

/** 16-bit little-endian words in base64. */
const pack = (words) => Buffer.from(Uint16Array.from(words).buffer).toString("base64");

const constants = new Map();
function shared(text) {
  if (!constants.has(text)) constants.set(text, `table${constants.size}`);
  return constants.get(text);
}

function describe(name) {
  const font = Font.load(name);
  const encoding = Encodings[name] ?? Encodings.WinAnsi;
  const characters = encoding.supportedCodePoints.map((point) => ({
    point,
    ...encoding.encodeUnicodeCodePoint(point),
  }));
  const widths = new Array(256).fill(0);
  const codes = new Map();
  for (const { code, name: glyph } of characters) {
    widths[code] = font.getWidthOfGlyph(glyph) ?? 0;
    if (!codes.has(glyph)) codes.set(glyph, code);
  }
  const kerning = (font.KernPairs ?? [])
    .filter(([first, second]) => codes.has(first) && codes.has(second))
    .flatMap(([first, second, amount]) => [(codes.get(first) << 8) | codes.get(second), amount]);
  const [, bottom, , top] = font.FontBBox;
  const metrics = {
    ascender: font.Ascender ?? top,
    descender: font.Descender ?? bottom,
    xHeight: font.XHeight ?? Math.round(top / 2),
    capHeight: font.CapHeight ?? top,
    italicAngle: font.ItalicAngle,
    boundingBox: font.FontBBox,
  };
  const tables = { encoding: characters.flatMap(({ point, code }) => [point, code]), widths, kerning };
  const fields = [
    ...Object.entries(metrics).map(([key, value]) => `${key}: ${JSON.stringify(value)}`),
    ...Object.entries(tables).map(([key, words]) => `${key}: ${shared(pack(words))}`),
  ];
  return `  "${name}": { ${fields.join(", ")} },`;
}

const fonts = Object.values(FontNames).map(describe);
writeFileSync(
  new URL("standard-fonts.ts", import.meta.url),
  `// Made by standard-fonts.mjs from Adobe's Core 14 AFM files, Copyright (c) 1985-1997 Adobe Systems Incorporated.
// The tables are 16-bit little-endian words in base64: code point and code; the width of each code; two codes and kerning.
${[...constants].map(([text, name]) => `const ${name} = "${text}";`).join("\n")}

export const STANDARD_FONTS = {
${fonts.join("\n")}
} as const;
`,
);

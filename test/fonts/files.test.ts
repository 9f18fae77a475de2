import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as harfBuzz from "harfbuzzjs";
import { describe, expect, test } from "vitest";
import { whenReady } from "../../src/base/pending.ts";
import { bytesOf, readTables, requireTable, sfntLength, viewOf, writeSfnt } from "../../src/fonts/tables/sfnt.ts";
import { unpackWoff } from "../../src/fonts/tables/woff.ts";
import { nodeHost } from "../../src/node/host.ts";
import { scratchFolder } from "../support/machine.ts";
import { CJK, FONTS, openFonts, type Run, seeded, setText } from "./kit.ts";

const bytesAt = (path: string) => new Uint8Array(readFileSync(path));
const ascending = (glyphs: number[]) => [...new Set(glyphs)].sort((a, b) => a - b);

/** The run's glyphs, and the same glyphs as HarfBuzz reads them back from their subset. */
async function embed({ font: { face }, glyphs: shown }: Run) {
  const glyphs = ascending(shown);
  const { format, program, selectors } = await whenReady(() => face.subset(glyphs));
  const count = new DataView(Uint8Array.of(0, 0, 0x50, 0, 0xff, 0xff).buffer);
  const tables = new Map([
    ["CFF ", viewOf(program)],
    ["maxp", count],
  ]);
  if (format === "cff")
    count.setUint16(4, face.isStandard ? (face.family === "Symbol" ? 191 : 203) : glyphs.length + 1);
  const file = format === "cff" ? writeSfnt(tables, new Uint8Array(sfntLength(tables))) : program;
  const font = new harfBuzz.Font(new harfBuzz.Face(new harfBuzz.Blob(file)));
  return { face, glyphs, format, program, selectors: [...selectors], font };
}

const numbersIn = (path: string) => (path.match(/-?[\d.]+/g) ?? []).map(Number);

describe("each kind of file is embedded with only the glyphs used", () => {
  test.each<[string, keyof typeof FONTS, string, string]>([
    ["TrueType", "tinos", "Tinos", "truetype"],
    ["CFF", "sourceCode", "Source Code Pro", "cff"],
    ["WOFF", "amiriLatin", "Amiri", "truetype"],
    ["variable WOFF2", "roboto", "Roboto Flex", "truetype"],
    ["variable CFF2", "sourceCodeVariable", "SourceCodeVF", "cff"],
  ])("%s", async (_, key, family, expectedFormat) => {
    const { runs, warnings } = await setText(await openFonts({ sources: [FONTS[key]] }), family, "Hé", {
      fontWeight: 700,
    });
    const { face, glyphs, format, program, selectors, font } = await embed(runs[0]);
    expect([warnings, format]).toEqual([[], expectedFormat]);
    expect(program.length).toBeLessThan(3000);
    glyphs.forEach((glyph, index) => {
      const [embedded, original] = [font.glyphToPath(selectors[index]), face.outline(glyph)].map(numbersIn);
      expect(original.length).toBeGreaterThan(10);
      // An instance's points are rounded.
      expect(Math.abs(Math.max(...embedded) - Math.max(...original))).toBeLessThan(3);
      expect(embedded).toHaveLength(original.length);
    });
  });

  test.skipIf(!existsSync(CJK))("a CID-keyed face of a collection", async () => {
    const { runs } = await setText(await openFonts({ sources: [CJK] }), "Noto Serif CJK KR", "한글");
    const { face, glyphs, selectors, program, font } = await embed(runs[0]);
    expect(face.postScriptName).toBe("NotoSerifCJKkr-Regular");
    expect(selectors).toEqual(glyphs);
    expect([1, 2].map((index) => numbersIn(font.glyphToPath(index)))).toEqual(
      glyphs.map((glyph) => numbersIn(face.outline(glyph))),
    );
    expect(program.length).toBeLessThan(3000);
  });
});

test("a subset's checksums add up, and a glyph outside its table is counted as lost", async () => {
  const tables = new Map(readTables(bytesAt(FONTS.tinos)));
  tables.set("glyf", viewOf(bytesOf(requireTable(tables, "glyf")).subarray(0, 30_000)));
  const sources = [{ source: writeSfnt(tables, new Uint8Array(sfntLength(tables))), family: "Short" }];
  const [{ font, glyphs }] = (await setText(await openFonts({ sources }), "Short", "!Ж")).runs;
  const { program, lost } = font.face.subset(glyphs);
  const words = Array.from({ length: program.length / 4 }, (_, index) => viewOf(program).getUint32(4 * index));
  expect(words.reduce((sum, word) => (sum + word) >>> 0)).toBe(0xb1b0afba);
  expect(lost).toBe(1);
});

test("a glyph that is asked for twice is copied twice", async () => {
  const [{ font, glyphs }] = (await setText(await openFonts(), "Tinos", "abbc")).runs;
  const { program, selectors } = font.face.subset(glyphs);
  const embedded = new harfBuzz.Font(new harfBuzz.Face(new harfBuzz.Blob(program)));
  expect([...selectors]).toEqual([1, 2, 3, 4]);
  expect([1, 2, 3, 4].map((index) => numbersIn(embedded.glyphToPath(index)))).toEqual(
    glyphs.map((glyph) => numbersIn(font.face.outline(glyph))),
  );
});

describe("stand-ins for the standard fonts", () => {
  test.each(["Times", "Helvetica", "Courier"])("%s has every character, with Adobe's width", async (family) => {
    const fonts = await openFonts();
    const text = new TextDecoder("latin1")
      .decode(Uint8Array.from({ length: 224 }, (_, i) => 32 + i))
      .replace(/\p{C}/gu, "");
    for (const request of [{}, { fontWeight: 700, fontStyle: "italic" } as const]) {
      const { face, glyphs, selectors, font } = await embed(
        (await setText(fonts, family, `${text}€“œ`, request)).runs[0],
      );
      expect(glyphs.length).toBeGreaterThan(190);
      expect(selectors).not.toContain(0);
      const widths = selectors.map((glyph) => Math.round((font.glyphHAdvance(glyph) * 1000) / font.face.upem));
      expect(widths).toEqual(glyphs.map((code) => face.advances[code]));
    }
  });

  test.each([
    ["Symbol", "α∑", ["alpha", "summation"]],
    ["ZapfDingbats", "✓★", ["a19", "a35"]],
  ])("%s", async (family, text, names) => {
    const { selectors, font } = await embed((await setText(await openFonts(), family, text)).runs[0]);
    expect(selectors.map((glyph) => font.glyphName(glyph))).toEqual(names);
  });
});

describe("a damaged font", () => {
  test("is a warning that names it, and the folder's other fonts are used", async () => {
    const files = { "a.ttf": "not a font at all", "b.otf": "", "c.otf": bytesAt(FONTS.sourceCode) };
    const folder = scratchFolder(files);
    const { faces, warnings } = await setText(await openFonts({ sources: [folder] }), "Source Code Pro", "a");
    expect(faces).toEqual(["SourceCodePro-Regular:a"]);
    expect(warnings.map(({ code, message }) => `${code} ${message}`)).toEqual([
      `font-damaged the font "${join(folder, "a.ttf")}" cannot be used: it is not a TrueType, OpenType, WOFF or WOFF2 font`,
      `font-damaged the font "${join(folder, "b.otf")}" cannot be used: it is cut short or corrupt`,
    ]);
  });

  test("whose damage shows only when it is loaded gives way to the next family", async () => {
    const tables = new Map(readTables(bytesAt(FONTS.sourceCode)));
    tables.set("CFF ", viewOf(new Uint8Array(requireTable(tables, "CFF ").byteLength)));
    const sources = [writeSfnt(tables, new Uint8Array(sfntLength(tables)))];
    const { faces, warnings } = await setText(await openFonts({ sources }), "Source Code Pro, monospace", "a");
    expect(faces).toEqual(["Courier:a"]);
    expect(warnings).toMatchObject([{ code: "font-damaged", message: /"fonts\[0\]"/ }]);
  });

  /** Changes a few bytes, mostly near the start of a table, where the counts and offsets are; or cuts the file short. */
  function mutate(original: Uint8Array, random: (bound: number) => number): Uint8Array {
    const bytes = original.slice(0, random(10) ? undefined : random(original.length));
    const tables = original[0] === 0x77 ? [] : [...readTables(original).values()];
    for (let count = 1 + random(12); count > 0; count--) {
      const { byteOffset = 0, byteLength = original.length } = tables[random(tables.length + 1)] ?? {};
      bytes[byteOffset + random(Math.min(byteLength, [16, 300, byteLength][random(3)]))] = [0, 0xff, random(256)][
        random(3)
      ];
    }
    return bytes;
  }

  const rounds = Number(process.env.FUZZ_ROUNDS ?? 20);
  test.each<[keyof typeof FONTS, "packed" | "unpacked", string]>([
    ["amiriLatin", "packed", "office"],
    ["hebrew", "packed", "שָׁלוֹם"],
    ["amiriLatin", "unpacked", "The office’s AVA é"],
    ["roboto", "unpacked", "The office’s AVA é"],
    ["devanagari", "unpacked", "हिन्दी क्षत्रिय"],
    ["twemoji", "unpacked", "😀🇫🇷"],
    ["sourceCode", "unpacked", "aé\u0323 Ωж"],
    ["sourceCodeVariable", "unpacked", "aé\u0323 Ωж"],
  ])(
    "made from %s, %s, gives glyphs and a subset, or a warning",
    { timeout: 2000 * rounds },
    async (key, form, text) => {
      const file = bytesAt(FONTS[key]);
      const original = form === "unpacked" && file[0] === 0x77 ? (await unpackWoff(file, nodeHost)).slice() : file;
      for (let seed = 0; seed < rounds; seed++) {
        const fonts = await openFonts({ sources: [{ source: mutate(original, seeded(seed)), family: "Mutant" }] });
        const { runs, primary, warnings } = await setText(fonts, "Mutant", text, { fontWeight: 600 });
        expect(runs.map((run) => run.text).join(""), `seed ${seed}`).toBe(text);
        expect(
          warnings.some(({ code }) => code === "font-damaged"),
          `seed ${seed}`,
        ).toBe(primary.face.isStandard);
        for (const {
          font: { face },
          glyphs,
        } of runs.filter((run) => !run.font.face.isStandard)) {
          expect(face.subset(ascending(glyphs)).program.length, `seed ${seed}`).toBeGreaterThan(0);
          for (const glyph of glyphs) face.outline(glyph);
        }
      }
    },
  );
});

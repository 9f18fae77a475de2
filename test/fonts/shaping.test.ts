import { existsSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { HarfBuzz } from "../../src/fonts/harfbuzz/harfbuzz.ts";
import { Direction } from "../../src/fonts/selection/choice.ts";
import { CJK, FONTS, openFonts, setText } from "./kit.ts";
import { shapeBothWays, type Trial } from "./reference.ts";

afterEach(() => vi.restoreAllMocks());

async function expectAgreement(path: string, trial: Trial): Promise<void> {
  let shown = 0;
  let total = 0;
  for await (const { text, ours, theirs } of shapeBothWays(path, trial, 1, 300)) {
    expect(ours.join(" "), JSON.stringify(text)).toBe(theirs.join(" "));
    shown += ours.filter(([glyph]) => glyph !== 0).length;
    total += ours.length;
  }
  expect(shown / total, "the share of glyphs that the font has").toBeGreaterThan(0.7);
}

describe("tables and the word cache give HarfBuzz's glyphs, positions, clusters and safe breaks", () => {
  test.each<[keyof typeof FONTS, Trial]>([
    ["arimo", { script: "Latn" }],
    ["arimo", { script: "Hebr" }],
    ["tinos", { script: "Cyrl", language: "sr" }],
    ["tinos", { script: "Latn", direction: Direction.RightToLeft }],
    ["tinos", { script: "Latn", direction: Direction.TopToBottom }],
    ["tinosItalic", { script: "Grek" }],
    ["amiri", { script: "Arab" }],
    ["amiriLatin", { script: "Latn" }],
    ["amiriLatin", { script: "Latn", ligatures: false }],
    ["sourceCode", { script: "Grek" }],
    ["sourceCodeVariable", { script: "Latn", weight: 700 }],
    ["firaCode", { script: "Latn" }],
    ["roboto", { script: "Latn", weight: 850, language: "tr" }],
    ["robotoCyrillic", { script: "Cyrl" }],
    ["devanagari", { script: "Deva", weight: 650 }],
    ["thai", { script: "Thai" }],
    ["hebrew", { script: "Hebr" }],
  ])("%s, %j", (font, trial) => expectAgreement(FONTS[font], trial));

  test
    .skipIf(!existsSync(CJK))
    .each<Trial>([
      { script: "Hani", language: "zh-TW" },
      { script: "Hani", direction: Direction.TopToBottom },
      { script: "Hang" },
    ])("Noto Serif CJK, %j", (trial) => expectAgreement(CJK, trial));
});

test("new words of known pairs of letters do not go to HarfBuzz", async () => {
  const fonts = await openFonts();
  await setText(fonts, "Tinos", " AVA TAT To oT ");
  const shape = vi.spyOn(HarfBuzz.prototype, "shape");
  const { runs } = await setText(fonts, "Tinos", "TAVATo AT");
  expect(shape.mock.calls.length).toBe(0);
  const { font, glyphs, advances } = runs[0];
  expect(advances[1]).toBeLessThan(font.face.advances[glyphs[1]]);
});

test("a Hindi word goes to HarfBuzz once", async () => {
  const fonts = await openFonts({ sources: [FONTS.devanagari] });
  await setText(fonts, "serif", "यह हिन्दी भाषा है");
  const shape = vi.spyOn(HarfBuzz.prototype, "shape");
  await setText(fonts, "serif", "यह भाषा हिन्दी भाषा है");
  expect(shape.mock.calls.length).toBe(0);
});

test("the word cache gives the same glyphs after it has filled up and been emptied", async () => {
  const fonts = await openFonts({ sources: [FONTS.amiriLatin] });
  const first = await setText(fonts, "Amiri", "an office affair");
  const words = Array.from({ length: 60_000 }, (_, index) => `fi${index.toString(36)}`);
  await setText(fonts, "Amiri", words.join(" "));
  const again = await setText(fonts, "Amiri", "an office affair");
  expect(first.runs[0].glyphs.length).toBeLessThan("an office affair".length);
  expect(again.runs[0].records).toEqual(first.runs[0].records);
});

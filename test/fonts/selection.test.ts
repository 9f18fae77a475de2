import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { Glyph } from "../../assembly/records/glyph.ts";
import { departuresWith } from "../../src/base/departures.ts";
import { fontInMemory } from "../../src/base/host.ts";
import { Direction } from "../../src/fonts/selection/choice.ts";
import { rank, type Wanted } from "../../src/fonts/selection/match.ts";
import type { Candidate, Slant } from "../../src/fonts/typeface.ts";
import { nodeHost } from "../../src/node/host.ts";
import { AT, CJK, FONTS, openFonts, type Request, type Setup, setText } from "./kit.ts";

async function set(families: string, text: string, request: Request = {}, setup: Setup = {}) {
  const result = await setText(await openFonts(setup), families, text, request);
  return { ...result, codes: result.warnings.map(({ code }) => code) };
}

const installed = (...paths: string[]): Setup => ({
  systemFonts: true,
  host: { systemFontFiles: () => paths.map((path) => fontInMemory(path, new Uint8Array(readFileSync(path)))) },
});

describe("families", () => {
  test.each<[string, Request, string]>([
    ["serif", {}, "Times-Roman"],
    ["sans-serif", { fontWeight: 700 }, "Helvetica-Bold"],
    ["monospace", { fontStyle: "italic" }, "Courier-Oblique"],
    ["Times Roman", { fontStyle: "oblique", fontWeight: 600 }, "Times-BoldItalic"],
    ["HELVETICA", { fontWeight: 500 }, "Helvetica"],
    ["Helvetica-Bold", {}, "Helvetica-Bold"],
    ["Unknown, Courier", {}, "Courier"],
    ["Arial", { fontWeight: 700 }, "Arimo-Bold"],
    ["Times New Roman", { fontStyle: "italic" }, "Tinos-Italic"],
    ["CourierNew", {}, "Cousine-Regular"],
    ["Liberation Serif", {}, "Tinos-Regular"],
  ])("%s, %j is %s", async (families, request, face) => {
    expect(await set(families, "a", request)).toMatchObject({ faces: [`${face}:a`], warnings: [] });
  });

  test("an unknown family is Times, with a located warning for each document", async () => {
    const fonts = await openFonts();
    for (let round = 0; round < 2; round++) {
      const { faces, warnings } = await setText(fonts, "Sabon, Bembo", "a");
      expect(faces).toEqual(["Times-Roman:a"]);
      expect(warnings).toMatchObject([{ code: "font-not-found", ...AT, message: /"Sabon" or "Bembo"/ }]);
    }
  });

  test("an unknown family's name may say its kind", async () => {
    expect((await set("Acme Sans", "a")).faces).toEqual(["Helvetica:a"]);
    expect((await set("Acme Mono", "a")).faces).toEqual(["Courier:a"]);
  });

  test("the caller's fonts come first, under their own names or others", async () => {
    const sources = [FONTS.sourceCode, { source: readFileSync(FONTS.tinos), family: "sans-serif", weight: 700 }];
    expect((await set("SourceCodePro", "a", {}, { sources })).faces).toEqual(["SourceCodePro-Regular:a"]);
    const { primary } = await set("sans-serif", "a", { fontWeight: 700 }, { sources });
    expect(primary).toMatchObject({ face: { family: "Tinos" }, syntheticBold: false });
  });

  test("a family may come as one file for each script", async () => {
    const sources = [FONTS.robotoCyrillic, FONTS.roboto];
    const { runs, primary, warnings } = await set("Roboto Flex", "aж", {}, { sources });
    expect(runs.map(({ font }) => font.face.source)).toEqual([FONTS.roboto, FONTS.robotoCyrillic]);
    expect([primary.face.source, warnings]).toEqual([FONTS.roboto, []]);
  });

  test("an installed font is found by name and by character", async () => {
    const setup = installed(FONTS.sourceCode, FONTS.thai);
    expect((await set("Source Code Pro", "a", {}, setup)).faces).toEqual(["SourceCodePro-Regular:a"]);
    expect((await set("serif", "ไทย", {}, setup)).runs[0].font.face.family).toBe("Noto Sans Thai");
  });

  test("Latin text in a standard font loads nothing", async () => {
    const host = { compile: vi.fn(nodeHost.compile), asset: vi.fn(), systemFontFiles: vi.fn() };
    await set("Helvetica, Arial Unicode MS", "“Café” – e\u0301 €5", {}, { systemFonts: true, host });
    for (const call of Object.values(host)) expect(call).not.toHaveBeenCalled();
  });

  test("a host that answers later gives the same runs", async () => {
    const host = { asset: async (path: string) => nodeHost.asset(path) };
    expect((await set("serif", "aЖ", {}, { host })).faces).toEqual(["Times-Roman:a", "Tinos-Regular:Ж"]);
  });
});

describe("matching within a family", () => {
  const face = (weight: number, stretch = 100, slant: Slant = "normal") =>
    ({ weight: [weight, weight], stretch: [stretch, stretch], slant }) as unknown as Candidate;
  const order = (family: Candidate[], wanted: Partial<Wanted>) =>
    rank(family, { weight: 400, stretch: 100, slant: "normal", ...wanted });

  test.each([
    [400, [400, 500, 300, 100, 600, 900]],
    [500, [500, 400, 300, 100, 600, 900]],
    [200, [100, 300, 400, 500, 600, 900]],
    [700, [900, 600, 500, 400, 300, 100]],
  ])("weight %i", (weight, expected) => {
    const family = [100, 300, 400, 500, 600, 900].map((each) => face(each));
    expect(order(family, { weight }).map((match) => match.weight)).toEqual(expected);
  });

  test("width comes before slant, and slant before weight", () => {
    const family = [face(700, 125, "italic"), face(700, 75), face(400, 75, "oblique")];
    const { 0: first, 1: second } = order(family, { weight: 700, slant: "italic" });
    expect([first.candidate, second.candidate]).toEqual([family[2], family[1]]);
    expect(order(family, { stretch: 112.5 })[0].candidate).toBe(family[0]);
  });

  test("bold and slant are faked only when no face has them", async () => {
    const setup = { sources: [FONTS.sourceCode] };
    const faked = await set("Source Code Pro", "a", { fontWeight: 700, fontStyle: "italic" }, setup);
    expect(faked.primary).toMatchObject({ syntheticBold: true, syntheticSlant: expect.closeTo(0.21) });
    const real = await set("Tinos", "a", { fontWeight: 700, fontStyle: "italic" });
    expect(real.primary).toMatchObject({ syntheticBold: false, syntheticSlant: 0 });
    expect((await set("serif", "a", { fontStyle: "backslant" })).primary.syntheticSlant).toBeLessThan(0);
  });

  test("a variable font is set to the weight, width and slant", async () => {
    const fonts = await openFonts({ sources: [FONTS.robotoFull] });
    const run = async (request: Request) => (await setText(fonts, "Roboto Flex", "m", request)).runs[0];
    const [normal, bold, narrow] = [await run({}), await run({ fontWeight: 900 }), await run({ fontStretch: 50 })];
    expect(narrow.advances[0]).toBeLessThan(normal.advances[0]);
    expect(bold.advances[0]).toBeGreaterThan(normal.advances[0]);
    expect(bold.font.syntheticBold).toBe(false);
    const slanted = await run({ fontStyle: "italic" });
    expect(slanted.font.syntheticSlant).toBe(0);
    expect(slanted.font.face.outline(slanted.glyphs[0])).not.toBe(normal.font.face.outline(normal.glyphs[0]));
  });
});

describe("fallback", () => {
  test("goes cluster by cluster to the bundled family of the same kind, and says so once", async () => {
    const { faces, codes } = await set("Helvetica", "Dvořák Жук и");
    expect(faces).toEqual(["Helvetica:Dvo", "Arimo-Regular:ř", "Helvetica:ák ", "Arimo-Regular:Жук и"]);
    expect(codes).toEqual(["font-fallback"]);
    expect((await set("monospace", "Ж Ж", { fontWeight: 700 })).faces).toEqual([
      "Cousine-Bold:Ж",
      "Courier-Bold: ",
      "Cousine-Bold:Ж",
    ]);
  });

  test("tries the listed families first, without a warning", async () => {
    expect(await set("serif, Symbol, ZapfDingbats", "aα✓")).toMatchObject({
      faces: ["Times-Roman:a", "Symbol:α", "ZapfDingbats:✓"],
      warnings: [],
    });
  });

  test("keeps a mark with its base, whatever was seen before", async () => {
    const fonts = await openFonts();
    await setText(fonts, "serif", "r a e\u0301 q\u030c");
    const { faces } = await setText(fonts, "serif", "aar\u030cae\u0301");
    expect(faces).toEqual(["Times-Roman:aa", "Tinos-Regular:r\u030c", "Times-Roman:ae\u0301"]);
  });

  test("names a character that no font has, each time a document has it", async () => {
    const fonts = await openFonts();
    for (let round = 0; round < 2; round++) {
      const { runs, warnings } = await setText(fonts, "serif", "a漢𠮟漢");
      expect(String.fromCharCode(...runs.flatMap(({ glyphs }) => glyphs))).toBe("a###");
      expect(warnings).toMatchObject([
        { code: "glyph-missing", ...AT, message: 'no font has the character U+6F22 "漢"' },
        { code: "glyph-missing", ...AT, message: 'no font has the character U+20B9F "𠮟"' },
      ]);
    }
  });

  test("invisible characters need no font", async () => {
    const { runs, warnings } = await set("serif", "\u200ba\u00ad\u200d\ufe0e\u2060b\u202c");
    expect(runs.map(({ glyphs }) => String.fromCharCode(...glyphs))).toEqual(["ab"]);
    expect(warnings).toEqual([]);
  });

  test("an emoji sequence stays whole, and U+FE0F asks for an emoji font", async () => {
    const { runs } = await set("Tinos", "♥ ♥\ufe0f👩‍👩‍👧🇫🇷👍🏽1\ufe0f\u20e31", {}, { sources: [FONTS.twemoji] });
    expect(runs.map(({ font, glyphs }) => [font.face.picture !== null, glyphs.length])).toEqual([
      [false, 2],
      [true, 5],
      [false, 1],
    ]);
  });

  test("a run has one script, which its punctuation shares", async () => {
    const { runs } = await set("Tinos", "(abc), где? δ");
    expect(runs.map(({ text }) => text)).toEqual(["(abc), ", "где? ", "δ"]);
  });

  test.skipIf(!existsSync(CJK))("Han characters take the forms of the language's region", async () => {
    const fonts = await openFonts({ sources: [CJK] });
    const family = async (request: Request) => (await setText(fonts, "serif", "直", request)).runs[0].font.face.family;
    expect(await family({ language: "ja" })).toBe("Noto Serif CJK JP");
    expect(await family({ language: "zh" })).toBe("Noto Serif CJK SC");
    expect(await family({ language: "zh", country: "TW" })).toBe("Noto Serif CJK TC");
  });
});

describe("the standard fonts", () => {
  test("have Adobe's widths and kerning, unless kerning is off", async () => {
    expect((await set("Helvetica", "AVo")).runs[0].advances).toEqual([667 - 70, 667 - 80, 556]);
    const settings = { departures: departuresWith(true) };
    expect((await set("Helvetica", "AVo", {}, { settings })).runs[0].advances).toEqual([667, 667, 556]);
  });

  test("print decomposed accents as the composed letters", async () => {
    const [decomposed, composed] = [await set("serif", "VA\u030ae\u0301 x"), await set("serif", "VÅé x")];
    expect(decomposed.runs[0].glyphs).toEqual(composed.runs[0].glyphs);
    expect(decomposed.runs[0].advances).toEqual(composed.runs[0].advances);
  });

  test("mirror brackets from right to left, and have the fixed-width spaces", async () => {
    expect((await set("serif", "(", { direction: Direction.RightToLeft })).runs[0].glyphs).toEqual([0x29]);
    expect((await set("serif", "\u2003\u2002\u00a0")).runs[0].advances).toEqual([1000, 500, 250]);
  });
});

describe("variants", () => {
  test("font-size-adjust scales each face to the same x-height", async () => {
    const { runs } = await set("Times, Arimo", "xж", { fontSizeAdjust: 0.5 });
    expect(runs.map(({ font }) => Math.round((font.size * font.face.xHeight) / font.face.unitsPerEm))).toEqual([
      5000, 5000,
    ]);
  });

  test("small caps are faked with smaller capitals", async () => {
    const { runs } = await set("serif", "Abé", { fontVariant: "small-caps" });
    const shown = runs.map(({ font, glyphs }) => [String.fromCharCode(...glyphs), font.size]);
    expect(shown).toEqual([
      ["A", 10_000],
      ["BÉ", 8000],
    ]);
  });

  test("letter-spacing turns ligatures off", async () => {
    const fonts = await openFonts({ sources: [FONTS.amiriLatin] });
    const letterSpacing = { minimum: 500, optimum: 500, maximum: 500, precedence: 0, retain: false, isMargin: false };
    expect((await setText(fonts, "Amiri", "fi")).runs[0].glyphs).toHaveLength(1);
    expect((await setText(fonts, "Amiri", "fi", { letterSpacing })).runs[0].glyphs).toHaveLength(2);
  });

  test.skipIf(!existsSync(CJK))("vertical text has vertical forms, centred on the line", async () => {
    const fonts = await openFonts({ sources: [CJK] });
    const [across] = (await setText(fonts, "Noto Serif CJK JP", "日。")).runs;
    const [down] = (await setText(fonts, "Noto Serif CJK JP", "日。", { direction: Direction.TopToBottom })).runs;
    expect(down.glyphs.map((glyph, index) => glyph === across.glyphs[index])).toEqual([true, false]);
    expect(down.advances).toEqual([1000, 1000]);
    expect(down.records[Glyph.Offset]).toBe((-880 << 16) | (-500 & 0xffff));
  });
});

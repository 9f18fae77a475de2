import { existsSync } from "node:fs";
import { OPS, Util } from "pdfjs-dist/legacy/build/pdf.mjs";
import { describe, expect, test } from "vitest";
import { readGlyphs } from "../../../src/cli/compare/glyphs.ts";
import { CJK, FONTS } from "../../fonts/kit.ts";
import { withPdf } from "../../support/read-pdf.ts";
import { formatFlow } from "../../support/tiny-page.ts";
import { AXF, cases } from "./kit.ts";

/** The glyphs of the first page, in a font that is named "F". */
async function glyphsIn(source: string, flow: string) {
  const { bytes } = await formatFlow(`<wrapper font-family="F" ${AXF}>${flow}</wrapper>`, {
    height: 120,
    options: { fonts: [{ source, family: "F" }] },
  });
  const glyphs = await withPdf(bytes, async (pdf) => readGlyphs({ OPS, Util }, await pdf.getPage(1)));
  const find = (text: string) =>
    glyphs.find((glyph) => glyph.text === text) ?? expect.unreachable(`no glyph "${text}"`);
  return { glyphs, find };
}

const override = (text: string) =>
  `<bidi-override direction="rtl" unicode-bidi="bidi-override">${text}</bidi-override>`;
const rightToLeft = (flow: string) => `<block-container writing-mode="rl-tb">${flow}</block-container>`;

describe("direction", () => {
  cases({
    "an override reverses and mirrors": {
      flow: `<block>a ${override("bc (d) <inline>ef</inline>")} g</block>`,
      lines: ["a fe (d) cb g"],
    },
    "each line is reordered by itself": {
      flow: `<block>aaaaaaaaaaaaaa ${override("bc de fg")} h</block>`,
      lines: ["aaaaaaaaaaaaaa ed cb", "gf h"],
    },
    "a right-to-left block starts on the right": {
      flow: rightToLeft('<block text-indent="6pt">ab cd!</block>'),
      at: { "!": [78], ab: [84], cd: [102] },
    },
  });

  test("Hebrew runs from the right, and its numbers from the left", async () => {
    const { glyphs } = await glyphsIn(FONTS.arimo, "<block>a אב <inline>12 ג</inline> b</block>");
    expect(
      glyphs
        .toSorted((a, b) => a.x - b.x)
        .map((glyph) => glyph.text)
        .join(""),
    ).toBe("a ג 12 בא b");
  });

  test("Arabic letters join across an inline's boundary", async () => {
    const width = async (text: string) => {
      const { glyphs } = await glyphsIn(FONTS.amiri, `<block>${text}</block>`);
      return Math.max(...glyphs.map((glyph) => glyph.endX));
    };
    const parted = await width('ع<inline color="red">ع</inline>ع');
    expect(parted).toBeCloseTo(await width("ععع"), 0);
    expect(parted).not.toBeCloseTo(await width("ع\u200cع\u200cع"), 0);
  });
});

test("Thai breaks between words", async () => {
  const { find } = await glyphsIn(FONTS.thai, '<block end-indent="85pt">ภาษาไทย</block>');
  expect(find("ไ").x).toBe(0);
  expect(find("ไ").y - find("ภ").y).toBeCloseTo(10);
});

describe.skipIf(!existsSync(CJK))("Japanese", () => {
  test("a full stop starts no line, and the line before it is justified", async () => {
    const { find } = await glyphsIn(CJK, '<block text-align="justify">一二三四五六七八九十百千。</block>');
    expect(find("百").x).toBeCloseTo(110, 1);
    expect(find("二").x).toBeCloseTo(11, 1);
    expect(find("千").x).toBe(0);
  });

  test("in a vertical line, ideographs stand and Latin letters lie", async () => {
    const { find } = await glyphsIn(
      CJK,
      '<block-container writing-mode="tb-rl" height="100pt" width="120pt"><block>一二ab</block></block-container>',
    );
    const [one, two, a] = ["一", "二", "a"].map(find);
    expect([one.x, one.endX, two.x, two.y - one.y].map(Math.round)).toEqual([110, 120, 110, 10]);
    expect([a.y, a.endX - a.x].map(Math.round)).toEqual([20, 0]);
  });

  test("ruby is spread over its base, above it", async () => {
    const ruby = "<axf:ruby> <axf:ruby-base>京都</axf:ruby-base> <axf:ruby-text>きと</axf:ruby-text> </axf:ruby>";
    const { find } = await glyphsIn(CJK, `<block>一${ruby}二</block>`);
    expect(["京", "き", "と", "二"].map((text) => find(text).x)).toEqual([10, 12.5, 22.5, 30]);
    expect(find("き").size).toBe(5);
    expect(find("京").y - find("き").y).toBeGreaterThan(8.8);
    expect(find("き").y).toBeGreaterThan(4);
  });

  test("emphasis marks go over letters, and not over punctuation", async () => {
    const { glyphs, find } = await glyphsIn(CJK, '<block axf:text-emphasis-style="open circle">一、二</block>');
    const marks = glyphs.filter((glyph) => glyph.text === "○");
    expect(marks.map((mark) => mark.x)).toEqual([2.5, 22.5]);
    expect(find("一").y - marks[0].y).toBeGreaterThan(8.8);
  });
});

describe("ruby", () => {
  const ruby = (attributes: string, base: string, text: string) =>
    `<block ${AXF} line-height="30pt">a<axf:ruby ${attributes}><axf:ruby-base>${base}</axf:ruby-base><axf:ruby-text>${text}</axf:ruby-text></axf:ruby> z</block>`;
  cases({
    // The baselines are 0.88 em of the base and Courier's descender of the ruby apart.
    "is centred, and lies in the leading": { flow: ruby("", "bbb", "rr"), at: { rr: [12, 0.415], z: [30, 10] } },
    "widens a shorter base": { flow: ruby('axf:ruby-align="end"', "b", "rrrrrr"), at: { b: [18], z: [30] } },
    "may go after": { flow: ruby('axf:ruby-position="after"', "bbb", "rr"), lines: ["abbb z", "rr"] },
  });
});

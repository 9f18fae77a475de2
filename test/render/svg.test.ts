import { describe, expect, test } from "vitest";
import type { SvgPage } from "../../src/formatter/interface.ts";
import { DRAWINGS, RED_PIXEL } from "../graphics/samples.ts";
import { drawingOf } from "../support/samples.ts";
import { tinyDocument } from "../support/tiny-page.ts";
import { lacks, Picture, pictureOf, render, runOn } from "./kit.ts";
import { PAINTINGS } from "./paintings.ts";

async function pagesOf(source: string): Promise<SvgPage[]> {
  const pages: SvgPage[] = [];
  await render(source, { output: "svg", onPage: (page) => pages.push(page) });
  return pages;
}

/** As librsvg shows it. */
function svgPicture(svg: Uint8Array, scale = 4): Picture {
  const png = runOn(svg, "rsvg-convert", "-d", `${72 * scale}`, "-p", `${72 * scale}`, "FILE");
  return new Picture(runOn(png, "convert", "png:file.pdf", "-depth", "8", "-type", "TrueColor", "ppm:-"), scale);
}

/** The share of samples in which the SVG differs from the PDF, out of those that the PDF inks. */
async function disagreement(source: string): Promise<number> {
  const [actual, expected] = [
    svgPicture(await render(source, { output: "svg" })).rgb,
    pictureOf(await render(source)).rgb,
  ];
  expect(actual.length).toBe(expected.length);
  return (
    actual.filter((value, at) => Math.abs(value - expected[at]) > 100).length /
    expected.filter((value) => value < 250).length
  );
}

describe.skipIf(lacks("rsvg-convert", "convert", "mutool"))("SVG", () => {
  test.each(Object.entries(PAINTINGS).filter(([name]) => !name.includes("shadow")))(
    "%s",
    async (_, { source, pixels }) => {
      const picture = svgPicture(await render(source, { output: "svg" }));
      expect(pixels.map(([x, y]) => [x, y, picture.at(x, y)])).toEqual(pixels);
    },
  );

  test.each([
    '<block font-family="Text" font-size="20pt" line-height="1" letter-spacing="1pt" text-align-last="justify">AVe\u0301 fi x</block>',
    '<block font-family="Code" font-size="20pt" line-height="1" font-weight="bold" font-style="italic">bold</block>',
    '<block font-family="Arabic" font-size="20pt" line-height="2">مَرْحَبًا</block>',
    '<block-container writing-mode="tb-rl" width="50pt" height="60pt" font-family="Text" font-size="20pt"><block glyph-orientation-vertical="0">AB</block></block-container>',
    `<block><external-graphic src="${RED_PIXEL}" content-width="30pt"/></block>`,
  ])("shows what the PDF shows: %s", async (flow) => {
    expect(await disagreement(tinyDocument(flow))).toBeLessThan(0.05);
  });

  test("shows the drawings that the PDF shows", async () => {
    const svg = (content: string) =>
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="100" height="100">${content}</svg>`;
    const drawings = Object.values(DRAWINGS).map(
      (content) => `<instream-foreign-object content-width="40pt">${svg(content)}</instream-foreign-object>`,
    );
    expect(
      await disagreement(tinyDocument(`<block>${drawings.join(" ")}</block>`, { width: 300, height: 300 })),
    ).toBeLessThan(0.02);
  });
});

test("a page comes at once, and again when the page that it cites is known", async () => {
  const pages = await pagesOf(
    tinyDocument(
      '<block>see <page-number-citation ref-id="c"/></block><block break-before="page">b</block><block id="c" break-before="page">c</block>',
    ),
  );
  expect(pages.map(({ index }) => index).join("")).toMatch(/^01(20|02)$/);
  const first = pages.filter(({ index }) => index === 0);
  expect(first.map(({ svg, width, height }) => [svg.includes(">3</text>"), width, height])).toEqual([
    [false, 120, 60],
    [true, 120, 60],
  ]);
});

test("pages share no id, and a document's text and links stay harmless", async () => {
  const page = `<block break-before="page" font-family="Text">"&lt;script&gt;<basic-link external-destination="javascript:alert(1)">a</basic-link></block>
    <block>&lt;script&gt;<basic-link external-destination='https://a.example/"onload="'>b</basic-link><instream-foreign-object>${drawingOf("")}</instream-foreign-object></block>`;
  const markup = (await pagesOf(tinyDocument(page + page, { width: 200 }))).map(({ svg }) => svg).join("");
  const ids = markup.match(/ id="[^"]*"/g) ?? [];
  expect(ids.length).toBeGreaterThan(10);
  expect(new Set(ids).size).toBe(ids.length);
  expect(markup).not.toMatch(/<script|javascript:|"onload/);
  expect(markup).toContain('href="https://a.example/&quot;onload=&quot;"');
});

import { PDFDocument } from "pdf-lib";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/machine.ts";
import { BASELINE, formatDocument, formatFlow, tinyRoot } from "../support/tiny-page.ts";
import { svg } from "./kit.ts";
import { RED_PIXEL } from "./samples.ts";

const count = (pdf: Uint8Array, text: string): number => Buffer.from(pdf).toString("latin1").split(text).length - 1;
const inline = (content: string, attributes = "") =>
  `<instream-foreign-object ${attributes}>${content}</instream-foreign-object>`;

test("an image is embedded once, whether it is shown, a background or part of an SVG", async () => {
  const uses = `<block background-image="url(${RED_PIXEL})" break-before="page"><external-graphic src="${RED_PIXEL}"/>
    ${inline(svg(`<image href="${RED_PIXEL}"/>`, 'width="9" height="9"'))}</block>`;
  const { bytes, pages } = await formatFlow(uses.repeat(3));
  expect([pages.length, count(bytes, "/Subtype/Image")]).toEqual([3, 1]);
});

test("an inline SVG's text is scaled with it", async () => {
  const drawing = svg('<text x="5" y="10" font-family="Courier" font-size="5">in</text>', 'width="20" height="10"');
  const { word } = await formatFlow(`<block>${inline(drawing, 'content-width="40pt"')}out</block>`);
  expect(word("in")).toMatchObject({ x: 10, y: word("out").y, size: 10 });
  expect(word("out").x).toBe(40);
});

test("a formula sits on the baseline, in the size of its text", async () => {
  // Text in a font of its own is not drawn as outlines, and so can be read back.
  const formula =
    '<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>y</mi><mtext style="font-family:Courier">q</mtext></math>';
  const at = async (size: number) =>
    formatFlow(`<block>a <inline font-size="${size}pt">${inline(formula)}</inline> z</block>`);
  const [small, large] = [await at(5), await at(10)];
  expect(small.word("a").y).toBe(BASELINE);
  expect(large.word("q").y).toBeCloseTo(large.word("a").y, 1);
  expect(large.word("z").x - 18).toBeCloseTo(2 * (small.word("z").x - 18), 1);
});

test("a missing image leaves its box", async () => {
  const flow = '<block><external-graphic src="no.png" width="30pt" height="10pt"/>after</block>';
  const { word, diagnostics } = await formatFlow(flow, { baseUrl: scratchFolder(), warnings: ["image-missing"] });
  expect(word("after").x).toBe(30);
  expect(diagnostics).toMatchObject([{ line: 5, page: 1 }]);
});

test("the pages of an external document share their resources", async () => {
  const source = await PDFDocument.create();
  const image = await source.embedPng(RED_PIXEL);
  for (const [index, text] of ["one", "two", "three"].entries()) {
    const page = source.addPage([100 + index, 50]);
    page.drawText(text, { x: 10, y: 10, size: 10 });
    page.drawImage(image);
  }
  const baseUrl = scratchFolder({ "a.pdf": await source.save() });
  const { bytes, pages, lines } = await formatDocument(tinyRoot('<fox:external-document src="a.pdf"/>'), { baseUrl });
  expect(pages.map(({ width }) => width)).toEqual([100, 101, 102]);
  expect(lines).toEqual([["one"], ["two"], ["three"]]);
  expect(count(bytes, "/Subtype /Image")).toBe(1);
});

test("the spacing of the text around a graphic does not reach into it", async () => {
  const source = await PDFDocument.create();
  source.addPage([30, 10]).drawText("pdf", { size: 10, font: await source.embedFont("Courier") });
  const drawing = svg('<text y="10" font-family="Courier" font-size="10">svg</text>', 'width="30" height="10"');
  const flow = `<block letter-spacing="2pt">a <external-graphic src="a.pdf"/> b ${inline(drawing)}</block>`;
  const { word } = await formatFlow(flow, { baseUrl: scratchFolder({ "a.pdf": await source.save() }) });
  expect(word("pdf").width).toBe(18);
  expect(word("svg").width).toBe(18);
});

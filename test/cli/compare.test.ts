import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PDFDocument, rgb } from "pdf-lib";
import { expect, onTestFinished, test } from "vitest";
import type { Glyph } from "../../src/cli/compare/glyphs.ts";
import { comparePages } from "../../src/cli/compare/pages.ts";
import { loadReader, Pdf } from "../../src/cli/compare/pdf.ts";
import { unmatchedGlyphs } from "../../src/cli/compare/text.ts";
import { createFormatter, type FormatOptions } from "../../src/node/index.ts";
import { CHROMIUM, launchChromium } from "../support/browser.ts";
import { scratchFolder } from "../support/machine.ts";
import { platen } from "../support/processes.ts";
import { BASELINE, blocks, type TinyPage, tinyDocument } from "../support/tiny-page.ts";

const formatter = await createFormatter({ systemFonts: false });
const reader = await loadReader();
const pdfOf = async (flow: string, page?: TinyPage, options?: FormatOptions) =>
  (await formatter.format(tinyDocument(flow, page), options)).bytes;

async function differenceOf(a: Uint8Array, b: Uint8Array): Promise<string | undefined> {
  const folder = scratchFolder({ a, b });
  const pdfs = await Promise.all(["a", "b"].map((name) => Pdf.open(reader, join(folder, name), undefined)));
  const difference = await comparePages(await Promise.all(pdfs.map((pdf) => pdf.page(1))), 1);
  for (const pdf of pdfs) await pdf.close();
  return difference?.summary;
}

const total = (attributes = "", text = "Total 138") => `<block ${attributes}>${text}</block>`;

test.each([
  [total('start-indent="0.9pt"'), undefined],
  [total('start-indent="1.2pt"'), 'A has "Total 138" at 0, 7.4; B has "Total 138" at 1.2, 7.4'],
  [total("", "Total 188"), 'A has "138" at 42, 7.4; B has "188" at 42, 7.4'],
  [total("", "Total 138."), 'B has "138." at 54, 7.4'],
  [total('font-weight="bold"'), 'A has "Total 138" at 0, 7.4; B has it in another size, style or colour'],
  [total('color="red"'), 'A has "Total 138" at 0, 7.4; B has it in another size, style or colour'],
  [total() + total('padding-top="20pt"', "."), 'B has "." at 0, 37.4'],
  [total('background-color="#ddd"'), expect.stringMatching(/^a border, background or graphic differs at \d+, 0$/)],
  [total('border-bottom="0.25pt solid"'), expect.stringMatching(/^a border/)],
])("%s", async (flow, summary) => expect(await differenceOf(await pdfOf(total()), await pdfOf(flow))).toEqual(summary));

test("the size of a page counts", async () => {
  const summary = await differenceOf(await pdfOf(total()), await pdfOf(total(), { height: 70 }));
  expect(summary).toBe("A is 120 by 60 pt and B is 120 by 70 pt");
});

test("other fonts, operators and runs make no difference", async () => {
  const other = await PDFDocument.create();
  const page = other.addPage([120, 60]);
  const font = await other.embedFont("Courier");
  for (const y of [50.2, 55.2]) page.drawRectangle({ x: 0, y, width: 120, height: 5, color: rgb(1, 1, 0) });
  page.drawLine({ start: { x: 0, y: 49.4 }, end: { x: 120, y: 49.4 }, thickness: 0.2 });
  for (const [at, letter] of [..."Total 138"].entries())
    page.drawText(letter, { x: 6 * at + 0.4, y: 60 - BASELINE, size: 10, font });
  const flow = total('background-color="yellow" border-bottom="0.2pt solid"');
  expect(await differenceOf(await other.save(), await pdfOf(flow))).toBeUndefined();
  expect(await differenceOf(await other.save(), await pdfOf(flow, {}, { pdfProfile: "PDF/A-2a" }))).toBeUndefined();
});

/** Each is "text:advance". */
function glyphsOf(line: string): Glyph[] {
  let endX = 0;
  return line.split(" ").map((written) => {
    const [text, advance] = written.split(":");
    const x = endX;
    endX += Number(advance);
    return { text, x, y: 9, endX, endY: 9, size: 10, fontName: "F", color: [0, 0, 0] };
  });
}

test.each([
  ["o:5 ffi:9 c:4", "o:5 f:3 f:3 i:3 c:4", ""],
  ["o:5 ﬃ:9 c:4", "o:5 \ue000:9 c:4", ""],
  ["o:5 \ue000:9 c:4", "o:5 f:3 f:3 i:3 c:4", ""],
  ["\u00ad:3 é:5 ﺳ:6", "-:3 e\u0301:5 س:6", ""],
  ["ि:3 क:7", "क:3 ि:7", ""],
  ["ffi:9", "ffl:9", "ffi ffl"],
  ["१:5 क:7", "२:5 ख:8", "१ क २ ख"],
])("%s against %s", (a, b, unmatched) => {
  const texts = unmatchedGlyphs([a, b].map(glyphsOf), 1).flatMap((side) => [...side].map(({ text }) => text));
  expect(texts.join(" ")).toBe(unmatched);
});

test("two folders", async () => {
  const [one, long] = [await pdfOf(blocks("a", 6)), await pdfOf(blocks("a", 7))];
  const locked = await pdfOf(blocks("a", 6), {}, { encryption: { userPassword: "p" } });
  const cwd = scratchFolder({
    ...{ "a/same.pdf": one, "b/same.pdf": one, "a/._same.pdf": "", "a/x/long.PDF": one, "b/x/long.PDF": long },
    ...{ "a/cut.pdf": one, "b/cut.pdf": one.subarray(0, 99), "b/new.pdf": one, "locked.pdf": locked },
  });
  const run = (line: string) => platen(`compare ${line}`.split(" "), { cwd });
  expect(await run("a b")).toMatchObject({
    code: 1,
    stdout: `cut.pdf: cannot read "b/cut.pdf": it is not a whole PDF
new.pdf: Only in B
x/long.PDF: page 2: only in B; B has "a7" at 0, 7.4
x/long.PDF: Differences on 1 of 2 pages (A has 1, B has 2)
Differences in 3 of 4 files
`,
  });
  expect(await run("a/same.pdf locked.pdf --password p")).toMatchObject({
    code: 0,
    stdout: "No difference in 1 page\n",
  });
  expect(await run("a/same.pdf locked.pdf")).toMatchObject({ code: 1, stderr: expect.stringContaining("--password") });
  for (const line of ["a", "a locked.pdf", "a b -o locked.pdf"]) expect((await run(line)).code).toBe(2);
});

test.skipIf(!CHROMIUM)("the HTML page stands alone, and text in it stays text", async () => {
  const [markup, name] = ["</text></svg><b id='x'>&amp;", "<i id='x'>.pdf"];
  const text = markup.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const cwd = scratchFolder({
    [name]: await pdfOf(total("", text), { width: 300 }),
    "b.pdf": await pdfOf(total(), { width: 300 }),
  });
  expect((await platen(["compare", name, "b.pdf", "-o", "r.html"], { cwd })).code).toBe(1);
  expect(readFileSync(join(cwd, "r.html"), "utf8")).not.toMatch(/<script|href="(?!data:)|src=/);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(cwd, "r.html")).href);
  expect(await page.locator("#x").count()).toBe(0);
  expect(await page.locator("header").innerText()).toContain(name);
  expect(await page.locator("figure text").allTextContents()).toEqual([markup, "Total 138"]);
  await page.check("#B");
  expect(await Promise.all([".A image", ".B image"].map((layer) => page.isVisible(layer)))).toEqual([false, true]);
});

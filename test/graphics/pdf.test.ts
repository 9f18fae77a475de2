import { join } from "node:path";
import { degrees, PDFDocument, StandardFonts } from "pdf-lib";
import { describe, expect, test, vi } from "vitest";
import { hasProgram, scratchFolder } from "../support/machine.ts";
import { readPages } from "../support/read-pdf.ts";
import { dataUri, difference, load, pdfPixels, run, toPdf } from "./kit.ts";

async function source(rotation: number, useObjectStreams = true): Promise<Uint8Array> {
  const document = await PDFDocument.create();
  const font = await document.embedFont(StandardFonts.Courier);
  for (const text of ["one", "two"]) {
    const page = document.addPage([200, 100]);
    page.drawText(text, { x: 30, y: 60, size: 10, font });
    page.drawRectangle({ x: 20, y: 20, width: 40, height: 10 });
    page.setCropBox(10, 10, 150, 80);
    page.setRotation(degrees(rotation));
  }
  return document.save({ useObjectStreams });
}

/** A file with these objects, numbered from 1, and with no cross-references. */
const fileOf = (...objects: string[]) =>
  Buffer.from(
    `%PDF-1.4\n${objects.map((body, at) => `${at + 1} 0 obj\n${body}\nendobj\n`).join("")}trailer<</Root 1 0 R>>`,
    "latin1",
  );

const pageWith = (fontKey: string, ...rest: string[]) =>
  fileOf(
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 300 50]>>",
    `<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<<${fontKey}<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>>>>>`,
    ...rest,
  );
const showing = (font: string, text: string) => `BT ${font} 10 Tf 5 20 Td (${text}) Tj ET`;
const streamOf = (length: string | number, content: string, more = "") =>
  `<</Length ${length}${more}>>\nstream\n${content}\nendstream`;
const AWKWARD = showing("/F", "stream endstream endobj");
const PLAIN = showing("/F#2b1", "plain");

test.each([
  [
    "a length that comes later, and keywords in the stream",
    pageWith("/F", streamOf("5 0 R", AWKWARD), `${AWKWARD.length}`),
    "stream endstream endobj",
  ],
  ["a name with an escape in lower case", pageWith("/F#2b1", streamOf(PLAIN.length, PLAIN)), "plain"],
  [
    "a wrong length, and a damaged object that is not needed",
    pageWith("/F+1", streamOf(3, PLAIN), "<</A ]>>", "99999999999999999999"),
    "plain",
  ],
  [
    "an older filter",
    pageWith("/F+1", "[5 0 R 5 0 R]", streamOf(0, `${Buffer.from(PLAIN).toString("hex")}>`, "/Filter/ASCIIHexDecode")),
    "plain",
  ],
])("%s is read, and nothing is printed", async (_, file, text) => {
  const printed = vi.spyOn(console, "warn");
  const { graphic } = await load(dataUri(file));
  expect(printed).not.toHaveBeenCalled();
  printed.mockRestore();
  expect((await readPages(await toPdf(graphic)))[0].lines).toEqual([expect.stringContaining(text)]);
});

test.each([true, false])("#page= picks a page, whose text stays text (object streams: %s)", async (compact) => {
  const folder = scratchFolder({ "a.pdf": await source(0, compact) });
  for (const [src, text] of Object.entries({ "a.pdf": "one", "a.pdf#page=2": "two" })) {
    const { graphic } = await load(src, folder);
    expect(graphic?.hasNextPage).toBe(text === "one");
    expect(await readPages(await toPdf(graphic))).toMatchObject([
      { width: 150, height: 80, words: [{ text, x: 20, y: 30 }] },
    ]);
  }
  expect((await load("a.pdf#page=3", folder)).warnings).toMatch(/it has no page 3$/);
});

describe.skipIf(!hasProgram("mutool") || !hasProgram("qpdf"))("with other programs", () => {
  test.each([0, 90, 180, -90])("a page turned by %d looks as it does by itself", async (rotation) => {
    const pdf = await source(rotation);
    expect(difference(pdfPixels(await toPdf((await load(dataUri(pdf))).graphic)), pdfPixels(pdf), 40)).toBeLessThan(
      0.001,
    );
  });

  test.each(["disable", "generate"])("an encrypted file is named as such (object streams: %s)", async (mode) => {
    const file = join(scratchFolder({ "a.pdf": await source(0) }), "a.pdf");
    const encrypted = run("qpdf", ["--encrypt", "", "owner", "256", "--", `--object-streams=${mode}`, file, "-"]);
    expect((await load(dataUri(encrypted))).warnings).toMatch(/it is encrypted$/);
  });
});

test("form fields are reported as left out", async () => {
  const document = await PDFDocument.create();
  document.getForm().createTextField("name").addToPage(document.addPage());
  expect((await load(dataUri(await document.save()))).warnings).toMatch(/^pdf-annotations-dropped/);
});

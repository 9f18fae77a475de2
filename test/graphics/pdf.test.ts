import { join } from "node:path";
import { degrees, PDFDocument, StandardFonts } from "pdf-lib";
import { describe, expect, test } from "vitest";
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

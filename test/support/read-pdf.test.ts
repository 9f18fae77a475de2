import { PDFDocument, StandardFonts } from "pdf-lib";
import { expect, test } from "vitest";
import { readPages } from "./read-pdf.ts";

test("the test kit finds words where another writer put them", async () => {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Courier);
  pdf.addPage([120, 60]).drawText("one  two\nthree", { x: 12, y: 50, size: 10, lineHeight: 15, font });
  const [page] = await readPages(await pdf.save());
  expect(page.lines).toEqual(["one two", "three"]);
  expect(page.words).toEqual([
    { text: "one", x: 12, y: 10, width: 18, size: 10 },
    { text: "two", x: 42, y: 10, width: 18, size: 10 },
    { text: "three", x: 12, y: 25, width: 30, size: 10 },
  ]);
});

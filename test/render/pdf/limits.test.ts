// Files at the edges of what PDF and fonts allow.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readCharacterMap } from "../../../src/fonts/tables/cmap.ts";
import { readTables, requireTable } from "../../../src/fonts/tables/sfnt.ts";
import { createFormatter } from "../../../src/node/index.ts";
import { FONTS } from "../../fonts/kit.ts";
import { withPdf } from "../../support/read-pdf.ts";
import { saying } from "../../support/samples.ts";
import { tinyDocument } from "../../support/tiny-page.ts";
import { render } from "../kit.ts";

const idOf = async (text: string) =>
  /\/ID\[<(\w+)>/.exec(Buffer.from(await render(saying(text))).toString("latin1"))?.[1];

test("files of the same length and date have identifiers of their own", async () => {
  const ids = await Promise.all(["1250", "1205", "2150", "1250"].map(idOf));
  expect([new Set(ids).size, ids[0], ids[0]?.length]).toEqual([3, ids[3], 32]);
});

test("a page above 14,400 pt has larger units, in which its text, links and destinations keep their places", async () => {
  const flow =
    '<block id="a" start-indent="20000pt" padding-top="30pt"><basic-link internal-destination="a">far</basic-link></block>';
  await withPdf(await render(tinyDocument(flow, { width: 30_000, height: 100 })), async (pdf) => {
    const page = await pdf.getPage(1);
    const [[link], { items }] = await Promise.all([page.getAnnotations(), page.getTextContent()]);
    expect([page.userUnit, page.view]).toEqual([4, [0, 0, 7500, 25]]);
    expect([link.rect[0], link.rect[2], link.dest[2]]).toEqual([5000, 5004.5, 5000]);
    expect(items).toMatchObject([{ str: "far", transform: [2.5, 0, 0, 2.5, 5000, expect.closeTo(15.66, 1)] }]);
  });
});

test.each([
  [0x2, /forbids embedding$/],
  [0x100, /a subset/],
  [0x200, /its outlines/],
  [0x6, null],
  [0x8, null],
])("a font with fsType %i", async (flags, message) => {
  const source = new Uint8Array(readFileSync(FONTS.arimo));
  requireTable(readTables(source), "OS/2").setUint16(8, flags);
  const formatter = await createFormatter({ systemFonts: false, fonts: [{ source, family: "Own" }] });
  const fo = tinyDocument('<block font-family="Own">a</block>');
  const archived = await formatter.format(fo, { pdfProfile: "PDF/A-2b" }).catch(({ diagnostic }) => diagnostic.code);
  expect(archived === "pdf-profile-violation").toBe(message !== null);
  expect((await formatter.format(fo)).diagnostics).toMatchObject(
    message ? [{ code: "font-restricted", message: expect.stringMatching(message) }] : [],
  );
});

test.each([
  [10, [0x1f600, 2, 0x00070009], [0, 7, 9, 0]],
  [13, [1, 0x1f600, 0x1f601, 5], [0, 5, 5, 0]],
])("a character map of format %i", (format, fields, glyphs) => {
  const words = [1, 0x3000a, 12, format << 16, 0, 0, ...fields];
  const table = new DataView(new ArrayBuffer(4 * words.length));
  for (const [index, word] of words.entries()) table.setUint32(4 * index, word);
  expect([0x1f5ff, 0x1f600, 0x1f601, 0x1f602].map(readCharacterMap(table))).toEqual(glyphs);
});

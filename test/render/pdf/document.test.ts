import { describe, expect, test } from "vitest";
import { readPages, withPdf } from "../../support/read-pdf.ts";
import { blocks, tinyDocument, tinyRoot } from "../../support/tiny-page.ts";
import { declaring, EXAMPLES, lacks, render, renderExample, runOn, xmp } from "../kit.ts";
import { Objects } from "./objects.ts";

const sequence = (flow: string, attributes = "") =>
  `<page-sequence master-reference="page" ${attributes}><flow flow-name="xsl-region-body">${flow}</flow></page-sequence>`;

const MANY_LETTERS = Array.from({ length: 180 }, (_, i) => String.fromCharCode(i < 64 ? 0x410 + i : 0xc0 + i))
  .join("")
  .replace(/[ĲĳŉſĿŀ]/g, "");

describe.skipIf(lacks("pdftotext", "mutool"))("text copies as its source", () => {
  test.each([
    ["Times", "(a\\b) €5 – “quoted”"],
    ["Text", "office fluffy e\u0301 Ωμέγα"],
    ["ZapfDingbats", "✔✈"],
    ["Code", "a == b // CFF"],
    ["Hindi", "हिन्दी किताब"],
    ["Text", MANY_LETTERS],
  ])("in %s: %s", async (family, text) => {
    const pdf = await render(tinyDocument(`<block font-family="${family}">${text}</block>`, { width: 2000 }));
    expect(runOn(pdf, "pdftotext", "FILE", "-").toString().trim().normalize()).toBe(text.normalize());
    if (family !== "Hindi")
      expect(runOn(pdf, "mutool", "draw", "-q", "-F", "txt", "FILE").toString().trim().normalize()).toBe(
        text.normalize(),
      );
  });

  test("from right to left", async () => {
    const pdf = await render(tinyDocument('<block font-family="Arabic">مرحبا بكم</block>'));
    expect(runOn(pdf, "pdftotext", "FILE", "-").toString()).toContain("مرحبا بكم");
  });
});

test("rounding does not add up along a justified line", async () => {
  const flow = `<block font-family="Text" font-size="9.3pt" letter-spacing="0.123pt" text-align-last="justify">${"AVery iiii ".repeat(30)}end</block>`;
  const [{ words }] = await readPages(await render(tinyDocument(flow, { width: 1500 })));
  const last = words[words.length - 1];
  expect(Math.abs(last.x + last.width - 1500)).toBeLessThan(0.2);
});

test("links cover their text, and lead to an id, an address or a page of another file", async () => {
  const link = (destination: string) => `<block>x <basic-link ${destination}>abc</basic-link></block>`;
  const flow = `${link('internal-destination="b"')}${link('external-destination="url(https://a.example/ä (1))"')}${link('external-destination="other.pdf#page=3"')}
    <block break-before="page">a</block><block id="b" start-indent="12pt">b</block>`;
  await withPdf(await render(tinyDocument(flow)), async (pdf) => {
    const [inner, outer, other] = await (await pdf.getPage(1)).getAnnotations();
    expect(inner.rect).toEqual([12, 51.07, 30, 58.93]);
    expect([await pdf.getPageIndex(inner.dest[0]), ...inner.dest.slice(2, 4)]).toEqual([1, 12, 50]);
    expect(outer.url).toBe("https://a.example/%C3%A4%20(1)");
    expect(other.unsafeUrl).toBe('other.pdf#[2,{"name":"Fit"}]');
  });
  await render(tinyDocument(link('internal-destination="nowhere"')), {}, ["unresolved-destination"]);
});

test("the outline, named destinations and page labels", async () => {
  const bookmark = (id: string, inner = "") =>
    `<bookmark internal-destination="${id}"><bookmark-title>(${id}) é</bookmark-title>${inner}</bookmark>`;
  const head = `<bookmark-tree>${bookmark("a", bookmark("b"))}</bookmark-tree><fox:destination internal-destination="b"/>`;
  const source = tinyRoot(
    head +
      sequence(blocks("a", 7), 'id="a" format="i"') +
      sequence('<block id="b">b</block>', 'initial-page-number="7" format="A-1"'),
  );
  await withPdf(await render(source.replace('format="A-1"', 'format="01"')), async (pdf) => {
    expect(await pdf.getOutline()).toMatchObject([{ title: "(a) é", items: [{ title: "(b) é" }] }]);
    expect(await pdf.getPageIndex((await pdf.getDestination("b"))?.[0])).toBe(2);
    expect(await pdf.getPageLabels()).toEqual(["i", "ii", "07"]);
  });
});

test("information and viewer preferences, but no action", async () => {
  const declarations = `${xmp("<dc:title>T)</dc:title><dc:creator>Ünal</dc:creator>")}<pdf:info><pdf:name key="Order no">17</pdf:name></pdf:info>
    <pdf:catalog><pdf:name key="PageLayout">TwoPageLeft</pdf:name><pdf:dictionary key="OpenAction"><pdf:string key="JS">app.alert(1)</pdf:string></pdf:dictionary>
    <pdf:dictionary type="normal" key="ViewerPreferences"><pdf:boolean key="FitWindow">true</pdf:boolean><pdf:name key="Duplex">Simplex/JS</pdf:name></pdf:dictionary></pdf:catalog>`;
  const bytes = await render(declaring(declarations, "<block>a</block>"), {}, ["pdf-entry-ignored"]);
  expect(Buffer.from(bytes).includes("JS")).toBe(false);
  await withPdf(bytes, async (pdf) => {
    const expected = {
      Title: "T)",
      Author: "Ünal",
      Language: "en",
      CreationDate: "D:20250131120000Z",
      Custom: { "Order no": "17" },
    };
    expect((await pdf.getMetadata()).info).toMatchObject(expected);
    expect([await pdf.getPageLayout(), await pdf.getViewerPreferences()]).toEqual(["TwoPageLeft", { FitWindow: true }]);
  });
});

test("documents that overlap give the bytes that they give alone", async () => {
  const alone = [];
  for (const name of EXAMPLES) alone.push(Buffer.from(await renderExample(name, { pdfProfile: "PDF/A-2a" })));
  const together = await Promise.all(EXAMPLES.map((name) => renderExample(name, { pdfProfile: "PDF/A-2a" })));
  expect(alone.map((bytes, index) => bytes.equals(together[index]))).not.toContain(false);
});

describe.skipIf(lacks("qpdf"))("qpdf", () => {
  test("finds every page of a long document, each citing the last", async () => {
    const statics =
      '<static-content flow-name="xsl-region-after"><block>of <page-number-citation-last ref-id="all"/></block></static-content>';
    const page = {
      statics,
      sequence: 'id="all"',
      regions: '<region-body margin-bottom="10pt"/><region-after extent="10pt"/>',
    };
    const pdf = await render(tinyDocument(blocks("a", 5 * 70), page));
    expect(new Objects(pdf).having("/Type", "/Page")).toHaveLength(70);
    expect(new Set((await readPages(pdf)).map(({ lines }) => lines.at(-1)))).toEqual(new Set(["of 70"]));
  });

  test("finds the bleed around the page", async () => {
    const source = tinyDocument("<block>a</block>").replace(
      'master-name="page"',
      '$& fox:bleed="3pt 4pt" fox:crop-offset="10pt" fox:crop-box="bleed-box"',
    );
    expect(new Objects(await render(source)).having("/Type", "/Page")[0][1]).toMatchObject({
      "/TrimBox": [0, 0, 120, 60],
      "/BleedBox": [-4, -3, 124, 63],
      "/CropBox": [-4, -3, 124, 63],
      "/MediaBox": [-10, -10, 130, 70],
    });
  });
});

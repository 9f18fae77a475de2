import { expect, test } from "vitest";
import { blocks, formatDocument, formatFlow, tinyRoot } from "../support/tiny-page.ts";

const sequence = `<page-sequence master-reference="page"><flow flow-name="xsl-region-body">
  <block>at <page-number-citation ref-id="annex"/> on <page-number/></block></flow></page-sequence>`;

async function formatWith(content: string, warnings: string[] = []) {
  const { bytes } = await formatFlow(blocks("a", 3), { width: 50, height: 20 });
  const resolver = (url: string) => (url.endsWith("annex.pdf") ? bytes : undefined);
  return formatDocument(tinyRoot(content), { options: { resolver }, warnings });
}

test("each page of an external document becomes a page of its own size, and is counted", async () => {
  const { pages, lines } = await formatWith(
    `${sequence}<fox:external-document id="annex" src="annex.pdf"/>${sequence}`,
  );
  expect(lines).toEqual([["at 2 on 1"], ["a1", "a2"], ["a3"], ["at 2 on 4"]]);
  expect(pages.map(({ width, height }) => `${width}x${height}`)).toEqual(["120x60", "50x20", "50x20", "120x60"]);
  expect(pages[1].words[0]).toMatchObject({ x: expect.closeTo(0), y: expect.closeTo(7.36, 1) });
});

test("one page can be picked, and scaled", async () => {
  const { pages, lines } = await formatWith('<fox:external-document src="annex.pdf#page=2" width="100pt"/>');
  expect(lines).toEqual([["a3"]]);
  expect(pages[0]).toMatchObject({ width: 100, height: 40, words: [{ size: expect.closeTo(20) }] });
});

test("a missing one leaves a blank page", async () => {
  expect((await formatWith('<fox:external-document src="none.pdf"/>', ["image-missing"])).lines).toEqual([[]]);
});

// The kernel's store of paragraphs is a cache: clearing it, at any time that it allows, changes nothing.
import { afterEach, expect, test, vi } from "vitest";
import { Compositor } from "../../../src/kernel/compositor.ts";
import { createFormatter } from "../../../src/node/index.ts";
import { randomDocument } from "../../checker/documents.ts";
import { serialize } from "../../checker/source.ts";

const AXF = 'xmlns:axf="http://www.antennahouse.com/names/XSL/Extensions"';
const MIXED = `<fo:root xmlns:fo="http://www.w3.org/1999/XSL/Format" ${AXF}>
  <fo:layout-master-set><fo:simple-page-master master-name="a" page-width="160pt" page-height="80pt">
    <fo:region-body margin-top="16pt"/><fo:region-before extent="16pt"/>
  </fo:simple-page-master></fo:layout-master-set>
  <fo:page-sequence master-reference="a">
    <fo:static-content flow-name="xsl-region-before"><fo:block>A running head</fo:block></fo:static-content>
    <fo:flow flow-name="xsl-region-body"><fo:block text-align="justify" hyphenate="true" language="en">
      See <fo:basic-link internal-destination="end">page <fo:page-number-citation ref-id="end"/></fo:basic-link>
      for <fo:inline border="1pt solid" padding="5%" space-start="3pt">considerably “overcomplicated” explanations,</fo:inline>
      <fo:inline text-transform="uppercase" text-decoration="underline">straße</fo:inline><fo:leader leader-pattern="dots"/>
      <fo:bidi-override direction="rtl" unicode-bidi="bidi-override">back <fo:inline>wards</fo:inline></fo:bidi-override>
      ${"soft\u00adly, incomprehensibly, ".repeat(12)}</fo:block><fo:block id="end">End</fo:block></fo:flow>
  </fo:page-sequence></fo:root>`;

afterEach(() => vi.restoreAllMocks());

async function outputsOf(source: string): Promise<string[]> {
  const formatter = await createFormatter({ systemFonts: false });
  const options = (["pdf", "area-tree"] as const).map((output) => ({ output, date: new Date(0) }));
  const results = await Promise.all(options.map((each) => formatter.format(source, each)));
  return results.map(({ bytes }) => Buffer.from(bytes).toString("latin1"));
}

test.each([
  ["inlines, citations, hyphens and overrides", MIXED],
  ...[1, 2, 3, 4, 5, 6].map((seed) => [`random document ${seed}`, serialize(randomDocument(seed))]),
])("%s", async (_, source) => {
  const usual = await outputsOf(source);
  const clears = vi.spyOn(Compositor.prototype, "makeRoom").mockImplementation(function (this: Compositor) {
    this.clear(true);
  });
  expect(await outputsOf(source)).toEqual(usual);
  expect(clears).toHaveBeenCalled();
});

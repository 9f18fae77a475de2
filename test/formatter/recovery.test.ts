import { expect, test } from "vitest";
import { fatal } from "../../src/base/diagnostics.ts";
import { forgetSharedFaces } from "../../src/fonts/fonts.ts";
import { startFormatter } from "../../src/formatter/formatter.ts";
import { nodeHost } from "../../src/node/host.ts";
import { createFormatter } from "../../src/node/index.ts";
import { NodeResources } from "../../src/node/resources.ts";

const DOCUMENT = `<root xmlns="http://www.w3.org/1999/XSL/Format" font-family="Tinos">
<layout-master-set><simple-page-master master-name="m"><region-body/></simple-page-master></layout-master-set>
<page-sequence master-reference="m"><flow flow-name="xsl-region-body"><block>Text</block></flow></page-sequence></root>`;

test("a file of platen's own that could not be fetched is fetched again for the next document", async () => {
  let isOnline = false;
  async function asset(path: string) {
    if (!isOnline) throw fatal("asset-unreadable", "offline", null);
    return nodeHost.asset(path);
  }
  const platform = { host: { ...nodeHost, asset }, resources: () => new NodeResources(), nextTurn: async () => {} };
  forgetSharedFaces();
  const formatter = await startFormatter(platform, { systemFonts: false });
  await expect(formatter.format(DOCUMENT)).rejects.toMatchObject({ diagnostic: { code: "asset-unreadable" } });
  isOnline = true;
  expect(await formatter.format(DOCUMENT)).toMatchObject({ pageCount: 1, diagnostics: [] });
});

test("a RangeError from onPage reaches the caller as it is", async () => {
  const error = new RangeError("mine");
  function onPage() {
    throw error;
  }
  await expect((await createFormatter()).format(DOCUMENT, { output: "svg", onPage })).rejects.toBe(error);
});

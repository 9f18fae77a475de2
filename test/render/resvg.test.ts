import { expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.ts";
import { type Resvg, startResvg } from "../../src/render/png/resvg.ts";
import { Definitions } from "../../src/render/svg/definitions.ts";

const RED = '<rect width="1" height="1" fill="red"/>';
/** resvg crashes on this, which is why platen's own markup leaves out what is far away. */
const FAR_AWAY = '<g opacity=".5"><rect x="9000" width="9" height="9"/><rect x="9100" width="9" height="9"/></g>';

function pixelOf(resvg: Resvg, marks: string): number[] {
  const view = { x: 0, y: 0, width: 1, height: 1 };
  return [...resvg.render({ definitions: new Definitions(0, "PNG"), marks, view, columns: 1, rows: 1 }, "rgba")];
}

test("resvg works again after more crashes than one instance survives", async () => {
  const resvg = await startResvg(nodeHost, "a test");
  for (let count = 0; count < 2000; count++) expect(() => pixelOf(resvg, FAR_AWAY)).toThrow();
  expect(() => pixelOf(resvg, RED)).toThrow();
  await startResvg(nodeHost, "a test");
  expect(pixelOf(resvg, RED)).toEqual([255, 0, 0, 255]);
});

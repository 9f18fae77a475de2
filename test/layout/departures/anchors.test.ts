import { expect, test } from "vitest";
import { ALL_DEPARTURES, layOut } from "../../checker/format.ts";
import { tinyDocument } from "../../support/tiny-page.ts";

test("a break between an empty wrapper and one with an id is taken once", async () => {
  const flow = '<wrapper id="a"/><wrapper id="b"><block break-before="page">x</block></wrapper>';
  expect((await layOut(tinyDocument(flow), 10, ALL_DEPARTURES)).pages).toHaveLength(2);
});

import { expect, test } from "vitest";
import { departuresWith } from "../../../src/base/departures.ts";
import { layOut } from "../../checker/format.ts";
import { tinyDocument } from "../../support/tiny-page.ts";

test("a break between an empty wrapper and one with an id is taken once", async () => {
  const flow = '<wrapper id="a"/><wrapper id="b"><block break-before="page">x</block></wrapper>';
  expect((await layOut(tinyDocument(flow), 10, departuresWith(true))).pages).toHaveLength(2);
});

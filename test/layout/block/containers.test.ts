// fo:block-container (XSL 1.1 §6.5.3).
import { expect, test } from "vitest";
import { formatFlow } from "../../support/tiny-page.ts";
import { areasOf, blocks, cases } from "../kit.ts";

const container = (attributes: string, content = "<block>a</block>") =>
  `<block-container ${attributes}>${content}</block-container>`;

cases({
  "a height is kept": { flow: `${container('height="25pt"')}<block>b</block>`, at: { b: [0, 25] } },
  "a minimum height is kept": {
    flow: `${container('block-progression-dimension.minimum="25pt"')}<block>b</block>`,
    at: { b: [0, 25] },
  },
  "percentages are of the region": {
    flow: `${container('width="25%" height="50%"', "<block>aaa bbb</block>")}<block>c</block>`,
    at: { bbb: [0, 10], c: [0, 30] },
  },
  "display-align center": { flow: container('height="40pt" display-align="center"'), at: { a: [0, 15] } },
  "display-align after": { flow: container('height="40pt" display-align="after"'), at: { a: [0, 30] } },
  "an indent counts again inside": { flow: container('start-indent="6pt"'), at: { a: [12, 0] } },
  "one without a height breaks": { flow: container("", blocks("a", 7)), pages: ["a1|a2|a3|a4|a5|a6", "a7"] },
  "one with a height does not": {
    flow: blocks("a", 5) + container('height="20pt"', blocks("b", 2)),
    pages: ["a1|a2|a3|a4|a5", "b1|b2"],
  },
  "an absolute one takes no room": {
    flow: `${container('absolute-position="absolute" left="30pt" top="20pt"')}<block>b</block>`,
    at: { a: [30, 20], b: [0, 0] },
  },
  "the space after one that begins the page is kept, to clear it": {
    flow: `${container('absolute-position="absolute" left="30pt"')}<block space-before="20pt">b</block>`,
    at: { a: [30, 0], b: [0, 20] },
  },
  "an absolute one is placed in its reference area": {
    flow: `<block>b</block>${container('height="40pt"', container('absolute-position="absolute" right="6pt" bottom="5pt" width="30pt" height="10pt"'))}`,
    at: { a: [84, 35] },
  },
  "a fixed one is placed on the page": {
    flow: `<block>b</block>${container('absolute-position="fixed" left="3pt" top="4pt"')}`,
    regions: '<region-body margin="20pt"/>',
    at: { a: [3, 4], b: [20, 20] },
  },
  "rl-tb starts on the right": { flow: container('writing-mode="rl-tb" width="60pt"'), at: { a: [54, 0] } },
  "lr-bt stacks upwards": {
    flow: container('writing-mode="lr-bt" height="40pt"', blocks("a", 2)),
    at: { a1: [0, 30], a2: [0, 20] },
  },
});

test.each([
  // The first line's baseline is 7.36 pt from the before-edge.
  ['reference-orientation="90" width="40pt" height="30pt"', 7.36, 40],
  ['reference-orientation="180" width="40pt" height="30pt"', 40, 22.64],
  ['reference-orientation="270" width="40pt" height="30pt"', 22.64, 0],
])("text begins in the turned corner with %s", async (attributes, x, y) => {
  const { word } = await formatFlow(container(attributes));
  expect(word("a")).toMatchObject({ x, y });
});

test("tb-rl stacks lines from the right, and tb-lr from the left", async () => {
  const xs = async (mode: string) => {
    const { word } = await formatFlow(container(`writing-mode="${mode}" width="40pt" height="50pt"`, blocks("a", 2)));
    return word("a2").x - word("a1").x;
  };
  expect(await xs("tb-rl")).toBeCloseTo(-10);
  expect(await xs("tb-lr")).toBeCloseTo(10);
});

test("only hidden overflow is clipped", async () => {
  const [areas] = await areasOf(container('overflow="hidden"') + container('overflow="visible"'));
  expect(areas.filter(({ role }) => role === "container").map(({ view }) => view?.clip)).toEqual([[0, 0, 0, 0], null]);
});

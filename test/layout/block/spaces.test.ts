// XSL 1.1 §4.2.5, §4.3 and §4.4.1.
import { describe, expect, test } from "vitest";
import { createFormatter } from "../../../src/node/index.ts";
import { tinyDocument } from "../../support/tiny-page.ts";
import { blocks, cases, lines } from "../kit.ts";

const pair = (first: string, second: string) => `<block ${first}>a</block><block ${second}>b</block>`;
const range = (least: number, best: number, most: number, name = "space-before") =>
  `${name}.minimum="${least}pt" ${name}.optimum="${best}pt" ${name}.maximum="${most}pt"`;
const RETAINED = 'space-before.conditionality="retain"';

describe("resolution", () =>
  cases({
    "the greater optimum wins": { flow: pair('space-after="7pt"', 'space-before="4pt"'), at: { b: [0, 17] } },
    "precedence beats size": {
      flow: pair('space-after="7pt"', 'space-before="4pt" space-before.precedence="1"'),
      at: { b: [0, 14] },
    },
    "forcing spaces add up, and suppress the others": {
      flow: `<block space-after="3pt" space-after.precedence="force">a</block>
        <block space-before="9pt">${pair('space-before="2pt" space-before.precedence="force"', "")}</block>`,
      at: { b: [0, 25] },
    },
    "a negative space draws blocks together": {
      flow: pair("", 'space-before="-4pt" space-before.precedence="1" start-indent="12pt"'),
      at: { b: [12, 6] },
    },
    "spaces resolve across an empty block": {
      flow: '<block space-after="5pt">a</block><block space-before="8pt" space-after="2pt"/><block>b</block>',
      at: { b: [0, 18] },
    },
    "padding is a fence": {
      flow: '<block>a</block><block space-before="5pt" padding-before="1pt"><block space-before="4pt">b</block></block>',
      at: { b: [0, 20] },
    },
    "a conditional space vanishes at the top of a container": {
      flow: '<block>a</block><block-container><block space-before="9pt">b</block></block-container>',
      at: { b: [0, 10] },
    },
    "a conditional space counts once a retained one has begun the page": {
      flow: `<block space-before="10pt"><block space-before="4pt" ${RETAINED}><block space-before="5pt">a</block></block></block>`,
      at: { a: [0, 5] },
    },
  }));

describe("at a break", () =>
  cases({
    "a conditional space vanishes": {
      flow: `${blocks("a", 6)}<block space-before="9pt">b</block>`,
      at: { b: [0, 0, 2] },
    },
    "a retained space is repeated": {
      flow: lines("a", 8, `space-before="5pt" ${RETAINED}`),
      at: { a1: [0, 5], a6: [0, 5, 2] },
    },
    "a margin is not repeated": { flow: lines("a", 8, 'margin-top="5pt"'), at: { a1: [0, 5], a6: [0, 0, 2] } },
    "borders and padding are discarded": {
      flow: lines("a", 8, 'border-top="2pt solid" padding-top="3pt" padding-bottom="9pt"'),
      at: { a1: [0, 5], a5: [0, 45], a6: [0, 0, 2] },
    },
    "retained padding takes room on both sides": {
      flow: lines(
        "a",
        7,
        `padding-before.length="5pt" padding-before.conditionality="retain"
         padding-after.length="9pt" padding-after.conditionality="retain"`,
      ),
      at: { a4: [0, 35], a5: [0, 5, 2] },
    },
    "spaces shrink to let a line in": {
      flow: `${blocks("a", 5)}<block ${range(0, 3, 3)}>b</block><block>c</block>`,
      at: { b: [0, 50], c: [0, 0, 2] },
    },
    "spaces stretch by one ratio to fill the page": {
      flow: `<block>a</block><block ${range(2, 2, 6)}>b</block><block ${range(2, 2, 14)}>c</block>${blocks("d", 3)}`,
      height: 62,
      at: { b: [0, 14], c: [0, 32], d2: [0, 52], d3: [0, 0, 2] },
    },
    "the last page is not stretched": { flow: pair("", range(0, 2, 40)), at: { b: [0, 12] } },
  }));

describe("indents", () =>
  cases({
    "padding lies outside an indent": {
      flow: '<block start-indent="12pt" padding="3pt">a</block>',
      at: { a: [12, 3] },
    },
    "margins add up with padding and the inherited indent": {
      flow: '<block margin-left="6pt"><block margin-left="6pt" padding-left="3pt">a</block></block>',
      at: { a: [15, 0] },
    },
    "an end-indent narrows the lines": { flow: '<block end-indent="90pt">aaa bbb</block>', pages: ["aaa|bbb"] },
    "start is on the right in rl-tb": {
      flow: '<block start-indent="12pt">a</block>',
      sequence: 'writing-mode="rl-tb"',
      at: { a: [102, 0] },
    },
    "a relative position moves nothing else": {
      flow: pair('relative-position="relative" left="9pt" top="3pt"', ""),
      at: { a: [9, 3], b: [0, 10] },
    },
  }));

test("a block with only a space after it has a height on each of its pages", async () => {
  const source = tinyDocument(`<block><block space-after="5pt">${blocks("a", 8)}</block></block>`);
  const formatter = await createFormatter({ systemFonts: false });
  const xml = new TextDecoder().decode((await formatter.format(source, { output: "area-tree" })).bytes);
  expect(xml.match(/<BlockArea [^>]*"fo:block 5:1"[^>]*/g)?.map((tag) => /height="(.*?)"/.exec(tag)?.[1])).toEqual([
    "60pt",
    "20pt",
  ]);
});

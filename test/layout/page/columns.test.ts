// XSL 1.1 §6.4.14 and §7.21.4. Each column is 60 pt wide.
import { expect, test } from "vitest";
import { AXF, alternatives, blocks, cases, lines, master, note, rulesOf, TWO_COLUMNS } from "../kit.ts";

const regions = TWO_COLUMNS;
const SPAN = '<block span="all">s</block>';

cases({
  "columns fill in turn, a gap apart": {
    regions: '<region-body column-count="3" column-gap="6pt"/>',
    flow: blocks("a", 13),
    at: { a7: [42, 0], a13: [84, 0] },
  },
  "a column break, and a page break": {
    regions,
    flow: '<block>a</block><block break-before="column">b</block><block break-before="column">c</block><block break-before="page">d</block>',
    pages: ["a b", "c", "d"],
  },
  "columns are balanced above a span": {
    regions,
    flow: blocks("a", 5) + SPAN + blocks("b", 3),
    pages: ["a1 a4|a2 a5|a3|s|b1 b3|b2"],
  },
  "balancing respects keeps": {
    regions,
    flow: `<block keep-together.within-column="always">${blocks("a", 3)}</block><block>b</block>${SPAN}`,
    pages: ["a1 b|a2|a3|s"],
  },
  "a span has the whole width": {
    regions,
    flow: '<block span="all">aaaaaaaa bbbbbbbb</block><block>cccccccc dddddddd</block>',
    pages: ["aaaaaaaa bbbbbbbb|cccccccc|dddddddd"],
  },
  "a spanning heading stays with what follows": {
    regions,
    flow: `${blocks("a", 10)}<block span="all" keep-with-next="always">s</block><block>b</block>`,
    at: { s: [0, 0, 2] },
  },
  "what spans before that heading stays behind": {
    regions,
    flow: `${blocks("a", 8)}${SPAN}<block span="all" keep-with-next="always">h</block><block>b</block>`,
    pages: ["a1 a5|a2 a6|a3 a7|a4 a8|s", "h|b"],
  },
  "what is left for a last page keeps its widows": {
    ...alternatives(master("last", 120, 20), ["last", 'page-position="last"']),
    regions,
    flow: lines("a", 5),
    pages: ["a1|a2|a3", "a4|a5"],
  },
  "a note in column two shortens column one": {
    regions,
    flow: `${blocks("a", 7)}<block>b${note("*", "<block>n</block>")}</block>`,
    pages: ["a1 a6|a2 a7|a3 b*|a4|a5|n"],
  },
  "a note in column two above a span goes below all of it": {
    regions,
    flow: `${blocks("a", 3)}<block>b${note("*", "<block>n</block>")}</block>${SPAN}${blocks("c", 5)}`,
    pages: ["a1 a3|a2 b*|s|c1 c3|c2 c4|n", "c5"],
  },
});

test("a column rule runs down the middle of each gap that has content after it", async () => {
  const ruled = `<region-body ${AXF} column-count="3" column-gap="6pt" axf:column-rule="1pt solid black"/>`;
  expect(await rulesOf(blocks("a", 7), { regions: ruled })).toEqual([["down 39,0 60 1pt solid"]]);
});

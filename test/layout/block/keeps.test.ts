// XSL 1.1 §4.8, and widows and orphans.
import { describe } from "vitest";
import { blocks, cases, item, lines, list, note, TWO_COLUMNS } from "../kit.ts";

const next = (strength: number | string) => `keep-with-next.within-column="${strength}"`;
const together = (strength: number | string) => `keep-together.within-column="${strength}"`;
const PREVIOUS = 'keep-with-previous.within-column="always"';
const ABSOLUTE = '<block-container absolute-position="absolute" left="60pt"><block/></block-container>';

describe("breaks", () =>
  cases({
    "break-before and break-after make one break": {
      flow: '<block break-after="page">a</block><block break-before="page">b</block>',
      pages: ["a", "b"],
    },
    "none is needed at either end": { flow: '<block break-before="page" break-after="page">a</block>', pages: ["a"] },
    "odd-page leaves a blank page": {
      flow: '<block>a</block><block break-before="odd-page">b</block>',
      pages: ["a", "", "b"],
    },
    "even-page at the very start": { flow: '<block break-before="even-page">a</block>', pages: ["", "a"] },
    "a first child's break takes its parent along": {
      flow: '<block>a</block><block padding-before="4pt"><block break-before="page">b</block></block>',
      at: { b: [0, 4, 2] },
    },
    "a keep that fails anyway does not part a caption from its figure": {
      flow: `<block ${together("always")}><block>a</block><block ${together("always")}>${blocks("b", 8)}</block></block>`,
      pages: ["a|b1|b2|b3|b4|b5", "b6|b7|b8"],
    },
    "nor does one that fails for its footnote": {
      flow: `<block ${together("always")}><block>a</block><block>${blocks("b", 5)}<block>c${note("*", "<block>n</block>")}</block></block></block>`,
      pages: ["a|b1|b2|b3|b4|b5", "c*|n"],
    },
    "nor does the second of two that fail": {
      flow: `<block ${together("always")}><block>a</block><block ${next("always")}>${blocks("b", 3)}</block><block><block>${blocks("c", 8)}</block></block></block>`,
      pages: ["a|b1|b2|b3|c1|c2", "c3|c4|c5|c6|c7|c8"],
    },
    "nor one that fails in a list item, after another that could break": {
      flow: list(
        item("1", "a") + item("2", blocks("b", 2)) + item("3", `<block>${blocks("c", 8)}</block>`, PREVIOUS),
        together("always"),
      ),
      pages: ["1 a|2 b1|b2|3 c1|c2|c3", "c4|c5|c6|c7|c8"],
    },
    "a weaker keep still holds inside one that fails anyway": {
      flow: `<block ${together("always")}><block ${next(2)}>a</block><block>${blocks("b", 4)}<block ${next(2)}>c</block>${blocks("d", 3)}</block></block>`,
      pages: ["a|b1|b2|b3|b4", "c|d1|d2|d3"],
    },
    "a break beats a keep": {
      flow: `<block ${next("always")}>a</block><block break-before="column">b</block>`,
      pages: ["a", "b"],
    },
  }));

describe("keeps", () =>
  cases({
    "keep-with-next": {
      flow: `${blocks("a", 5)}<block ${next("always")}>b</block><block>c</block>`,
      pages: ["a1|a2|a3|a4|a5", "b|c"],
    },
    "keep-with-previous reaches across an absolute container": {
      flow: `${blocks("a", 6)}${ABSOLUTE}<block keep-with-previous="always">b</block>`,
      pages: ["a1|a2|a3|a4|a5", "a6|b"],
    },
    "and across one that begins a container": {
      flow: `${blocks("a", 6)}<block-container>${ABSOLUTE}<block keep-with-previous="always">b</block></block-container>`,
      pages: ["a1|a2|a3|a4|a5", "a6|b"],
    },
    "keep-with-next reaches across a float that ends a block": {
      flow: `${blocks("a", 5)}<block><block ${next(1)}>b</block><float float="end"><block/></float></block><block>c</block>`,
      pages: ["a1|a2|a3|a4|a5", "b|c"],
    },
    "keep-together": { flow: blocks("a", 3) + lines("b", 4, together(1)), pages: ["a1|a2|a3", "b1|b2|b3|b4"] },
    "the weakest gives way": {
      flow: `${blocks("a", 2, next(3))}<block ${next(2)}>b</block>${blocks("c", 4, next("always"))}<block>d</block>`,
      pages: ["a1|a2|b", "c1|c2|c3|c4|d"],
    },
    "as few as possible of one strength give way": {
      flow: `<block ${together(1)}><block>${blocks("a", 4)}</block><block>${blocks("b", 4)}</block></block>`,
      pages: ["a1|a2|a3|a4", "b1|b2|b3|b4"],
    },
    "a break inside an earlier container saves a keep": {
      flow: `<block-container ${next(1)}>${blocks("a", 6)}</block-container><block>b</block>`,
      pages: ["a1|a2|a3|a4|a5", "a6|b"],
    },
    "what is too long to keep together still comes out": {
      flow: lines("a", 8, together("always")),
      pages: ["a1|a2|a3|a4|a5|a6", "a7|a8"],
    },
    "within-page allows a column break": {
      flow: blocks("a", 4) + lines("b", 4, 'keep-together.within-page="always"'),
      regions: TWO_COLUMNS,
      at: { b1: [0, 40], b3: [60, 0] },
    },
    "within-page lasts from one column through the next": {
      flow: blocks("a", 4) + lines("b", 10, 'keep-together.within-page="always"'),
      regions: TWO_COLUMNS,
      at: { b1: [0, 0, 2] },
    },
    orphans: { flow: blocks("a", 4) + lines("b", 5, 'orphans="3"'), pages: ["a1|a2|a3|a4", "b1|b2|b3|b4|b5"] },
    widows: { flow: lines("a", 7, 'widows="3"'), pages: ["a1|a2|a3|a4", "a5|a6|a7"] },
    "what cannot break and is too tall is placed with a warning": {
      flow: '<block>a</block><block-container height="90pt"><block>b</block></block-container><block>c</block>',
      warnings: ["too-tall"],
      pages: ["a", "b", "c"],
    },
  }));

describe("empty blocks", () =>
  cases({
    "are no company for a heading that is kept with the next": {
      flow: `${blocks("a", 5)}<block keep-with-next="always">h</block><block id="x"/><block id="y"/><block>b</block>`,
      pages: ["a1|a2|a3|a4|a5", "h|b"],
    },
  }));

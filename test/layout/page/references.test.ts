// Markers (XSL 1.1 §6.13.6), citations (§6.6.11 to §6.6.15), indexes (§6.10) and change bars (§6.13.2).
import { describe, expect, test } from "vitest";
import { blocks, cases, item, list, note, rowWith, rulesOf, TWO_COLUMNS, withFooter } from "../kit.ts";

const marked = (marker: string, content: string) =>
  `<block><marker marker-class-name="m">${marker}</marker>${content}</block>`;
const retrieve = (attributes: string) => `<retrieve-marker retrieve-class-name="m" ${attributes}/>`;

/** A ends on page 2, B and C are all on it, and D begins on it. */
const SECTIONS = marked("A", blocks("a", 6)) + marked("B", "b") + marked("C", "c") + marked("D", blocks("d", 3));
const sections = (position: string, [first, second, third]: string) => ({
  ...withFooter(retrieve(`retrieve-position="${position}"`)),
  flow: SECTIONS,
  pages: [`a1|a2|a3|a4|a5|${first}`, `a6|b|c|d1|d2|${second}`, `d3|${third}`],
});

function bounded(boundary: string, pages: string[]) {
  const { regions, statics } = withFooter(`-${retrieve(`retrieve-boundary="${boundary}"`)}`);
  const flows = [`${marked("A", "a")}<block break-before="page">b</block>`, "<block>c</block>"];
  const sequences = flows.map(
    (flow) =>
      `<page-sequence master-reference="page">${statics}<flow flow-name="xsl-region-body">${flow}</flow></page-sequence>`,
  );
  return { regions, sequences: sequences.join(""), pages };
}

describe("markers", () =>
  cases({
    "first-starting-within-page": sections("first-starting-within-page", "ABD"),
    "first-including-carryover": sections("first-including-carryover", "AAD"),
    "last-starting-within-page": sections("last-starting-within-page", "ADD"),
    "last-ending-within-page": sections("last-ending-within-page", "ACD"),
    "within the page": bounded("page", ["a|-A", "b|-", "c|-"]),
    "within the page-sequence": bounded("page-sequence", ["a|-A", "b|-A", "c|-"]),
    "within the document": bounded("document", ["a|-A", "b|-A", "c|-A"]),
    "a marker inherits from where it is retrieved": {
      ...withFooter(retrieve("")),
      flow: `<block start-indent="12pt">${marked("<block>A</block>", "a")}</block>`,
      at: { A: [0, 50] },
    },
  }));

const cite = (id: string) => `<page-number-citation ref-id="${id}"/>`;
const citeLast = (id: string, strategy = "all") =>
  `<page-number-citation-last ref-id="${id}" page-citation-strategy="${strategy}"/>`;
const SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="20pt" height="20pt"/>';

describe("citations", () =>
  cases({
    "backwards and forwards": {
      flow: `<block id="a">${cite("b")}-${citeLast("b")}</block><block id="b" break-before="page">${cite("a")}${blocks("b", 6)}</block>`,
      pages: ["2-3", "1|b1|b2|b3|b4|b5", "b6"],
    },
    "page x of y": {
      ...withFooter(`<page-number/> of ${citeLast("s")}`),
      sequence: 'id="s"',
      flow: blocks("a", 6),
      pages: ["a1|a2|a3|a4|a5|1 of 2", "a6|2 of 2"],
    },
    "only the strategy all counts a page with just a footnote": {
      flow: `<block>${citeLast("a", "normal")} ${citeLast("a")}</block><block id="a">a${note("*", blocks("n", 5))}</block>`,
      pages: ["1 2|a*|n1|n2|n3|n4", "n5"],
    },
    "non-blank leaves out a forced page": {
      sequence: 'id="s" force-page-count="even"',
      flow: `<block>${citeLast("s", "non-blank")} ${citeLast("s")}</block>`,
      pages: ["1 2", ""],
    },
    "any object may have the id": {
      flow: `<block>${[..."abcdefghi"].map(cite).join("")}</block><wrapper id="a"><block break-before="page" id="b"/></wrapper>
        <table id="c"><table-body id="d">${rowWith('id="e"', '<table-cell id="f"><block>x</block></table-cell>')}</table-body></table>
        ${list(item("1", '<block>y<inline id="g"/></block>', 'id="h"'))}<block><float float="start" id="i"><block>z</block></float></block>`,
      width: 240,
      pages: ["222222222", "x|1 y|z"],
    },
    "an id that is nowhere": { flow: `<block>${cite("a")}</block>`, warnings: ["unresolved-reference"], pages: ["?"] },
    "the scale of a graphic": {
      flow: `<block><scaling-value-citation ref-id="g"/></block>
        <block><instream-foreign-object id="g" content-width="10pt">${SQUARE}</instream-foreign-object></block>`,
      pages: ["50"],
    },
  }));

const KEY = '<block index-key="k"/>';

/** An index on the page after pages that each hold one of `contents`. */
function index(contents: string[], expected: string, attributes = "", parts = "", reference = "") {
  const pages = contents.map((content) => `<block break-before="page">x${content}</block>`);
  const entry = `<index-page-citation-list ${attributes}>${parts}
    <index-key-reference ref-index-key="k">${reference}</index-key-reference></index-page-citation-list>`;
  return {
    flow: `${pages.join("")}<block break-before="page">${entry}</block>`,
    pages: [...contents.map(() => "x"), expected],
  };
}

const RANGE = ['<index-range-begin id="r" index-key="k"/>', "", '<index-range-end ref-id="r"/>'];

/** One key has pages 1 and 2, and the other 2 and 3. */
function twoKeys(attributes: string, expected: string) {
  const range = (key: string) => `<index-range-begin id="${key}" index-key="${key}"/>`;
  const contents = [range("j"), `<index-range-end ref-id="j"/>${range("k")}`, '<index-range-end ref-id="k"/>'];
  return index(contents, expected, attributes, '<index-key-reference ref-index-key="j"/>');
}

describe("indexes", () =>
  cases({
    "a page is listed once": index([KEY + KEY, "", KEY], "1, 3"),
    "three pages in a row merge": index([KEY, KEY, KEY, "", KEY, KEY], "1–3, 5, 6"),
    "unless they are left separate": index(
      [KEY, KEY, KEY],
      "1, 2, 3",
      'merge-sequential-page-numbers="leave-separate"',
    ),
    "a range takes in a page within it": index([RANGE[0], KEY, RANGE[2]], "1–3"),
    separators: index(
      [...RANGE, "", KEY],
      "1 to 3; 5",
      "",
      `<index-page-citation-list-separator>; </index-page-citation-list-separator>
       <index-page-citation-range-separator> to </index-page-citation-range-separator>`,
    ),
    "ranges merge across keys": twoKeys("", "1–3"),
    "unless each key's are left separate": twoKeys(
      'merge-ranges-across-index-key-references="leave-separate"',
      "1, 2, 3",
    ),
    "prefix and suffix": index(
      [KEY],
      "[1]",
      "",
      "",
      "<index-page-number-prefix>[</index-page-number-prefix><index-page-number-suffix>]</index-page-number-suffix>",
    ),
  }));

describe("change bars", () => {
  const changed = (content: string, attributes = "") =>
    `<change-bar-begin change-bar-class="c" change-bar-style="solid" change-bar-width="2pt" ${attributes}/>${content}<change-bar-end change-bar-class="c"/>`;

  test("run beside the changed blocks, over a break", async () => {
    const flow = blocks("a", 4) + changed(blocks("b", 3)) + blocks("c", 1);
    expect(await rulesOf(flow)).toEqual([["down -6,40 20 2pt solid"], ["down -6,0 10 2pt solid"]]);
  });

  test("mark only the line of an inline change", async () => {
    const flow = `<block linefeed-treatment="preserve">a\nb ${changed("c", 'change-bar-placement="end" change-bar-offset="3pt"')}\nd</block>`;
    expect(await rulesOf(flow)).toEqual([["down 123,11.07 7.86 2pt solid"]]);
  });

  test("alternate between the outer sides of two columns", async () => {
    const flow = changed(blocks("a", 7), 'change-bar-placement="alternate"');
    expect(await rulesOf(flow, { regions: TWO_COLUMNS })).toEqual([
      ["down -6,0 60 2pt solid", "down 66,0 10 2pt solid"],
    ]);
  });
});

// Page masters, regions and page numbers (XSL 1.1 §6.4, §7.26, §7.27).
import { describe } from "vitest";
import { alternatives, blocks, cases, master, row, rows, table, thenPagesOf, withFooter } from "../kit.ts";

const pagesOf = (count: number) => blocks("p", count, 'break-before="page"');
const sequence = (attributes: string, content = "<block><page-number/></block>", before = "") =>
  `<page-sequence master-reference="page" ${attributes}>${before}<flow flow-name="xsl-region-body">${content}</flow></page-sequence>`;
const OTHERS = master("x", 100, 60) + master("y", 80, 30);

describe("choosing a master", () =>
  cases({
    "single and repeatable references come in turn": {
      flow: pagesOf(4),
      master: "pages",
      masters: `${OTHERS}<page-sequence-master master-name="pages"><single-page-master-reference master-reference="x"/>
        <repeatable-page-master-reference master-reference="y" maximum-repeats="2"/>
        <repeatable-page-master-reference master-reference="page"/></page-sequence-master>`,
      sizes: ["100x60", "80x30", "80x30", "120x60"],
    },
    "odd and even go by the page number": {
      ...alternatives(OTHERS, ["x", 'odd-or-even="even"']),
      sequence: 'initial-page-number="2"',
      flow: pagesOf(2),
      sizes: ["100x60", "120x60"],
    },
    "first, rest and last": {
      ...alternatives(OTHERS, ["y", 'page-position="last"'], ["x", 'page-position="rest"']),
      flow: pagesOf(3),
      sizes: ["120x60", "100x60", "80x30"],
    },
    only: { ...alternatives(OTHERS, ["y", 'page-position="only"']), flow: pagesOf(1), sizes: ["80x30"] },
    blank: {
      ...alternatives(OTHERS, ["y", 'blank-or-not-blank="blank"']),
      flow: '<block>a</block><block break-before="odd-page">b</block>',
      sizes: ["120x60", "80x30", "120x60"],
    },
    "what does not fit a last page leaves something for one": {
      ...alternatives(OTHERS, ["y", 'page-position="last"']),
      flow: blocks("a", 5),
      pages: ["a1|a2|a3|a4", "a5"],
      sizes: ["120x60", "80x30"],
    },
    "even if later even pages have the last page's master anyway": {
      ...alternatives(OTHERS, ["y", 'page-position="last"'], ["y", 'odd-or-even="even"']),
      flow: blocks("a", 5),
      sizes: ["120x60", "80x30"],
    },
    "what is too tall waits for a larger page": {
      ...thenPagesOf(120, 100),
      flow: '<block-container height="90pt"><block>a</block></block-container>',
      pages: ["", "a"],
    },
    "but not for one that its break rules out": {
      ...alternatives(master("x", 120, 100), ["x", 'odd-or-even="even"']),
      flow: '<block>a</block><block-container break-before="odd-page" height="90pt"><block>b</block></block-container>',
      warnings: ["too-tall"],
      pages: ["a", "", "b"],
    },
    "lines are refitted": {
      ...thenPagesOf(60, 60),
      flow: `${blocks("a", 5)}<block orphans="1" widows="1">bbbbbbbbb ccccccccc ddddddddd eeeeeeeee</block>`,
      pages: ["a1|a2|a3|a4|a5|bbbbbbbbb ccccccccc", "ddddddddd|eeeeeeeee"],
    },
    "columns of a table are refitted": {
      ...thenPagesOf(60, 60),
      flow: table(row("a", "b") + rows("r", 5) + row("c", "d")),
      at: { b: [60, 0], d: [30, 0, 2] },
    },
    "an indefinite height is the content's": {
      masters:
        '<simple-page-master master-name="roll" page-width="50pt" page-height="indefinite"><region-body margin="2pt"/></simple-page-master>',
      master: "roll",
      flow: blocks("a", 9),
      sizes: ["50x94"],
    },
  }));

describe("page numbers", () =>
  cases({
    "force-page-count": {
      sequences: ["even", "end-on-even", "odd", "end-on-odd"]
        .map((rule) => sequence(`force-page-count="${rule}"`))
        .join(""),
      pages: ["1", "", "3", "", "5", "6", ""],
    },
    "auto makes way for the next sequence's number": {
      sequences: sequence("") + sequence('initial-page-number="auto-odd"'),
      pages: ["1", "", "3"],
    },
    "no-force does not": {
      sequences: sequence('force-page-count="no-force"') + sequence('initial-page-number="auto-odd"'),
      pages: ["1", "3"],
    },
    formats: {
      sequences: ["i", "A", "001", "(I)"]
        .map((format) => sequence(`format="${format}" initial-page-number="28" force-page-count="no-force"`))
        .join(""),
      pages: ["xxviii", "AB", "028", "(XXVIII)"],
    },
    grouping: {
      sequences: sequence('initial-page-number="12345" grouping-separator="," grouping-size="3"'),
      pages: ["12,345"],
    },
    "folio-prefix and folio-suffix": {
      sequences: sequence("", undefined, "<folio-prefix>A-</folio-prefix><folio-suffix>.</folio-suffix>"),
      pages: ["A-1."],
    },
    "a wrapper passes properties on, and can be cited": {
      sequences: `${sequence("", '<block><page-number-citation ref-id="w"/>-<page-number-citation-last ref-id="w"/></block>')}
        <page-sequence-wrapper id="w" start-indent="6pt">${sequence("", "<block>a</block>")}${sequence("")}</page-sequence-wrapper>`,
      pages: ["2-3", "a", "3"],
      at: { a: [6, 0, 2] },
    },
  }));

const SIDES = ["before", "after", "start", "end"];
const around = (precedence: boolean) => ({
  regions: `<region-body margin="10pt 12pt"/><region-before extent="10pt" precedence="${precedence}"/>
    <region-after extent="10pt"/><region-start extent="12pt" display-align="center"/><region-end extent="12pt"/>`,
  statics: SIDES.map(
    (side) => `<static-content flow-name="xsl-region-${side}"><block>${side[0]}</block></static-content>`,
  ).join(""),
  flow: "<block>x</block>",
});

describe("regions", () =>
  cases({
    "the sides have the corners": {
      ...around(false),
      at: { x: [12, 10], b: [12, 0], a: [12, 50], s: [0, 25], e: [108, 0] },
    },
    "unless a region has precedence": { ...around(true), at: { b: [0, 0], a: [12, 50], s: [0, 30], e: [108, 10] } },
    "static content is on every page": {
      ...withFooter("n<page-number/>"),
      flow: pagesOf(2),
      pages: ["p1|n1", "p2|n2"],
    },
    "start is on the right of an rl-tb page": {
      masters: `<simple-page-master master-name="rl" page-width="120pt" page-height="60pt" writing-mode="rl-tb">
        <region-body column-count="2" column-gap="0pt" margin-right="20pt"/><region-start extent="20pt"/></simple-page-master>`,
      master: "rl",
      sequence: 'writing-mode="rl-tb"',
      statics: '<static-content flow-name="xsl-region-start"><block>s</block></static-content>',
      flow: blocks("a", 7),
      at: { s: [114, 0], a1: [88, 0], a7: [38, 0] },
    },
    "lines of a tb-rl page run down it, and fill its width": {
      sequence: 'writing-mode="tb-rl"',
      flow: blocks("a", 24),
      sizes: ["120x60", "120x60"],
    },
    "so do those of a turned region": {
      regions: '<region-body reference-orientation="90"/>',
      flow: blocks("a", 24),
      sizes: ["120x60", "120x60"],
    },
    "display-align moves the body's content": {
      regions: '<region-body display-align="after"/>',
      flow: "<block>a</block>",
      at: { a: [0, 50] },
    },
  }));

function mapped(assignments: [flows: string[], regions: string[]][], flows: Record<string, string>) {
  const map = assignments.map(
    ([sources, targets]) => `<flow-assignment>
    <flow-source-list>${sources.map((name) => `<flow-name-specifier flow-name-reference="${name}"/>`).join("")}</flow-source-list>
    <flow-target-list>${targets.map((name) => `<region-name-specifier region-name-reference="${name}"/>`).join("")}</flow-target-list>
    </flow-assignment>`,
  );
  const content = Object.entries(flows).map(([name, blocks]) => `<flow flow-name="${name}">${blocks}</flow>`);
  return {
    height: 20,
    regions: '<region-body region-name="L" margin-right="60pt"/><region-body region-name="R" margin-left="60pt"/>',
    masters: `<flow-map flow-map-name="map">${map.join("")}</flow-map>`,
    sequences: `<page-sequence master-reference="page" flow-map-reference="map">${content.join("")}</page-sequence>`,
  };
}

describe("flow maps", () =>
  cases({
    "one flow through two regions, in the map's order": {
      ...mapped([[["A"], ["R", "L"]]], { A: blocks("a", 5) }),
      pages: ["a3 a1|a4 a2", "a5"],
    },
    "two flows through one region": {
      ...mapped([[["B", "A"], ["L"]]], { A: blocks("a", 2), B: blocks("b", 1) }),
      pages: ["b1|a1", "a2"],
    },
    "one flow may wait for an even page while another begins": {
      ...mapped(
        [
          [["A"], ["L"]],
          [["B"], ["R"]],
        ],
        { A: blocks("a", 1), B: blocks("b", 1, 'break-before="even-page"') },
      ),
      pages: ["a1", "b1"],
    },
    "two flows side by side": {
      ...mapped(
        [
          [["A"], ["L"]],
          [["B"], ["R"]],
        ],
        { A: blocks("a", 1), B: blocks("b", 3) },
      ),
      pages: ["a1 b1|b2", "b3"],
    },
  }));

// Each constraint holds on a right tree, and fails on one made wrong on purpose.
import { expect, test } from "vitest";
import { type Area, AreaType, type BlockArea } from "../../src/area/areas.ts";
import { NO_FRAME } from "../../src/area/frame.ts";
import { type CONSTRAINTS, check } from "./check.ts";
import { layOut } from "./format.ts";
import { textOf } from "./print.ts";
import { type Attributes, type Fo, fo, NO_SPACE, serialize } from "./source.ts";
import { resolve } from "./spaces.ts";
import { Tree } from "./tree.ts";

const block = (text: string, attributes: Attributes = {}) => fo("block", attributes, text);
const blocks = (texts: string, attributes: Attributes = {}) => [...texts].map((text) => block(text, attributes));
const next = (strength: number) => ({ "keep-with-next.within-column": `${strength}` });
const noted = (text: string) =>
  fo("block", {}, text, fo("footnote", {}, fo("inline", {}, "*"), fo("footnote-body", {}, block("n"))));
const row = (texts: string) =>
  fo("table-row", {}, ...[...texts].map((text, i) => fo("table-cell", { "column-number": `${i + 1}` }, block(text))));
const table = (...parts: Fo[]) => fo("table", { "table-layout": "fixed", width: "100%" }, ...parts);

const TOGETHER = { "keep-together.within-column": "always" };
const nestedKeeps = (keep: Attributes) => [
  fo("block", keep, ...blocks("abcd"), fo("block", {}, fo("block", {}, ...blocks("efg")), ...blocks("hijklmn"))),
];

const floated = (attributes: Attributes) => [fo("block", {}, "a", fo("float", attributes, block("f")))];
const NUMBER = fo("inline", {}, fo("axf:footnote-number", { id: "n" }));
const NUMBERED_NOTE = [fo("block", {}, "a", fo("footnote", {}, NUMBER, fo("footnote-body", {}, block("n"))))];

/** On pages of six lines. */
function documentOf(flow: Fo[], lastMaster = "page", sequence: Attributes = {}): Fo {
  const masters = ["page", "other"].map((name) =>
    fo("simple-page-master", { "master-name": name, "page-width": "120pt", "page-height": "60pt" }, fo("region-body")),
  );
  const alternatives = fo(
    "repeatable-page-master-alternatives",
    {},
    fo("conditional-page-master-reference", { "master-reference": lastMaster, "page-position": "last" }),
    fo("conditional-page-master-reference", { "master-reference": "page" }),
  );
  return fo(
    "root",
    {
      "font-family": "Courier",
      "font-size": "10pt",
      "line-height": "10pt",
      "xmlns:axf": "http://www.antennahouse.com/names/XSL/Extensions",
    },
    fo("layout-master-set", {}, ...masters, fo("page-sequence-master", { "master-name": "pages" }, alternatives)),
    fo(
      "page-sequence",
      { "master-reference": "pages", ...sequence },
      fo("flow", { "flow-name": "xsl-region-body" }, ...flow),
    ),
  );
}

const within = (area: Area): BlockArea[] =>
  area.type === AreaType.Block ? [area, ...area.children.flatMap(within)] : [];

/** The first area with a role, and if given with a text. */
type Find = (role: string, text?: string) => BlockArea;

interface Wrong {
  readonly flow: Fo[];
  readonly sequence?: Attributes;
  /** Either changes the right tree, or is the document whose tree is passed off as that of `flow`. */
  readonly spoil: ((find: Find) => unknown) | Fo;
}

const WRONG: Record<keyof typeof CONSTRAINTS, Record<string, Wrong>> = {
  everyCharacterOnce: {
    "a lost line": { flow: blocks("ab"), spoil: (find) => find("block", "b").children.pop() },
    "a doubled block": { flow: blocks("ab"), spoil: (find) => find("column").children.push(find("block", "b")) },
    "a lost note": { flow: [noted("a")], spoil: (find) => find("region").children.pop() },
  },
  properlyOrdered: {
    "swapped blocks": { flow: blocks("ab"), spoil: (find) => find("column").children.reverse() },
    "a wrong is-last": { flow: blocks("a"), spoil: (find) => Object.assign(find("block"), { isLast: false }) },
  },
  properlyStacked: {
    "a missing indent": { flow: [block("a", { "start-indent": "6pt" })], spoil: documentOf(blocks("a")) },
    "missing padding": {
      flow: [block("a", { "padding-start": "2pt" })],
      spoil: (find) => Object.assign(find("block"), { frame: NO_FRAME }),
    },
  },
  spacesResolved: {
    "added spaces": {
      flow: [block("a", { "space-after": "4pt" }), block("b", { "space-before": "6pt" })],
      spoil: documentOf([block("a"), block("b", { "space-before": "10pt" })]),
    },
    "a conditional space at the top": {
      flow: [block("a", { "space-before": "6pt" })],
      spoil: documentOf([block("a", { "margin-top": "6pt" })]),
    },
    "a repeated margin": {
      flow: [fo("block", { "margin-top": "6pt" }, ...blocks("abcdef"))],
      spoil: documentOf([
        fo("block", { "space-before": "6pt", "space-before.conditionality": "retain" }, ...blocks("abcdef")),
      ]),
    },
  },
  tablesAligned: {
    "a cell out of its column": {
      flow: [table(fo("table-body", {}, row("ab"), row("cd")))],
      spoil: (find) => Object.assign(find("table-cell", "d"), { start: 70_000 }),
    },
    "a header that is not repeated": {
      flow: [table(fo("table-header", {}, row("h")), fo("table-body", {}, ...[..."abcdef"].map(row)))],
      spoil: (find) => find("table", "hf").children.shift(),
    },
  },
  breaksSatisfied: {
    "no break before": { flow: [block("a"), block("b", { "break-before": "page" })], spoil: documentOf(blocks("ab")) },
    "no break after": { flow: [block("a", { "break-after": "column" }), block("b")], spoil: documentOf(blocks("ab")) },
    "the wrong parity": {
      flow: [block("a"), block("b", { "break-before": "odd-page" })],
      spoil: documentOf([block("a"), block("b", { "break-before": "page" })]),
    },
  },
  weakerKeepsGiveWay: {
    "an ignored keep": {
      flow: [...blocks("abcde"), block("f", next(1)), block("g")],
      spoil: documentOf(blocks("abcdefg")),
    },
    "a stronger keep that gave way": {
      flow: [...blocks("ab", next(1)), ...blocks("cdef", next(2)), block("g")],
      spoil: documentOf(blocks("abcdefg")),
    },
    "a broken block at the start of one that is too tall": {
      flow: nestedKeeps(TOGETHER),
      spoil: documentOf(nestedKeeps({})),
    },
    "an ignored keep-together": {
      flow: [...blocks("abc"), fo("block", { "keep-together.within-page": "1" }, ...blocks("defg"))],
      spoil: documentOf([...blocks("abc"), fo("block", {}, ...blocks("defg"))]),
    },
  },
  columnsFilled: {
    "a page that ends early": {
      flow: [block("aaaaaaaaaaaaaaaaaa ".repeat(7))],
      spoil: documentOf([block("aaaaaaaaaaaaaaaaaa ".repeat(7), { widows: "4" })]),
    },
  },
  nothingOverlaps: {
    "notes over the flow": { flow: [noted("a")], spoil: (find) => Object.assign(find("footnotes"), { before: 0 }) },
    "a line over a side float": {
      flow: [fo("float", { float: "start" }, block("f")), block("a")],
      spoil: (find) => Object.assign(find("block", "a").children[0], { start: 0 }),
    },
  },
  nothingBeyondItsPage: {
    "below it": { flow: blocks("a"), spoil: (find) => Object.assign(find("block"), { before: 55_000 }) },
    "beside it": { flow: blocks("a"), spoil: (find) => Object.assign(find("block"), { start: 118_000 }) },
  },
  notesFollowTheirCalls: {
    "a note before its call": {
      flow: [...blocks("abcdef"), noted("g")],
      spoil: (find) => find("region").children.push(...find("region", "g*n").children.splice(1)),
    },
  },
  floatsAndNotesInPlace: {
    "a page float in the flow": { flow: floated({ "axf:float-y": "bottom" }), spoil: documentOf(floated({})) },
  },
  linesNumbered: {
    "a wrong start": {
      flow: blocks("ab"),
      sequence: { "axf:line-number": "show", "axf:line-number-font-size": "10pt" },
      spoil: documentOf(blocks("ab"), "page", { "axf:line-number": "show", "axf:line-number-initial": "2" }),
    },
  },
  notesNumbered: {
    "a wrong start": {
      flow: NUMBERED_NOTE,
      spoil: documentOf(NUMBERED_NOTE, "page", { "axf:footnote-number-initial": "2" }),
    },
  },
  mastersChosen: { "no last page": { flow: blocks("a"), spoil: documentOf(blocks("a"), "other") } },
};

const all = Object.entries(WRONG).flatMap(([constraint, wrongs]) =>
  Object.entries(wrongs).map(([name, wrong]) => [constraint, name, wrong] as const),
);

test.each(all)("%s notices %s", async (constraint, _, { flow, sequence, spoil }) => {
  const document = documentOf(flow, "page", sequence);
  let outcome = await layOut(serialize(document));
  expect(check(document, outcome)).toEqual([]);
  const areas = outcome.pages.flatMap(({ children }) => children.flatMap(within));
  const find: Find = (role, text) => areas.filter((area) => area.role === role && (!text || textOf(area) === text))[0];
  if (typeof spoil === "function") spoil(find);
  else outcome = await layOut(serialize(spoil));
  expect(check(document, outcome).map((fault) => fault.constraint)).toContain(constraint);
});

test("tablesAligned does not take a warning's word that a header is too long", async () => {
  const document = documentOf([table(fo("table-header", {}, row("h")), fo("table-body", {}, row("a")))]);
  const outcome = await layOut(serialize(document));
  const line = new Tree(document, outcome).sources.find(({ name }) => name === "table-header")?.line;
  outcome.diagnostics.push({ code: "too-long", severity: "warning", message: "", line });
  expect(check(document, outcome).map((fault) => fault.constraint)).toEqual(["tablesAligned"]);
});

test("the checker resolves the example of XSL 1.1 §4.3.1", () => {
  const space = (size: number, conditional: boolean) => ({
    ...NO_SPACE,
    minimum: size,
    optimum: size,
    maximum: size,
    conditional,
  });
  const resolved = resolve([space(10, true), space(4, false), space(5, true)], true, false);
  expect(resolved.map(({ optimum }) => optimum)).toEqual([0, 0, 5]);
});

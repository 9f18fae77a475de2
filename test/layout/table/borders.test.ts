// The three border models (XSL 1.1 §6.7.3, §7.28.3), and backgrounds.
import { expect, test } from "vitest";
import { areasOf, cases, cell, FIXED, header, row, rows, rowWith, rulesOf, table } from "../kit.ts";

const SEPARATE = `${FIXED} border-collapse="separate"`;
const PRECEDENCE = `${FIXED} border-collapse="collapse-with-precedence"`;

cases({
  "separate borders add up, with half the separation at the edge": {
    flow: table(
      rowWith("", cell("a", 'border="1pt solid"'), "b") + row("c", "d"),
      `${SEPARATE} border-separation="4pt"`,
    ),
    at: { a: [3, 3], b: [62, 2], c: [2, 18] },
  },
  "a cell holds half of each collapsed border": {
    flow: table(row(cell("a", 'border="4pt solid"'), "b") + row(cell("c", 'border="2pt solid"'), "d")),
    at: { a: [2, 2], b: [62, 0], c: [1, 16] },
  },
});

const between = (above: string, below: string, attributes = FIXED) =>
  table(row(cell("a", above)) + row(cell("b", below)), attributes);

test.each([
  ["the wider wins", between('border-bottom="2pt dotted"', 'border-top="1pt double"'), ["across 0,11 120 2pt dotted"]],
  ["then the style", between('border-bottom="2pt dashed"', 'border-top="2pt solid"'), ["across 0,11 120 2pt solid"]],
  ["hidden beats all", between('border-bottom="2pt solid"', 'border-top-style="hidden"'), []],
  [
    "precedence beats width",
    between('border-bottom="4pt solid"', 'border-top="2pt dotted" border-before-precedence="9"', PRECEDENCE),
    ["across 0,11 120 2pt dotted"],
  ],
  [
    "a cell's precedence is above its row's",
    table(rowWith('border-bottom="4pt solid"', cell("a", 'border-bottom="2pt dotted"')) + row("b"), PRECEDENCE),
    ["across 0,11 120 2pt dotted"],
  ],
  [
    "a column's border runs down it",
    table(row("a", "b") + row("c", "d"), FIXED, '<table-column border-right="2pt solid"/><table-column/>'),
    ["down 60,0 20 2pt solid"],
  ],
])("collapsing: %s", async (_, flow, rules) => {
  expect(await rulesOf(flow)).toEqual([rules]);
});

test("a table's own border is at a break only if it is retained", async () => {
  const border = (conditionality: string) =>
    `${FIXED} border-before-style="solid" border-before-width.length="2pt" border-before-width.conditionality="${conditionality}"`;
  const top = ["across 0,0 120 2pt solid"];
  expect(await rulesOf(table(rows("a", 7), border("discard")))).toEqual([top, []]);
  expect(await rulesOf(table(rows("a", 7), border("retain")))).toEqual([top, top]);
});

test("a repeated header has its borders on every page", async () => {
  const rule = ["across 0,11 120 2pt solid"];
  const head = header(row(cell("h", 'border-bottom="2pt solid"')));
  expect(await rulesOf(table(rows("a", 7), FIXED, head))).toEqual([rule, rule]);
});

test("backgrounds are painted by column, body, row and cell, in that order", async () => {
  const body = rowWith('background-color="blue"', cell("a", 'background-color="red"'), "b");
  const [areas] = await areasOf(`<table ${FIXED}><table-column background-color="gray"/><table-column/>
    <table-body background-color="green">${body}</table-body></table>`);
  const painted = areas.filter(({ frame }) => frame.backgroundColor);
  expect(painted.map(({ role, inlineSize }) => `${role} ${inlineSize}`)).toEqual([
    "table-column 60000",
    "table-part 120000",
    "table-row 120000",
    "table-cell 60000",
  ]);
});

test("empty-cells hide leaves out an empty cell's border", async () => {
  const cells = [cell("a", 'border="1pt solid"'), cell("<block/>", 'border="1pt solid"')];
  const [areas] = await areasOf(table(row(...cells), `${SEPARATE} empty-cells="hide"`));
  expect(areas.filter(({ role }) => role === "table-cell").map(({ frame }) => frame.hasMarks)).toEqual([true, false]);
});

test("borders of one colour make one line, however each cell spells it", async () => {
  const cells = ["red", "#f00", "rgb(255, 0, 0)"].map((color) => cell("a", `border-bottom="2pt solid ${color}"`));
  const [rules] = await rulesOf(table(row(...cells)));
  expect(rules).toEqual([expect.stringMatching(/^across 0,11 120 2pt solid/)]);
});

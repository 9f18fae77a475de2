// Common input that XSL 1.1 forbids or leaves open, and that must lose no text.
import { describe, expect, test } from "vitest";
import { createFormatter } from "../../src/node/index.ts";
import { tinyDocument } from "../support/tiny-page.ts";
import { cases, cell, FIXED, row, table } from "./kit.ts";

const columns = (...widths: string[]) => widths.map((width) => `<table-column column-width="${width}"/>`).join("");
const indented = (indent: string, text = "a") => `<block start-indent="${indent}">${text}</block>`;
const container = (attributes: string, content = "<block>a</block>") =>
  `<block-container ${attributes}>${content}</block-container>`;

describe("tables", () =>
  cases({
    "cells beyond the declared columns stay in the table": {
      flow: table(row("a", "b", "c", "d"), FIXED, columns("75%", "25%")),
      warnings: ["too-many-cells"],
      at: { b: [45, 0], c: [60, 0], d: [90, 0] },
    },
    "and take the room that is left for them without a word": {
      flow: table(row("a", "b"), FIXED, columns("90%")),
      at: { b: [108, 0] },
    },
    "a block directly in a table spans it": {
      flow: `<table ${FIXED}>${columns("20pt", "100pt")}<table-body>${row("a", "b")}<block>one two three</block>${cell("c")}</table-body></table>`,
      warnings: ["misplaced-content"],
      pages: ["a b|one two three|c"],
    },
    "one long word narrows only its own column": {
      flow: table(row("x".repeat(26), "1250.00"), 'width="100%"'),
      warnings: ["word-broken"],
      at: { "1250.00": [78, 0] },
    },
  }));

describe("margins of auto", () =>
  cases({
    "centre a table, whose cells inherit nothing of that": {
      flow: table(row("a"), 'table-layout="fixed" width="60pt" margin="0pt auto"'),
      at: { a: [30, 0] },
    },
    "centre a container with its padding": {
      flow: container('width="50%" margin="0pt auto" padding="4pt"'),
      at: { a: [34, 4] },
    },
    "at the start alone move it to the end": { flow: container('width="30pt" margin-left="auto"'), at: { a: [90, 0] } },
    "do nothing without a width": { flow: container('margin="0pt auto"'), at: { a: [0, 0] } },
    "do nothing in FOP": {
      flow: container('width="30pt" margin="0pt auto"'),
      options: { compat: "fop" },
      at: { a: [0, 0] },
    },
  }));

describe("percentages of 120 pt in functions", () =>
  cases({
    "min, max and abs": {
      flow: indented("min(50%, 40pt)") + indented("max(25%, 12pt) + 1pt", "b") + indented("2 * abs(10pt - 25%)", "c"),
      at: { a: [40, 0], b: [31, 10], c: [40, 20] },
    },
    "mod, rounding and division": {
      flow: indented("50% mod 25pt") + indented("floor(50% div 7pt) * 7pt", "b") + indented("600pt * 1pt div 50%", "c"),
      at: { a: [10, 0], b: [56, 10], c: [10, 20] },
    },
    "a margin is of the containing block": {
      flow: `<block margin-left="40pt"><block margin-left="min(25%, 99pt)">a</block></block>`,
      at: { a: [60, 0] },
    },
    "an inherited indent keeps its base": {
      flow: `<block start-indent="max(10%, 1pt)">${container('width="50pt"')}</block>`,
      at: { a: [24, 0] },
    },
    "widths of columns": {
      flow: table(row("a", "b"), FIXED, columns("max(20pt, 40%)", "min(50%, 200pt)")),
      at: { b: [48, 0] },
    },
  }));

const picture = (width: number, height: number) =>
  `<block font-size="0pt" line-height="0pt"><instream-foreign-object><svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt"/></instream-foreign-object></block>`;
const TALLER = `<simple-page-master master-name="tall" page-width="120pt" page-height="200pt"><region-body/></simple-page-master>
  <page-sequence-master master-name="both"><single-page-master-reference master-reference="page"/>
  <repeatable-page-master-reference master-reference="tall"/></page-sequence-master>`;

test.each([
  ["that is taller than every page shrinks", picture(40, 240), {}, "10x60"],
  ["that would leave the page sideways shrinks to its line", picture(240, 40), {}, "120x20"],
  [
    "that a later page can hold stays",
    `<block>b</block>${picture(40, 100)}`,
    { masters: TALLER, master: "both" },
    "40x100",
  ],
  ["in a container that is placed stays", container('absolute-position="fixed"', picture(240, 240)), {}, "240x240"],
])("a picture %s", async (name, flow, page, size) => {
  const sizes: string[] = [];
  const { diagnostics } = await (await createFormatter()).format(tinyDocument(flow, page), {
    output: "svg",
    inspect: true,
    onPage: ({ areas = [] }) =>
      sizes.push(...areas.filter(({ kind }) => kind === "graphic").map(({ content }) => content.slice(2).join("x"))),
  });
  expect([sizes, diagnostics.some(({ code }) => code === "picture-shrunk")]).toEqual([
    [size],
    name.includes("shrinks"),
  ]);
});

describe("what data brings", () =>
  cases({
    "a decimal comma is a point": {
      flow: '<block margin="0pt" padding="1,5pt" border="0,5pt solid rgb(0,0,0)" line-height="1,0">a</block>',
      warnings: ["invalid-value"],
      at: { a: [2, 2] },
    },
    "controls from U+0080 are Windows-1252": {
      flow: "<block>5&#128; 10&#150;20</block>",
      warnings: ["control-character"],
      pages: ["5€ 10–20"],
    },
  }));

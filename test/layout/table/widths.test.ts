// XSL 1.1 §6.7.3 to §6.7.10, and CSS2 §17.5.2.
import { describe } from "vitest";
import { blocks, cases, cell, FIXED, row, rowWith, table } from "../kit.ts";

const columns = (...widths: string[]) => widths.map((width) => `<table-column column-width="${width}"/>`).join("");

describe("fixed layout", () =>
  cases({
    "columns share the width equally": { flow: table(row("a", "b", "c")), at: { b: [40, 0], c: [80, 0] } },
    "proportional columns share what lengths and percentages leave": {
      flow: table(
        row("a", "b", "c", "d"),
        FIXED,
        columns("18pt", "25%", "proportional-column-width(1)", "proportional-column-width(2)"),
      ),
      at: { b: [18, 0], c: [48, 0], d: [72, 0] },
    },
    "number-columns-repeated": {
      flow: table(
        row("a", "b", "c"),
        FIXED,
        `<table-column column-width="18pt" number-columns-repeated="2"/>${columns("84pt")}`,
      ),
      at: { c: [36, 0] },
    },
    "a table that is too wide says so": {
      flow: table(row("a", "b"), "", columns("90pt", "90pt")),
      warnings: ["table-too-wide"],
      at: { b: [90, 0] },
    },
  }));

describe("automatic layout", () =>
  cases({
    "a column is as wide as its widest cell": {
      flow: table(row("a", "b") + row("cc cc", "d"), ""),
      at: { b: [30, 0] },
    },
    "a word is not broken while other text can wrap": {
      flow: table(row(cell("aaaaaaaaaaaaa", 'padding-end="6pt"'), "bbbbb ccccc"), ""),
      at: { bbbbb: [84, 0], ccccc: [84, 10] },
    },
    "a spanning cell widens its columns": {
      flow: table(row(cell("aaaaaaaa", 'number-columns-spanned="2"'), "e") + row("b", "c", "d"), ""),
      at: { c: [24, 10], d: [48, 10] },
    },
    "a nested table is measured": {
      flow: table(row(table(row("aa", "bbb"), ""), "c") + row("d", "e"), ""),
      at: { e: [30, 10] },
    },
    "a row on the last page counts for the first": {
      flow: table(row("a", "b").repeat(7) + row("cccc", "d"), ""),
      at: { b: [24, 0] },
    },
  }));

describe("the grid", () =>
  cases({
    "column-number leaves a gap": { flow: table(row("a", cell("b", 'column-number="3"'))), at: { b: [80, 0] } },
    "cells make way for a row span": {
      flow: table(row(cell("a", 'number-rows-spanned="2"'), "b") + row("c")),
      at: { c: [60, 10] },
    },
    "a tall spanning cell lengthens its last row": {
      flow: table(row(cell(blocks("a", 4), 'number-rows-spanned="2"'), "b") + row("c") + row("d", "e")),
      at: { c: [60, 10], d: [0, 40] },
    },
    "starts-row and ends-row": {
      flow: table(cell("a") + cell("b", 'ends-row="true"') + cell("c") + cell("d", 'starts-row="true"')),
      pages: ["a b|c|d"],
    },
    "a row's height is a minimum": {
      flow: table(rowWith('height="15pt"', "a") + rowWith('height="5pt"', "b") + row("c")),
      at: { b: [0, 15], c: [0, 25] },
    },
    "display-align": {
      flow: table(row(blocks("a", 3), cell("b", 'display-align="center"'), cell("c", 'display-align="after"'))),
      at: { b: [40, 10], c: [80, 20] },
    },
    "relative-align baseline": {
      flow: table(rowWith('relative-align="baseline"', cell("a", 'padding-before="7pt"'), "b")),
      at: { a: [0, 7], b: [60, 7] },
    },
    "alignment on a string": {
      flow: table(["1.25", "100.5"].map((text) => row(cell(text, `text-align="'.'"`))).join(""), ""),
      at: { "1.25": [12, 0], "100.5": [0, 10] },
    },
    "rl-tb puts the first column on the right": {
      flow: table(row("a", "b"), `${FIXED} writing-mode="rl-tb"`),
      at: { a: [114, 0], b: [54, 0] },
    },
  }));

const captioned = (side: string, more = "") => `<table-and-caption caption-side="${side}" ${more}>
<table-caption width="30pt"><block>c</block></table-caption>${table(row("a"), 'table-layout="fixed" width="60pt"')}</table-and-caption>`;

describe("captions", () =>
  cases({
    before: { flow: captioned("before"), at: { c: [0, 0], a: [0, 10] } },
    after: { flow: captioned("after"), at: { a: [0, 0], c: [0, 10] } },
    start: { flow: captioned("start"), at: { c: [0, 0], a: [30, 0] } },
    end: { flow: captioned("end"), at: { a: [0, 0], c: [90, 0] } },
    bottom: { flow: captioned("bottom"), pages: ["a|c"] },
    left: { flow: captioned("left"), pages: ["c a"] },
    "text-align places the table": { flow: captioned("before", 'text-align="end"'), at: { a: [114, 10] } },
    "a caption stays with its table": { flow: blocks("b", 5) + captioned("before"), pages: ["b1|b2|b3|b4|b5", "c|a"] },
    "both stand beside a float": {
      flow: `<float float="start"><block>f</block></float>${captioned("start")}`,
      at: { a: [36, 0] },
    },
  }));

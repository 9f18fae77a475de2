// Tables across pages, and table markers (XSL 1.1 §6.13.7).
import { describe } from "vitest";
import { blocks, cases, cell, FIXED, footer, header, lines, row, rows, rowWith, table, thenPagesOf } from "../kit.ts";

const BOTH = header(row("h")) + footer(row("f"));
const keep = (strength: number) => `keep-with-next.within-column="${strength}"`;

describe("breaks", () =>
  cases({
    "header and footer repeat": { flow: table(rows("a", 5), FIXED, BOTH), pages: ["h|a1|a2|a3|a4|f", "h|a5|f"] },
    "unless they are omitted": {
      flow: table(rows("a", 6), `${FIXED} table-omit-header-at-break="true" table-omit-footer-at-break="true"`, BOTH),
      pages: ["h|a1|a2|a3|a4|a5", "a6|f"],
    },
    "a header is not left alone": {
      flow: blocks("b", 5) + table(rows("a", 1), FIXED, header(row("h"))),
      pages: ["b1|b2|b3|b4|b5", "h|a1"],
    },
    "each cell breaks in its own place": {
      flow: blocks("c", 3) + table(row(blocks("a", 5), lines("b", 4))),
      pages: ["c1|c2|c3|a1 b1|a2 b2|a3", "a4 b3|a5 b4"],
    },
    "a row is kept together": {
      flow: table(rows("a", 4) + rowWith('keep-together.within-column="always"', blocks("b", 3))),
      pages: ["a1|a2|a3|a4", "b1|b2|b3"],
    },
    "a row is kept with the next": {
      flow: table(rows("a", 5) + rowWith(keep(1), "b") + row("c")),
      pages: ["a1|a2|a3|a4|a5", "b|c"],
    },
    "a row may force a break": {
      flow: table(row("a") + rowWith('break-before="page"', "b"), FIXED, BOTH),
      pages: ["h|a|f", "h|b|f"],
    },
    "a nested table repeats its own header": {
      flow: table(row(table(rows("a", 5), FIXED, header(row("i")))), FIXED, header(row("h"))),
      pages: ["h|i|a1|a2|a3|a4", "h|i|a5"],
    },
    "a row span goes from a portrait to a landscape page under a repeated header": {
      ...thenPagesOf(240, 60),
      flow: table(
        row(cell(`<block>${"aaaa bbbb ".repeat(7)}cccc dddd</block>`, 'number-rows-spanned="6"'), "r0") + rows("r", 5),
        FIXED,
        header(row("h", "i")),
      ),
      pages: [
        "h i|aaaa bbbb r0|aaaa bbbb r1|aaaa bbbb r2|aaaa bbbb r3|aaaa bbbb r4",
        "h i|aaaa bbbb aaaa bbbb r5|cccc dddd",
      ],
      at: { r5: [120, 10, 2] },
    },
    "beside a forced break, a cell goes on as far as its keeps ask": {
      flow: table(
        row(`<block ${keep(1)}>a</block>${blocks("b", 3)}`, '<block break-after="page">c</block><block>d</block>'),
      ),
      pages: ["a c|b1", "b2 d|b3"],
    },
    "a spanning cell fills the page when the next row has to wait": {
      flow: blocks("a", 3) + table(row(cell(blocks("s", 5), 'number-rows-spanned="2"'), "b") + row(lines("c", 3))),
      pages: ["a1|a2|a3|s1 b|s2|s3", "s4 c1|s5 c2|c3"],
    },
    "a row breaks above a footer that is taller than it": {
      flow: table(rows("a", 2) + row(blocks("b", 2)), FIXED, footer(rows("f", 3))),
      pages: ["a1|a2|b1|f1|f2|f3", "b2|f1|f2|f3"],
    },
    "a row that fits only in part, and only by shrinking a space, shrinks it least": {
      flow: `<block space-after.minimum="0pt" space-after.optimum="42pt">a</block>${table(row(blocks("b", 8)))}`,
      at: { b1: [0, 50], b2: [0, 0, 2] },
    },
    "the separation goes with a cell's border at a break": {
      flow: table(row(blocks("a", 7)), `${FIXED} border-collapse="separate" border-separation="16pt"`),
      at: { a5: [8, 48], a6: [8, 0, 2] },
    },
    "and stays with one that is retained": {
      flow: table(
        row(
          cell(
            blocks("a", 7),
            'border-before-width.conditionality="retain" border-after-width.conditionality="retain"',
          ),
        ),
        `${FIXED} border-collapse="separate" border-separation="16pt"`,
      ),
      at: { a4: [8, 38], a5: [8, 8, 2] },
    },
    "a cell without a row inherits from its part": {
      flow: table(
        rows("a", 5),
        FIXED,
        `<table-header padding-start="6pt">${cell("h", 'padding-start="inherit"')}</table-header>`,
      ),
      at: { h: [6, 0] },
    },
    "a spanning cell keeps its width on the next page": {
      flow: table(
        row(cell(blocks("a", 6), 'border-end="8pt solid"'), cell(blocks("s", 7), 'number-rows-spanned="2"')) + row("b"),
      ),
      at: { s1: [64, 0], s7: [64, 0, 2] },
    },
    "ranked keeps decide inside an oversized keep-together in a cell": {
      flow: table(
        row(`<block keep-together.within-column="always">${blocks("a", 3, keep(5))}<block ${keep(2)}>b</block>
          ${blocks("c", 4, keep(7))}</block>`),
      ),
      pages: ["a1|a2|a3|b", "c1|c2|c3|c4"],
    },
  }));

const marked = (text: string, marker: string, name = "m") =>
  row(`<block><marker marker-class-name="${name}">${marker}</marker>${text}</block>`);
const sums = (count: number) => Array.from({ length: count }, (_, i) => marked(`a${i + 1}`, `s${i + 1}`)).join("");
const retrieve = (position: string, boundary = "table") =>
  `<retrieve-table-marker retrieve-class-name="m" retrieve-position-within-table="${position}" retrieve-boundary-within-table="${boundary}"/>`;
const showing = (position: string, boundary?: string) => row(`<block>${retrieve(position, boundary)}</block>`);

describe("table markers", () =>
  cases({
    "the first and the last of each page": {
      flow: table(sums(6), FIXED, header(showing("first-starting")) + footer(showing("last-ending"))),
      pages: ["s1|a1|a2|a3|a4|s4", "s5|a5|a6|s6"],
    },
    "a row that goes on is carried over": {
      flow: table(
        marked(blocks("a", 6), "x") + marked("b", "y"),
        FIXED,
        header(row(`<block>${retrieve("first-including-carryover")} ${retrieve("first-starting")}</block>`)),
      ),
      pages: ["x x|a1|a2|a3|a4|a5", "x y|a6|b"],
    },
    "the boundary decides whether an earlier page counts": {
      flow: table(
        marked("b", "x") + rows("a", 5),
        FIXED,
        footer(row(`<block>t${retrieve("last-starting")} p${retrieve("last-starting", "page")}</block>`)),
      ),
      pages: ["b|a1|a2|a3|a4|tx px", "a5|tx p"],
    },
    "a footer has the size of what it retrieves": {
      flow: table(
        marked("b", blocks("m", 2)) + rows("a", 6) + marked("c", ""),
        FIXED,
        footer(showing("last-starting")),
      ),
      pages: ["b|a1|a2|a3|m1|m2", "a4|a5|a6|c"],
    },
  }));

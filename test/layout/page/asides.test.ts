// Footnotes (XSL 1.1 §6.12.3) and before-floats (§6.12.2).
import { describe } from "vitest";
import { blocks, cases, FIXED, header, item, list, note, row, rows, table } from "../kit.ts";

const calling = (text: string, body: string) => `<block>${text}${note("*", body)}</block>`;
const separator = (name: string, attributes = "") =>
  `<static-content flow-name="xsl-${name}-separator"><block ${attributes}>--</block></static-content>`;
const N = "<block>n</block>";
const TALL = '<block-container height="90pt"><block>t</block></block-container>';

describe("footnotes", () =>
  cases({
    "are at the foot of the page, in order": {
      flow: calling("a", N) + calling("b", "<block>o</block>"),
      at: { n: [0, 40], o: [0, 50] },
    },
    "take room from the flow, with a separator only where they are": {
      statics: separator("footnote"),
      flow: calling("a", N) + blocks("b", 4),
      pages: ["a*|b1|b2|b3|--|n", "b4"],
    },
    "resolve their spaces with the separator's": {
      statics: separator("footnote", 'space-after="3pt"'),
      flow: calling("a", '<block space-before="5pt">n</block>'),
      at: { "--": [0, 35], n: [0, 50] },
    },
    "take their call along if not a line fits": {
      flow: blocks("a", 5) + calling("b", N),
      pages: ["a1|a2|a3|a4|a5", "b*|n"],
    },
    "split, and go on before later ones": {
      flow: blocks("a", 3) + calling("b", blocks("n", 4)) + calling("c", "<block>o</block>"),
      pages: ["a1|a2|a3|b*|n1|n2", "c*|n3|n4|o"],
    },
    "outlast the flow": { flow: calling("a", blocks("n", 8)), pages: ["a*|n1|n2|n3|n4|n5", "n6|n7|n8"] },
    "are called from labels, bodies and cells": {
      flow:
        list(item(calling("1", N), calling("a", '<block start-indent="0pt">o</block>'))) +
        table(row(calling("b", "<block>p</block>"))),
      pages: ["1* a*|b*|n|o|p"],
    },
    "follow their call in a row that breaks": {
      flow: table(row(blocks("a", 6) + calling("b", N), "c")),
      pages: ["a1 c|a2|a3|a4|a5|a6", "b*|n"],
    },
    "come with each repeat of a table's header": {
      flow: table(rows("a", 5), FIXED, header(row(calling("h", N)))),
      pages: ["h*|a1|a2|a3|a4|n", "h*|a5|n"],
    },
    "warn if they are too tall for any page": { flow: calling("a", TALL), warnings: ["too-tall"], pages: ["a*", "t"] },
  }));

const floating = (text: string, body: string) => `<block>${text}<float float="before">${body}</float></block>`;

describe("before-floats", () =>
  cases({
    "go to the top of their anchor's page, above a separator": {
      statics: separator("before-float"),
      flow: `<block>a</block>${floating("b", "<block>f</block>")}`,
      pages: ["f|--|a|b"],
    },
    "wait if they would push their anchor off, while the flow goes on": {
      flow: blocks("a", 3) + floating("b", blocks("f", 3)) + blocks("c", 3),
      pages: ["a1|a2|a3|b|c1|c2", "f1|f2|f3|c3"],
    },
    "keep their order": {
      flow: blocks("a", 2) + floating("b", blocks("f", 4)) + floating("c", "<block>g</block>"),
      pages: ["a1|a2|b|c", "f1|f2|f3|f4|g"],
    },
    "have no separator with no flow beneath": {
      statics: separator("before-float"),
      flow: blocks("a", 5) + floating("b", "<block>f</block>"),
      pages: ["a1|a2|a3|a4|a5|b", "f"],
    },
    "come once each from cells that break": {
      flow: table(row(blocks("a", 5) + floating("b", "<block>f</block>"), floating("c", "<block>g</block>"))),
      pages: ["a1 c|a2|a3|a4|a5|b", "f|g"],
    },
    "split only if longer than a page": {
      flow: floating("a", blocks("f", 8)),
      pages: ["a", "f1|f2|f3|f4|f5|f6", "f7|f8"],
    },
    "share a page with notes": {
      flow: floating("a", "<block>f</block>") + calling("b", N) + blocks("c", 3),
      pages: ["f|a|b*|c1|c2|n", "c3"],
    },
    "warn if they are too tall for any page": { flow: floating("a", TALL), warnings: ["too-tall"], pages: ["a", "t"] },
    "float none stays in the flow": {
      flow: "<block>a</block><float><block>f</block></float><block>b</block>",
      pages: ["a|f|b"],
    },
  }));

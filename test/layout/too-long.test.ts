// What has no room on any page breaks: every word is drawn once, inside a page.
import { describe, expect, test } from "vitest";
import { createFormatter } from "../../src/node/index.ts";
import { readPages } from "../support/read-pdf.ts";
import { tinyDocument } from "../support/tiny-page.ts";
import { blocks, cases, cell, FIXED, footer, header, item, list, note, row, rows, table, thenPagesOf } from "./kit.ts";

const float = (content: string, width = 60, side = "start") =>
  `<float float="${side}"><block-container width="${width}pt">${content}</block-container></float>`;
const container = (attributes: string, content: string) =>
  `<block-container ${attributes}>${content}</block-container>`;
const inlineContainer = (content: string, attributes = 'width="60pt"') =>
  `<inline-container ${attributes}>${content}</inline-container>`;
const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index + 1)).join("");

describe("out of place", () =>
  cases({
    "a side float is set as a block": {
      flow: `<block>x${float(blocks("f", 8))}y</block>`,
      warnings: ["too-long"],
      pages: ["x|f1|f2|f3|f4|f5", "f6|f7|f8|y"],
    },
    "and so is an inline-container": {
      flow: `<block>x <inline>${inlineContainer(blocks("f", 8))}</inline> y</block>`,
      warnings: ["too-long"],
      pages: ["x|f1|f2|f3|f4|f5", "f6|f7|f8|y"],
    },
    "a float that a later page can hold waits for it": {
      ...thenPagesOf(120, 100),
      flow: `<block>x</block><block>${float(blocks("f", 8))}y</block>`,
      at: { y: [60, 0, 2], f8: [0, 70, 2] },
    },
    "a run of floats goes on to the next page": {
      flow: times(8, (index) => `<block>${float(`<block>f${index}</block>`, 100)}</block>`),
      pages: ["f1|f2|f3|f4|f5|f6", "f7|f8"],
    },
    "also with nothing between them": {
      flow: times(8, (index) => float(`<block>f${index}</block>`, 100)),
      pages: ["f1|f2|f3|f4|f5|f6", "f7|f8"],
    },
  }));

describe("tables", () =>
  cases({
    "a header as tall as the page is set once": {
      flow: table(rows("a", 8), FIXED, header(rows("h", 7)) + footer(row("end"))),
      warnings: ["too-long"],
      pages: ["h1|h2|h3|h4|h5|end", "h6|h7|a1|a2|a3|end", "a4|a5|a6|a7|a8|end"],
    },
    "and a footer, after the rows": {
      flow: table(rows("a", 3), FIXED, header(row("top")) + footer(rows("f", 7))),
      warnings: ["too-long"],
      pages: ["top|a1|a2|a3|f1|f2", "top|f3|f4|f5|f6|f7"],
    },
    "also one that is shown only at the end": {
      flow: table(rows("a", 9), `${FIXED} table-omit-footer-at-break="true"`, footer(rows("f", 7))),
      warnings: ["too-long"],
      pages: ["a1|a2|a3|a4|a5|a6", "a7|a8|a9|f1|f2|f3", "f4|f5|f6|f7"],
    },
    "a header that leaves one line still repeats": {
      flow: table(rows("a", 2), FIXED, header(rows("h", 5))),
      pages: ["h1|h2|h3|h4|h5|a1", "h1|h2|h3|h4|h5|a2"],
    },
  }));

const LONG: readonly ((name: (prefix: string) => string, count: number) => string)[] = [
  (name, count) => container('reference-orientation="90"', blocks(name("t"), count)),
  (name, count) =>
    container('reference-orientation="270" width="50pt"', table(rows(name("t"), count), `${FIXED} start-indent="0pt"`)),
  (name, count) => container('writing-mode="tb-rl"', blocks(name("v"), count)),
  (name, count) => container('reference-orientation="180"', blocks(name("u"), count)),
  (name, count) => container('max-height="500pt"', blocks(name("m"), count)),
  (name, count) => `<block>${name("a")} ${float(blocks(name("f"), count), 40, "end")} ${name("b")}</block>`,
  (name, count) => `<block>${name("a")}${times(count, () => float(`<block>${name("f")}</block>`, 50))}</block>`,
  (name, count) => times(count, () => `<block>${float(`<block>${name("r")}</block>`, 50)}</block>`),
  (name, count) => times(count, () => float(`<block>${name("r")}</block>`, 50)),
  (name, count) => `<block>${name("a")} ${inlineContainer(blocks(name("i"), count))} ${name("b")}</block>`,
  (name, count) => `<block>${inlineContainer(blocks(name("i"), count + 12), 'reference-orientation="90"')}</block>`,
  (name, count) => table(rows(name("a"), 3), FIXED, header(rows(name("h"), count + 6))),
  (name, count) => table(rows(name("a"), 3), 'width="100%"', footer(rows(name("z"), count + 6))),
];

const HOLDERS: readonly ((content: string, name: (prefix: string) => string) => string)[] = [
  (content) => content,
  (content, name) => `<block>${name("p")}${content}${name("q")}</block>`,
  (content) => `<block keep-together.within-page="always">${content}</block>`,
  (content) => table(row(cell(content))),
  (content, name) => list(item(name("l"), content), 'provisional-distance-between-starts="30pt"'),
  (content) => container("", content),
  (content, name) => `<block>${note(name("n"), `<block>${name("o")}</block>`)}</block>${content}`,
];

const WORD = /[a-z][\da-z]+_\d*/g;

test("random documents lose no word", async () => {
  const formatter = await createFormatter();
  let state = 1;
  const below = (bound: number) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  for (let round = 0; round < Number(process.env.PLATEN_DOCUMENTS ?? 300) / 2; round++) {
    let serial = 0;
    const name = (prefix: string) => `${prefix}${(serial++).toString(36)}_`;
    const piece = () => HOLDERS[below(HOLDERS.length)](LONG[below(LONG.length)](name, 1 + below(30)), name);
    const flow = times(1 + below(3), () => blocks(name("s"), below(7)) + piece());
    const pages = await readPages((await formatter.format(tinyDocument(flow))).bytes);
    const isInside = ({ x, y }: { x: number; y: number }) => x > -1 && x < 121 && y > -1 && y < 61;
    const drawn = pages.flatMap(({ words }) => words.filter(isInside).map(({ text }) => text)).join("");
    const written = flow.replace(/<[^>]*>|\s/g, "");
    expect(drawn.match(WORD)?.sort(), flow).toEqual(written.match(WORD)?.sort());
  }
});

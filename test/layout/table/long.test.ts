// The rows of a long automatic table wait packed while it is measured.
import { expect, test } from "vitest";
import { childrenOf, type FoNode } from "../../../src/fo/node.ts";
import { isPacked } from "../../../src/fo/packer.ts";
import { createFormatter } from "../../../src/node/index.ts";
import { formatDocument, tinyDocument } from "../../support/tiny-page.ts";
import { areasOf, cell, FIXED, note, row, table } from "../kit.ts";

const ROWS = 1200;
const KINDS = [
  (n: number) => row(`r${n}`, "é—x"),
  (n: number) => row(`<block id="i${n}">r<inline font-weight="bold">${n}</inline></block>`, "<block/>"),
  (n: number) => row(`r${n}`, `<block><page-number-citation ref-id="i${n - 1}"/></block>`),
  (n: number) => row(cell(`r${n}`, 'number-rows-spanned="2"'), "a") + row("b"),
  (n: number) => row(`r${n}`, table(row("c", "d"))),
  (n: number) => row(`r${n}`, `<block>${note("*", `<block>n${n}</block>`)}</block>`),
];
const body =
  Array.from({ length: ROWS }, (_, n) => KINDS[n % KINDS.length](n)).join("\n") + row("x".repeat(12), "y".repeat(8));
const automatic = table(body, 'width="100%"');

test("its pages are those of a fixed table with the same columns", async () => {
  const fixed = table(body, FIXED, '<table-column column-width="72pt"/><table-column column-width="48pt"/>');
  const format = async (flow: string) => (await formatDocument(tinyDocument(flow, { height: 600 }))).pages;
  const placesOf = async (flow: string) =>
    (await format(flow)).map(({ words }) => words.map(({ text, x, y }) => [text, x, y]));
  expect(await placesOf(automatic)).toEqual(await placesOf(fixed));
});

test("a stream gives the same file", async () => {
  const formatter = await createFormatter();
  const source = new TextEncoder().encode(tinyDocument(automatic, { height: 600 }));
  const date = new Date(0);
  async function* chunks() {
    for (let at = 0; at < source.length; at += 1000) yield source.subarray(at, at + 1000);
  }
  const [whole, streamed] = [await formatter.format(source, { date }), await formatter.format(chunks(), { date })];
  expect(Buffer.from(streamed.bytes).equals(whole.bytes)).toBe(true);
});

test("its late rows hold no nodes, and their cells keep their places in the source", async () => {
  const areas = (await areasOf(automatic, { height: 600 })).flat();
  const lastRow = areas.findLast(({ source }) => source?.kind === "table-row")?.source as FoNode;
  const lastCell = areas.findLast(({ source }) => source?.kind === "table-cell")?.source as FoNode;
  expect([isPacked(lastRow), childrenOf(lastRow)]).toEqual([true, []]);
  const line = tinyDocument(automatic, { height: 600 }).split("\n")[lastCell.line - 1];
  expect(line.slice(lastCell.column - 1)).toMatch(/^<table-cell ><block>y{8}/);
});

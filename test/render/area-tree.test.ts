import { execFileSync } from "node:child_process";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/machine.ts";
import { readPages } from "../support/read-pdf.ts";
import { blocks, type TinyPage, tinyDocument } from "../support/tiny-page.ts";
import { EXAMPLES, render, renderExample } from "./kit.ts";
import { PAINTINGS } from "./paintings.ts";

const XML = { output: "area-tree" } as const;

interface Found {
  readonly name: string;
  readonly traits: Record<string, string>;
  readonly page: number;
  /** On the page, as long as no reference area is turned. */
  readonly x: number;
  readonly y: number;
}

function parse(xml: Uint8Array): Found[] {
  const found: Found[] = [];
  const references = [{ x: 0, y: 0, page: 0 }];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes: traits }) => {
    const outer = references[references.length - 1];
    const [x, y] = [
      outer.x + Number.parseFloat(traits["left-position"] ?? "0"),
      outer.y + Number.parseFloat(traits["top-position"] ?? "0"),
    ];
    const area = { name, traits: { ...traits }, page: Number(traits["abs-page-number"] ?? outer.page), x, y };
    found.push(area);
    references.push(/ReferenceArea|PageViewport/.test(name) ? area : outer);
  });
  parser.on("closetag", () => references.pop());
  parser.write(Buffer.from(xml).toString()).close();
  return found;
}

async function areasOf(flow: string, page: TinyPage = {}) {
  const found = parse(await render(tinyDocument(flow, page), XML));
  return (name: string) => found.filter((area) => area.name === name);
}

test.each(EXAMPLES)("each run of text in %s is where the PDF has it", async (name) => {
  const pages = await readPages(await renderExample(name));
  const runs = parse(await renderExample(name, XML)).filter(
    ({ name, traits }) => name === "TextArea" && /^\w+ /.test(traits.text),
  );
  expect(runs.length).toBeGreaterThan(0);
  for (const { traits, page, x, y } of runs) {
    const baseline = y + Number.parseFloat(traits.height) - Number.parseFloat(traits["baseline-after"]);
    const covers = pages[page - 1].words.some(
      (word) => Math.abs(word.y - baseline) < 0.02 && word.x < x + 0.05 && x < word.x + word.width,
    );
    expect(covers, traits.text).toBe(true);
  }
});

test("a block has its traits, and loses its border at a break", async () => {
  const areas = await areasOf(
    `<block>a</block><block id="b" space-before="5pt" margin-left="0pt" border="1pt solid red" padding-left="2pt">${blocks("b", 6)}</block>`,
  );
  const [first, last] = areas("BlockArea").filter(({ traits }) => traits.id === "b");
  const common = {
    "left-position": "3pt",
    "padding-start": "2pt",
    "border-start-color": "#ff0000",
    "generated-by": expect.stringMatching(/^fo:block 5:/),
  };
  expect(first.traits).toMatchObject({
    ...common,
    "is-first": "true",
    "top-position": "16pt",
    "space-before": "5pt",
    height: "40pt",
  });
  expect(last.traits).toMatchObject({ ...common, "is-last": "true", "border-after-width": "1pt" });
  expect([first.traits["border-after-width"], last.traits["border-before-width"]]).toEqual([undefined, undefined]);
});

test("positions are those of the upright reference area, and sizes follow the writing mode", async () => {
  const container = (attributes: string) =>
    `<block-container ${attributes} inline-progression-dimension="50pt" block-progression-dimension="30pt"><block>a</block></block-container>`;
  const [vertical] = (await areasOf(container('writing-mode="tb-rl"')))("BlockArea");
  expect(vertical.traits).toMatchObject({ "left-position": "20pt", width: "50pt", height: "10pt" });
  const [turned] = (await areasOf(container('reference-orientation="90"')))("BlockArea");
  expect(turned.traits).toMatchObject({ "bottom-position": "20pt", width: "50pt", height: "10pt" });
});

test("cells have their places and their halves of collapsed borders, across pages", async () => {
  const cell = (content: string, attributes = "") => `<table-cell ${attributes}>${content}</table-cell>`;
  const rows = `<table-row>${cell("<block>a</block>", 'number-rows-spanned="2" border-end-style="dashed" border-end-width="2pt"')}${cell("<block>b</block>")}</table-row><table-row>${cell(blocks("c", 7))}</table-row>`;
  const cells = (
    await areasOf(
      `<table table-layout="fixed" width="100%"><table-column number-columns-repeated="2"/><table-body>${rows}</table-body></table>`,
    )
  )("TableCellArea");
  const second = cells.filter(({ traits }) => traits["column-number"] === "2");
  expect(
    second.map(({ page, traits }) => [
      page,
      traits["row-number"],
      traits["border-start-style"],
      traits["border-start-width"],
    ]),
  ).toEqual([
    [1, "1", "dashed", "1pt"],
    [1, "2", "dashed", "1pt"],
    [2, "2", "dashed", "1pt"],
  ]);
});

test("a citation of a later page is in its place, and text stays text", async () => {
  const areas = await areasOf(
    '<block>"&lt;&amp;<page-number-citation ref-id="b"/></block><block id="b" break-before="page">b</block>',
  );
  expect(areas("TextArea").map(({ page, traits }) => [page, traits.text])).toEqual([
    [1, '"<&'],
    [1, "2"],
    [2, "b"],
  ]);
});

// The schema is not ours to ship. .ci/run names it when it has it.
const schema = process.env.PLATEN_AREA_TREE_SCHEMA;
if (schema) {
  test("the output is valid against PLATEN_AREA_TREE_SCHEMA", async () => {
    const files: Record<string, Uint8Array> = {};
    for (const name of EXAMPLES) files[`${name}.xml`] = await renderExample(name, XML);
    for (const [index, { source }] of Object.values(PAINTINGS).entries())
      files[`${index}.xml`] = await render(source, XML);
    const cwd = scratchFolder(files);
    expect(execFileSync("jing", ["-c", schema, ...Object.keys(files)], { cwd, encoding: "utf8", stdio: "pipe" })).toBe(
      "",
    );
  });
}

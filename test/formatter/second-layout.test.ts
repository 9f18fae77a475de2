import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { createFormatter, type FormatterOptions, type Source } from "../../src/node/index.ts";
import { scratchFolder } from "../support/machine.ts";
import { platen } from "../support/processes.ts";
import { readPages } from "../support/read-pdf.ts";
import { tinyDocument } from "../support/tiny-page.ts";

const CITE = '<page-number-citation ref-id="end"/>';
const END = '<block id="end" index-key="k" break-before="page">end</block>';
const WRAPS = tinyDocument(`<block>aaaaaaaaaaaaaaaaaa ${CITE}</block>${END}`);
const OVERFLOWS = tinyDocument(`<block>aaaaaaaaaaaaa ${CITE} b</block>${END}`, {
  sequence: 'format="i" initial-page-number="37"',
});
const INDEX = tinyDocument(
  `<block>k <index-page-citation-list><index-key-reference ref-index-key="k"/></index-page-citation-list></block>${END}`,
);

async function format(source: Source, options: FormatterOptions = {}) {
  let layouts = 0;
  const formatter = await createFormatter({ systemFonts: false, ...options });
  const { bytes, diagnostics } = await formatter.format(source, {
    onProgress: ({ pageCount }) => (layouts += Number(pageCount === 1)),
  });
  return { first: (await readPages(bytes))[0].lines.join("|"), layouts, codes: diagnostics.map(({ code }) => code) };
}

test.each([
  ["a number that fits where its room did not", WRAPS, "aaaaaaaaaaaaaaaaaa 2"],
  ["a number that is wider than its room", OVERFLOWS, "aaaaaaaaaaaaa|xxxviii b"],
  ["an index before its keys", INDEX, "k 2"],
])("%s is laid out again, or from a stream gets a warning", async (_, source, first) => {
  expect(await format(source)).toEqual({ first, layouts: 2, codes: [] });
  expect(await format(Readable.from([source]))).toMatchObject({
    layouts: 1,
    codes: expect.arrayContaining(["citation-misfit"]),
  });
});

test.each([
  ["narrower, on a line of its own", tinyDocument(`<block>page ${CITE}</block>${END}`)],
  ["narrower, in lines that wrap anyway", tinyDocument(`<block>aaaaaaaaaaaaaaaaaaaa ${CITE}</block>${END}`)],
  ["wider, with room to spare", OVERFLOWS.replace("aaaaaaaaaaaaa", "a")],
])("a number that is %s takes one layout", async (_, source) => {
  expect(await format(source)).toMatchObject({ layouts: 1, codes: [] });
});

test("FOP's pages stay, but an index is filled", async () => {
  expect(await format(WRAPS, { compat: "fop" })).toEqual({ first: "aaaaaaaaaaaaaaaaaa|2", layouts: 1, codes: [] });
  expect(await format(OVERFLOWS, { compat: "fop" })).toMatchObject({ layouts: 1, codes: ["citation-misfit"] });
  expect((await format(INDEX, { compat: "fop" })).first).toBe("k 2");
});

test("the command rewinds its files, however large", async () => {
  const cwd = scratchFolder({ "in.fo": `${WRAPS}<!--${"x".repeat(2 ** 21)}-->` });
  expect(await platen(["in.fo"], { cwd })).toMatchObject({ code: 0, stderr: "" });
  const pdf = readFileSync(join(cwd, "in.pdf"));
  expect([(await readPages(pdf))[0].lines, pdf.lastIndexOf("%PDF-")]).toEqual([["aaaaaaaaaaaaaaaaaa 2"], 0]);
  expect((await platen(["in.fo", "-o", "-"], { cwd })).stderr).toContain("citation-misfit");
});

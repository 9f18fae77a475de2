import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createFormatter, FormatError } from "../../src/node/index.ts";
import { createPool, type PoolOptions } from "../../src/service/pool/index.ts";
import { scratchFolder, useScratchCache } from "../support/machine.ts";
import { platen, until } from "../support/processes.ts";
import {
  DATE,
  drawingOf,
  holdingServer,
  LETTER,
  MALFORMED,
  MISSPELT,
  pagesLong,
  saying,
  showing,
  textOf,
} from "../support/samples.ts";
import { tinyDocument } from "../support/tiny-page.ts";

async function start(options: PoolOptions = {}) {
  const pool = await createPool({ workers: 1, systemFonts: false, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

test("gives what a formatter gives, errors included, and finishes its calls before it closes", async () => {
  const [pool, formatter] = [await start({ workers: 2 }), await createFormatter()];
  const sources = [saying("a"), MALFORMED, MISSPELT, pagesLong(9), new TextEncoder().encode(saying("b"))];
  const results = Promise.allSettled(sources.map((source) => pool.format(source, { date: DATE })));
  await pool.close();
  expect(await results).toEqual(
    await Promise.allSettled(sources.map((source) => formatter.format(source, { date: DATE }))),
  );
  await expect(pool.format(saying("late"))).rejects.toThrow("closed");
});

test("formats files, with references relative to them", async () => {
  const folder = scratchFolder({ "a.fo": showing("a.svg"), "a.svg": drawingOf("logo"), "bad.fo": MALFORMED });
  const pool = await start();
  expect(await pool.formatFile(join(folder, "a.fo"), join(folder, "a.pdf"))).toEqual({ pageCount: 1, diagnostics: [] });
  expect(await textOf(readFileSync(join(folder, "a.pdf")))).toContain("logo");
  await expect(pool.formatFile(join(folder, "bad.fo"), join(folder, "bad.pdf"))).rejects.toThrow(FormatError);
  expect(readdirSync(folder).sort()).toEqual(["a.fo", "a.pdf", "a.svg", "bad.fo"]);
  expect((await pool.format(showing("a.svg"), { baseUrl: pathToFileURL(folder) })).diagnostics).toEqual([]);
});

test.each([undefined, new AbortController().signal])(
  "an output does not replace a PDF that its document includes, even one that the thread knows: %s",
  async (signal) => {
    const folder = scratchFolder({ "head.fo": saying("head"), "letter.fo": showing("head.pdf") });
    const pool = await start();
    const format = (input: string, output: string) =>
      pool.formatFile(join(folder, input), join(folder, output), { signal });
    await format("head.fo", "head.pdf");
    const head = readFileSync(join(folder, "head.pdf"));
    await format("letter.fo", "letter.pdf");
    await expect(format("letter.fo", "head.pdf")).rejects.toMatchObject({ diagnostic: { code: "output-unwritable" } });
    expect(readFileSync(join(folder, "head.pdf"))).toEqual(head);
    const { bytes } = await pool.format(showing("head.pdf"), { baseUrl: pathToFileURL(folder) });
    expect(await textOf(bytes)).toContain("head");
    await format("letter.fo", "letter.pdf");
    expect(readdirSync(folder).sort()).toEqual(["head.fo", "head.pdf", "letter.fo", "letter.pdf"]);
  },
);

test("the time limit stops a busy thread", async () => {
  const pool = await start({ timeLimit: 0.01 });
  await expect(pool.format(pagesLong(30_000))).rejects.toMatchObject({ diagnostic: { code: "time-limit" } });
});

test("a document past the memory limit is stopped, and the one behind it gets a new thread", async () => {
  const pool = await start({ memoryLimit: 32 });
  const statics = `<static-content flow-name="xsl-region-before">${"<block>x</block>".repeat(600_000)}</static-content>`;
  const greedy = new TextEncoder().encode(
    tinyDocument("<block/>", { statics, regions: "<region-body/><region-before/>" }),
  );
  const [stopped, next] = [pool.format(greedy), pool.format(saying("next"))];
  await expect(stopped).rejects.toMatchObject({ diagnostic: { code: "memory-limit" } });
  expect(await textOf((await next).bytes)).toBe("next");
});

test.each([
  ["1.0", 4_000_000],
  ["3.0", 400_000],
])("the memory limit holds for a stylesheet in XSLT %s too", async (version, count) => {
  useScratchCache();
  const stylesheet = join(
    scratchFolder({ "letter.xsl": LETTER.replace('version="1.0"', `version="${version}"`) }),
    "letter.xsl",
  );
  const pool = await start({ memoryLimit: 96 });
  const greedy = pool.format(`<to>${"<a b='c'/>".repeat(count)}</to>`, { stylesheet });
  await expect(greedy).rejects.toMatchObject({ diagnostic: { code: "memory-limit" } });
  expect(await textOf((await pool.format("<to>next</to>", { stylesheet })).bytes)).toBe("next");
});

test("a signal withdraws a document, running or waiting, and frees its thread", async () => {
  const [pool, server, controller] = [
    await start({ allowNetwork: true }),
    await holdingServer(),
    new AbortController(),
  ];
  const calls = Promise.allSettled([1, 2].map(() => pool.format(showing(server.url), { signal: controller.signal })));
  await until("the first to start", () => server.held.length);
  controller.abort("enough");
  expect(await calls).toMatchObject([{ reason: "enough" }, { reason: "enough" }]);
  expect(await textOf((await pool.format(saying("next"))).bytes)).toBe("next");
  expect(server.held).toHaveLength(1);
});

test("a withdrawn document leaves its thread warm", async () => {
  const [pool, server] = [await start({ allowNetwork: true }), await holdingServer()];
  let newThreads = 0;
  const count = () => newThreads++;
  process.on("worker", count);
  onTestFinished(() => void process.off("worker", count));
  for (const source of [pagesLong(30_000), showing(server.url)]) {
    await expect(pool.format(source, { signal: AbortSignal.timeout(300) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    expect(await textOf((await pool.format(saying("next"))).bytes)).toBe("next");
  }
  expect(newThreads).toBe(0);
});

test("Node's flag for the heap does not lift --memory-limit", async () => {
  const statics = `<static-content flow-name="xsl-region-before">${"<block>x</block>".repeat(600_000)}</static-content>`;
  const cwd = scratchFolder({
    "in.fo": tinyDocument("<block/>", { statics, regions: "<region-body/><region-before/>" }),
  });
  const env = { NODE_OPTIONS: "--max-old-space-size=4000" };
  const { stderr } = await platen("batch in.fo --out-dir out --jobs 1 --memory-limit 32".split(" "), { cwd, env });
  expect(stderr).toContain("stopped at 32 MB");
});

test.each([
  [{ functions: {} }, /cannot be passed to a pool's threads/],
  [{ workers: 0 }, /"workers" must be a whole number/],
  [{ resolver: () => undefined }, /cannot be passed to a pool's threads/],
  [{ fonts: ["/no/such/fonts"] }, /cannot read fonts/],
])("wrong options fail at the start", async (options, message) => {
  await expect(start(options as PoolOptions)).rejects.toThrow(message);
});

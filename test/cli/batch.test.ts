import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assertOutputs, DATE, writeInvoices } from "../../bench/trials/files.ts";
import { scratchFolder, useScratchCache } from "../support/machine.ts";
import { platen, startPlaten, until } from "../support/processes.ts";
import { holdingServer, LETTER, MALFORMED, MISSPELT, saying, showing, textOf } from "../support/samples.ts";

const reportIn = (folder: string) => JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));

test("mirrors the folders, lets a bad document fail alone, and reports on all", async () => {
  const cwd = scratchFolder({
    "in/a.fo": saying("one"),
    "in/bad.fo": MALFORMED,
    "in/sub/a.fo": MISSPELT,
    "in/x.txt": "",
  });
  const { code, stderr } = await platen(["batch", "in/**/*.fo", "--out-dir", "out", "--report", "report.json"], {
    cwd,
  });
  expect(code).toBe(1);
  expect(stderr).toMatch(/in\/bad\.fo:5:\d+: error/);
  expect(stderr).toMatch(/2 documents formatted \(2 pages\) in [\d.]+ s, 1 failed, 1 warning\n$/);
  expect(readdirSync(join(cwd, "out"), { recursive: true }).sort()).toEqual(["a.pdf", "sub", "sub/a.pdf"]);
  expect(await textOf(readFileSync(join(cwd, "out/a.pdf")))).toBe("one");
  const { documents, summary } = reportIn(cwd);
  expect(summary).toMatchObject({ formatted: 2, failed: 1, skipped: 0, pages: 2, warnings: 1 });
  expect(documents).toContainEqual(expect.objectContaining({ input: "in/bad.fo", status: "failed" }));
});

test("with a stylesheet, a folder stands for its XML files", async () => {
  useScratchCache();
  const cwd = scratchFolder({ "in/a.xml": "<to>all</to>", "in/b.fo": MALFORMED, "letter.xsl": LETTER });
  const flags = ["--out-dir", "out", "-j", "1", "--xsl", "letter.xsl", "--param", "greeting=dear-"];
  expect((await platen(["batch", "in", ...flags], { cwd })).code).toBe(0);
  expect(await textOf(readFileSync(join(cwd, "out/a.pdf")))).toBe("dear-all");
});

test("a document that is stopped takes none of its neighbours with it", async () => {
  const { url } = await holdingServer();
  const files = Array.from({ length: 20 }, (_, at) => [`in/${10 + at}.fo`, at === 2 ? showing(url) : saying(`${at}`)]);
  const cwd = scratchFolder(Object.fromEntries(files));
  const flags = ["--out-dir", "out", "-j", "1", "--time-limit", "2", "--allow-network", "--report", "report.json"];
  const { stderr } = await platen(["batch", "in", ...flags], { cwd });
  expect(stderr).toMatch(/^in\/12\.fo: error: .*\[time-limit\]/);
  expect(reportIn(cwd).summary).toMatchObject({ formatted: 19, failed: 1 });
  expect(readdirSync(join(cwd, "out"))).toHaveLength(19);
});

test("a killed batch resumes without redoing finished work, and gives the same bytes as one formatter", async () => {
  const cwd = scratchFolder({ "out/.0.pdf.x1.platen-tmp": "half" });
  writeInvoices(join(cwd, "in"), 100);
  const args = ["batch", "in", "--out-dir", "out", "-j", "2", "--date", DATE, "--resume", "--report", "report.json"];
  const pdfs = () => readdirSync(join(cwd, "out")).filter((name) => name.endsWith(".pdf"));
  const first = startPlaten(args, { cwd });
  await until("some output", () => pdfs().length >= 3).finally(() => first.stop());
  const [changed, ...finished] = pdfs();
  const inodes = () => finished.map((name) => statSync(join(cwd, "out", name)).ino);
  const before = inodes();
  writeFileSync(join(cwd, "in", changed.replace("pdf", "fo")), saying("changed"));
  expect((await platen(args, { cwd })).code).toBe(0);
  expect(reportIn(cwd).summary).toMatchObject({ skipped: finished.length, formatted: 100 - finished.length });
  expect(inodes()).toEqual(before);
  await assertOutputs(join(cwd, "in"), join(cwd, "out"));
});

test.each([
  [["a"], 2, "--out-dir is required"],
  [["c/*.fo", "--out-dir", "out"], 1, 'no file matches "c/*.fo"'],
  [["a/x.fo", "b/x.fo", "--out-dir", "out"], 1, 'would both be written to "x.pdf"'],
  [["a/x.fo", "--out-dir", "out", "--xsl", "absent.xsl"], 1, "cannot read the stylesheet"],
  [["a", "--out-dir", "out", "--pdf-profile", "PDF/A-1b,PDF/A-2b"], 2, "cannot be both"],
  [["a", "--out-dir", "out", "--jobs", "many"], 2, "--jobs takes a number"],
])("batch %j exits with %i before any work", async (args, code, message) => {
  const cwd = scratchFolder({ "a/x.fo": saying("a"), "b/x.fo": saying("b") });
  expect(await platen(["batch", ...args], { cwd })).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd).sort()).toEqual(["a", "b"]);
});

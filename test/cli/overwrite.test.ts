import { linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/machine.ts";
import { platen, ROOT, Running } from "../support/processes.ts";
import { saying } from "../support/samples.ts";

const STYLESHEET = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">${saying("x")}</xsl:template></xsl:stylesheet>`;

const FILES = {
  "a.fo": saying("a"),
  "b.fo": saying("b"),
  "c.txt": saying("c"),
  "data.XML": "<data/>",
  "s.xsl": STYLESHEET,
  "t.xslt": STYLESHEET,
  "u.txt": STYLESHEET,
  "terms.pdf": "%PDF-terms",
  "terms.fo": saying("").replace("<block>", '<block><external-graphic src="terms.pdf#page=1"/>'),
};

function run(cwd: string, line: string) {
  const [command, ...args] = line.split(" ");
  const running = new Running(process.execPath, [join(ROOT, `dist/node/${command}.cjs`), ...args], { cwd });
  return running.ended.then((code) => ({ code, stderr: running.stderr }));
}

test.each([
  "platen a.fo -o b.fo",
  "platen terms.fo",
  "platen-fop terms.fo terms.pdf",
  "platen a.fo -o t.xslt",
  "platen a.fo -o data.XML",
  "platen a.fo -o data.XML --format pdf",
  "platen a.fo -o b.fo --format svg",
  "platen a.fo -o a.pdf",
  "platen c.txt -o hard.pdf",
  "platen data.XML --xsl u.txt -o ./u.txt",
  "platen b.fo --attach terms.pdf;type=application/pdf -o terms.pdf",
  "platen batch a.fo --out-dir .",
  "platen batch terms.fo --out-dir .",
  "platen batch a.fo --out-dir out --report b.fo",
  "platen batch c.txt --out-dir out --report c.txt",
  "platen-fop a.fo b.fo",
  "platen-fop -xml data.XML -xsl s.xsl -pdf t.xslt",
  "platen-fop -xml data.XML -xsl s.xsl -foout s.xsl",
])("%s destroys nothing", async (line) => {
  const cwd = scratchFolder(FILES);
  symlinkSync("b.fo", join(cwd, "a.pdf"));
  linkSync(join(cwd, "c.txt"), join(cwd, "hard.pdf"));
  expect(await run(cwd, line)).toEqual({ code: 1, stderr: expect.stringContaining("[output-unwritable]") });
  for (const [name, text] of Object.entries(FILES)) expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
});

test.each([
  ["areas.xml", "area-tree"],
  ["page.xml", "svg"],
  ["odd.xml", "pdf"],
])("%s is written as %s, and again", async (name, format) => {
  const cwd = scratchFolder(FILES);
  for (const input of ["a.fo", "b.fo"]) {
    expect(await platen([input, "-o", name, "--format", format], { cwd })).toMatchObject({ code: 0, stderr: "" });
  }
});

test("-foout replaces an older FO file", async () => {
  const cwd = scratchFolder(FILES);
  expect((await run(cwd, "platen-fop -xml data.XML -xsl s.xsl -foout b.fo")).code).toBe(0);
  expect(readFileSync(join(cwd, "b.fo"), "utf8")).toContain(">x<");
});

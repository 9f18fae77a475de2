import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/machine.ts";
import { ROOT, Running } from "../support/processes.ts";
import { tinyDocument } from "../support/tiny-page.ts";

test("without the optional packages, XSLT and MathML give the command that installs them", async () => {
  const formula = '<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi></math>';
  const folder = scratchFolder({
    "package.json": '{ "type": "module" }',
    "in.fo": tinyDocument(`<block><instream-foreign-object>${formula}</instream-foreign-object></block>`),
    "a.xsl": "<a/>",
  });
  cpSync(join(ROOT, "dist"), join(folder, "dist"), {
    recursive: true,
    filter: (path) => !/dist.(browser|types|hyphenation)/.test(path),
  });
  const run = async (...args: string[]) => {
    const running = new Running(process.execPath, ["dist/node/platen.cjs", ...args], {
      cwd: folder,
      env: { NODE_PATH: "" },
    });
    return [await running.ended, running.stderr];
  };
  expect(await run("in.fo")).toEqual([0, expect.stringMatching(/in\.fo:5:\d+: warning.*npm install @mathjax\/src/s)]);
  expect(await run("in.fo", "--xsl", "a.xsl")).toEqual([1, expect.stringContaining("npm install xslt3")]);
});

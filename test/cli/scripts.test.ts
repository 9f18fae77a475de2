import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/machine.ts";
import { ROOT, Running } from "../support/processes.ts";
import { tinyDocument } from "../support/tiny-page.ts";

const CIRCLE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>';
const DRAWING = `<block><instream-foreign-object>${CIRCLE}</instream-foreign-object></block>`;

test("a command keeps each script that it needs compiled, and replaces a cache that V8 rejects", async () => {
  const folder = scratchFolder({
    "package.json": '{ "type": "module" }',
    "plain.fo": tinyDocument("<block>a</block>"),
    "early.fo": tinyDocument(DRAWING),
    // The drawing comes late, when the command has changed V8's flags.
    "drawn.fo": tinyDocument(`${'<block break-after="page">a</block>'.repeat(500)}${DRAWING}`),
  });
  const scripts = join(folder, "dist/node");
  cpSync(join(ROOT, "dist"), join(folder, "dist"), {
    recursive: true,
    filter: (path) => !/dist.(browser|types|hyphenation|fonts)|\.cache$/.test(path),
  });
  const caches = () => readdirSync(scripts).flatMap((name) => (name.endsWith(".cache") ? [join(scripts, name)] : []));
  const stamps = () => caches().map((path) => statSync(path).mtimeMs);
  const format = async (input: string) => {
    const options = { cwd: folder, env: { SOURCE_DATE_EPOCH: "0" } };
    const running = new Running(process.execPath, ["dist/node/platen.cjs", input, "-o", "out.pdf"], options);
    expect([await running.ended, running.stderr]).toEqual([0, ""]);
    return readFileSync(join(folder, "out.pdf"));
  };

  await format("plain.fo");
  const [core, ...others] = caches();
  expect(others).toEqual([]);
  const pdf = await format("drawn.fo");
  const written = stamps();
  await format("early.fo");
  expect(written.length).toBeGreaterThan(1);
  expect(await format("drawn.fo")).toEqual(pdf);
  expect(stamps()).toEqual(written);

  const { size } = statSync(core);
  writeFileSync(core, "not a cache");
  expect(await format("drawn.fo")).toEqual(pdf);
  expect(statSync(core).size / size).toBeCloseTo(1, 1);
});

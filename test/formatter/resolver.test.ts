import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createFormatter, type FormatterOptions } from "../../src/node/index.ts";
import { scratchFolder } from "../support/machine.ts";
import { ROOT } from "../support/processes.ts";
import { drawingOf, showing, textOf } from "../support/samples.ts";
import { formatFlow } from "../support/tiny-page.ts";

const start = (resolver: FormatterOptions["resolver"]) => createFormatter({ systemFonts: false, resolver });
const drawing = (word: string) => new TextEncoder().encode(drawingOf(word));

test.each([
  ["at once", () => drawing("given")],
  ["later", async () => drawing("given")],
])("a resolver that answers %s is asked once, with the absolute URL", async (_, answer) => {
  const asked: string[] = [];
  const formatter = await start((url) => (asked.push(url) ? answer() : undefined));
  const { bytes } = await formatter.format(showing("../logo.svg"), { baseUrl: "app://assets/letters/" });
  expect(await textOf(bytes)).toContain("given");
  expect(asked).toEqual(["app://assets/logo.svg"]);
});

test("new bytes for the same URL are not mistaken for the old", async () => {
  const answers = [drawing("old"), drawing("new")];
  const formatter = await start(() => answers.shift());
  await formatter.format(showing("app:logo"));
  expect(await textOf((await formatter.format(showing("app:logo"))).bytes)).toContain("new");
});

test.each([
  ["at once", () => undefined],
  ["later", async () => undefined],
])("what a resolver declines %s is read by the usual rules", async (_, resolver) => {
  const baseUrl = join(scratchFolder({ "own/a.svg": drawingOf("own"), "b.svg": drawingOf("other") }), "own");
  const formatter = await start(resolver);
  expect(await textOf((await formatter.format(showing("a.svg"), { baseUrl })).bytes)).toContain("own");
  expect(await textOf((await formatter.format(showing("../b.svg"), { baseUrl })).bytes)).toBe("seen");
});

test("a resolver's failure is a warning at the image", async () => {
  const formatter = await start(() => Promise.reject(new Error("not in the store")));
  const { diagnostics } = await formatter.format(showing("app:logo"));
  expect(diagnostics).toMatchObject([{ line: 5, message: expect.stringContaining("not in the store") }]);
});

test("an answer that is not bytes is named as the fault", async () => {
  const formatter = await start(() => drawingOf("text") as never);
  expect((await formatter.format(showing("app:logo"))).diagnostics[0].message).toContain("must give a Uint8Array");
});

test("a resolver's Buffer is left as it was", async () => {
  // One gray pixel of 16 bits, little-endian, whose bytes the reader swaps.
  const tags = Object.entries({ 256: 1, 257: 1, 258: 16, 262: 1, 273: 8, 279: 2 });
  const words = [
    0x4949,
    42,
    10,
    0,
    0x1234,
    tags.length,
    ...tags.flatMap(([tag, value]) => [+tag, 3, 1, 0, value, 0]),
    0,
    0,
  ];
  const tiff = Buffer.from(Uint16Array.from(words).buffer);
  expect((await (await start(() => tiff)).format(showing("app:scan"))).diagnostics).toEqual([]);
  expect(tiff.readUint16LE(8)).toBe(0x1234);
});

test("fonts come through the resolver too", async () => {
  const font = readFileSync(join(ROOT, "dist/fonts/Tinos-Regular.ttf"));
  const fonts = [{ source: "app://fonts/house", family: "House" }];
  const resolver = async (url: string) => (url === "app://fonts/house" ? font : undefined);
  const { word } = await formatFlow('<block font-family="House">m</block>', { options: { fonts, resolver } });
  expect(word("m").width).toBeCloseTo(7.78, 1);
});

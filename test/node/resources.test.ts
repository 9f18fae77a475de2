import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createFormatter } from "../../src/node/index.ts";
import { NodeResources } from "../../src/node/resources.ts";
import { scratchFolder } from "../support/machine.ts";
import { until } from "../support/processes.ts";
import { drawingOf, holdingServer, showing, textOf } from "../support/samples.ts";

function site() {
  const names = ["own/a", "own/sub/b", "own/50% #1 é?", "own/x y", "own-2/c", "other/d"];
  const top = scratchFolder(Object.fromEntries(names.map((name) => [name, name])));
  symlinkSync("../other/d", join(top, "own/file-link"));
  symlinkSync("../other", join(top, "own/folder-link"));
  symlinkSync("sub/b", join(top, "own/inner-link"));
  symlinkSync("own", join(top, "alias"));
  return top;
}

function read(reference: string, baseUrl?: string | URL, roots: string[] = []): string {
  const resources = new NodeResources(baseUrl, { roots, network: false });
  return new TextDecoder().decode(resources.read(resources.resolve(reference)) as Uint8Array);
}

test.each([
  ["a", "own/a"],
  ["sub/b", "own/sub/b"],
  ["sub/../a", "own/a"],
  ["inner-link", "own/sub/b"],
  ["50% #1 é?", "own/50% #1 é?"],
  ["x%20y", "own/x y"],
])("a document may read %s below its folder, however that is named", (reference, content) => {
  const top = site();
  for (const base of [
    join(top, "own"),
    join(top, "own/doc.fo"),
    pathToFileURL(join(top, "own/")),
    join(top, "alias"),
  ]) {
    expect(read(reference, base)).toBe(content);
  }
});

test.each(["../other/d", "%2e%2e/other/d", "../own-2/c", "file-link", "folder-link/d", "../other/absent"])(
  "a document may not read %s",
  (reference) => {
    expect(() => read(reference, join(site(), "own"))).toThrow(/outside the folders/);
  },
);

test("an allowed root opens what is below it, and nothing else", () => {
  const top = site();
  const [own, roots] = [join(top, "own"), [join(top, "other")]];
  expect([read("file-link", own, roots), read(join(top, "other/d"), own, roots)]).toEqual(["other/d", "other/d"]);
  expect(() => read("../own-2/c", own, roots)).toThrow(/outside the folders/);
  expect(read("../own-2/c", own, ["*"])).toBe("own-2/c");
});

test("without a base, no file may be read", () => {
  expect(() => read(join(site(), "own/a"))).toThrow(/no file may be read/);
});

test("a cached image is read again when it changes, and is not shown to a document that may not read it", async () => {
  const top = scratchFolder({ "own/a.svg": drawingOf("first"), "other/b": "" });
  const formatter = await createFormatter({ systemFonts: false });
  const from = async (folder: string) =>
    textOf((await formatter.format(showing("../own/a.svg"), { baseUrl: join(top, folder) })).bytes);
  expect(await from("own")).toContain("first");
  expect(await from("other")).toBe("seen");
  writeFileSync(join(top, "own/a.svg"), drawingOf("second"));
  expect(await from("own")).toContain("second");
});

test("the network is used only when it is allowed", async () => {
  const server = await holdingServer();
  const { diagnostics } = await (await createFormatter()).format(showing(server.url));
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("network access is off") }]);
  expect(server.held).toHaveLength(0);
  const result = (await createFormatter({ allowNetwork: true })).format(showing(server.url));
  await until("the request", () => server.held.length);
  server.release("fetched");
  expect(await textOf((await result).bytes)).toContain("fetched");
});

import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AtomicFile, removeLeftovers } from "../../src/node/atomic-file.ts";
import { scratchFolder } from "../support/machine.ts";

const succeeds = (error?: Error) => expect(error).toBeUndefined();

test.each([10, 700_000])("pieces of %i bytes are invisible until the end, and then whole", (size) => {
  const folder = scratchFolder();
  const file = new AtomicFile(join(folder, "out"));
  const pieces = ["a", "b", "c", "d", "e"].map((letter) => Buffer.alloc(size, letter));
  for (const piece of pieces) file.write(piece, succeeds);
  expect(readdirSync(folder)).toEqual([]);
  file.end(succeeds);
  expect(readdirSync(folder)).toEqual(["out"]);
  expect(readFileSync(join(folder, "out")).equals(Buffer.concat(pieces))).toBe(true);
});

test("replacing a file keeps its mode and the links to it", () => {
  const folder = scratchFolder({ real: "old" });
  const [real, link] = [join(folder, "real"), join(folder, "link")];
  chmodSync(real, 0o640);
  symlinkSync("real", link);
  const file = new AtomicFile(link);
  file.write(Buffer.from("new"), succeeds);
  file.end(succeeds);
  expect([readFileSync(real, "utf8"), statSync(real).mode & 0o777]).toEqual(["new", 0o640]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

test("only the named outputs' leftovers are removed", () => {
  const folder = scratchFolder({ "a.pdf": "", ".a.pdf.x1.platen-tmp": "", ".b.pdf.x1.platen-tmp": "" });
  removeLeftovers([join(folder, "a.pdf")]);
  expect(readdirSync(folder).sort()).toEqual([".b.pdf.x1.platen-tmp", "a.pdf"]);
});

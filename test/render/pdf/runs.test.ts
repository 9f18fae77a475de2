import { expect, test } from "vitest";
import { Glyph } from "../../../assembly/records/glyph.ts";
import { ContentWriter } from "../../../src/kernel/content-writer.ts";
import { Kernel } from "../../../src/kernel/kernel.ts";
import { nodeHost } from "../../../src/node/host.ts";
import { points } from "../../../src/render/pdf/syntax.ts";

const writer = new ContentWriter(await Kernel.create(nodeHost));

/** The operators for a run whose glyphs and codes are its characters, and how many codes the kernel asked for. */
function show(encoding: number, text: string, advances: readonly number[], rise = 0) {
  const { length } = text;
  const glyphs = new Int32Array(length * Glyph.Words);
  for (let index = 0; index < length; index++) {
    glyphs.set([text.charCodeAt(index), advances[index] ?? 500, rise << 16, index], index * Glyph.Words);
  }
  const { position } = writer;
  const run = { glyphs, text, textStart: 0, textEnd: length, letterSpacing: 0, wordSpacing: 0, rightToLeft: false };
  const { functions } = writer;
  functions.beginStream(1, true);
  const fragment = writer.fragmentOf(run, 10_000, 1000);
  writer.bindInk(fragment, 1, encoding, 0);
  functions.beginRun(fragment);
  let misses = 0;
  for (let at = functions.showGlyphs(0, length); at < length; misses++) {
    functions.showGlyph(at, text.charCodeAt(at), 500, true, at, 1);
    at = functions.showGlyphs(at + 1, length);
  }
  return { operators: new TextDecoder().decode(writer.take(position)), misses };
}

test("known codes give the operators that new ones do, with escapes and kerning", () => {
  const encoding = writer.newNumber();
  const operators = "[(a)5(\\()-40(b)250(\\\\a\\))]TJ\n";
  expect(show(encoding, "a(b\\a)", [495, 540, 250])).toEqual({ operators, misses: 5 });
  expect(show(encoding, "a(b\\a)", [495, 540, 250])).toEqual({ operators, misses: 0 });
});

test("one encoding's codes are never taken for another's", () => {
  for (let count = 0; count < 200; count++) expect(show(writer.newNumber(), "abab", []).misses).toBe(2);
});

test("a run may begin with a raised glyph", () => {
  expect(show(writer.newNumber(), "a", [], 300).operators).toBe(" 3 Ts\n[(a)]TJ\n0 Ts\n");
});

test("millipoints are written as points", () => {
  const lengths = [0, -0.4, 5, -50, 1000, -12_340, 595_275.6];
  expect(lengths.map(points)).toEqual(["0", "0", "0.005", "-0.05", "1", "-12.34", "595.276"]);
});

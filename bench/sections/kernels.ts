import { Glyph } from "../../assembly/records/glyph.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { whenReady } from "../../src/base/pending.ts";
import { DEFAULT_SETTINGS } from "../../src/base/settings.ts";
import type { FoNode } from "../../src/fo/node.ts";
import { parseTree } from "../../src/fo/parse.ts";
import { Direction } from "../../src/fonts/selection/choice.ts";
import { type Engine, startEngine } from "../../src/formatter/engine.ts";
import { parsedSource } from "../../src/formatter/fo-source.ts";
import { ContentWriter } from "../../src/kernel/content-writer.ts";
import { Kernel } from "../../src/kernel/kernel.ts";
import { Give } from "../../src/kernel/stacker.ts";
import type { Layout } from "../../src/layout/context.ts";
import { collectParagraph } from "../../src/layout/inline/collect.ts";
import { breakLines } from "../../src/layout/inline/compose.ts";
import { measureParagraph } from "../../src/layout/inline/extent.ts";
import { nodeHost } from "../../src/node/host.ts";
import { openInput } from "../../src/xml/input.ts";
import { book } from "../documents.ts";
import { table, time } from "../measure.ts";

const start = () => startEngine(nodeHost, DEFAULT_SETTINGS, { sources: [], systemFonts: false });

function descendants(node: FoNode): FoNode[] {
  const found = [node];
  for (let child = node.firstChild; child; child = child.next) found.push(...descendants(child));
  return found;
}

/** The blocks of a document's flow, and as much of a layout as setting their lines reads. */
function prepare(engine: Engine, source: string) {
  const diagnostics = new Diagnostics(true);
  const tree = parseTree(
    parsedSource(openInput(source), { limits: DEFAULT_SETTINGS.limits, diagnostics, url: "", external: null }).open,
    engine.styles,
    diagnostics,
    DEFAULT_SETTINGS,
  );
  tree.complete(tree.root());
  const blocks = descendants(tree.root()).filter(({ kind, parent }) => kind === "block" && parent?.kind === "flow");
  return { layout: { ...engine.tools, tree, diagnostics } as Layout, blocks };
}

function shape({ tools: { fonts } }: Engine, runs: readonly FoNode[]): Int32Array[] {
  const diagnostics = new Diagnostics(true);
  return runs.map((run) => {
    const choice = fonts.choose(run.style, run, diagnostics);
    const { shaper, end } = choice.nextRun(run.text, 0, run.text.length, Direction.LeftToRight, run, diagnostics);
    return shaper.shape(run.text, 0, end);
  });
}

function lineSetter(engine: Engine, source: string, points: number | null) {
  const { layout, blocks } = prepare(engine, source);
  const inlineSize = (points ?? 0) * 1000;
  const reference = { inlineSize, blockSize: null, outer: null, pageStart: 0 };
  return () => {
    for (const block of blocks) {
      const paragraph = collectParagraph(layout, block, block.firstChild as FoNode);
      if (points === null) measureParagraph(layout, paragraph);
      else breakLines(layout, paragraph, 0, { reference, start: 0, inlineSize, stringOffset: null });
    }
  };
}

const [COLUMNS, LINES, GLYPHS] = [1000, 50, 70];

function stack({ tools: { stacker } }: Engine, finish: () => unknown): void {
  const space = { minimum: 1000, optimum: 2000, maximum: 4000, precedence: 0, retain: false };
  for (let column = 0; column < COLUMNS; column++) {
    stacker.clear();
    for (let line = 0; line < LINES; line++) {
      stacker.fence(12_000);
      stacker.gap(0, -1, line % 7 === 0 ? 1 : 0, 0, 0, 0);
      stacker.space(space);
      stacker.space(space);
    }
    finish();
  }
}

/** Lines in which every ninth glyph is kerned. */
async function glyphWriter(): Promise<() => void> {
  const writer = new ContentWriter(await Kernel.create(nodeHost));
  const codes = Array.from({ length: GLYPHS }, (_, index) => 97 + (index % 26));
  const text = String.fromCharCode(...codes);
  const glyphs = new Int32Array(GLYPHS * Glyph.Words);
  codes.forEach((code, index) => {
    glyphs[index * Glyph.Words + Glyph.Id] = code;
    glyphs[index * Glyph.Words + Glyph.Advance] = index % 9 === 0 ? 480 : 500;
    glyphs[index * Glyph.Words + Glyph.Cluster] = index;
  });
  const { functions } = writer;
  functions.beginStream(1, true);
  const run = { glyphs, text, textStart: 0, textEnd: GLYPHS, letterSpacing: 0, wordSpacing: 0, rightToLeft: false };
  const fragment = writer.fragmentOf(run, 10_000, 1000);
  writer.bindInk(fragment, 1, writer.newNumber(), 0);
  functions.beginRun(fragment);
  for (const [at, code] of codes.entries()) functions.showGlyph(at, code, 500, true, at, 1);
  return () => {
    for (let page = 0; page < COLUMNS; page++) {
      const { position } = writer;
      for (let line = 0; line < LINES; line++) functions.showFragments(fragment, 0, 1, 0, -12_000 * line, 1);
      writer.take(position);
    }
  };
}

export async function kernels(): Promise<string> {
  const [engine, source] = [await start(), book(5)];
  const { stacker } = engine.tools;
  const runs = prepare(engine, source)
    .blocks.flatMap(descendants)
    .filter(({ text }) => text);
  const unhyphenated = source.replaceAll('hyphenate="true"', "");
  const text = [runs.reduce((sum, run) => sum + run.text.length, 0), "character"] as const;
  const lines = [COLUMNS * LINES, "line"] as const;
  const shapeAnew = async () => {
    const fresh = await start();
    await whenReady(() => shape(fresh, runs));
  };
  const cases = [
    ["XML to the FO tree", [source.length, "character"], () => prepare(engine, source)],
    ["Shaping, with a new formatter", text, shapeAnew],
    ["Shaping, all words seen", text, () => shape(engine, runs)],
    ["Shaping and break opportunities", text, lineSetter(engine, unhyphenated, null)],
    ["Those, total-fit line breaking and placing", text, lineSetter(engine, unhyphenated, 306)],
    ["Those and hyphenation", text, lineSetter(engine, source, 306)],
    ["Space resolution", lines, () => stack(engine, () => stacker.settle(700_000, Give.ShrinkOrStretch))],
    ["Stacking and the choice of a break", lines, () => stack(engine, () => stacker.choose(600_000, true))],
    ["Glyph runs to PDF operators", [COLUMNS * LINES * GLYPHS, "glyph"], await glyphWriter()],
  ] as const;
  const rows: (string | number)[][] = [];
  for (const [name, [count, unit], call] of cases) {
    await whenReady(call as () => unknown);
    rows.push([name, (1e6 * (await time(call))) / count, unit]);
  }
  return table(["Kernel", "Nanoseconds", "For each"], rows);
}

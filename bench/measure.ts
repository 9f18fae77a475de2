import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Bench } from "tinybench";
import type * as Platen from "../src/node/index.ts";
import { ROOT } from "../test/support/processes.ts";

/** Every engine embeds these, which ship with platen. */
export const FONTS = join(ROOT, "dist/fonts");

/** The built package, as its users get it. */
export function importPlaten(root = ROOT): Promise<typeof Platen> {
  return import(pathToFileURL(join(root, "dist/node/index.js")).href);
}

/** An empty folder below build/. */
export function scratch(name: string): string {
  const folder = join(ROOT, "build/scratch", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export const quantile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
export const median = (values: readonly number[]) => quantile(values, 0.5);

export const WARM_UP = 6;
export const ROUNDS = 5;

/** The median milliseconds of a call, once it is warm. */
export async function time(call: () => unknown, warmUp = WARM_UP, rounds = ROUNDS): Promise<number> {
  const bench = new Bench({ warmupIterations: warmUp, iterations: rounds, time: 500, throws: true });
  const [{ result }] = await bench.add("", call, { async: true }).run();
  if (result.state !== "completed") throw new Error(`the benchmark is ${result.state}`);
  return result.latency.p50;
}

/** Three significant digits, or all of the whole ones. */
export function figure(value: number): string {
  return value.toLocaleString("en-US", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

/** Markdown, aligned so that it reads well on a terminal too. */
export function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const cells = [head, ...rows].map((row) => row.map((cell) => (typeof cell === "number" ? figure(cell) : cell)));
  const widths = head.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width, column) => `${"-".repeat(width - 1)}${column > 0 ? ":" : "-"}`),
  );
  const pad = (cell: string, column: number) => (column > 0 ? cell.padStart(widths[column]) : cell.padEnd(widths[0]));
  return cells.map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Formatter } from "../../src/node/index.ts";
import { invoice } from "../documents.ts";
import { importPlaten } from "../measure.ts";

export const DATE = "2025-01-31T12:00:00Z";

/** Writes 0.fo, 1.fo and so on, all different. */
export function writeInvoices(folder: string, count: number): void {
  mkdirSync(folder, { recursive: true });
  for (let number = 0; number < count; number++) writeFileSync(join(folder, `${number}.fo`), invoice(number));
}

let formatter: Promise<Formatter> | undefined;

/** What a plain formatter makes of a document. Every service has to give the same bytes. */
export async function expectedPdf(source: string | Uint8Array): Promise<Buffer> {
  formatter ??= importPlaten().then(({ createFormatter }) => createFormatter({ systemFonts: false }));
  return Buffer.from((await (await formatter).format(source, { date: new Date(DATE) })).bytes);
}

/** Each input has its one right PDF, and there is no other file. */
export async function assertOutputs(inputs: string, outputs: string): Promise<void> {
  const names = readdirSync(inputs).map((name) => name.replace(/\.fo$/, ""));
  assert.deepEqual(readdirSync(outputs).sort(), names.map((name) => `${name}.pdf`).sort());
  for (const name of names) {
    const expected = await expectedPdf(readFileSync(join(inputs, `${name}.fo`)));
    assert(expected.equals(readFileSync(join(outputs, `${name}.pdf`))), `${name}.pdf is wrong`);
  }
}

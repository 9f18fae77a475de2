// What an output may replace. A slip on the command line must not cost a document, its data or its stylesheet.
import { closeSync, openSync, readSync, realpathSync } from "node:fs";
import { FormatError, fatal } from "../base/diagnostics.ts";
import type { FormatOptions } from "../formatter/interface.ts";
import { locate, statOrNull } from "./files.ts";

const SOURCE_NAME = /\.(fo|xml|xslt?)$/i;
const HEAD_BYTES = 256;

/** How each kind of output begins. */
const BEGINNINGS = {
  pdf: /^%PDF-/,
  png: /^\x89PNG/,
  svg: /^(<\?xml.*\s*)?<svg\s/,
  "area-tree": /^(<\?xml.*\s*)?<AreaRoot\s/,
  html: /^<!doctype html/i,
  json: /^[[{]/,
};

function headOf(path: string): string {
  try {
    const [file, head] = [openSync(path, "r"), Buffer.alloc(HEAD_BYTES)];
    const length = readSync(file, head);
    closeSync(file);
    return head.toString("latin1", 0, length);
  } catch {
    return "";
  }
}

/** Refuses an output that is one of the inputs, however either is spelt. Inputs that are no local files are passed over. */
export function checkDistinct(output: string, inputs: readonly unknown[]): void {
  const to = statOrNull(output);
  if (!to?.isFile()) return;
  for (const input of inputs) {
    const path = typeof input === "string" || input instanceof URL ? locate(input) : null;
    const from = typeof path === "string" ? statOrNull(path) : null;
    if (from?.dev === to.dev && from.ino === to.ino) {
      throw fatal("output-unwritable", `the output "${output}" is the input "${path}"`, null, "Name another output.");
    }
  }
}

/** Also refuses a file with a source's name, or a link to one, unless it holds an earlier output of this kind. */
export function checkReplaceable(output: string, kind: keyof typeof BEGINNINGS, inputs: readonly unknown[]): void {
  const stats = statOrNull(output);
  if (!stats?.isFile()) return;
  checkDistinct(output, inputs);
  if (stats.size === 0 || ![output, realpathSync.native(output)].some((path) => SOURCE_NAME.test(path))) return;
  if (BEGINNINGS[kind].test(headOf(output))) return;
  const hint = 'Name another output, or remove the file first. "platen batch" formats several files.';
  throw fatal("output-unwritable", `the output "${output}" would replace a source file`, null, hint);
}

/** Stops a document that refers to its own output, as letter.fo does to a letterhead in letter.pdf. */
export class OutputGuard {
  private present: { readonly output: string; readonly stop: AbortController } | null = null;

  /** For a formatter that takes one document at a time. */
  readonly resolver = (url: string): undefined => {
    const { present } = this;
    try {
      if (present && url.startsWith("file:///")) checkDistinct(present.output, [url]);
    } catch (error) {
      if (error instanceof FormatError && error.diagnostic.code === "output-unwritable") present?.stop.abort(error);
    }
  };

  /** The options for the next document, which goes to the file `output` if it has one. */
  protect(output: string | null, options: FormatOptions): FormatOptions {
    this.present = output !== null && statOrNull(output)?.isFile() ? { output, stop: new AbortController() } : null;
    if (!this.present) return options;
    const { signal } = this.present.stop;
    return { ...options, signal: options.signal ? AbortSignal.any([options.signal, signal]) : signal };
  }
}

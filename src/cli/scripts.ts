// Compiling platen takes longer than formatting a short document. So the commands' modules are built as scripts, and the
// first run that needs one compiles all of its functions and keeps them beside it. A read-only install does without.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type { Tuning } from "./tuning.ts";

/** As scripts/commands.mjs writes it. It returns the module's exports. */
type ModuleFunction = (loader: ScriptLoader, require: NodeJS.Require, scriptUrl: string) => unknown;

function readOrNull(path: string): Buffer | null {
  try {
    return readFileSync(path);
  } catch {
    return null;
  }
}

export class ScriptLoader {
  private readonly functions = new Map<string, { run: ModuleFunction; url: string }>();
  private readonly exports = new Map<string, unknown>();

  constructor(
    private readonly folder: string,
    private readonly require: NodeJS.Require,
    private readonly tuning: Tuning,
  ) {}

  /** A module that no script so far has is in the script of its own name. */
  module(name: string): unknown {
    const known = this.functions.get(name);
    if (!known) this.addScript(name);
    if (!this.exports.has(name)) {
      const { run, url } = this.functions.get(name) as NonNullable<typeof known>;
      this.exports.set(name, run(this, this.require, url));
    }
    return this.exports.get(name);
  }

  async import(name: string): Promise<unknown> {
    return name.startsWith("./") ? this.module(name) : import(name);
  }

  addScript(file: string): void {
    const path = join(this.folder, file);
    const url = pathToFileURL(path).href;
    const script = this.tuning.withUsualFlags(() => this.compile(path, url));
    const functions: Record<string, ModuleFunction> = script.runInThisContext();
    for (const name in functions) this.functions.set(name, { run: functions[name], url });
  }

  private compile(path: string, filename: string): Script {
    // The script is ASCII, which is quickest to read as Latin-1.
    const source = readFileSync(path, "latin1");
    const cachePath = `${path}.${process.arch}-${process.version}.cache`;
    const cachedData = readOrNull(cachePath);
    const cached = cachedData && new Script(source, { filename, cachedData });
    // V8 rejects a cache that was made under other flags.
    if (cached && !cached.cachedDataRejected) return cached;
    const temporary = `${cachePath}.${process.pid}.cache`;
    try {
      // An empty file first, which finds out that the folder is read-only before any work is done.
      writeFileSync(temporary, "", { flag: "wx" });
    } catch {
      return cached ?? new Script(source, { filename });
    }
    // With another offset, V8 does not hand back what it made of this source when it rejected the cache.
    const script = this.tuning.eagerly(() => new Script(source, { filename, columnOffset: 1 }));
    try {
      writeFileSync(temporary, script.createCachedData(), { flush: true });
      renameSync(temporary, cachePath);
    } catch {
      rmSync(temporary, { force: true });
    }
    return script;
  }
}

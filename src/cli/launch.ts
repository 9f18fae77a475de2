#!/usr/bin/env node
// What the shell runs. Compiling platen takes longer than formatting a short document, so the commands are one script,
// and its compiled form is kept beside it from the first run that formats something. A read-only install does without.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type * as Commands from "./commands.ts";

/** From the build: the script's name, which has a hash of its content. */
declare const SCRIPT: string;

const path = join(__dirname, SCRIPT);
const url = pathToFileURL(path).href;
const cachePath = `${path}.${process.arch}-${process.version}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

function writeCache(script: Script): void {
  const temporary = `${cachePath}.${process.pid}.cache`;
  try {
    // An empty file first, which finds out that the folder is read-only before any work is done.
    writeFileSync(temporary, "", { flag: "wx" });
  } catch {
    return;
  }
  try {
    writeFileSync(temporary, script.createCachedData(), { flush: true });
    renameSync(temporary, cachePath);
  } catch {
    rmSync(temporary, { force: true });
  }
}

const cachedData = readCache();
// The script is ASCII, which is quickest to read as Latin-1.
const script = new Script(readFileSync(path, "latin1"), { filename: url, cachedData });
const commands: typeof Commands = script.runInThisContext()(require, url, (name: string) => import(name));
commands.run(basename(__filename, ".cjs")).then(() => {
  // V8 rejects a cache that was made under other flags.
  if ((!cachedData || script.cachedDataRejected) && commands.hasFormatted) writeCache(script);
});
// Nothing is left to do or to write by then. Node would go on to take its heap apart, page by page.
process.once("beforeExit", () => process.exit());

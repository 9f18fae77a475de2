// Installs platen outside the checkout and uses it as a user would: from `npm pack`, or with "git" from HEAD.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { name, version, peerDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const folder = mkdtempSync(join(tmpdir(), "platen-package-"));
const run = (program, args, cwd = folder) => execFileSync(program, args, { cwd, stdio: ["ignore", 2, 2] });
const install = (what) => run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", what]);

const PROGRAM = `
import { createFormatter, type Diagnostic, FormatError } from "platen";
import { createPool, type Pool } from "platen/pool";
import { openQueue, startWorker } from "platen/queue";
import { startServer } from "platen/server";

export const services: [() => Promise<Pool>, ...unknown[]] = [createPool, openQueue, startWorker, startServer];

export async function use(source: string): Promise<{ bytes: Uint8Array; diagnostics: Diagnostic[] }> {
  const formatter = await createFormatter();
  // @ts-expect-error The types must be real ones, which refuse this.
  const refusal = await formatter.format(source, { output: "doc" }).catch((error) => error);
  if (!(refusal instanceof FormatError)) throw new Error("a wrong option was accepted");
  return formatter.format(source, { baseUrl: "examples/" });
}
`;

function source() {
  if (process.argv[2] === "git") return `git+${pathToFileURL(root)}`;
  run("npm", ["pack", "--silent", "--pack-destination", folder], root);
  return `./${name}-${version}.tgz`;
}

const assertPdf = (bytes) => assert.match(Buffer.from(bytes).toString("latin1"), /^%PDF-.*%%EOF\s*$/s);

try {
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  install(source());
  for (const peer of Object.keys(peerDependencies)) {
    assert(!existsSync(join(folder, "node_modules", peer)), `${peer} was installed unasked`);
  }

  const platen = join(folder, "node_modules/.bin/platen");
  run(platen, ["examples/guide.fo", "--strict", "-o", "guide.pdf"]);
  assertPdf(readFileSync(join(folder, "guide.pdf")));

  writeFileSync(join(folder, "use.ts"), PROGRAM);
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "use.ts", "--strict", "--target", "es2022"];
  run(process.execPath, [...tsc, "--module", "esnext", "--moduleResolution", "bundler", "--noEmit"]);
  run(process.execPath, [...tsc, "--module", "nodenext"]);
  const { use } = await import(pathToFileURL(join(folder, "use.js")));
  process.chdir(folder);
  const { bytes, diagnostics } = await use(readFileSync("examples/invoice.fo", "utf8"));
  assertPdf(bytes);
  assert.deepEqual(diagnostics, []);

  const batch = ["batch", "examples/invoice.fo", "--out-dir", "out"];
  assert.match(spawnSync(platen, batch, { encoding: "utf8" }).stderr, /npm install piscina/);
  install(`piscina@${peerDependencies.piscina}`);
  run(platen, batch);
  assertPdf(readFileSync("out/invoice.pdf"));
  console.log("The installed package works.");
} finally {
  process.chdir(root);
  rmSync(folder, { recursive: true, force: true });
}

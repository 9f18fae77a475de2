// Compiles the kernel and bundles the library and the command into dist/.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { build } from "esbuild";

const modified = (path) => statSync(path).mtimeMs;
const kernelSources = ["asconfig.json", ...readdirSync("assembly", { recursive: true }).map((f) => `assembly/${f}`)];
if (!existsSync("dist/kernel.wasm") || kernelSources.some((path) => modified(path) > modified("dist/kernel.wasm"))) {
  execFileSync(process.execPath, ["node_modules/assemblyscript/bin/asc.js"], { stdio: "inherit" });
}

for (const name of ["harfbuzz", "harfbuzz-subset"]) {
  copyFileSync(`node_modules/harfbuzzjs/dist/${name}.wasm`, `dist/${name}.wasm`);
}

rmSync("dist/node", { recursive: true, force: true });
await build({
  entryPoints: { index: "src/node/index.ts" },
  outdir: "dist/node",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
});

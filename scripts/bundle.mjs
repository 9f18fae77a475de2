// Bundles src/ for Node and for browsers. Whatever is imported with `import()` becomes a file of its own, which only
// the documents that need it load.
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, sep } from "node:path";
import { build, transform } from "esbuild";
import { encloseChunks } from "./enclose.mjs";

const NODE_ENTRIES = {
  index: "src/node/index.ts",
  saxon: "src/node/xslt/saxon.ts",
  pool: "src/service/pool/index.ts",
  thread: "src/service/pool/thread.ts",
  server: "src/service/server/index.ts",
  queue: "src/service/queue/index.ts",
};

/** `new URL("literal", import.meta.url)` works as it stands, and is what bundlers look for to copy a file. */
function assetTable() {
  const paths = readdirSync("dist", { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => !/^(node|browser|types)\/|\.(txt|md)$/.test(path) && statSync(`dist/${path}`).isFile());
  return `export default {${paths.sort().map((path) => `"${path}": new URL("../${path}", import.meta.url)`)}};`;
}

const assets = {
  name: "assets",
  setup(build) {
    build.onResolve({ filter: /^platen:assets$/ }, ({ path }) => ({ path, namespace: "assets" }));
    build.onLoad({ filter: /./, namespace: "assets" }, () => ({ contents: assetTable() }));
  },
};

const COMMON = { bundle: true, legalComments: "none", metafile: true };
const MODULES = { ...COMMON, splitting: true, format: "esm" };

/** Large packages that few documents need, with what is imported of each. In the commands' script they would slow every start. */
const APART = { "pdf-lib": "*", "woff2-encoder/decompress": "{ default }", tinyglobby: "*" };
const fileOf = (name) => name.split("/")[0];

const apart = {
  name: "apart",
  setup(build) {
    const filter = new RegExp(`^(${Object.keys(APART).join("|")})$`);
    build.onResolve({ filter }, ({ path }) => ({ path, namespace: "apart" }));
    build.onResolve({ filter: /./, namespace: "apart" }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /./, namespace: "apart" }, ({ path }) => ({
      contents: `export ${APART[path]} from "./${fileOf(path)}.cjs";`,
    }));
  },
};

/** The one script of all commands, and a launcher for each: see src/cli/launch.ts. */
async function bundleCommands(node, bin) {
  const script = await build({
    ...COMMON,
    ...node,
    entryPoints: ["src/cli/commands.ts"],
    entryNames: "[name]-[hash]",
    format: "iife",
    globalName: "commands",
    banner: { js: '(function (require, scriptUrl, importModule) { "use strict";' },
    footer: { js: "return commands; })" },
    define: { "import.meta.url": "scriptUrl" },
    plugins: [apart],
    write: false,
  });
  const [{ path, text }] = script.outputFiles;
  // Of the white space, only the comments that name each source file stay, for src/node/profile.ts.
  const marked = text.replace(/^ *\/\/ (?=\S+\.[cm]?[jt]s$)/gm, "//! ");
  const { code } = await transform(marked, { minifyWhitespace: true, legalComments: "inline" });
  // A script that comes from V8's cache cannot use import(). In ASCII, it takes half the memory.
  const ascii = code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeFileSync(path, ascii.replace(/\bimport\((?=["`])/g, "importModule("));
  const commonJs = { ...COMMON, ...node, outExtension: { ".js": ".cjs" }, format: "cjs" };
  const packages = await build({
    ...commonJs,
    entryPoints: Object.keys(APART).map((name) => ({ in: name, out: fileOf(name) })),
    banner: { js: 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
    define: { "import.meta.url": "moduleUrl" },
  });
  await build({
    ...commonJs,
    entryPoints: Object.keys(bin).map((out) => ({ in: "src/cli/launch.ts", out })),
    define: { SCRIPT: JSON.stringify(basename(path)) },
  });
  return [script, packages];
}

/** Returns the paths of the source files that went in. */
export async function bundle({ peerDependencies, bin }) {
  for (const folder of ["dist/node", "dist/browser"]) rmSync(folder, { recursive: true, force: true });
  // White space stays: src/node/profile.ts reads the comments that name each source file.
  const node = {
    outdir: "dist/node",
    external: Object.keys(peerDependencies),
    platform: "node",
    mainFields: ["module", "main"],
    target: "node20",
    minifySyntax: true,
  };
  const browser = { outdir: "dist/browser", platform: "browser", target: "es2022", minify: true, plugins: [assets] };
  const results = [
    await build({ ...MODULES, ...node, entryPoints: NODE_ENTRIES }),
    await build({ ...MODULES, ...browser, entryPoints: ["src/browser/index.ts"], external: ["@mathjax/src"] }),
    ...(await bundleCommands(node, bin)),
  ];
  encloseChunks(results[0].metafile);
  return results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
}

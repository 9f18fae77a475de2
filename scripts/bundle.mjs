// Bundles src/ for Node and for browsers. Whatever is imported with `import()` becomes a file of its own, which only
// the documents that need it load.
import { readdirSync, rmSync, statSync } from "node:fs";
import { sep } from "node:path";
import { build } from "esbuild";

const NODE_ENTRIES = {
  index: "src/node/index.ts",
  platen: "src/cli/platen.ts",
  "platen-fop": "src/cli/fop.ts",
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

async function bundleInto(outdir, options) {
  rmSync(outdir, { recursive: true, force: true });
  const common = { bundle: true, splitting: true, format: "esm", legalComments: "none", metafile: true };
  const { metafile } = await build({ outdir, ...common, ...options });
  return Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
}

/** Returns the paths of the source files that went in. */
export async function bundle(manifest) {
  const inputs = await Promise.all([
    // White space stays: src/node/profile.ts reads the comments that name each source file.
    bundleInto("dist/node", {
      entryPoints: NODE_ENTRIES,
      external: Object.keys(manifest.peerDependencies),
      platform: "node",
      mainFields: ["module", "main"],
      target: "node20",
      minifySyntax: true,
    }),
    bundleInto("dist/browser", {
      entryPoints: { index: "src/browser/index.ts" },
      external: ["@mathjax/src"],
      platform: "browser",
      target: "es2022",
      minify: true,
      plugins: [assets],
    }),
  ]);
  return inputs.flat();
}

// Compares this build with another through the public interface: area trees, diagnostics and drawn pages.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { deserialize, serialize } from "node:v8";
import { deflateSync, inflateSync } from "node:zlib";
import { build } from "esbuild";

const USAGE = "usage: node scripts/compare-builds.mjs OTHER_CHECKOUT [FOLDER...] [--only PATTERN] [--random COUNT]";
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIFFERENCES = join(ROOT, "build/differences");
const DATE = new Date("2024-01-01T00:00:00Z");
/** So that both new formatters and used ones are compared. */
const DOCUMENTS_PER_FORMATTER = 20;

const digest = (...parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha1")).digest("hex");
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();

function documentsIn(folder, compat) {
  return filesIn(folder)
    .filter((path) => path.endsWith(".fo"))
    .map((path) => ({ name: compat ? `${path} (${compat})` : path, path, compat, read: () => readFileSync(path) }));
}

async function randomDocuments(count) {
  const outfile = join(ROOT, "build/random-documents.js");
  const contents = 'export { randomDocument } from "./documents.ts"; export { serialize as toXml } from "./source.ts";';
  const stdin = { contents, resolveDir: join(ROOT, "test/checker") };
  await build({ stdin, outfile, bundle: true, packages: "external", format: "esm" });
  const { randomDocument, toXml } = await import(pathToFileURL(outfile));
  const read = (seed) => toXml(randomDocument(seed));
  return Array.from({ length: count }, (_, seed) => ({ name: `random ${seed}`, read: () => read(seed) }));
}

/** Gives a function from a document to what the checkout's build makes of it. */
async function openBuild(checkout) {
  const { createFormatter } = await import(pathToFileURL(join(checkout, "dist/node/index.js")));
  const formatters = new Map();
  let count = 0;
  return async ({ path, compat }, source) => {
    if (count++ % DOCUMENTS_PER_FORMATTER === 0) formatters.clear();
    if (!formatters.has(compat)) formatters.set(compat, await createFormatter({ compat, allowedRoots: ["*"] }));
    const format = (output) =>
      formatters
        .get(compat)
        .format(source, { output, date: DATE, baseUrl: path && pathToFileURL(path) })
        .catch(({ code, message }) => ({ bytes: new Uint8Array(), diagnostics: [{ failure: code, message }] }));
    const [pdf, areas] = [await format("pdf"), await format("area-tree")];
    const diagnostics = Buffer.from(JSON.stringify([pdf.diagnostics, areas.diagnostics], null, 1));
    return { "areas.xml": areas.bytes, "diagnostics.json": diagnostics, "pages.pdf": pdf.bytes };
  };
}

/** Keeps the results on disk by the build and the document's text. The files that a document refers to are not watched. */
function remembering(checkout, run) {
  const code = filesIn(join(checkout, "dist")).filter((path) => /\.(js|wasm)$/.test(path));
  const folder = join(tmpdir(), "platen-compare", digest(...code.map((path) => readFileSync(path))));
  mkdirSync(folder, { recursive: true });
  return async (document, source) => {
    const path = join(folder, digest(document.name, source));
    if (existsSync(path)) return deserialize(inflateSync(readFileSync(path)));
    const result = await run(document, source);
    writeFileSync(`${path}.${process.pid}`, deflateSync(serialize(result), { level: 1 }));
    renameSync(`${path}.${process.pid}`, path);
    return result;
  };
}

/** A checksum of each page's pixels. */
function drawn(path) {
  if (statSync(path).size === 0) return "";
  const options = { stdio: ["ignore", "pipe", "ignore"], maxBuffer: 2 ** 32 };
  return digest(execFileSync("mutool", ["draw", "-q", "-r", "72", "-F", "ppm", "-o", "-", path], options));
}

/** Writes both sides of each part whose bytes differ, and names those that differ in more than their encoding. */
function differences(name, ours, theirs) {
  return Object.keys(ours).flatMap((part) => {
    if (Buffer.compare(ours[part], theirs[part]) === 0) return [];
    mkdirSync(DIFFERENCES, { recursive: true });
    const [here, there] = Object.entries({ this: ours, other: theirs }).map(([side, result]) => {
      const path = join(DIFFERENCES, `${name.replace(/\W+/g, "-").replace(/^-|-$/g, "")}.${side}.${part}`);
      writeFileSync(path, result[part]);
      return path;
    });
    return part === "pages.pdf" && drawn(here) === drawn(there) ? [] : [`  ${here}\n  ${there}`];
  });
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, random: { type: "string", default: "200" } },
});
if (positionals.length === 0) {
  console.error(USAGE);
  process.exit(2);
}
const [other, ...folders] = positionals.map((path) => resolve(path));
const documents = [
  ...[undefined, "fop"].flatMap((compat) =>
    [join(ROOT, "examples"), ...folders].flatMap((folder) => documentsIn(folder, compat)),
  ),
  ...(await randomDocuments(Number(flags.random))),
].filter(({ name }) => new RegExp(flags.only).test(name));

const [runThis, runOther] = [await openBuild(ROOT), remembering(other, await openBuild(other))];
let [different, reencoded] = [0, 0];
for (const document of documents) {
  const source = document.read();
  const [ours, theirs] = [await runThis(document, source), await runOther(document, source)];
  const found = differences(document.name, ours, theirs);
  if (found.length > 0) {
    different++;
    console.log(`${document.name} differs:\n${found.join("\n")}`);
  } else if (Buffer.compare(ours["pages.pdf"], theirs["pages.pdf"]) !== 0) reencoded++;
}
console.log(`${documents.length} documents: ${different} differ, ${reencoded} draw the same from other bytes`);
process.exitCode = different > 0 || documents.length === 0 ? 1 : 0;

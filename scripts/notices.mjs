// Gathers the licences of everything that dist/ holds a copy of.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { FONT_PACKAGES } from "./fonts.mjs";

/** Packages whose files or data are copied or compiled in without passing through the bundler. */
const COPIED = ["harfbuzzjs", "assemblyscript", "hyphen", "@pdf-lib/standard-fonts", ...FONT_PACKAGES];

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
  const terms = texts.join("\n\n") || `By ${author?.name ?? author}, under the ${license} licence.`;
  return `${name} ${version} (${license})\n\n${terms}`;
}

/** `inputs` are the paths of the bundled source files. */
export function writeNotices(path, inputs) {
  const bundled = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const folders = new Set([...bundled, ...COPIED.map((name) => `node_modules/${name}`)]);
  const unicode = `The Unicode Character Database\n\n${readFileSync("gen/UNICODE-LICENSE.txt", "utf8").trim()}`;
  const notices = [...[...folders].sort().map(notice), unicode];
  writeFileSync(path, `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}

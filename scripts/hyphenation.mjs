// Writes dist/hyphenation/ from the patterns in the `hyphen` package.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "esbuild";

async function importEncoder() {
  const { code } = transformSync(readFileSync("src/hyphenation/file.ts", "utf8"), { loader: "ts" });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

function noticeOf(languages, licences) {
  const sections = Object.entries(licences).map(([key, terms]) => {
    const files = languages.filter(({ licence }) => licence === key);
    return `${files.map(({ name, copyright }) => `${name}.bin: Copyright (C) ${copyright}`).join("\n")}\n\n${terms}`;
  });
  const origin = `These are the hyphenation patterns of hyph-utf8, modified by conversion to another file format.
The originals are at https://github.com/hyphenation/tex-hyphen, and their authors do not support this form of them.`;
  return `${[origin, ...sections].join("\n\n----\n\n")}\n`;
}

/** gen/hyphenation.json leaves out patterns that are only under the GPL or LGPL, or under no licence. */
export async function writeHyphenation(folder) {
  const { encodePatterns, unpackPatterns } = await importEncoder();
  const { languages, licences } = JSON.parse(readFileSync("gen/hyphenation.json", "utf8"));
  mkdirSync(folder, { recursive: true });
  for (const { name } of languages) {
    const patterns = unpackPatterns(createRequire(import.meta.url)(`hyphen/patterns/${name}.js`));
    writeFileSync(`${folder}/${name}.bin`, encodePatterns(patterns, name.split("-")[0]));
  }
  writeFileSync(`${folder}/NOTICES.txt`, noticeOf(languages, licences));
  const index = languages.flatMap(({ name, tags }) => tags.map((tag) => [tag, name]));
  writeFileSync(`${folder}/index.json`, JSON.stringify(Object.fromEntries(index)));
}

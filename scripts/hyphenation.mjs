// Writes dist/hyphenation/ from the patterns in the `hyphen` package.
//
// A file is a zlib stream of lines: the number of nodes in the trie; pairs of an upper-case and a lower-case letter;
// then each pattern's letters, a space and its levels in hexadecimal. Levels begin before a pattern's first letter.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";

/** Levels above those of any pattern, which make an exception of a whole word. */
const [NEVER, ALWAYS] = ["e", "f"];

function patternsOf(name) {
  const [levels, trie, exceptions = {}] = createRequire(import.meta.url)(`hyphen/patterns/${name}.js`);
  const patterns = new Map();
  const visit = (letters, node) => {
    const [children, index] = Array.isArray(node) ? node : typeof node === "number" ? [{}, node] : [node];
    if (index !== undefined) patterns.set(letters, levels[index].map((level) => level.toString(16)).join(""));
    for (const [letter, child] of Object.entries(children)) visit(letters + letter, child);
  };
  visit("", trie);
  for (const [word, points] of Object.entries(exceptions)) {
    patterns.set(`.${word}.`, Array.from(word, (_, at) => (points.includes(at) ? ALWAYS : NEVER)).join(""));
  }
  return patterns;
}

function fileOf(name) {
  const patterns = patternsOf(name);
  const nodes = new Set([...patterns.keys()].flatMap((key) => Array.from(key, (_, at) => key.slice(0, at + 1))));
  const letters = new Set([..."abcdefghijklmnopqrstuvwxyz", ...[...patterns.keys()].join("")]);
  const cases = [...letters].map((letter) => letter.toLocaleUpperCase(name.split("-")[0]) + letter);
  const alphabet = cases.filter((pair) => pair.length === 2 && pair[0] !== pair[1]).join("");
  return deflateSync([nodes.size, alphabet, ...[...patterns].map((pattern) => pattern.join(" "))].join("\n"));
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
export function writeHyphenation(folder) {
  const { languages, licences } = JSON.parse(readFileSync("gen/hyphenation.json", "utf8"));
  mkdirSync(folder, { recursive: true });
  for (const { name } of languages) writeFileSync(`${folder}/${name}.bin`, fileOf(name));
  writeFileSync(`${folder}/NOTICES.txt`, noticeOf(languages, licences));
  const index = languages.flatMap(({ name, tags }) => tags.map((tag) => [tag, name]));
  writeFileSync(`${folder}/index.json`, JSON.stringify(Object.fromEntries(index)));
}

// Writes dist/hyphenation/ from the patterns in the `hyphen` package.
//
// A file is little-endian, and needs no parsing: assembly/lines/patterns.ts names its records. After a header come the
// letters, the trie's nodes with each before its children, and lists of levels: a length byte, then a byte for each level.
// Levels begin before a pattern's first letter.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

/** Levels above those of any pattern, which make an exception of a whole word. */
const [NEVER, ALWAYS] = [14, 15];

function patternsOf(name) {
  const [levels, trie, exceptions = {}] = createRequire(import.meta.url)(`hyphen/patterns/${name}.js`);
  const patterns = new Map();
  const visit = (letters, node) => {
    const [children, index] = Array.isArray(node) ? node : typeof node === "number" ? [{}, node] : [node];
    if (index !== undefined) patterns.set(letters, levels[index]);
    for (const [letter, child] of Object.entries(children)) visit(letters + letter, child);
  };
  visit("", trie);
  for (const [word, points] of Object.entries(exceptions)) {
    patterns.set(
      `.${word}.`,
      Array.from(word, (_, at) => (points.includes(at) ? ALWAYS : NEVER)),
    );
  }
  return patterns;
}

/** Each letter with its capital, or with 0. Of two letters with one capital, the later has it. */
function alphabetOf(letters, language) {
  const capitals = letters.map((letter) => letter.toLocaleUpperCase(language));
  return letters.flatMap((letter, index) => {
    const capital = capitals[index];
    const hasCapital = capital.length === 1 && capital !== letter && capitals.lastIndexOf(capital) === index;
    return [letter.charCodeAt(0), hasCapital ? capital.charCodeAt(0) : 0];
  });
}

function fileOf(name) {
  const patterns = patternsOf(name);
  const keys = [...patterns.keys()];
  const letters = [...new Set([..."abcdefghijklmnopqrstuvwxyz", ...keys.join("").split("")])];
  const nodes = [...new Set(keys.flatMap((key) => key.split("").map((_, at) => key.slice(0, at + 1))))].sort();
  const [levels, offsets] = [[0], new Map()];
  function offsetOf(list) {
    if (!offsets.has(`${list}`)) offsets.set(`${list}`, levels.push(list.length, ...list) - list.length - 1);
    return offsets.get(`${list}`);
  }
  const records = nodes.flatMap((node) => [
    (node.length - 1) | (letters.indexOf(node.at(-1)) << 8),
    patterns.has(node) ? offsetOf(patterns.get(node)) : 0,
  ]);
  if (letters.length > 0x100 || levels.length > 0x10000) throw new Error(`the patterns of ${name} are too varied`);
  const parts = [
    Int32Array.of(letters.length, nodes.length, levels.length),
    Uint16Array.from([...alphabetOf(letters, name.split("-")[0]), ...records]),
    Uint8Array.from(levels),
  ];
  return Buffer.concat(parts.map(({ buffer }) => Buffer.from(buffer)));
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

// Writes gen/records.ts: for each class in a records.ts of the kernel, the 32-bit word at which each field begins.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const KERNEL = new URL("../assembly/", import.meta.url);
const TARGET = new URL("records.ts", import.meta.url);
/** Any other type is an address or an enum, and takes one word. */
const WORDS = { f64: 2 };
const UNSHARED = /^(bool|[iu](8|16|64)|f32|v128)$/;

function enumOf(name, body) {
  let word = 0;
  const members = [...body.matchAll(/^ {2}(\w+): (\w+);$/gm)].map(([, field, type]) => {
    const words = WORDS[type] ?? 1;
    if (UNSHARED.test(type) || word % words !== 0) throw new Error(`${name}.${field} is not on a word of its own size`);
    word += words;
    return `  ${field[0].toUpperCase()}${field.slice(1)} = ${word - words},\n`;
  });
  if (body.includes(": f64;") && word % 2 !== 0) throw new Error(`in an array, ${name} would misalign its fractions`);
  return `export const enum ${name}Field {\n${members.join("")}  Bytes = ${4 * word},\n}\n`;
}

export function writeRecords() {
  const enums = readdirSync(KERNEL)
    .sort()
    .map((folder) => new URL(`${folder}/records.ts`, KERNEL))
    .filter((file) => existsSync(file))
    .flatMap((file) => [...readFileSync(file, "utf8").matchAll(/^export class (\w+) \{$(.*?)^\}$/gms)])
    .map(([, name, body]) => enumOf(name, body));
  const text = ["// Made by records.mjs from assembly/*/records.ts, which describe the fields.\n", ...enums].join("\n");
  if (!existsSync(TARGET) || readFileSync(TARGET, "utf8") !== text) writeFileSync(TARGET, text);
}

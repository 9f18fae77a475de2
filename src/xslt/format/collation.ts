/**
 * The text order of xsl:sort (XSLT 1.0 §10), as Java's Collator has it. Texts compare by their letters, then by their
 * accents, spaces and dashes, then by case.
 */
import { ALPHABETS, ENGLISH, JAPANESE } from "./alphabets.ts";

/** These come before the letters. */
const SIGNS = "_¯,;:!¡?¿/.´`^¨~·¸'\"«»()[]{}§¶©®@¤฿¢₡₢$₫€₣₤₥₦₧£₨₪₩¥*\\&#%+±÷×<=>¬|¦°µ0123456789¼½¾";

/** Ranges of the characters that count only between texts with the same letters: spaces, accents and dashes. */
const MARKS =
  "20 a0 2000-200a 3000 feff d 9 a c b 301 300 306 302 30c 30a 30d 308 30b 303 307 304 337 327 328 323 332 305 309 " +
  "30e-345 360 361 483-486 20d0-20e1 2d ad 2010-2015 2212";

const LIGATURES = { æ: "ae", œ: "oe", þ: "th", ß: "ss" };

/** A character weighs as one or more elements. Each packs a letter, an accent and a case weight. */
type Elements = readonly number[];

const element = (letter: number, accent: number, casing: number): number => letter * 0x10000 + accent * 0x100 + casing;

/** The letter weight before the code of a character that the language does not order. */
const UNLISTED = 0xff;

interface Table {
  /** By character code. */
  readonly singles: Map<number, Elements>;
  /** Letters of two characters, such as the Czech "ch". */
  readonly pairs: Map<string, Elements>;
}

/** By alphabet, of which there is a fixed number. */
const tables = new Map<string, Table>();

export function collationKeys(lang: string, caseOrder: "upper-first" | "lower-first" | ""): (text: string) => string {
  const language = lang.toLowerCase().split(/[-_]/)[0];
  const alphabet = ALPHABETS.get(language) ?? ENGLISH;
  const table = tables.get(alphabet) ?? buildTable(alphabet);
  tables.set(alphabet, table);
  const accentsBackwards = language === "fr" || language === "ca";
  const upperFirst = caseOrder === "upper-first" || (caseOrder === "" && language === "da");
  return (text) => {
    const elements = elementsOf(text, table);
    // Every weight in a key is above the 0 that ends a level.
    const key: number[] = [];
    for (const weights of elements) if (weights > 0xffff) key.push(weights >>> 16);
    key.push(0);
    for (const weights of accentsBackwards ? backwards(elements) : elements) key.push(((weights >> 8) & 0xff) + 1);
    key.push(0);
    // The lowest bit of a case weight is set for a capital.
    for (const weights of accentsBackwards ? backwards(elements) : elements)
      key.push(((weights & 0xff) ^ (upperFirst ? 1 : 0)) + 1);
    return fromCodes(key);
  };
}

/** French weighs the last accent first. */
function backwards(elements: Elements): Elements {
  return elements.toReversed();
}

function fromCodes(codes: number[]): string {
  const most = 8192;
  if (codes.length <= most) return String.fromCharCode(...codes);
  let text = "";
  for (let start = 0; start < codes.length; start += most) text += fromCodes(codes.slice(start, start + most));
  return text;
}

function elementsOf(text: string, table: Table): Elements {
  const elements: number[] = [];
  const hasPairs = table.pairs.size > 0;
  for (let index = 0; index < text.length; index++) {
    const pair = hasPairs ? table.pairs.get(text.slice(index, index + 2)) : undefined;
    const code = text.charCodeAt(index);
    if (pair) index++;
    for (const weights of pair ?? table.singles.get(code) ?? unlistedElements(code, table)) elements.push(weights);
  }
  return elements;
}

function unlistedElements(code: number, table: Table): Elements {
  const parts = String.fromCharCode(code).normalize("NFD");
  return table.singles.has(parts.charCodeAt(0))
    ? elementsOf(parts, table)
    : [element(UNLISTED, 0, 0), element(code, 0, 0)];
}

function buildTable(alphabet: string): Table {
  const table: Table = { singles: new Map(), pairs: new Map() };
  const { singles } = table;
  let accent = 0;
  for (const code of codesIn(MARKS)) if (!singles.has(code)) singles.set(code, [element(0, ++accent, 0)]);
  for (const code of codesIn("0-1f 7f-9f 200b-200f")) if (!singles.has(code)) singles.set(code, []);
  let letter = 0;
  for (const sign of SIGNS) singles.set(sign.charCodeAt(0), [element(++letter, 0, 0)]);
  // Turkish pairs ı with I, and i with İ.
  const capital = (text: string) => (text === "i" && alphabet.includes("ı") ? "İ" : text.toUpperCase());
  for (const group of alphabet.split(" ")) {
    letter++;
    group.split("/").forEach((variants, accent) => {
      variants.split(",").forEach((text, variant) => {
        addLetter(table, text, capital(text), element(letter, accent, 2 * variant));
      });
    });
  }
  if (alphabet === JAPANESE) addJapanese(table, letter + 1);
  for (const [ligature, letters] of Object.entries(LIGATURES)) {
    if (singles.has(ligature.charCodeAt(0))) continue;
    const [first, second] = elementsOf(letters, table);
    singles.set(ligature.charCodeAt(0), [first + 2, second + 1]);
    if (ligature !== "ß") singles.set(ligature.toUpperCase().charCodeAt(0), [first + 3, second + 1]);
  }
  return table;
}

/** The voicing marks are accents, and kanji are in the order of JIS X 0208, which for common ones is by reading. */
function addJapanese({ singles }: Table, letter: number): void {
  singles.set(0x3099, [element(0, 0xfd, 0)]);
  singles.set(0x309a, [element(0, 0xfe, 0)]);
  const bytes: number[] = [];
  for (let row = 0xb0; row <= 0xf4; row++) for (let cell = 0xa1; cell <= 0xfe; cell++) bytes.push(row, cell);
  const kanji = new TextDecoder("euc-jp").decode(new Uint8Array(bytes)).match(/\p{Script=Han}/gu) ?? [];
  for (const [index, each] of kanji.entries()) {
    singles.set(each.charCodeAt(0), [element(letter, 0, 0), element(index + 1, 0, 0)]);
  }
}

function addLetter({ singles, pairs }: Table, small: string, capital: string, weights: number): void {
  const add = (text: string, casing: number) => {
    const parts = text.normalize("NFD");
    if (text.length === 1 && !singles.has(text.charCodeAt(0))) singles.set(text.charCodeAt(0), [weights + casing]);
    if (parts.length === 2) pairs.set(parts, [weights + casing]);
  };
  add(small, 0);
  if (small.length === 1) add(capital, 1);
  else {
    add(capital[0] + small[1], 1);
    add(capital, 3);
  }
}

function* codesIn(ranges: string): Generator<number> {
  for (const range of ranges.split(" ")) {
    const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
    for (let code = first; code <= last; code++) yield code;
  }
}

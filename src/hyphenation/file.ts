// The pattern file that the kernel reads. The build writes those that ship with platen by the same code.
//
// A file is little-endian, and needs no parsing: assembly/lines/patterns.ts names its records. After a header come the
// letters, the trie's nodes with each before its children, and lists of levels: a length byte, then a byte for each level.

/** For each pattern's letters, its levels. They begin before the first letter that is not the dot at a word's start. */
export type Levels = Map<string, readonly number[]>;

export interface PatternSet {
  readonly levels: Levels;
  /** Characters that count as another, besides capitals. */
  readonly equivalents: Map<string, string>;
}

/** Levels above those of any pattern, which make an exception of a whole word. */
const [NEVER, ALWAYS] = [14, 15];
const HEADER_BYTES = 12;

/** `points` count the characters before each hyphen. */
export function addException(levels: Levels, word: string, points: readonly number[]): void {
  levels.set(
    `.${word}.`,
    Array.from({ length: word.length }, (_, at) => (points.includes(at) ? ALWAYS : NEVER)),
  );
}

/** Each letter with its capital, or with 0. Of two letters with one capital, the later has it. */
function alphabetOf(letters: readonly string[], language: string): number[] {
  const capitals = letters.map((letter) => letter.toLocaleUpperCase(language));
  return letters.flatMap((letter, index) => {
    const capital = capitals[index];
    const hasCapital = capital.length === 1 && capital !== letter && capitals.lastIndexOf(capital) === index;
    return [letter.charCodeAt(0), hasCapital ? capital.charCodeAt(0) : 0];
  });
}

/** Throws if they do not fit the format. */
export function encodePatterns({ levels: patterns, equivalents }: PatternSet, language: string): Uint8Array {
  const keys = [...patterns.keys()];
  const letters = [...new Set([..."abcdefghijklmnopqrstuvwxyz", ...keys.join("").split("")])];
  const nodes = [...new Set(keys.flatMap((key) => key.split("").map((_, at) => key.slice(0, at + 1))))].sort();
  const [levels, offsets] = [[0], new Map<string, number>()];
  function offsetOf(list: readonly number[] | undefined): number {
    if (!list) return 0;
    const offset = offsets.get(`${list}`) ?? levels.push(list.length, ...list) - list.length - 1;
    offsets.set(`${list}`, offset);
    return offset;
  }
  const records = nodes.flatMap((node) => [
    (node.length - 1) | (letters.indexOf(node[node.length - 1]) << 8),
    offsetOf(patterns.get(node)),
  ]);
  if (letters.length > 0x100) throw new Error("the patterns have more than 256 different letters");
  if (levels.length > 0x10000) throw new Error("there are too many different patterns and exceptions");
  const alphabet = alphabetOf(letters, language);
  for (const [other, letter] of equivalents) alphabet.push(letter.charCodeAt(0), other.charCodeAt(0));
  const units = [...alphabet, ...records];
  const file = new Uint8Array(HEADER_BYTES + 2 * units.length + levels.length);
  new Int32Array(file.buffer, 0, 3).set([alphabet.length / 2, nodes.length, levels.length]);
  new Uint16Array(file.buffer, HEADER_BYTES, units.length).set(units);
  file.set(levels, file.length - levels.length);
  return file;
}

export function decodePatterns(file: Uint8Array): Levels {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const nodes = HEADER_BYTES + 4 * view.getInt32(0, true);
  const lists = nodes + 4 * view.getInt32(4, true);
  const patterns: Levels = new Map();
  let letters = "";
  for (let at = nodes; at < lists; at += 4) {
    letters = letters.slice(0, file[at]) + String.fromCharCode(view.getUint16(HEADER_BYTES + 4 * file[at + 1], true));
    const list = lists + view.getUint16(at + 2, true);
    if (list > lists) patterns.set(letters, [...file.subarray(list + 1, list + 1 + file[list])]);
  }
  return patterns;
}

type Trie = { readonly [letter: string]: TrieNode };
type TrieNode = number | Trie | readonly [Trie, number];
/** What a module in hyphen/patterns exports. */
export type Packaged = readonly [levels: number[][], trie: Trie, exceptions?: Record<string, number[]>];

export function unpackPatterns([lists, trie, exceptions = {}]: Packaged): PatternSet {
  const levels: Levels = new Map();
  const visit = (letters: string, node: TrieNode): void => {
    const [children, index] = Array.isArray(node) ? node : typeof node === "number" ? [{}, node] : [node];
    if (index !== undefined) levels.set(letters, lists[index]);
    for (const [letter, child] of Object.entries(children as Trie)) visit(letters + letter, child);
  };
  visit("", trie);
  for (const [word, places] of Object.entries(exceptions)) {
    // The package counts the earlier hyphens too: "as-so-ciate" has 2 and 5.
    addException(
      levels,
      word,
      places.map((place, earlier) => place - earlier),
    );
  }
  return { levels, equivalents: new Map() };
}

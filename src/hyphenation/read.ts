// Reads patterns and exceptions as people have them: in TeX's syntax, or in Apache FOP's XML.
import { FormatError } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import { decodeText } from "../xml/decode.ts";
import { parseElement } from "../xml/document.ts";
import { childElements, textContent, type XmlElement } from "../xml/element.ts";
import { addException, type Levels, type PatternSet } from "./file.ts";

/** With its two dots, the longest word that the kernel hyphenates. */
const MOST_LETTERS = 65;
const PATTERN = /^\d?\.?(?:\d?[^\d.\\{}^"])+\d?(?:\.\d?)?$/;

export class PatternFlaw extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** What one file says. */
export class PatternText implements PatternSet {
  readonly levels: Levels = new Map();
  readonly exceptions: Levels = new Map();
  readonly equivalents = new Map<string, string>();

  constructor(private readonly language: string) {}

  /** `text` begins on `line`. */
  add(kind: "patterns" | "exceptions", text: string, line: number): void {
    for (const [index, row] of text.split("\n").entries()) {
      for (const word of row.match(/\S+/g) ?? []) {
        if (word.includes("\ufffd")) throw new PatternFlaw("it is not in UTF-8; save it so", line + index);
        if (/[\\{}"]|\^\^/.test(word)) {
          throw new PatternFlaw(`"${word}" needs TeX's macros; write its letters in UTF-8`, line + index);
        }
        if (kind === "exceptions") this.addException(word);
        else if (PATTERN.test(word)) this.addPattern(word);
        else throw new PatternFlaw(`"${word}" is not a pattern`, line + index);
      }
    }
  }

  private addPattern(pattern: string): void {
    const letters = pattern.replace(/\d/g, "");
    if (letters.length > MOST_LETTERS) return;
    const known = this.levels.get(letters) ?? [];
    const levels = Array.from(pattern.matchAll(/(\d?)(?:\D|$)/g), ([, digit]) => Number(digit));
    const own = levels.slice(Number(letters[0] === "."), letters.length + 1);
    this.levels.set(
      letters,
      own.map((level, at) => Math.max(level, known[at] ?? 0)),
    );
  }

  private addException(written: string): void {
    const lower = [...written.normalize("NFC").toLocaleLowerCase(this.language)];
    const parts = lower
      .map((letter) => this.equivalents.get(letter) ?? letter)
      .join("")
      .split(/[-\u00ad\u2010\u2011]/);
    const points = parts.map((_, count) => parts.slice(0, count).join("").length).slice(1);
    const word = parts.join("");
    if (word.length + 2 <= MOST_LETTERS) addException(this.exceptions, word, points);
  }
}

function readTex(source: string, found: PatternText): void {
  const text = source
    .replace(/\r\n?/g, "\n")
    .replace(/(?<!\\)%.*/g, "")
    .replace(/\\endinput\b[^\\]*$/, "");
  for (const { 0: whole, 1: command, 2: body, 3: end, index } of text.matchAll(
    /\\(patterns|hyphenation)\s*\{([^}]*)(\}?)/g,
  )) {
    const line = text.slice(0, index + whole.indexOf("{")).split("\n").length;
    found.add(command === "patterns" ? "patterns" : "exceptions", body, line);
    if (!end) throw new PatternFlaw(`\\${command}{ is not closed`, line);
  }
}

/** In place of a <hyphen>, an unbroken word has the text of its "no". Spelling never changes at a break. */
function exceptionsIn({ children }: XmlElement, hyphen: string): string {
  const parts = children.map((child) =>
    typeof child === "string" ? child.replaceAll(hyphen, "-") : `-${child.attributes.get("no") ?? ""}`,
  );
  return parts.join("");
}

function readFopXml(bytes: Uint8Array, limits: Limits, found: PatternText): void {
  let root: XmlElement;
  try {
    root = parseElement(bytes, limits, "xml");
  } catch (error) {
    throw error instanceof FormatError ? new PatternFlaw(error.diagnostic.message, error.diagnostic.line) : error;
  }
  if (root.name !== "hyphenation-info") {
    throw new PatternFlaw(`the root element is <${root.name}>, not <hyphenation-info>`, root.line);
  }
  const named = (name: string) => childElements(root).filter((child) => child.name === name);
  for (const group of named("classes").flatMap((classes) => textContent(classes).match(/\S+/g) ?? [])) {
    for (const other of group.slice(1).split("")) if (other !== group[0]) found.equivalents.set(other, group[0]);
  }
  const hyphen = named("hyphen-char")[0]?.attributes.get("value") || "-";
  for (const element of named("exceptions")) found.add("exceptions", exceptionsIn(element, hyphen), element.line);
  for (const element of named("patterns")) found.add("patterns", textContent(element), element.line);
}

/** Throws a `PatternFlaw`. */
export function readPatterns(bytes: Uint8Array, language: string, limits: Limits): PatternText {
  const decoded = decodeText(bytes);
  // Old files have comments in other encodings.
  const text = typeof decoded === "string" ? decoded : new TextDecoder().decode(bytes);
  const found = new PatternText(language);
  if (/^[\s\0]*</.test(text)) readFopXml(bytes, limits, found);
  else readTex(text, found);
  if (found.levels.size + found.exceptions.size > 0) return found;
  throw new PatternFlaw("it has no patterns and no exceptions, as in \\patterns{} and \\hyphenation{} or in FOP's XML");
}

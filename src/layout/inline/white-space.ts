// White space (XSL 1.1 §7.16.7, §7.16.8, §7.16.12) and text-transform (§7.17.6).
import { lengthOf, unitAt } from "../../base/text.ts";
import type { Style } from "../../fo/style/style.ts";

export function suppressesAtStart({ whiteSpaceTreatment: treatment }: Style): boolean {
  return treatment !== "preserve" && treatment !== "ignore-if-before-linefeed";
}

export function suppressesAtEnd({ whiteSpaceTreatment: treatment }: Style): boolean {
  return treatment !== "preserve" && treatment !== "ignore-if-after-linefeed";
}

const SHORT_TEXT = 24;
const IRREGULAR = /[\t\n\r]| {2}/;
const IRREGULAR_RUNS = /[\t\n\r][ \t\n\r]*| [ \t\n\r]+/g;
const LINEFEEDS = { ignore: "", "treat-as-space": " ", "treat-as-zero-width-space": "\u200b" };

function isRegular(text: string): boolean {
  const length = lengthOf(text);
  // Most text between tags is a word or two, which a loop gets through before a regular expression has started.
  if (length > SHORT_TEXT) return !IRREGULAR.test(text);
  for (let index = 0, previous = 0; index < length; index++) {
    const unit = unitAt(text, index);
    if (unit < 0x20 || (unit === 0x20 && previous === 0x20)) return false;
    previous = unit;
  }
  return true;
}

/** Applies what does not depend on the neighbouring text or on line breaks. Only spaces and linefeeds remain. */
export function treatWhiteSpace(text: string, style: Style): string {
  const { linefeedTreatment: linefeeds, whiteSpaceCollapse: collapses } = style;
  const ignores = style.whiteSpaceTreatment === "ignore";
  if (!ignores && isRegular(text)) return text;
  if (!ignores && collapses && linefeeds === "treat-as-space") return text.replace(IRREGULAR_RUNS, " ");
  const fed = linefeeds === "preserve" ? text : text.replaceAll("\n", LINEFEEDS[linefeeds]);
  if (ignores) return fed.replace(/[ \t\r]+/g, "");
  return collapses ? fed.replace(/[ \t\r]+/g, " ").replace(/ ?\n ?/g, "\n") : fed.replace(/[\t\r]/g, " ");
}

const CASED_BY_LANGUAGE = new Set(["tr", "az", "lt", "el"]);

function capitalize(text: string, previous: string, upper: (letters: string) => string): string {
  const continuesWord = /[\p{L}\p{N}\p{M}'’]/u.test(previous);
  return text.replace(/[\p{L}\p{N}\p{M}]+(?:['’][\p{L}\p{M}]+)*/gu, (word: string, index: number) => {
    if (index === 0 && continuesWord) return word;
    const [first] = word;
    return upper(first) + word.slice(first.length);
  });
}

/** `previous` is the character before the text, or "". */
export function transformCase(text: string, style: Style, previous: string): string {
  const locale = CASED_BY_LANGUAGE.has(style.language) ? style.language : null;
  const upper = (letters: string): string => (locale ? letters.toLocaleUpperCase(locale) : letters.toUpperCase());
  switch (style.textTransform) {
    case "none":
      return text;
    case "uppercase":
      return upper(text);
    case "lowercase":
      return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();
    case "capitalize":
      return capitalize(text, previous, upper);
  }
}

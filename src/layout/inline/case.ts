// text-transform (XSL 1.1 §7.17.6).
import type { Style } from "../../fo/style/style.ts";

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
function transformCase(text: string, style: Style, previous: string): string {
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

function transformKeepingLength(text: string, style: Style, previous: string): string {
  const transformed = transformCase(text, style, previous);
  if (transformed.length === text.length) return transformed;
  return text.replace(/./gu, (character, index: number) => {
    const changed = transformCase(character, style, text[index - 1] ?? previous);
    return changed.length === character.length ? changed : character;
  });
}

/** `usual` is the style that the text has on other lines, where its offsets must be the same. */
export function transformText(text: string, style: Style, usual: Style, previous: string): string {
  const transformed = transformCase(text, usual, previous);
  return style === usual ? transformed : transformKeepingLength(transformed, style, previous);
}

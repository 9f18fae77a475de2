// Which characters XML allows, and where (XML 1.0 §2.2, §2.3 and §4.1).
import { Flaw, malformed } from "./flaw.ts";

/** In UTF-16 units: surrogates are known to come in pairs. */
const NAME_START =
  ":A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\udb7f\\udc00-\\udfff\\uf900-\\ufdcf\\ufdf0-\\ufffd";
const NAME_REST = `${NAME_START}.0-9\\xb7\\u0300-\\u036f\\u203f\\u2040-`;

/** For use in regular expressions. */
export const NAME = `[${NAME_START}][${NAME_REST}]*`;

const NAME_HERE = new RegExp(NAME, "y");
const SPACE_HERE = /[ \t\n\r]*/y;
const REFERENCE_HERE = new RegExp(`&(#\\w*|${NAME});`, "y");

/** The index after the name at `index`, which is `index` if there is none. */
export function afterName(text: string, index: number): number {
  NAME_HERE.lastIndex = index;
  return NAME_HERE.test(text) ? NAME_HERE.lastIndex : index;
}

export function afterSpace(text: string, index: number): number {
  SPACE_HERE.lastIndex = index;
  return SPACE_HERE.test(text) ? SPACE_HERE.lastIndex : index;
}

/** What stands between the "&" at `index` and its ";". */
export function referenceAt(text: string, index: number): string {
  REFERENCE_HERE.lastIndex = index;
  if (REFERENCE_HERE.test(text)) return text.slice(index + 1, REFERENCE_HERE.lastIndex - 1);
  if (text[index + 1] === ";") throw malformed("a reference has no name", index + 1);
  throw new Flaw("malformed-xml", 'this "&" does not begin a reference', 'Write "&" as &amp;.', index);
}

/** Eight at a time is over twice as fast as one. */
const ORDINARY = new RegExp(`(?:${"[\\t\\n\\r -\\ud7ff]".repeat(8)})*[\\t\\n\\r -\\ud7ff\\ue000-\\ufffd]*`, "y");

/** Whether all characters are allowed, and each is one unit. */
export function isOrdinary(text: string): boolean {
  ORDINARY.lastIndex = 0;
  return ORDINARY.test(text) && ORDINARY.lastIndex === text.length;
}

export const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const REMOVE_CONTROLS = "Remove it from the data: of the control characters, XML allows tab, line feed and return.";
const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;
const unicodeName = (code: number): string => `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;

export function forbiddenCharacter(code: number): Flaw {
  const reason = `the character ${unicodeName(code)} is not allowed`;
  if (!isSurrogate(code)) return malformed(reason);
  const hint = "The text was probably cut inside it. Shorten strings by whole characters, not by UTF-16 units.";
  return malformed(`${reason}: it is half of an emoji or another surrogate pair`, null, hint);
}

/** `reference` is "#" and a number. XML 1.1 allows references to all control characters but U+0000. */
export function referredCharacter(reference: string, isXml11: boolean): string {
  if (!/^#(x[\da-fA-F]+|\d+)$/.test(reference)) {
    throw malformed(`&${reference}; is not a character's number`, null, "Write it as in &#160; or &#xA0;.");
  }
  const code = Number(`0${reference.slice(1)}`);
  if (code > 0x10ffff) throw malformed(`&${reference}; is beyond the last character of Unicode`);
  const character = String.fromCodePoint(code);
  if (!FORBIDDEN.test(character) || (isXml11 && code > 0 && code < 32)) return character;
  const reason = `&${reference}; stands for ${unicodeName(code)}`;
  if (isSurrogate(code)) {
    const hint = "Write one reference for the whole character, as in &#x1F600;.";
    throw malformed(`${reason}, which is half of an emoji or another surrogate pair`, null, hint);
  }
  throw malformed(`${reason}, which is not allowed even as a reference`, null, code < 32 ? REMOVE_CONTROLS : undefined);
}

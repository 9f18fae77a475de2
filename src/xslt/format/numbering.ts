/** Turns the list of numbers of xsl:number into text: XSLT 1.0 §7.7.1. */
import { groupDigits, inDigitFamily } from "./digits.ts";
import { numeralsFor } from "./numerals.ts";

/** The attributes of xsl:number, with "" for one that is absent. */
interface ListOptions {
  readonly format: string;
  readonly lang: string;
  readonly letterValue: string;
  readonly groupingSeparator: string;
  readonly groupingSize: string;
  /** The numbers count nodes, so a 0 is formatted like any other. From `value` it is written bare. */
  readonly counted?: boolean;
}

export function listFormatter(options: ListOptions): (numbers: readonly number[]) => string {
  // Punctuation is at the even indexes and format tokens are at the odd ones.
  const pieces = options.format.split(/([\p{L}\p{N}]+)/u);
  if (pieces.length === 1) pieces.unshift("", "1");
  const prefix = pieces[0];
  const suffix = pieces[pieces.length - 1];
  const writers = pieces.filter((_, index) => index % 2 === 1).map((token) => tokenWriter(token, options));
  const last = writers.length - 1;
  return (numbers) => {
    if (numbers.length === 0) return "";
    if (!Number.isFinite(numbers[0]) || (numbers[0] === 0 && !options.counted)) return String(numbers[0]);
    let text = prefix + writers[0](numbers[0]);
    for (let index = 1; index < numbers.length; index++) {
      const token = Math.min(index, last);
      text += (token === 0 ? "." : pieces[2 * token]) + writers[token](numbers[index]);
    }
    return text + suffix;
  };
}

/** The token's last character chooses the sequence. Decimal digits stand in for whatever that cannot write. */
function tokenWriter(token: string, options: ListOptions): (value: number) => string {
  const characters = [...token];
  const first = characters[characters.length - 1];
  const lang = options.lang.toLowerCase();
  const numerals = numeralsFor(first, lang, options.letterValue);
  const zero = first === "1" && lang === "ar" ? 0x660 : zeroOf(first);
  const size = /^\d+$/.test(options.groupingSize) ? Number(options.groupingSize) : 0;
  const decimal = (value: number): string => {
    const digits = Math.abs(value) < 1e21 ? String(Math.abs(value)) : String(BigInt(Math.abs(value)));
    const grouped = groupDigits(digits, size, options.groupingSeparator);
    return inDigitFamily(value < 0 ? `-${grouped}` : grouped.padStart(numerals ? 1 : characters.length, "0"), zero);
  };
  if (!numerals) return decimal;
  return (value) => {
    if (value === 0) return first === "i" || first === "I" ? "0" : "";
    return (value > 0 && Number.isSafeInteger(value) && numerals(value)) || decimal(value);
  };
}

/** The zero of a digit's family, or ASCII's. Unicode encodes each family as a run from 0 to 9, and some runs touch. */
function zeroOf(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  let start = code + 1;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return start > code ? 0x30 : code - ((code - start) % 10);
}

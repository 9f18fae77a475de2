/** Reads the pattern of format-number(): XSLT 1.0 §12.3, which defers to Java's DecimalFormat. */
import { Fault } from "../fault.ts";

/** The attributes of xsl:decimal-format. */
export interface DecimalSymbols {
  readonly decimalSeparator: string;
  readonly groupingSeparator: string;
  readonly infinity: string;
  readonly minusSign: string;
  readonly notANumber: string;
  readonly percent: string;
  readonly perMille: string;
  readonly zeroDigit: string;
  readonly digit: string;
  readonly patternSeparator: string;
}

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  readonly leastIntegerDigits: number;
  /** Limits only a mantissa. */
  readonly mostIntegerDigits: number;
  readonly leastFractionDigits: number;
  readonly mostFractionDigits: number;
  /** 0 for no grouping. */
  readonly groupingSize: number;
  readonly alwaysShowsSeparator: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

interface Subpattern {
  prefix: string;
  suffix: string;
  /** In the default symbols, whatever the pattern's own are. */
  number: string;
  multiplier: number;
}

type Refuse = (reason: string) => never;

export function readPattern(pattern: string, symbols: DecimalSymbols): DecimalPattern {
  const refuse: Refuse = (reason) => {
    const { digit, groupingSeparator, zeroDigit, decimalSeparator } = symbols;
    const example = digit + groupingSeparator + digit + digit + zeroDigit + decimalSeparator + zeroDigit + zeroDigit;
    throw new Fault(
      `The format-number() pattern "${pattern}" ${reason}`,
      `With this xsl:decimal-format a pattern looks like "${example}". Put literal text between apostrophes.`,
    );
  };
  const [positive, negative] = splitPattern(pattern, symbols, refuse);
  const differs = negative && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  const read = {
    positive,
    negative: differs ? negative : { prefix: symbols.minusSign + positive.prefix, suffix: positive.suffix },
    multiplier: positive.multiplier,
    ...readNumber(positive.number, refuse),
  };
  // The empty pattern shows every digit that a double can have.
  return pattern === "" ? { ...read, mostFractionDigits: 340, groupingSize: 3 } : read;
}

function splitPattern(pattern: string, symbols: DecimalSymbols, refuse: Refuse): Subpattern[] {
  const numberSymbols = [symbols.digit, symbols.zeroDigit, symbols.groupingSeparator, symbols.decimalSeparator];
  const characters = [...pattern];
  let part: Subpattern = { prefix: "", suffix: "", number: "", multiplier: 1 };
  const parts = [part];
  let quoted = false;
  let afterNumber = false;
  for (let index = 0; index < characters.length; index++) {
    const character = characters[index];
    const symbol: number = quoted ? -1 : numberSymbols.indexOf(character);
    const inNumber: boolean = symbol >= 0 || (afterNumber && character === "E");
    afterNumber = inNumber;
    let literal = "";
    if (inNumber) part.number += "#0,."[symbol] ?? "E";
    else if (character === "'") {
      if (characters[index + 1] === "'") literal = characters[++index];
      else quoted = !quoted;
    } else if (quoted) literal = character;
    else if (character === symbols.patternSeparator) {
      if (parts.length > 1) refuse("has more than two subpatterns");
      if (part.number === "") refuse("has no digits in its first subpattern");
      if (index + 1 < characters.length) {
        part = { prefix: "", suffix: "", number: "", multiplier: 1 };
        parts.push(part);
      }
    } else {
      literal = character;
      if (character === symbols.percent || character === symbols.perMille) {
        if (part.multiplier !== 1) refuse("has more than one percent or per-mille sign");
        part.multiplier = character === symbols.percent ? 100 : 1000;
      } else if (character === "¤") {
        // §12.3 forbids the currency sign. Xalan gives the currency of its locale.
        literal = characters[index + 1] === "¤" ? "USD" : "$";
        if (literal === "USD") index++;
      }
    }
    if (part.number === "") part.prefix += literal;
    else part.suffix += literal;
  }
  if (quoted) refuse("has an apostrophe that is not closed");
  return parts;
}

function readNumber(number: string, refuse: Refuse): Omit<DecimalPattern, "positive" | "negative" | "multiplier"> {
  const [mantissa, ...exponents] = number.split("E");
  const [grouped, fraction = "", extra] = mantissa.split(".");
  const integer = grouped.replaceAll(",", "");
  const hasSeparator = mantissa.includes(".");
  if (extra !== undefined) refuse("has more than one decimal separator");
  if (fraction.includes(",")) refuse("has a grouping separator after the decimal separator");
  if (grouped.endsWith(",")) refuse("has a grouping separator with no digit after it");
  if (!/^#*0*$/.test(integer)) refuse("has an optional digit after a zero digit in its integer part");
  if (!/^0*#*$/.test(fraction)) refuse("has a zero digit after an optional digit in its fraction");
  if (exponents.length > 0 && (!/^0+$/.test(exponents.join("E")) || integer + fraction === "")) {
    refuse('has an "E" that is not between digits and the zero digits of an exponent');
  }
  let leastIntegerDigits = integer.replaceAll("#", "").length;
  let leastFractionDigits = fraction.replaceAll("#", "").length;
  // With a separator and no zero digit, "#.#" is read as "0.#" and ".#" as ".0".
  if (hasSeparator && !mantissa.includes("0")) {
    if (integer !== "") leastIntegerDigits = 1;
    else if (fraction !== "") leastFractionDigits = 1;
  }
  return {
    leastIntegerDigits,
    mostIntegerDigits: integer.length,
    leastFractionDigits,
    mostFractionDigits: fraction.length,
    groupingSize: grouped.includes(",") ? grouped.length - grouped.lastIndexOf(",") - 1 : 0,
    alwaysShowsSeparator: hasSeparator && (integer === "" || fraction === ""),
    exponentDigits: exponents[0]?.length ?? 0,
  };
}

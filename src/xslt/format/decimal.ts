/** format-number(): XSLT 1.0 §12.3, with the rounding and the exponents of Java's DecimalFormat. */
import { type DecimalPattern, type DecimalSymbols, readPattern } from "./decimal-pattern.ts";
import { groupDigits, inDigitFamily } from "./digits.ts";

export type { DecimalSymbols };

export const DEFAULT_SYMBOLS: DecimalSymbols = {
  decimalSeparator: ".",
  groupingSeparator: ",",
  infinity: "Infinity",
  minusSign: "-",
  notANumber: "NaN",
  percent: "%",
  perMille: "‰",
  zeroDigit: "0",
  digit: "#",
  patternSeparator: ";",
};

export function decimalFormatter(pattern: string, symbols: DecimalSymbols): (value: number) => string {
  const read = readPattern(pattern, symbols);
  const write = read.exponentDigits > 0 ? scientificWriter(read, symbols) : fixedWriter(read, symbols);
  return (value) => {
    if (Number.isNaN(value)) return symbols.notANumber;
    const { prefix, suffix } = value < 0 || Object.is(value, -0) ? read.negative : read.positive;
    const size = Math.abs(value) * read.multiplier;
    return prefix + (size === Infinity ? symbols.infinity : write(size)) + suffix;
  };
}

function fixedWriter(pattern: DecimalPattern, symbols: DecimalSymbols): (size: number) => string {
  const { leastIntegerDigits, leastFractionDigits, mostFractionDigits: places, groupingSize } = pattern;
  const zero = symbols.zeroDigit.codePointAt(0) ?? 0x30;
  const scale = 10 ** places;
  return (size) => {
    const scaled = size * scale;
    const nearest = Math.round(scaled);
    // Below 1e12 the product is off by less than 0.001, so only a value near a tie needs its exact digits.
    const isClear = scaled < 1e12 && Math.abs(scaled - nearest) < 0.499;
    let digits = nearest === 0 ? "" : String(nearest);
    if (!isClear) digits = roundedDigits(size, places);
    digits = digits.padStart(leastIntegerDigits + places, "0");
    const point = digits.length - places;
    let end = digits.length;
    while (end > point + leastFractionDigits && digits.charCodeAt(end - 1) === 0x30) end--;
    let text = groupDigits(end === 0 ? "0" : digits.slice(0, point), groupingSize, symbols.groupingSeparator);
    if (end > point || pattern.alwaysShowsSeparator) text += symbols.decimalSeparator + digits.slice(point, end);
    return inDigitFamily(text, zero);
  };
}

function scientificWriter(pattern: DecimalPattern, symbols: DecimalSymbols): (size: number) => string {
  const { leastIntegerDigits: least, mostIntegerDigits: most, leastFractionDigits, mostFractionDigits } = pattern;
  const zero = symbols.zeroDigit.codePointAt(0) ?? 0x30;
  // As in "##0.#E0", where the exponent is a multiple of three.
  const isEngineering = most > 1 && most > least;
  return (size) => {
    const places = most + mostFractionDigits - shortestDigits(size).point;
    const rounded = roundedDigits(size, places);
    const point = rounded.length - places;
    let exponent = isEngineering ? Math.floor((point - 1) / most) * most : point - least;
    let integerDigits = point - exponent;
    if (size === 0) [exponent, integerDigits] = [0, isEngineering ? 1 : least];
    const digits = rounded.replace(/0+$/, "").padEnd(Math.max(least + leastFractionDigits, integerDigits), "0");
    let text = digits.slice(0, integerDigits);
    if (digits.length > integerDigits || pattern.alwaysShowsSeparator) {
      text += symbols.decimalSeparator + digits.slice(integerDigits);
    }
    const power = String(Math.abs(exponent)).padStart(pattern.exponentDigits, "0");
    return inDigitFamily(`${text}E${exponent < 0 ? symbols.minusSign : ""}${power}`, zero);
  };
}

/** The fewest digits that identify the double, and how many of them stand before the point. */
function shortestDigits(size: number): { digits: string; point: number } {
  const [mantissa, exponent] = size.toExponential().split("e");
  return { digits: mantissa.replace(".", ""), point: Number(exponent) + 1 };
}

/** The digits of size × 10^places rounded half to even, with no leading zero: none at all for 0. */
function roundedDigits(size: number, places: number): string {
  const { digits, point } = shortestDigits(size);
  const length = point + places;
  if (size === 0 || length < 0) return "";
  if (length >= digits.length) return digits.padEnd(length, "0");
  const kept = digits.slice(0, length);
  const dropped = digits.slice(length);
  let roundsUp = dropped > "5";
  if (dropped === "5") {
    // The shortest digits of 0.15 look like a tie, but the double lies a little below.
    const exact = size.toExponential(99).replace(/\.|0*e.*/g, "");
    roundsUp = exact === digits ? Number(kept.slice(-1)) % 2 === 1 : exact > digits;
  }
  return roundsUp ? String(BigInt(kept) + 1n) : kept;
}

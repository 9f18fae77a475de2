// Arithmetic on numbers and lengths, some of which only layout can finish (XSL 1.1 §5.9.5 to §5.9.7).
import { type Length, LONGEST, OPERATIONS, type RelativeLength, type Term } from "./values.ts";

/** Why a value cannot be used. Thrown while a property is evaluated, and always caught there. */
export class Invalid {
  constructor(readonly reason: string) {}
}

export interface Numeric extends RelativeLength {
  /** The unit power: 0 for a number, 1 for a length. */
  readonly power: number;
}

const NONE: readonly number[] = [];
/** Bounds what a long expression, or a long line of inheritance, leaves for layout to work out. */
const MOST_TERMS = 64;

export function numeric(
  power: number,
  fixed: number,
  fraction = 0,
  units = 0,
  outer = NONE,
  terms?: readonly Term[],
): Numeric {
  return { power, fixed, fraction, units, outer, terms };
}

export function fromLength(length: Length): Numeric {
  if (typeof length === "number") return numeric(1, length);
  return numeric(1, length.fixed, length.fraction, length.units, length.outer, length.terms);
}

export function isAbsolute({ fraction, units, outer, terms }: Numeric): boolean {
  return !terms && fraction === 0 && units === 0 && outer.every((part) => part === 0);
}

/** Cutting off, unlike rounding, keeps parts from adding up to more than the whole they were meant to fill. */
export function toMillipoints(value: number): number {
  if (!(Math.abs(value) <= LONGEST)) throw new Invalid(`a length can be at most ${LONGEST / 1000}pt`);
  return (value + Math.sign(value) * 1e-6) | 0;
}

const countTerms = ({ terms = [] }: RelativeLength): number =>
  terms.flatMap(({ operands }) => operands).reduce((count, operand) => count + 1 + countTerms(operand), 0);

export function toLength(value: Numeric): Length {
  const fixed = toMillipoints(value.fixed);
  if (isAbsolute(value)) return fixed;
  const { fraction, units, outer, terms } = value;
  if (![fraction, units / 1e6, ...outer].every((part) => Math.abs(part) <= 1000)) throw new Invalid("it is too large");
  if (!terms) return { fixed, fraction, units, outer };
  if (countTerms(value) > MOST_TERMS) throw new Invalid("it applies too many functions to percentages");
  return { fixed, fraction, units, outer, terms };
}

export function scale(
  { power, fixed, fraction, units, outer, terms }: Numeric,
  factor: number,
  morePower = 0,
): Numeric {
  const scaled = outer.length > 0 ? outer.map((part) => part * factor) : NONE;
  const scaledTerms = terms?.map((term) => ({ ...term, factor: term.factor * factor }));
  return numeric(power + morePower, fixed * factor, fraction * factor + 0, units * factor + 0, scaled, scaledTerms);
}

/** A plain 0 goes with anything. */
export function commonPower(a: Numeric, b: Numeric): number {
  if (a.power === b.power || (b.power === 0 && b.fixed === 0)) return a.power;
  if (a.power === 0 && a.fixed === 0) return b.power;
  throw new Invalid("it mixes numbers and lengths");
}

export function add(a: Numeric, b: Numeric): Numeric {
  const length = Math.max(a.outer.length, b.outer.length);
  const outer = length > 0 ? Array.from({ length }, (_, i) => (a.outer[i] ?? 0) + (b.outer[i] ?? 0)) : NONE;
  const terms = a.terms && b.terms ? [...a.terms, ...b.terms] : (a.terms ?? b.terms);
  return numeric(commonPower(a, b), a.fixed + b.fixed, a.fraction + b.fraction, a.units + b.units, outer, terms);
}

export function absolute(value: Numeric): number {
  if (!isAbsolute(value)) throw new Invalid("it cannot depend on the size of an area");
  return value.fixed;
}

/** Now if it can be, and else when layout knows what the percentages are of. */
export function operate(operation: Term["operation"], power: number, ...operands: Numeric[]): Numeric {
  const [first, second = first] = operands;
  if (operands.every(isAbsolute)) return numeric(power, OPERATIONS[operation](first.fixed, second.fixed));
  if (operands.some(({ units }) => units !== 0))
    throw new Invalid("a proportional width can only be added, subtracted or scaled");
  return numeric(power, 0, 0, 0, NONE, [{ factor: 1, operation, operands }]);
}

export function multiply(a: Numeric, b: Numeric): Numeric {
  if (isAbsolute(a)) return scale(b, a.fixed, a.power);
  return isAbsolute(b) ? scale(a, b.fixed, b.power) : operate("times", a.power + b.power, a, b);
}

function checkDivisor(divisor: Numeric): void {
  if (isAbsolute(divisor) && divisor.fixed === 0) throw new Invalid("it divides by zero");
}

export function divide(a: Numeric, b: Numeric): Numeric {
  checkDivisor(b);
  return isAbsolute(b) ? scale(a, 1 / b.fixed, -b.power) : operate("div", a.power - b.power, a, b);
}

export function remainder(a: Numeric, b: Numeric): Numeric {
  checkDivisor(b);
  return operate("mod", commonPower(a, b), a, b);
}

export function sum(...lengths: Length[]): Length {
  if (lengths.every((length) => typeof length === "number")) return toMillipoints(lengths.reduce((a, b) => a + b));
  return toLength(lengths.map(fromLength).reduce(add));
}

export function times(length: Length, factor: number): Length {
  return toLength(scale(fromLength(length), factor));
}

export function percentage(fraction: number): Length {
  return toLength(numeric(1, 0, fraction));
}

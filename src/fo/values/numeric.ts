// Arithmetic on numbers and lengths, some of which only layout can finish (XSL 1.1 §5.9.5 to §5.9.7).
import type { Length, RelativeLength } from "./values.ts";

/** Why a value cannot be used. Thrown while a property is evaluated, and always caught there. */
export class Invalid {
  constructor(readonly reason: string) {}
}

export interface Numeric extends RelativeLength {
  /** The unit power: 0 for a number, 1 for a length. */
  readonly power: number;
}

const NONE: readonly number[] = [];
/** About 17 metres. Sums of a few dozen such lengths still fit the kernel's 32 bits. */
const LONGEST = 50_000_000;

export function numeric(power: number, fixed: number, fraction = 0, units = 0, outer = NONE): Numeric {
  return { power, fixed, fraction, units, outer };
}

export function fromLength(length: Length): Numeric {
  if (typeof length === "number") return numeric(1, length);
  return numeric(1, length.fixed, length.fraction, length.units, length.outer);
}

export function isAbsolute({ fraction, units, outer }: Numeric): boolean {
  return fraction === 0 && units === 0 && outer.every((part) => part === 0);
}

/** Cutting off, unlike rounding, keeps parts from adding up to more than the whole they were meant to fill. */
export function toMillipoints(value: number): number {
  if (!(Math.abs(value) <= LONGEST)) throw new Invalid(`a length can be at most ${LONGEST / 1000}pt`);
  return (value + Math.sign(value) * 1e-6) | 0;
}

export function toLength(value: Numeric): Length {
  const fixed = toMillipoints(value.fixed);
  if (isAbsolute(value)) return fixed;
  const { fraction, units, outer } = value;
  if (![fraction, units / 1e6, ...outer].every((part) => Math.abs(part) <= 1000)) throw new Invalid("it is too large");
  return { fixed, fraction, units, outer };
}

export function scale({ power, fixed, fraction, units, outer }: Numeric, factor: number, morePower = 0): Numeric {
  const scaled = outer.length > 0 ? outer.map((part) => part * factor) : NONE;
  return numeric(power + morePower, fixed * factor, fraction * factor + 0, units * factor + 0, scaled);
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
  return numeric(commonPower(a, b), a.fixed + b.fixed, a.fraction + b.fraction, a.units + b.units, outer);
}

export function absolute(value: Numeric): number {
  if (!isAbsolute(value)) throw new Invalid("a percentage of an area can only be added, subtracted or scaled");
  return value.fixed;
}

export function multiply(a: Numeric, b: Numeric): Numeric {
  return isAbsolute(a) ? scale(b, a.fixed, a.power) : scale(a, absolute(b), b.power);
}

export function divide(a: Numeric, b: Numeric): Numeric {
  if (absolute(b) === 0) throw new Invalid("it divides by zero");
  return scale(a, 1 / b.fixed, -b.power);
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

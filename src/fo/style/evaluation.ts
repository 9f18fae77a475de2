// From an object's specified values to computed ones, a property at a time (XSL 1.1 §5.1.2, §5.10.4).

import type { Departures } from "../../base/departures.ts";
import { EXPLICIT, type Specified, WHOLE_CALL } from "../properties/attribute.ts";
import type { Computed, Declaration, DraftStyle } from "../properties/declaration.ts";
import type { Problem } from "../properties/problem.ts";
import { invalidValue } from "../properties/problem.ts";
import { findProperty, PROPERTIES, type Property } from "../properties/properties.ts";
import { didYouMean, excerpt } from "../suggest.ts";
import { type Datatype, fromText, fromValue } from "../values/datatypes.ts";
import type { PropertyContext, Value } from "../values/expression.ts";
import { FUNCTIONS } from "../values/functions.ts";
import { fromLength, Invalid, type Numeric, numeric, percentage, sum, times } from "../values/numeric.ts";
import { type Color, type Length, type LengthRange, NO_SPACE } from "../values/values.ts";
import { INITIAL_STYLE } from "./initial.ts";

export function bodyStartOf(list: Computed): Length {
  return sum(list.startIndent, list.provisionalDistanceBetweenStarts);
}

export function labelEndOf(list: Computed): Length {
  return sum(percentage(1), times(bodyStartOf(list), -1), list.provisionalLabelSeparation);
}

function expectation({ expects, keywords = {} }: Datatype): string {
  const words = Object.keys(keywords).filter(Boolean);
  return `it must be ${[expects, words.length > 1 ? `one of ${words.join(", ")}` : words[0]].filter(Boolean).join(", or ")}`;
}

/** A computed value as an operand. A compound stands for its optimum. */
function toValue(computed: unknown, type: Datatype): Value {
  if (typeof computed === "number") return numeric(type.isLength ? 1 : 0, computed);
  if (computed === null) return "transparent";
  if (typeof computed !== "object") return String(computed);
  if ("optimum" in computed) return toValue(computed.optimum, type);
  if ("fraction" in computed) return fromLength(computed as Length);
  if ("red" in computed) return computed as Color;
  throw new Invalid("the property that it reads has another type");
}

/** What a value has been seen to depend on, besides its text. A fault counts as context, so that it is reported again. */
const enum Depends {
  OnNothing = 0,
  OnFontSize = 1,
  OnContext = 2,
}

export class Evaluation implements PropertyContext {
  readonly problems: Problem[];
  private current!: Specified;
  private depends = Depends.OnNothing;

  constructor(
    readonly declaration: Declaration,
    readonly parent: Computed,
    /** It begins with inherited and initial values. */
    readonly style: DraftStyle,
    readonly departures: Departures,
  ) {
    this.problems = [...declaration.problems];
  }

  /** Whether a property is given by its own name, and not only through a shorthand. */
  isExplicit(name: string): boolean {
    return (this.declaration.specified.get(name)?.precision ?? 0) >= EXPLICIT;
  }

  /** The computed value of a property, or undefined unless it is validly specified here. */
  value<T>(name: string): T | undefined {
    const specified = this.declaration.specified.get(name);
    if (!specified) return undefined;
    const { known, knownAt } = specified;
    const isKnown = known !== undefined && (knownAt === null || knownAt === this.style.fontSize);
    return (isKnown ? known : this.evaluate(specified)) as T | undefined;
  }

  private evaluate(specified: Specified): unknown {
    this.current = specified;
    this.depends = Depends.OnNothing;
    const { text, property } = specified;
    const { type } = property;
    try {
      const value = this.compute(text, property);
      if (this.depends < Depends.OnContext) {
        specified.known = value;
        specified.knownAt = this.depends === Depends.OnNothing ? null : this.style.fontSize;
      }
      if (value !== undefined) return value;
      this.report(expectation(type), false, didYouMean(text, Object.keys(type.keywords ?? {})));
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      this.report(error.reason, false);
    }
    return undefined;
  }

  /** The same for a property that may be a compound, whose components override its short form (XSL 1.1 §5.11). */
  whole<T>(name: string): T | undefined {
    return this.withComponents(name, this.value<T>(name));
  }

  withComponents<T>(name: string, short: T | undefined): T | undefined {
    const property = PROPERTIES.get(name) as Property;
    if (property.parts.length === 0 || !this.declaration.properties.includes(property)) return short;
    const { settle } = property.type;
    let value: unknown = short;
    for (const part of property.parts) {
      const component = this.value(part.name);
      if (component === undefined) continue;
      const base = value ?? property.read(this.style);
      value = { ...(typeof base === "object" ? base : NO_SPACE), [part.key]: component };
    }
    if (this.departures.boundsMoveOptimum && typeof value === "object")
      value = this.withinBounds(name, value as LengthRange);
    return (settle && typeof value === "object" ? settle(value as never) : value) as T | undefined;
  }

  private withinBounds(name: string, range: LengthRange): LengthRange {
    const { minimum, optimum, maximum } = range;
    const gives = (component: string) => this.isExplicit(`${name}.${component}`);
    if (typeof optimum !== "number") return range;
    if (typeof minimum === "number" && optimum < minimum && gives("minimum")) return { ...range, optimum: minimum };
    const isAbove = typeof maximum === "number" && optimum > maximum && gives("maximum") && gives("optimum");
    return isAbove ? { ...range, optimum: maximum } : range;
  }

  em(): number {
    this.depends |= Depends.OnFontSize;
    // The font size is computed first, and until then it is the parent's.
    return this.style.fontSize;
  }

  percent(fraction: number): Numeric {
    return this.current.property.percent === "area" ? numeric(1, 0, fraction) : numeric(1, fraction * this.em());
  }

  tolerate(reason: string): void {
    this.depends |= Depends.OnContext;
    this.report(reason, true);
  }

  unknownUnit(reason: string): Numeric {
    if (!this.departures.unknownUnitsAreZero) throw new Invalid(reason);
    this.tolerate(`${reason}, so the length is 0`);
    return numeric(1, 0);
  }

  call(name: string, args: readonly Value[]): Value {
    const [least, most, apply] = FUNCTIONS.get(name) ?? [];
    if (apply && least !== undefined && most !== undefined) {
      if (args.length < least || args.length > most) throw new Invalid(`${name}() has the wrong number of arguments`);
      if (name === "proportional-column-width" && this.current.property.name !== "column-width") {
        throw new Invalid(`${name}() is only for column-width`);
      }
      return apply(args);
    }
    this.depends |= Depends.OnContext;
    if (name === "body-start") return fromLength(this.style.bodyStart ?? bodyStartOf(this.parent));
    if (name === "label-end") return fromLength(this.style.labelEnd ?? labelEndOf(this.parent));
    if (!WHOLE_CALL.test(`${name}()`)) throw new Invalid(`there is no function ${name}()`);
    if (args.some((value) => typeof value !== "string")) throw new Invalid(`${name}() takes the name of a property`);
    const [property, value] = this.read(name, args as string[]);
    return toValue(value, property.type);
  }

  private compute(text: string, property: Property): unknown {
    const call = text.endsWith(")") ? WHOLE_CALL.exec(text) : null;
    if (!call && text !== "inherit") return fromText(property.type, text, this);
    this.depends |= Depends.OnContext;
    if (!call) return property.read(this.parent);
    const [source, value] = this.read(call[1], call[2].split(","));
    return source.type === property.type ? value : fromValue(property.type, toValue(value, source.type), this);
  }

  private read(call: string, args: readonly string[]): [Property, unknown] {
    const name = args[call === "system-font" ? 1 : 0]?.trim() || this.current.property.name;
    const property = findProperty(name);
    if (!property) throw new Invalid(`${name} is not a property with one value`);
    const { parent, declaration } = this;
    if (call === "system-font") return [property, property.read(INITIAL_STYLE)];
    if (call === "from-parent" || call === "inherited-property-value") {
      // The draft has the parent's indents as they are seen from this object's reference area.
      const isIndent = /^(start|end)-indent$/.test(name);
      return [property, property.read(isIndent ? this.style : parent)];
    }
    const source = declaration.sources.get(call === "from-nearest-specified-value" ? name : call);
    const otherwise = call === "merge-property-values" || call === "from-page-master-region" ? parent : INITIAL_STYLE;
    const applies = source && (call !== "merge-property-values" || source.declaration.specifies(name));
    return [property, property.read(applies ? source : otherwise)];
  }

  private report(reason: string, isUsed: boolean, hint?: string): void {
    const { attribute, text, precision } = this.current;
    // The other parts of a shorthand still count.
    const isPart = precision < EXPLICIT && !attribute.endsWith(`="${excerpt(text)}"`);
    const problem = invalidValue(isPart ? `${excerpt(text)} in ${attribute}` : attribute, reason, isUsed, hint);
    if (!this.problems.some(({ message }) => message === problem.message)) this.problems.push(problem);
  }
}

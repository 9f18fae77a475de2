// The datatypes of XSL 1.1 §5.11: how text, or an expression's result, becomes a computed value.
import { namedColor } from "./color.ts";
import { evaluate, isNumeric, type PropertyContext, type Value } from "./expression.ts";
import { absolute, Invalid, scale, toLength } from "./numeric.ts";
import { FORCE, KEEP_ALWAYS, KEEP_AUTO, type Keep, type Length, NO_KEEP, NO_SPACE, type Space } from "./values.ts";

export interface Datatype {
  /** For messages: what is allowed besides the keywords. */
  readonly expects?: string;
  readonly keywords?: Readonly<Record<string, unknown>>;
  /** Whether a computed number is a length. */
  readonly isLength?: boolean;
  /** For a value that is an expression. Like `parse`, it returns undefined for a value of the wrong type. */
  readonly convert?: (value: Value, scope: PropertyContext) => unknown;
  /** For a value with a syntax of its own. */
  readonly parse?: (text: string, scope: PropertyContext) => unknown;
  /** For a compound: each component's key in the computed value, and its datatype. */
  readonly components?: Readonly<Record<string, readonly [string, Datatype]>>;
  /** Makes a compound's components agree. */
  readonly settle?: (value: never) => unknown;
}

/** Space-separated keywords that stand for themselves, and others that stand for a value. */
export function oneOf(words: string, others: Record<string, unknown> = {}): Datatype {
  const keywords = { ...others };
  if (words) for (const word of words.split(" ")) keywords[word] = word;
  return { keywords };
}

export function or(type: Datatype, words: string, others?: Record<string, unknown>): Datatype {
  return { ...type, keywords: { ...type.keywords, ...oneOf(words, others).keywords } };
}

export function keywordOf({ keywords }: Datatype, word: string): unknown {
  return keywords && Object.hasOwn(keywords, word) ? keywords[word] : undefined;
}

export function fromValue(type: Datatype, value: Value, scope: PropertyContext): unknown {
  const keyword = typeof value === "string" ? keywordOf(type, value) : undefined;
  return keyword === undefined ? type.convert?.(value, scope) : keyword;
}

/** The computed value of `text`, or undefined. May throw `Invalid`. */
export function fromText(type: Datatype, text: string, scope: PropertyContext): unknown {
  const keyword = keywordOf(type, text);
  if (keyword !== undefined) return keyword;
  if (type.parse) return type.parse(text, scope);
  const lower = keywordOf(type, text.toLowerCase());
  if (lower !== undefined) {
    scope.tolerate("keywords are written in lower case");
    return lower;
  }
  return text !== "" && (type.convert || /^["']/.test(text))
    ? fromValue(type, evaluate(text, scope), scope)
    : undefined;
}

function lengthOf(value: Value, scope: PropertyContext): Length | undefined {
  if (!isNumeric(value) || (value.power !== 0 && value.power !== 1)) return undefined;
  if (value.power === 1 || (value.fixed === 0 && !value.terms)) return toLength(value);
  scope.tolerate("a length needs a unit, and this one is taken as points");
  return toLength(value.terms ? scale(value, 1000) : { ...value, fixed: value.fixed * 1000 });
}

export const LENGTH: Datatype = { expects: "a length or percentage", isLength: true, convert: lengthOf };

export const FIXED_LENGTH: Datatype = {
  expects: "a length",
  isLength: true,
  convert(value, scope) {
    const length = lengthOf(value, scope);
    return typeof length === "number" ? length : undefined;
  },
};

/** A negative length is a mistake. It becomes 0, unless `isKept`. */
function notNegative(type: Datatype, isKept = false): Datatype {
  return {
    ...type,
    convert(value, scope) {
      const length = type.convert?.(value, scope) as Length | undefined;
      const isNegative =
        typeof length === "object"
          ? !length.terms && Math.max(length.fixed, length.fraction, length.units) <= 0
          : (length ?? 0) < 0;
      if (!isNegative) return length;
      scope.tolerate(isKept ? "it should not be negative" : "it cannot be negative, and is taken as 0");
      return isKept ? length : 0;
    },
  };
}

export const SIZE = notNegative(LENGTH);
/** FOP lets negative padding pull content outwards, and documents rely on it. */
export const PADDING = notNegative(LENGTH, true);
export const FIXED_SIZE = notNegative(FIXED_LENGTH);

export function numberOf(value: Value): number | undefined {
  const number = isNumeric(value) && value.power === 0 ? absolute(value) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

const LARGEST = FORCE - 1;

/** As the specification asks of counts, other numbers are rounded to the nearest one allowed. */
export function integer(least = -LARGEST, most = LARGEST): Datatype {
  return {
    expects: "a whole number",
    convert(value) {
      const number = numberOf(value);
      return number === undefined ? undefined : Math.min(most, Math.max(least, Math.round(number))) | 0;
    },
  };
}

export const INTEGER = integer();
export const COUNT = integer(1);
export const BOOLEAN = oneOf("", { true: true, false: false });
export const STRING: Datatype = { parse: (text) => text };

export const COLOR: Datatype = {
  expects: "a colour such as red, #ff0000 or rgb(255, 0, 0)",
  convert(value) {
    if (typeof value === "string") return namedColor(value);
    return isNumeric(value) ? undefined : value;
  },
};

export const PAINT = or(COLOR, "", { transparent: null });
export const BORDER_STYLE = oneOf(
  "none hidden dotted dashed solid double groove ridge inset outset dot-dash dot-dot-dash wave",
);
export const BORDER_WIDTH = or(FIXED_SIZE, "", { thin: 500, medium: 1000, thick: 2000 });
export const CONDITIONALITY = oneOf("", { discard: false, retain: true });
export const PRECEDENCE = or(INTEGER, "", { force: FORCE });

export const ORIENTATION: Datatype = {
  expects: "a multiple of 90 degrees",
  parse(text, scope) {
    const [, amount, unit] = /^(.*?)(deg|grad|rad)?$/s.exec(text) ?? [];
    const number = numberOf(evaluate(amount, scope));
    if (number === undefined) return undefined;
    const quarters = number / (unit === "grad" ? 100 : unit === "rad" ? Math.PI / 2 : 90);
    if (Math.abs(quarters - Math.round(quarters)) > 0.01) throw new Invalid("it must be a multiple of 90 degrees");
    return (Math.round(quarters) & 3) * 90;
  },
};

interface Range {
  readonly minimum: Length | "auto";
  readonly optimum: Length | "auto";
  readonly maximum: Length | "auto";
}

// A spread gives its copy a hidden class of its own, so what layout reads is written out.

export function settleRange({ minimum, optimum, maximum }: Range): Range {
  if (typeof optimum !== "number") {
    return { minimum, optimum, maximum: typeof optimum === "object" && maximum === 0 ? optimum : maximum };
  }
  return {
    minimum: typeof minimum === "number" ? Math.min(minimum, optimum) : minimum,
    optimum,
    maximum: typeof maximum === "number" ? Math.max(maximum, optimum) : maximum,
  };
}

function settleSpace(space: Space): Space {
  const { minimum, optimum, maximum } = settleRange(space) as Space;
  const { precedence, retain, isMargin } = space;
  if (minimum === 0 && optimum === 0 && maximum === 0 && precedence === 0 && !retain) return NO_SPACE;
  return { minimum, optimum, maximum, precedence, retain, isMargin };
}

function settleKeep({ line, column, page }: Keep): Keep {
  return Math.max(line, column, page) === KEEP_AUTO ? NO_KEEP : { line, column, page };
}

export function exactSpace<L extends Length>(
  length: L,
  precedence: number,
  retain: boolean,
  isMargin = false,
): Space<L> {
  return { minimum: length, optimum: length, maximum: length, precedence, retain, isMargin };
}

/** A compound whose short form gives one value of `part` to several components. */
function compound<T>(part: Datatype, whole: (value: T) => unknown, more: Pick<Datatype, "components" | "settle">) {
  const keywords = Object.entries(part.keywords ?? {}).map(([word, value]) => [word, whole(value as T)]);
  const convert = (value: Value, scope: PropertyContext) => {
    const converted = part.convert?.(value, scope);
    return converted === undefined ? undefined : whole(converted as T);
  };
  return { ...part, ...more, keywords: Object.fromEntries(keywords), convert } satisfies Datatype;
}

const rangeComponents = (part: Datatype) =>
  ({ minimum: ["minimum", part], optimum: ["optimum", part], maximum: ["maximum", part] }) as const;

export function spaceOf(part: Datatype, precedence = 0): Datatype {
  return compound(part, (length: Length) => exactSpace(length, precedence, false), {
    components: {
      ...rangeComponents(part),
      precedence: ["precedence", PRECEDENCE],
      conditionality: ["retain", CONDITIONALITY],
    },
    settle: settleSpace,
  });
}

export function rangeOf(part: Datatype): Datatype {
  return compound(part, (length: Length | "auto") => ({ minimum: length, optimum: length, maximum: length }), {
    components: rangeComponents(part),
    settle: settleRange,
  });
}

const STRENGTH = or(INTEGER, "", { auto: KEEP_AUTO, always: KEEP_ALWAYS });

export const KEEP = compound(STRENGTH, (strength: number) => ({ line: strength, column: strength, page: strength }), {
  components: {
    "within-line": ["line", STRENGTH],
    "within-column": ["column", STRENGTH],
    "within-page": ["page", STRENGTH],
  },
  settle: settleKeep,
});

export const SEPARATION = compound(FIXED_SIZE, (length: number) => ({ inline: length, block: length }), {
  components: {
    "inline-progression-direction": ["inline", FIXED_SIZE],
    "block-progression-direction": ["block", FIXED_SIZE],
  },
});

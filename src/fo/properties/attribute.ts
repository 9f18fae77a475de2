// One attribute, with its shorthand expanded and its name checked: the specified values of XSL 1.1 §5.1.1.

import type { Kind } from "../kinds.ts";
import { didYouMean, excerpt } from "../suggest.ts";
import { split } from "../values/expression.ts";
import { Invalid } from "../values/numeric.ts";
import type { Problem } from "./problem.ts";
import { invalidValue } from "./problem.ts";
import { findProperty, PROPERTIES, type Property, TARGETS } from "./properties.ts";
import { languageTag, SHORTHANDS, type Shorthand } from "./shorthands.ts";
import { NOT_FOR_PRINT, UNSUPPORTED } from "./support.ts";

export const EXPLICIT = 9;

/** A call of a function that reads a property, with its argument if it has one. */
const PROPERTY_CALL =
  "(inherited-property-value|from-parent|from-nearest-specified-value|from-table-column|from-page-master-region|" +
  "merge-property-values|system-font)\\s*\\(([^()]*)\\)";
export const WHOLE_CALL = new RegExp(`^${PROPERTY_CALL}$`);
const CALLS = new RegExp(PROPERTY_CALL, "g");
/** Their values can be a space. */
const UNTRIMMED = /^(character|hyphenation-character|grouping-separator|#(list|range)-separator)$/;
/** Not one among a function's arguments, or between two values that are both without a unit. */
const COMMA_IN_LENGTH = /((?:^|[\s/])[-+]?\d+),(?=\d+(?:pt|mm|cm|in|pc|px|em|%)(?:$|[\s/])(?![^(]*\)))/g;
const INDEX_SEPARATOR = /^(list|range)-separator$/;

/** The text that an attribute gives one property or component. */
export class Specified {
  /** The computed value, once it is known to be valid and to depend on nothing but the font size. */
  known: unknown = undefined;
  /** The font size that `known` holds for, or null for any. */
  knownAt: number | null = null;
  /** The objects besides the parent that it is read from: a function's name, or that of a property to find. */
  readonly needs: string[] = [];
  /** Whether it may read a property of the parent that is not inherited. */
  readonly readsParent: boolean;

  constructor(
    readonly property: Property,
    readonly text: string,
    /** A shorthand's precision, or `EXPLICIT`. */
    readonly precision: number,
    /** The attribute that it came from, for messages. */
    readonly attribute: string,
  ) {
    this.readsParent = text === "inherit" && !property.inherited;
    if (!text.includes("(")) return;
    // Any call counts, since an argument can be an expression that the pattern does not match.
    this.readsParent = /inherited-property-value|from-(parent|page-master)|merge-property-values/.test(text);
    for (const [, call, argument] of text.matchAll(CALLS)) {
      if (call === "inherited-property-value" || call === "from-parent" || call === "system-font") continue;
      this.needs.push(call === "from-nearest-specified-value" ? argument.trim() || property.name : call);
    }
  }
}

export class Attribute {
  readonly specified: Specified[] = [];
  readonly problems: Problem[] = [];
  /** For messages. */
  private readonly written: string;

  constructor(
    kind: Kind,
    /** With its namespace's customary prefix. */
    readonly name: string,
    readonly value: string,
    /** Short, and unlike the start of any other attribute's. */
    readonly key: string,
  ) {
    const isSeparator = kind === "index-page-citation-list" && INDEX_SEPARATOR.test(name);
    const own = isSeparator ? `#${name}` : name;
    const given = UNTRIMMED.test(own) ? value : value.trim();
    this.written = `${own}="${excerpt(given)}"`;
    const text = given.includes(",") ? this.withDecimalPoints(own, given) : given;
    // Stylesheets often write a whole language tag as the language.
    const isTag = own === "language" && /^\w{2,3}[-_]/.test(text) && !text.includes("(");
    const shorthand = SHORTHANDS.get(isTag ? "xml:lang" : own);
    if (UNSUPPORTED.get(own)?.test(text)) this.unsupported();
    if (shorthand) this.expand(own, shorthand, text);
    else this.set(own, text, own.endsWith(".length") ? EXPLICIT + 1 : EXPLICIT);
    if (isTag) this.set(own, languageTag(text)[0] ?? "", EXPLICIT);
  }

  private withDecimalPoints(name: string, text: string): string {
    const type = findProperty(name)?.type;
    const pattern = SHORTHANDS.has(name) || type?.isLength ? COMMA_IN_LENGTH : null;
    const isNumber = type?.convert !== undefined && /^[-+]?\d+,\d+[a-z%]*$/.test(text);
    const mended = isNumber ? text.replace(",", ".") : pattern ? text.replace(pattern, "$1.") : text;
    if (mended === text) return text;
    const hint = `Write "${excerpt(mended)}". A stylesheet may be formatting the number for readers.`;
    this.problems.push(invalidValue(this.written, "it has a decimal comma, which is taken as a point", true, hint));
    return mended;
  }

  private expand(name: string, { longhands, precision, expand }: Shorthand, text: string): void {
    const call = text.endsWith(")") ? WHOLE_CALL.exec(text) : null;
    const forEach = text === "inherit" ? text : call && ["", name].includes(call[2].trim()) ? `${call[1]}()` : null;
    const parts = name === "font" || !text.includes(",") ? [text] : split(text, /,/);
    if (parts.length > 1) this.problems.push(invalidValue(this.written, "spaces should separate its values", true));
    try {
      const texts = forEach === null ? expand(parts.join(" ")) : longhands.map(() => forEach);
      texts.forEach((part, index) => {
        if (part !== undefined) this.set(longhands[index], part, precision);
      });
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      this.problems.push(invalidValue(this.written, error.reason, false));
    }
  }

  private set(name: string, text: string, precision: number): void {
    const property = findProperty(name);
    if (property) this.specified.push(new Specified(property, text, precision, this.written));
    else this.reject(name);
  }

  private reject(name: string): void {
    if (NOT_FOR_PRINT.has(name) || UNSUPPORTED.has(name) || /^(xml:space$|xsi:)/.test(name)) return;
    if (name.includes(":") && !name.startsWith("fo:")) {
      const message = `the extension attribute ${name} is not supported, and is ignored`;
      this.problems.push({ code: "unsupported-extension", message, hint: undefined, isInvalid: false });
    } else {
      const whole = PROPERTIES.get(name.split(".")[0]);
      const parts = whole?.parts.map((part) => part.name) ?? [];
      const names = [...parts, ...PROPERTIES.keys(), ...SHORTHANDS.keys(), ...TARGETS.keys()];
      const message = `there is no property ${excerpt(name)}, and it is ignored`;
      this.problems.push({ code: "unknown-property", message, hint: didYouMean(name, names), isInvalid: true });
    }
  }

  private unsupported(): void {
    const message = `${this.written} is not supported, or only in part`;
    this.problems.push({ code: "unsupported-property", message, hint: "See docs/conformance.md.", isInvalid: false });
  }
}

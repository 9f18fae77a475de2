// An object's attributes, with shorthands expanded and names checked: the specified values of XSL 1.1 §5.1.1.

import type { Kind } from "../kinds.ts";
import type { Computed, Problem } from "../style/computed.ts";
import { didYouMean, excerpt } from "../suggest.ts";
import { split } from "../values/expression.ts";
import { Invalid } from "../values/numeric.ts";
import { findProperty, type Group, PROPERTIES, type Property, TARGETS } from "./properties.ts";
import { languageTag, SHORTHANDS, type Shorthand } from "./shorthands.ts";
import { NOT_FOR_PRINT, UNSUPPORTED } from "./support.ts";

export interface Specified {
  readonly property: Property;
  readonly text: string;
  /** A shorthand's precision, or `EXPLICIT`. */
  readonly precision: number;
  /** The attribute that it came from, for messages. */
  readonly attribute: string;
}

export const EXPLICIT = 9;

/** A call of a function that reads a property, with its argument if it has one. */
const PROPERTY_CALL =
  "(inherited-property-value|from-parent|from-nearest-specified-value|from-table-column|from-page-master-region|" +
  "merge-property-values|system-font)\\s*\\(([^()]*)\\)";
export const WHOLE_CALL = new RegExp(`^${PROPERTY_CALL}$`);
const CALLS = new RegExp(PROPERTY_CALL, "g");
/** Their values can be a space. */
const UNTRIMMED = /^(character|hyphenation-character|grouping-separator|#(list|range)-separator)$/;
const INDEX_SEPARATOR = /^(list|range)-separator$/;

export function invalidValue(attribute: string, reason: string, isUsed: boolean, hint?: string): Problem {
  const message = `${attribute} is ${isUsed ? "not valid" : "ignored"}: ${reason}`;
  return { code: "invalid-value", message, hint, isInvalid: true };
}

export class Declaration {
  /** By the name of a property or component. */
  readonly specified = new Map<string, Specified>();
  /** The properties that are specified in whole or in part. */
  readonly properties = new Set<Property>();
  readonly groups = new Set<Group>();
  readonly problems: Problem[] = [];
  /** The objects besides the parent that values are read from: a function's name, or that of a property to find. */
  readonly needs: string[] = [];
  /** The styles that were found for `needs`, in a declaration made by `Styles.bind`. */
  readonly sources = new Map<string, Computed | null>();
  /** `Styles`' caches, by parent style and by source. */
  readonly styles = new Map<Computed, Computed>();
  readonly bound = new Map<Computed | null, Declaration>();
  lastParent: Computed | null = null;
  lastStyle: Computed | null = null;

  constructor(
    readonly kind: Kind,
    /** Customary names and values in turn. */
    readonly attributes: readonly string[],
  ) {
    for (let i = 0; i < attributes.length; i += 2) {
      const isSeparator = kind === "index-page-citation-list" && INDEX_SEPARATOR.test(attributes[i]);
      const name = isSeparator ? `#${attributes[i]}` : attributes[i];
      this.add(name, UNTRIMMED.test(name) ? attributes[i + 1] : attributes[i + 1].trim());
    }
  }

  specifies(name: string): boolean {
    const property = PROPERTIES.get(name.split(".")[0]);
    return property !== undefined && this.properties.has(property);
  }

  private add(name: string, text: string): void {
    const attribute = `${name}="${excerpt(text)}"`;
    // Stylesheets often write a whole language tag as the language.
    const isTag = name === "language" && /^\w{2,3}[-_]/.test(text) && !text.includes("(");
    const shorthand = SHORTHANDS.get(isTag ? "xml:lang" : name);
    const property = findProperty(name);
    if (UNSUPPORTED.get(name)?.test(text)) this.unsupported(attribute);
    if (shorthand) this.expand(name, shorthand, text, attribute);
    else if (property) this.set(property, text, name.endsWith(".length") ? EXPLICIT + 1 : EXPLICIT, attribute);
    else this.reject(name);
    if (isTag) this.set(findProperty(name) as Property, languageTag(text)[0] ?? "", EXPLICIT, attribute);
  }

  private expand(name: string, { longhands, precision, expand }: Shorthand, text: string, attribute: string): void {
    const call = WHOLE_CALL.exec(text);
    const forEach = text === "inherit" ? text : call && ["", name].includes(call[2].trim()) ? `${call[1]}()` : null;
    const parts = name === "font" || !text.includes(",") ? [text] : split(text, /,/);
    if (parts.length > 1) this.problems.push(invalidValue(attribute, "spaces should separate its values", true));
    try {
      const texts = forEach === null ? expand(parts.join(" ")) : longhands.map(() => forEach);
      for (const [index, part] of texts.entries()) {
        if (part !== undefined) this.set(findProperty(longhands[index]) as Property, part, precision, attribute);
      }
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      this.problems.push(invalidValue(attribute, error.reason, false));
    }
  }

  private set(property: Property, text: string, precision: number, attribute: string): void {
    const { name, group } = property;
    if ((this.specified.get(name)?.precision ?? -1) > precision) return;
    this.specified.set(name, { property, text, precision, attribute });
    this.properties.add(PROPERTIES.get(name) ?? (PROPERTIES.get(name.split(".")[0]) as Property));
    if (group) this.groups.add(group);
    if (!text.includes("(")) return;
    for (const [, call, argument] of text.matchAll(CALLS)) {
      if (call === "inherited-property-value" || call === "from-parent" || call === "system-font") continue;
      const need = call === "from-nearest-specified-value" ? argument.trim() || name : call;
      if (!this.needs.includes(need)) this.needs.push(need);
    }
  }

  private reject(name: string): void {
    if (NOT_FOR_PRINT.has(name) || UNSUPPORTED.has(name) || /^(xml:space$|xsi:)/.test(name)) return;
    if (name.includes(":") && !name.startsWith("fo:")) {
      const message = `the extension attribute ${name} is not supported, and is ignored`;
      this.problems.push({ code: "unsupported-extension", message, hint: undefined, isInvalid: false });
    } else {
      const whole = PROPERTIES.get(name.split(".")[0]);
      const parts = Object.keys(whole?.type.components ?? {}).map((part) => `${whole?.name}.${part}`);
      const names = [...parts, ...PROPERTIES.keys(), ...SHORTHANDS.keys(), ...TARGETS.keys()];
      const message = `there is no property ${excerpt(name)}, and it is ignored`;
      this.problems.push({ code: "unknown-property", message, hint: didYouMean(name, names), isInvalid: true });
    }
  }

  private unsupported(attribute: string): void {
    const message = `${attribute} is not supported, or only in part`;
    this.problems.push({ code: "unsupported-property", message, hint: "See docs/conformance.md.", isInvalid: false });
  }
}

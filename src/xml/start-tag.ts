// Start tags that are not remembered (XML 1.0 §3.1 and §3.3, and Namespaces in XML).
import { lengthOf, slice, unitAt } from "../base/text.ts";
import { afterName, afterSpace, referenceAt } from "./characters.ts";
import type { ReadContext } from "./context.ts";
import type { AttributeList } from "./dtd/dtd.ts";
import type { Entities } from "./entities.ts";
import { ESCAPE_LESS_THAN, Flaw, malformed } from "./flaw.ts";
import { nextUse, type WrittenName, writtenName } from "./names.ts";
import { namespaceOf, type Scope, Tag, type TagCache } from "./tags.ts";

// These take too much for a name, which is checked when it is first seen.
const ELEMENT = /[^ \t\n\r/<>]+/y;
/** The second group is a value that needs no change, and the third any other, with its quotes. */
const ATTRIBUTE = /[ \t\n\r]+([^ \t\n\r=/<>]+)[ \t\n\r]*=[ \t\n\r]*(?:"([^"<&\t\n\r]*)"|("[^"<]*"|'[^'<]*'))/y;

const enum Char {
  Slash = 47,
  GreaterThan = 62,
}

/** The characters of defaults that an element may have before they count as expansion. */
const FREE_DEFAULTS = 1024;

const isDeclaration = (name: string): boolean => name.startsWith("xmlns") && (name.length === 5 || name[5] === ":");
const tokenized = (value: string): string => value.split(" ").filter(Boolean).join(" ");
const disallowed = (where: string, index: number): Flaw =>
  malformed(`disallowed character in ${where}`, index, ESCAPE_LESS_THAN);

export class StartTagReader<Meaning> {
  /** The index after the tag that was last read. */
  end = 0;
  /** Whether its defaults counted towards the limit, as they must each time. */
  isCostly = false;
  /** The last element's prefix, which is mostly the next one's too. */
  private lastScope: Scope | null = null;
  private lastPrefix = "";
  private lastNamespace = "";

  constructor(
    public cache: TagCache<Meaning>,
    private readonly entities: Entities,
    private readonly context: ReadContext,
  ) {}

  /** `start` is the index after the "<". Null if the tag does not end within `text`. */
  read(text: string, start: number, outer: Scope): Tag<Meaning> | null {
    const use = nextUse();
    ELEMENT.lastIndex = start;
    let at = ELEMENT.test(text) ? ELEMENT.lastIndex : lengthOf(text);
    const element = at < lengthOf(text) ? writtenName(slice(text, start, at)) : undefined;
    if (!element) return this.explain(text, start);
    const attributes: string[] = [];
    const { attributeSize } = this.context.limits;
    let isPlain = true;
    let code = unitAt(text, at);
    while (code !== Char.GreaterThan && code !== Char.Slash) {
      ATTRIBUTE.lastIndex = at;
      const match = ATTRIBUTE.exec(text);
      if (match === null) {
        at = afterSpace(text, at);
        break;
      }
      const name = writtenName(match[1]);
      at = ATTRIBUTE.lastIndex;
      if (!name || at === lengthOf(text)) return this.explain(text, start);
      const value: string | undefined = match[2];
      if (value === undefined || !name.isPlain || name.lastUse === use || lengthOf(value) > attributeSize)
        isPlain = false;
      name.lastUse = use;
      attributes.push(name.name, value ?? match[3].slice(1, -1));
      code = unitAt(text, at);
    }
    const isSelfClosing = at < lengthOf(text) && unitAt(text, at) === Char.Slash;
    if (isSelfClosing) at++;
    if (at === lengthOf(text) || unitAt(text, at) !== Char.GreaterThan) return this.explain(text, start);
    this.end = at + 1;
    this.isCostly = false;
    const list = this.entities.dtd?.attributeLists.get(element.name);
    if (!isPlain) this.normalize(attributes, text, start);
    if (list && this.applyDeclarations(attributes, list)) isPlain = false;
    const tag = isPlain
      ? new Tag<Meaning>(element.name, this.namespaceOf(element, outer), element.localName, attributes, outer, outer)
      : this.withNamespaces(element, attributes, outer);
    tag.isSelfClosing = isSelfClosing;
    return tag;
  }

  private normalize(attributes: string[], text: string, start: number): void {
    for (let i = 1; i < attributes.length; i += 2) {
      try {
        attributes[i] = this.entities.attributeValue(attributes[i]);
      } catch (error) {
        throw error instanceof Flaw ? error.at(text.indexOf(attributes[i], start) + (error.index ?? 0)) : error;
      }
    }
  }

  /** Returns whether defaults were added. */
  private applyDeclarations(attributes: string[], { defaults, isTokenized }: AttributeList): boolean {
    const { length } = attributes;
    if (defaults.length > 0) {
      const given = new Set(attributes.filter((_, index) => index % 2 === 0));
      let added = 0;
      for (const each of defaults) {
        if (given.has(each.name)) continue;
        each.value ??= this.defaultValue(each.literal);
        attributes.push(each.name, each.value);
        added += each.name.length + each.value.length + ' =""'.length;
      }
      this.isCostly = added > FREE_DEFAULTS;
      if (this.isCostly) this.context.budget.spend(added);
    }
    for (let i = 1; i < attributes.length; i += 2) {
      if (attributes[i].includes(" ") && isTokenized.get(attributes[i - 1])) attributes[i] = tokenized(attributes[i]);
    }
    return attributes.length > length;
  }

  private defaultValue(literal: string): string {
    try {
      return this.entities.attributeValue(literal);
    } catch (error) {
      throw error instanceof Flaw ? new Flaw(error.code, `${error.message}, in a default value`, error.hint) : error;
    }
  }

  private withNamespaces(element: WrittenName, written: readonly string[], outer: Scope): Tag<Meaning> {
    let scope = outer;
    for (let i = 0; i < written.length; i += 2) {
      if (isDeclaration(written[i])) scope = this.cache.declare(scope, written[i].slice(6), written[i + 1].trim());
    }
    const attributes: string[] = [];
    const names: string[] = [];
    const seen = new Set<string>();
    for (let i = 0; i < written.length; i += 2) {
      const name = written[i];
      this.checkSize(name, written[i + 1].length);
      const declares = isDeclaration(name);
      const colon = declares ? -1 : name.indexOf(":");
      const key = colon < 0 ? name : `{${resolve(scope, name.slice(0, colon), name)}}${name.slice(colon + 1)}`;
      if (seen.size === seen.add(key).size) throw new Flaw("malformed-xml", `the attribute ${name} is given twice`);
      if (declares) continue;
      attributes.push(key, written[i + 1]);
      names.push(name);
    }
    return new Tag(element.name, this.namespaceOf(element, scope), element.localName, attributes, outer, scope, names);
  }

  private namespaceOf({ name, prefix }: WrittenName, scope: Scope): string {
    if (scope !== this.lastScope || prefix !== this.lastPrefix) {
      this.lastNamespace = resolve(scope, prefix, name);
      this.lastScope = scope;
      this.lastPrefix = prefix;
    }
    return this.lastNamespace;
  }

  private checkSize(name: string, length: number): void {
    const { attributeSize } = this.context.limits;
    if (length <= attributeSize) return;
    const message = `the value of ${name} is longer than ${attributeSize} characters`;
    throw new Flaw("limit-exceeded", message, "If that is intended, raise limits.attributeSize.");
  }

  /** Throws what is wrong with a tag that could not be read, unless it is only cut short. */
  private explain(text: string, start: number): null {
    let at = afterName(text, start);
    if (at < text.length && (at === start || !/[ \t\n\r/]/.test(text[at]))) throw disallowed("tag name", at);
    while (at < text.length) {
      const next = afterSpace(text, at);
      if (next === text.length || (text[next] === "/" && next + 1 === text.length)) break;
      if (text[next] === "/") throw malformed('the "/" in a start tag is not followed by ">"', next + 1);
      if (next === at && afterName(text, at) > at) throw malformed("no whitespace between attributes", at);
      at = this.afterAttribute(text, next);
    }
    return null;
  }

  private afterAttribute(text: string, start: number): number {
    const nameEnd = afterName(text, start);
    const equals = afterSpace(text, nameEnd);
    if (equals === text.length && nameEnd > start) return equals;
    if (nameEnd === start || (equals === nameEnd && !"=>".includes(text[equals]))) {
      throw disallowed("attribute name", nameEnd);
    }
    const name = text.slice(start, nameEnd);
    if (text[equals] !== "=") throw malformed(`the attribute ${name} has no value`, equals);
    const quote = afterSpace(text, equals + 1);
    if (quote === text.length) return quote;
    if (!`"'`.includes(text[quote])) throw malformed(`the value of ${name} is not in quotes`, quote);
    const close = text.indexOf(text[quote], quote + 1);
    const value = text.slice(quote + 1, close < 0 ? text.length : close);
    const lessThan = value.indexOf("<");
    if (close >= 0 || lessThan >= 0) checkAmpersands(text, quote, quote + 1 + (lessThan < 0 ? value.length : lessThan));
    if (lessThan >= 0) throw disallowed(`the value of ${name}`, quote + 1 + lessThan);
    // A reference may stand for a single character.
    if (close < 0) this.checkSize(name, value.replace(/&[#\w]{0,16};?/g, "&").length);
    return close < 0 ? text.length : close + 1;
  }
}

function checkAmpersands(text: string, start: number, end: number): void {
  for (let at = start; at < end; at++) if (text[at] === "&") referenceAt(text, at);
}

function resolve(scope: Scope, prefix: string, name: string): string {
  const namespace = namespaceOf(scope, prefix);
  if (namespace !== undefined) return namespace;
  const hint = `Add xmlns:${prefix}="${prefix === "fo" ? "http://www.w3.org/1999/XSL/Format" : "..."}" to the root.`;
  throw new Flaw("malformed-xml", `the prefix of ${name} is not declared`, hint);
}

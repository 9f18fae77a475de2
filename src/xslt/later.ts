// Tells whether a stylesheet needs XSLT 2.0 or later, whatever version it states.
import { Fault } from "./fault.ts";
import { findBuiltin } from "./functions/call.ts";
import { isInstruction } from "./instructions/sequence.ts";
import type { Element } from "./stylesheet/element.ts";
import type { Module } from "./stylesheet/modules.ts";
import { boundTo, XSLT_NAMESPACE } from "./tree/names.ts";
import { parsePattern } from "./xpath/patterns.ts";
import { parseExpression, parseValueTemplate } from "./xpath/syntax.ts";

const OTHER_ELEMENTS = new Set(
  `stylesheet transform import include strip-space preserve-space output key decimal-format namespace-alias
  attribute-set template param with-param sort when otherwise`.split(/\s+/),
);
const LATER_ATTRIBUTES = new Set(
  `as tunnel required separator xpath-default-namespace use-when expand-text copy-namespaces collation default-collation
  default-mode use-character-maps ordinal start-at static composite`.split(/\s+/),
);
const TAKE_SELECT_LATER = new Set(["attribute", "comment", "processing-instruction", "message", "number", "copy"]);
const EXPRESSIONS = new Set(["select", "test", "use", "value"]);
const PATTERNS = new Set(["match", "count", "from"]);
const LATER_NAMESPACE = /^http:\/\/(?:www\.w3\.org\/|saxonica\.com\/ns\/)/;
const ASKS_FIRST = /(?:function|element)-available|system-property/;
/** A path of plain names, alone or compared with a constant: most expressions, and XPath 1.0 for certain. */
const SIMPLE = /^[$@]?[a-z][\w.-]*(?::[a-z][\w.-]*)?(?:\/@?[a-z][\w.:-]*)*(?: ?!?= ?(?:'[^']*'|\d+))?$|^'[^']*'$|^\.$/;
const CALL = /"[^"]*"|'[^']*'|\$[\w.:-]+|([A-Za-z_][\w.-]*(?::[A-Za-z_][\w.-]*)?)\s*\(|[\w.-]+/g;
const NOT_FUNCTIONS = new Set(["and", "or", "div", "mod", "node", "text", "comment", "processing-instruction"]);

/** Something in a stylesheet that XSLT 1.0 does not have. */
export interface Sign {
  readonly element: Element;
  readonly what: string;
}

/** Whether it is reached only after the stylesheet has asked what the processor can do. */
function isGuarded(element: Element): boolean {
  if (element.elements("fallback").length > 0) return true;
  for (let at: Element | null = element; at; at = at.parent) {
    const branches = at.kind === "choose" ? at.elements() : [at];
    if (branches.some((branch) => ASKS_FIRST.test(branch.attribute("test") ?? ""))) return true;
  }
  return false;
}

class Search {
  /** The first that 1.0 would fail on, and the first that it would pass over as a stray attribute. */
  strong: Sign | null = null;
  weak: Sign | null = null;
  /** Whether it calls a function that only a 1.0 processor has. */
  isTiedToVersionOne = false;
  private readonly passed = new Set<string>();

  visit(element: Element): void {
    const { kind, tag } = element;
    if (kind && !OTHER_ELEMENTS.has(kind) && !isInstruction(XSLT_NAMESPACE, kind)) this.note(element, tag.name);
    for (let i = 0; i < tag.attributes.length; i += 2)
      this.attribute(element, tag.attributes[i], tag.attributes[i + 1]);
    if (kind === "value-of" && element.attribute("select") === undefined)
      this.note(element, "xsl:value-of with content");
    // What stands at the top outside XSLT's namespace is data.
    const isTop = element.parent === null && kind !== "";
    for (const child of element.children) if (typeof child !== "string" && (child.kind || !isTop)) this.visit(child);
  }

  private attribute(element: Element, name: string, value: string): void {
    const { kind } = element;
    if (kind && (LATER_ATTRIBUTES.has(name) || (name === "select" && TAKE_SELECT_LATER.has(kind)))) {
      this.weak ??= { element, what: `the attribute ${name} on ${element.tag.name}` };
    }
    if (kind && name === "mode" && /#|\S\s+\S/.test(value)) this.note(element, `mode="${value}"`);
    else if (kind && EXPRESSIONS.has(name)) this.expression(element, value, parseExpression);
    else if (kind && PATTERNS.has(name)) this.expression(element, value, parsePattern);
    else if (value.includes("{")) this.expression(element, value, parseValueTemplate);
  }

  private expression(element: Element, text: string, parse: (text: string) => unknown): void {
    if (SIMPLE.test(text) || this.passed.has(text)) return;
    try {
      parse(text);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.note(element, `"${text}"`);
      return;
    }
    const code = parse === parseValueTemplate ? (text.match(/\{[^}]*\}/g) ?? []).join("") : text;
    let isCore = true;
    for (const [, name] of code.includes("(") ? code.matchAll(CALL) : []) {
      if (!name || NOT_FUNCTIONS.has(name) || findBuiltin("", name)) continue;
      isCore = false;
      const namespace = name.includes(":") ? (boundTo(element.tag.scope, name.split(":")[0]) ?? "") : null;
      if (namespace === null || LATER_NAMESPACE.test(namespace)) this.note(element, `${name}()`);
      else if (!/:node-?set$/.test(name) && !isGuarded(element)) this.isTiedToVersionOne = true;
    }
    if (isCore) this.passed.add(text);
  }

  private note(element: Element, what: string): void {
    if (!this.strong && !isGuarded(element)) this.strong = { element, what };
  }
}

export function signOfLaterVersion(modules: Iterable<Module>): Sign | null {
  const search = new Search();
  for (const { root } of modules) if (!search.strong) search.visit(root);
  return search.strong ?? (search.isTiedToVersionOne ? null : search.weak);
}

export function statesLaterVersion(root: Element): boolean {
  const [stated] = root.inherited("version");
  return [2, 3].includes(Number(stated?.[1]));
}

// XPath 1.0 §3.7 and the grammar around it. Names are left as they are written.
import { Fault } from "../fault.ts";

export const AXES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;
export type Axis = (typeof AXES)[number];

export interface LocationStep {
  readonly axis: Axis;
  /** A name, "*", "prefix:*", or a node type with its brackets. */
  readonly test: string;
  /** What processing-instruction() names. */
  readonly target: string;
  readonly predicates: readonly Syntax[];
}

export interface Path {
  readonly kind: "path";
  readonly start: Syntax | "root" | "context";
  readonly steps: readonly LocationStep[];
}

export type Syntax =
  | { readonly kind: "constant"; readonly value: string | number }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: "filter"; readonly base: Syntax; readonly predicates: readonly Syntax[] }
  | Path;

const NAME = "[A-Za-z_\\u00c0-\\ufffd][\\w.\\u00b7\\u00c0-\\ufffd-]*";
const TOKEN = new RegExp(
  `"[^"]*"|'[^']*'|\\d+\\.?\\d*|\\.\\d+|\\$?${NAME}(?::(?:${NAME}|\\*))?|::|\\.\\.|//|[!<>][ \\t\\r\\n]*=|[^ \\t\\r\\n]`,
  "g",
);
const QUALIFIED_NAME = new RegExp(`^${NAME}(?::${NAME})?$`);
const NAME_START = /^[A-Za-z_\u00c0-\ufffd]/;
const NUMBER = /^\.?\d/;
const NODE_TYPES = new Set(["node", "text", "comment", "processing-instruction"]);
const PRECEDENCE = new Map(
  [["or"], ["and"], ["=", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "div", "mod"]].flatMap((operators, level) =>
    operators.map((operator): [string, number] => [operator, level + 1]),
  ),
);

export const isQualifiedName = (text: string): boolean => QUALIFIED_NAME.test(text);

const anyNode = (axis: Axis): LocationStep => ({ axis, test: "node()", target: "", predicates: [] });
/** What "//" stands for. */
export const ANY_DEPTH = anyNode("descendant-or-self");

class Parser {
  private readonly tokens: readonly string[];
  private at = 0;

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  whole(): Syntax {
    const syntax = this.binary(1);
    if (this.at < this.tokens.length) this.fail("an operator");
    return syntax;
  }

  private peek(ahead = 0): string {
    return this.at + ahead < this.tokens.length ? this.tokens[this.at + ahead] : "";
  }

  private takes(token: string): boolean {
    if (this.peek() !== token) return false;
    this.at++;
    return true;
  }

  private expect(token: string): void {
    if (!this.takes(token)) this.fail(`"${token}"`);
  }

  private fail(expected: string): never {
    const found = this.peek() === "" ? "it ends" : `there is ${this.peek()}`;
    throw new Fault(`the expression "${this.text.trim()}" is not XPath 1.0: ${found} where ${expected} should be`);
  }

  private binary(least: number): Syntax {
    let left = this.unary();
    for (;;) {
      // Xalan takes "> =" for ">=".
      const token = this.peek();
      const operator = /^[!<>]\s+=$/.test(token) ? `${token[0]}=` : token;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < least) return left;
      this.at++;
      left = { kind: "binary", operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Syntax {
    if (this.takes("-")) {
      return { kind: "binary", operator: "*", left: { kind: "constant", value: -1 }, right: this.unary() };
    }
    let left = this.path();
    while (this.takes("|")) left = { kind: "binary", operator: "|", left, right: this.path() };
    return left;
  }

  private path(): Syntax {
    const token = this.peek();
    if (token === "/" && !this.beginsStep(this.peek(1))) {
      this.at++;
      return { kind: "path", start: "root", steps: [] };
    }
    if (token === "/" || token === "//") return { kind: "path", start: "root", steps: this.moreSteps([]) };
    const primary = this.primary();
    if (!primary) return { kind: "path", start: "context", steps: this.moreSteps([this.step()]) };
    const predicates = this.predicates();
    const start: Syntax = predicates.length > 0 ? { kind: "filter", base: primary, predicates } : primary;
    const steps = this.moreSteps([]);
    return steps.length > 0 ? { kind: "path", start, steps } : start;
  }

  private beginsStep(token: string): boolean {
    return token === "." || token === ".." || token === "@" || token === "*" || NAME_START.test(token);
  }

  private primary(): Syntax | null {
    const token = this.peek();
    const first = token.charAt(0);
    let syntax: Syntax;
    if (first === "$" && token.length > 1) syntax = { kind: "variable", name: token.slice(1) };
    else if (token === "$" && NAME_START.test(this.peek(1)))
      syntax = { kind: "variable", name: this.tokens[++this.at] };
    else if ((first === '"' || first === "'") && token.length > 1) {
      syntax = { kind: "constant", value: token.slice(1, -1) };
    } else if (first === "(") {
      this.at++;
      const base = this.binary(1);
      this.expect(")");
      return base;
    } else if (this.peek(1) === "(" && NAME_START.test(token)) return NODE_TYPES.has(token) ? null : this.call(token);
    else if (NUMBER.test(token)) syntax = { kind: "constant", value: Number(token) };
    else return null;
    this.at++;
    return syntax;
  }

  private call(name: string): Syntax {
    this.at += 2;
    const args: Syntax[] = [];
    if (!this.takes(")")) {
      do args.push(this.binary(1));
      while (this.takes(","));
      this.expect(")");
    }
    return { kind: "call", name, args };
  }

  private moreSteps(steps: LocationStep[]): LocationStep[] {
    for (;;) {
      if (this.takes("//")) steps.push(ANY_DEPTH);
      else if (!this.takes("/")) return steps;
      steps.push(this.step());
    }
  }

  private step(): LocationStep {
    // Xalan takes predicates after these two as well.
    if (this.takes(".")) return { ...anyNode("self"), predicates: this.predicates() };
    if (this.takes("..")) return { ...anyNode("parent"), predicates: this.predicates() };
    let axis: Axis = this.takes("@") ? "attribute" : "child";
    if (this.peek(1) === "::") {
      axis = AXES.find((name) => name === this.peek()) ?? this.fail("an axis");
      this.at += 2;
    }
    let test = this.peek();
    if (test !== "*" && !NAME_START.test(test)) this.fail("a name or a value");
    this.at++;
    let target = "";
    if (NODE_TYPES.has(test) && this.takes("(")) {
      if (test === "processing-instruction" && /^["']./.test(this.peek())) target = this.tokens[this.at++].slice(1, -1);
      this.expect(")");
      test += "()";
    }
    return { axis, test, target, predicates: this.predicates() };
  }

  private predicates(): Syntax[] {
    const predicates: Syntax[] = [];
    while (this.takes("[")) {
      predicates.push(this.binary(1));
      this.expect("]");
    }
    return predicates;
  }
}

export const parseExpression = (text: string): Syntax => new Parser(text).whole();

const TEMPLATE_PART = /\{\{|\}\}|\{((?:"[^"]*"|'[^']*'|[^"'}])*)\}|[^{}]+|[{}]/g;

/** The text and the expressions of an attribute value template (XSLT 1.0 §7.6.2). A lone "}" is text, as in Xalan. */
export function parseValueTemplate(text: string): Syntax[] {
  return Array.from(text.matchAll(TEMPLATE_PART), ([part, expression]): Syntax => {
    if (expression !== undefined) return parseExpression(expression);
    if (part === "{") throw new Fault(`a "{" in "${text}" is not closed`, 'Write "{{" for the character.');
    return { kind: "constant", value: part === "{{" || part === "}}" ? part[0] : part };
  });
}

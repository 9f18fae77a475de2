// Finds the template rule for a node: XSLT 1.0 §5.5. Of rules that tie, the last is taken.
import { Fault } from "../fault.ts";
import { applyToChildren } from "../instructions/calls.ts";
import type { Frame } from "../run/frame.ts";
import type { Selector } from "../xpath/lists.ts";
import { compileAlternative, defaultPriority, outerTest, parsePattern } from "../xpath/patterns.ts";
import type { Path } from "../xpath/syntax.ts";
import { readNumber } from "../xpath/values.ts";
import type { Declaration } from "./modules.ts";
import type { Stylesheet } from "./stylesheet.ts";
import { Surroundings } from "./surroundings.ts";
import { Template } from "./template.ts";

/** One alternative of a template's pattern. */
export class Rule {
  readonly test: Selector;
  private compiledPattern: Selector | null = null;
  private compiledTemplate: Template | null = null;

  constructor(
    readonly mode: Mode,
    readonly declaration: Declaration,
    readonly priority: number,
    private readonly path: Path,
    private readonly within: Surroundings,
  ) {
    this.test = outerTest(path, within);
  }

  get template(): Template {
    this.compiledTemplate ??= this.within.stylesheet.templateOf(this.declaration.element);
    return this.compiledTemplate;
  }

  get pattern(): Selector {
    this.compiledPattern ??= this.declaration.element.reading(() => compileAlternative(this.path, this.within));
    return this.compiledPattern;
  }

  matches(node: number, frame: Frame): boolean {
    const { accepts, isSteady } = this.pattern;
    return !accepts || accepts(node, isSteady ? frame : frame.at(node));
  }
}

export class Mode {
  readonly declarations: Declaration[] = [];
  private sorted: Rule[] | null = null;
  private readonly byType = new Map<number, Rule[]>();
  private forParents: Template | null = null;

  constructor(private readonly stylesheet: Stylesheet) {}

  /** The best first. */
  get rules(): readonly Rule[] {
    this.sorted ??= this.declarations
      .flatMap((declaration) => declaration.element.reading(() => this.rulesOf(declaration)))
      .reverse()
      .sort((a, b) => b.declaration.precedence - a.declaration.precedence || b.priority - a.priority);
    return this.sorted;
  }

  /** The built-in rule for roots and elements. As in Xalan, it passes no parameters on. */
  get builtIn(): Template {
    const { stylesheet } = this;
    this.forParents ??= new Template(stylesheet, stylesheet.root, (within) => applyToChildren(within, this));
    return this.forParents;
  }

  find(node: number, frame: Frame): Rule | null {
    for (const rule of this.candidates(frame.forest.types[node])) if (rule.matches(node, frame)) return rule;
    return null;
  }

  /** For xsl:apply-imports. */
  findImported({ precedence, lowestImported }: Declaration, node: number, frame: Frame): Rule | null {
    const isImported = ({ declaration }: Rule) =>
      declaration.precedence < precedence && declaration.precedence >= lowestImported;
    return (
      this.candidates(frame.forest.types[node]).find((rule) => isImported(rule) && rule.matches(node, frame)) ?? null
    );
  }

  private candidates(type: number): Rule[] {
    let rules = this.byType.get(type);
    if (!rules) {
      rules = this.rules.filter(({ test }) => (type & test.mask) === test.type);
      this.byType.set(type, rules);
    }
    return rules;
  }

  private rulesOf(declaration: Declaration): Rule[] {
    const { element } = declaration;
    const within = Surroundings.atTop(this.stylesheet, element);
    const stated = element.kind ? element.attribute("priority") : undefined;
    const priority = stated === undefined ? null : readNumber(stated.replace(/^\s*\+/, ""));
    if (Number.isNaN(priority)) throw new Fault(`the priority "${stated}" is not a number`);
    return parsePattern(element.kind ? element.required("match") : "/").map(
      (path) => new Rule(this, declaration, priority ?? defaultPriority(path), path, within),
    );
  }
}

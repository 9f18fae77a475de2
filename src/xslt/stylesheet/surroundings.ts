import { Fault } from "../fault.ts";
import { compileCall } from "../functions/call.ts";
import { compileChildren } from "../instructions/sequence.ts";
import type { Step } from "../run/frame.ts";
import type { Names } from "../tree/names.ts";
import { compileExpression } from "../xpath/compile.ts";
import { concatenation, constant, Expression, inSlot, Needs, Type, type Vocabulary } from "../xpath/expression.ts";
import type { Selector } from "../xpath/lists.ts";
import { compilePattern } from "../xpath/patterns.ts";
import { parseExpression, parseValueTemplate } from "../xpath/syntax.ts";
import type { Element } from "./element.ts";
import type { Stylesheet } from "./stylesheet.ts";

interface Local {
  /** Expanded. */
  readonly name: string;
  readonly value: Expression;
  readonly outer: Local | null;
}

/** What owns a frame. */
interface Routine {
  slots: number;
  readonly parameters: readonly string[];
}

/** An element that is being compiled, and the variables that it can see. */
export class Surroundings implements Vocabulary {
  constructor(
    readonly stylesheet: Stylesheet,
    readonly element: Element,
    readonly routine: Routine,
    private readonly locals: Local | null,
    /** The first slot that is not in use. */
    readonly freeSlot: number,
  ) {}

  static atTop(stylesheet: Stylesheet, element: Element): Surroundings {
    return new Surroundings(stylesheet, element, { slots: 0, parameters: [] }, null, 0);
  }

  get names(): Names {
    return this.stylesheet.names;
  }

  at(element: Element): Surroundings {
    return new Surroundings(this.stylesheet, element, this.routine, this.locals, this.freeSlot);
  }

  /** For an element that runs in this frame, but sees none of its variables. */
  apart(element: Element): Surroundings {
    return new Surroundings(this.stylesheet, element, this.routine, null, this.freeSlot);
  }

  /** With `slot` in use, and known by `name` unless that is "". */
  holding(name: string, slot: number): Surroundings {
    const { stylesheet, element, routine, locals, freeSlot } = this;
    routine.slots = Math.max(routine.slots, slot + 1);
    const inner = name === "" ? locals : { name, value: inSlot(slot), outer: locals };
    return new Surroundings(stylesheet, element, routine, inner, Math.max(freeSlot, slot + 1));
  }

  namespaceOf(prefix: string): string {
    return this.element.namespaceOf(prefix);
  }

  variable(written: string): Expression {
    const name = written.includes(":") ? this.element.expand(written) : written;
    for (let local = this.locals; local; local = local.outer) if (local.name === name) return local.value;
    const global = this.stylesheet.globals.get(name);
    if (!global) throw new Fault(`there is no variable or parameter $${written} here`);
    const { index } = global;
    return new Expression(
      Type.Any,
      Needs.Nothing,
      (_, { machine: { run } }) => run.globals[index] ?? run.evaluate(global),
    );
  }

  call(name: string, args: readonly Expression[], isInPredicate: boolean): Expression {
    return compileCall(name, args, { within: this, isInPredicate });
  }

  /** The element's children, with `next` after them. */
  content(next: Step): Step {
    return compileChildren(this, next);
  }

  /** Of a required attribute. */
  expression(attribute: string): Expression {
    return compileExpression(parseExpression(this.element.required(attribute)), this);
  }

  pattern(text: string): Selector {
    return compilePattern(text, this);
  }

  valueTemplate(text: string): Expression {
    if (!text.includes("{") && !text.includes("}")) return constant(text);
    return concatenation(parseValueTemplate(text).map((part) => compileExpression(part, this)));
  }
}

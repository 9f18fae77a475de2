// XPath 1.0 §2.4. A predicate that compares the position with a value is tried only on the positions that can pass.
import type { Frame } from "../run/frame.ts";
import { NO_NODES, type NodeSet } from "../tree/forest.ts";
import { asBoolean, type Evaluate, type Expression, isFixed, Needs, Type } from "./expression.ts";
import { SHORT_LIST } from "./lists.ts";
import { LookUp } from "./look-up.ts";
import type { Syntax } from "./syntax.ts";
import { isNodeSet, toBoolean, toNumber } from "./values.ts";

/** Compiles an expression that stands in a predicate. */
export type CompileInner = (syntax: Syntax) => Expression;

/** A value that no passing position is below, or above, or either. */
interface Bound {
  readonly isLow: boolean;
  readonly isHigh: boolean;
  /** Gives null when the value is of a type that sets no bound. */
  readonly evaluate: Evaluate<number | null>;
}

const isPosition = (syntax: Syntax): boolean => syntax.kind === "call" && syntax.name === "position";

const conditionsOf = (syntax: Syntax): Syntax[] =>
  syntax.kind === "binary" && syntax.operator === "and"
    ? [...conditionsOf(syntax.left), ...conditionsOf(syntax.right)]
    : [syntax];

function lookUpsIn(syntax: Syntax, compile: CompileInner): LookUp[] {
  return conditionsOf(syntax).flatMap((each) =>
    each.kind === "binary" && each.operator === "=" ? (LookUp.of(compile(each.left), compile(each.right)) ?? []) : [],
  );
}

function boundsIn(syntax: Syntax, compile: CompileInner): Bound[] {
  if (syntax.kind !== "binary") return [];
  const { operator, left, right } = syntax;
  if (!"<=>".includes(operator[0]) || isPosition(left) === isPosition(right)) return [];
  const operand = compile(isPosition(left) ? right : left);
  if (!isFixed(operand)) return [];
  const isHigh = (operator[0] === "<") === isPosition(left);
  const evaluate: Bound["evaluate"] = (node, frame) => {
    const value = operand.evaluate(node, frame);
    return typeof value === "boolean" || (isNodeSet(value) && value.length > 1) ? null : toNumber(value, frame.forest);
  };
  return [{ isLow: operator === "=" || !isHigh, isHigh: operator === "=" || isHigh, evaluate }];
}

function boundAt({ evaluate }: Expression): Bound {
  return {
    isLow: true,
    isHigh: true,
    evaluate(node, frame) {
      const value = evaluate(node, frame);
      return typeof value === "number" ? value : null;
    },
  };
}

export class Predicate {
  /** What it needs from outside itself. */
  readonly needs: Needs;
  readonly countsPositions: boolean;
  readonly test: Evaluate<boolean>;
  private readonly bounds: readonly Bound[];
  /** Whether it says nothing but its bounds, so that every position strictly between them passes. */
  private readonly isRange: boolean = false;
  private lookUps: readonly LookUp[] | null = null;
  private readonly needsSize: boolean;
  /** The position, if it is written as a whole number, or else 0. */
  readonly position: number;

  constructor(
    private readonly syntax: Syntax,
    private readonly compile: CompileInner,
  ) {
    const expression = compile(syntax);
    const { type, needs, evaluate, constant } = expression;
    const mayBeNumber = type === Type.Number || type === Type.Any;
    this.needs = needs & Needs.Frame;
    this.needsSize = (needs & Needs.Size) !== 0;
    this.countsPositions = mayBeNumber || (needs & (Needs.Position | Needs.Size)) !== 0;
    this.position = typeof constant === "number" && Number.isInteger(constant) ? constant : 0;
    if (mayBeNumber) {
      this.bounds = isFixed(expression) ? [boundAt(expression)] : [];
      this.test = (node, frame) => {
        const value = evaluate(node, frame);
        return typeof value === "number" ? value === frame.innerPosition : toBoolean(value);
      };
    } else {
      const conditions = this.countsPositions ? conditionsOf(syntax) : [];
      this.bounds = conditions.flatMap((condition) => boundsIn(condition, compile));
      this.isRange = this.countsPositions && this.bounds.length === conditions.length;
      this.test = asBoolean(expression);
    }
  }

  /** How many nodes of an axis it has to see. */
  reach(node: number, frame: Frame): number {
    if (this.position > 0) return this.position;
    let reach = Infinity;
    if (this.needsSize) return reach;
    for (const { isHigh, evaluate } of this.bounds) if (isHigh) reach = Math.min(reach, evaluate(node, frame) ?? reach);
    return reach >= 1 ? Math.floor(reach) : 0;
  }

  /** A part of `list` that has all the nodes that pass. It must not count positions. */
  candidates(list: NodeSet, frame: Frame): NodeSet {
    this.lookUps ??= lookUpsIn(this.syntax, this.compile);
    let nodes = list;
    for (const lookUp of this.lookUps) if (nodes.length > SHORT_LIST) nodes = lookUp.narrow(nodes, frame);
    return nodes;
  }

  passes(nodes: NodeSet, position: number, frame: Frame): boolean {
    const { innerPosition, innerSize } = frame;
    frame.innerPosition = position;
    frame.innerSize = nodes.length;
    const passes = this.test(nodes[position - 1], frame);
    frame.innerPosition = innerPosition;
    frame.innerSize = innerSize;
    return passes;
  }

  filter(all: NodeSet, frame: Frame): NodeSet {
    const nodes = this.countsPositions || all.length <= SHORT_LIST ? all : this.candidates(all, frame);
    const { length } = nodes;
    if (length === 0 || this.position > length) return NO_NODES;
    if (this.position > 0) return length === 1 ? nodes : [nodes[this.position - 1]];
    const { innerSize } = frame;
    frame.innerSize = length;
    let [low, high] = [1, length];
    let { isRange } = this;
    for (const { isLow, isHigh, evaluate } of this.bounds) {
      const bound = evaluate(nodes[0], frame);
      if (bound === null) isRange = false;
      if (bound !== null && isLow) low = Math.max(low, Math.ceil(bound));
      if (bound !== null && isHigh) high = Math.min(high, Math.floor(bound));
    }
    frame.innerSize = innerSize;
    if (isRange && low < high) {
      return nodes.slice(
        this.passes(nodes, low, frame) ? low - 1 : low,
        this.passes(nodes, high, frame) ? high : high - 1,
      );
    }
    const passed: number[] = [];
    for (let position = low; position <= high; position++) {
      if (this.passes(nodes, position, frame)) passed.push(nodes[position - 1]);
    }
    return passed;
  }
}

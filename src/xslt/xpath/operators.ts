// XPath 1.0 §3.3 to §3.5.
import { Fragment } from "../result/fragment.ts";
import { type Forest, NO_NODE, type NodeSet } from "../tree/forest.ts";
import { asBoolean, asFirstNode, asNodes, asNumber, type Evaluate, Expression, Type } from "./expression.ts";
import { isNodeSet, readNumber, sizeOfUnion, toBoolean, union, type Value } from "./values.ts";

type Atom = string | number | boolean;
type Operands<Operand, Result> = (left: Evaluate<Operand>, right: Evaluate<Operand>) => Evaluate<Result>;

const ARITHMETIC = new Map<string, Operands<number, number>>([
  ["+", (left, right) => (node, frame) => left(node, frame) + right(node, frame)],
  ["-", (left, right) => (node, frame) => left(node, frame) - right(node, frame)],
  ["*", (left, right) => (node, frame) => left(node, frame) * right(node, frame)],
  ["div", (left, right) => (node, frame) => left(node, frame) / right(node, frame)],
  ["mod", (left, right) => (node, frame) => left(node, frame) % right(node, frame)],
]);

const number = (atom: Atom): number => (typeof atom === "string" ? readNumber(atom) : Number(atom));

function areEqual(left: Atom, right: Atom): boolean {
  if (typeof left === typeof right) return left === right;
  if (typeof left === "boolean" || typeof right === "boolean") return Boolean(left) === Boolean(right);
  return number(left) === number(right);
}

type Relation = (left: Atom, right: Atom) => boolean;

const RELATIONS: Readonly<Record<string, Relation>> = {
  "=": areEqual,
  "!=": (left, right) => !areEqual(left, right),
  "<": (left, right) => number(left) < number(right),
  "<=": (left, right) => number(left) <= number(right),
  ">": (left, right) => number(left) > number(right),
  ">=": (left, right) => number(left) >= number(right),
};

const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** Beyond this many pairs, equal strings are found through a set. */
const FEW_PAIRS = 64;

function compareSets(holds: Relation, left: NodeSet, right: NodeSet, forest: Forest): boolean {
  if (left.length === 0) return false;
  const [few, many] = left.length < right.length ? [left, right] : [right, left];
  const strings = few.map((node) => forest.stringOf(node));
  if (holds === areEqual && few.length > 1 && few.length * many.length > FEW_PAIRS) {
    const known = new Set(strings);
    return many.some((node) => known.has(forest.stringOf(node)));
  }
  for (const node of many) {
    const text = forest.stringOf(node);
    for (const other of strings) if (few === left ? holds(other, text) : holds(text, other)) return true;
  }
  return false;
}

function compare(holds: Relation, left: Value, right: Value, forest: Forest): boolean {
  if (typeof left !== "object" && typeof right !== "object") return holds(left, right);
  if (typeof left === "boolean" || typeof right === "boolean") return holds(toBoolean(left), toBoolean(right));
  const first = left instanceof Fragment ? left.stringValue : left;
  const second = right instanceof Fragment ? right.stringValue : right;
  if (isNodeSet(first)) {
    if (isNodeSet(second)) return compareSets(holds, first, second, forest);
    for (const node of first) if (holds(forest.stringOf(node), second)) return true;
    return false;
  }
  if (!isNodeSet(second)) return holds(first, second);
  for (const node of second) if (holds(first, forest.stringOf(node))) return true;
  return false;
}

/** Stops early in the likes of ". = preceding::x". */
function inBatches(
  holds: Relation,
  left: Expression,
  right: Expression,
  some: NonNullable<Expression["some"]>,
): Evaluate<boolean> {
  const exists = asBoolean(right);
  return (node, frame) => {
    const value = left.evaluate(node, frame);
    if (typeof value === "boolean") return holds(value, exists(node, frame));
    return some(node, frame, (batch) => compare(holds, value, batch, frame.forest));
  };
}

function comparison(operator: string, left: Expression, right: Expression): Evaluate<boolean> {
  if (operator === "=" && left.type === right.type && left.type <= Type.Boolean) {
    const [first, second] = [left.evaluate, right.evaluate];
    return (node, frame) => first(node, frame) === second(node, frame);
  }
  const holds = RELATIONS[operator];
  if (right.some) return inBatches(holds, left, right, right.some);
  if (left.some) return inBatches(RELATIONS[MIRRORED[operator] ?? operator], right, left, left.some);
  const [first, second] = [left.evaluate, right.evaluate];
  return (node, frame) => compare(holds, first(node, frame), second(node, frame), frame.forest);
}

function logic(operator: string, left: Evaluate<boolean>, right: Evaluate<boolean>): Evaluate<boolean> {
  if (operator === "and") return (node, frame) => left(node, frame) && right(node, frame);
  return (node, frame) => left(node, frame) || right(node, frame);
}

function earlier(left: Evaluate<number>, right: Evaluate<number>): Evaluate<number> {
  return (node, frame) => {
    const first = left(node, frame);
    const second = right(node, frame);
    return first === NO_NODE || (second !== NO_NODE && second < first) ? second : first;
  };
}

export function operation(operator: string, left: Expression, right: Expression): Expression {
  const needs = left.needs | right.needs;
  const arithmetic = ARITHMETIC.get(operator);
  if (arithmetic) return new Expression(Type.Number, needs, arithmetic(asNumber(left), asNumber(right)));
  if (operator === "and" || operator === "or") {
    return new Expression(Type.Boolean, needs, logic(operator, asBoolean(left), asBoolean(right)));
  }
  if (operator !== "|") return new Expression(Type.Boolean, needs, comparison(operator, left, right));
  const [first, second] = [asNodes(left), asNodes(right)];
  const both = new Expression(Type.Nodes, needs, (node, frame) => union(first(node, frame), second(node, frame)));
  both.count = (node, frame) => sizeOfUnion(first(node, frame), second(node, frame));
  if (left.type === Type.Nodes && right.type === Type.Nodes) {
    both.exists = logic("or", asBoolean(left), asBoolean(right));
    both.first = earlier(asFirstNode(left), asFirstNode(right));
  }
  return both;
}

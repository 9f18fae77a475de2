// What an expression is compiled to, and how one of any type is asked for a value of the type that is wanted.
import type { Frame } from "../run/frame.ts";
import { NO_NODE, type NodeSet } from "../tree/forest.ts";
import type { Names } from "../tree/names.ts";
import { readNumber, toBoolean, toNodes, toNumber, toText, type Value } from "./values.ts";

export type Evaluate<Result> = (node: number, frame: Frame) => Result;

export const enum Type {
  Text,
  Number,
  Boolean,
  Nodes,
  Any,
}

/** What a value depends on, besides what is fixed for a whole transformation. */
export const enum Needs {
  Nothing = 0,
  Node = 1,
  Position = 2,
  Size = 4,
  /** A local variable, current(), or a function that may answer differently each time. */
  Frame = 8,
  Everything = 15,
}

export class Expression {
  constant: string | number | undefined = undefined;
  /** Quicker ways that some node-sets have: to the first node or `NO_NODE`, to whether there is one, and to the count. */
  first: Evaluate<number> | null = null;
  exists: Evaluate<boolean> | null = null;
  count: Evaluate<number> | null = null;
  /** Offers the nodes in batches, which may overlap, until one is accepted. */
  some: ((node: number, frame: Frame, accepts: (batch: NodeSet) => boolean) => boolean) | null = null;

  constructor(
    readonly type: Type,
    readonly needs: Needs,
    readonly evaluate: Evaluate<Value>,
  ) {}
}

/** What the names in an expression mean. Each method throws a `Fault` for a name that means nothing. */
export interface Vocabulary {
  readonly names: Names;
  namespaceOf(prefix: string): string;
  variable(name: string): Expression;
  call(name: string, args: readonly Expression[], isInPredicate: boolean): Expression;
}

export function constant(value: string | number): Expression {
  const expression = new Expression(typeof value === "string" ? Type.Text : Type.Number, Needs.Nothing, () => value);
  expression.constant = value;
  return expression;
}

export const CONTEXT_NODE = new Expression(Type.Nodes, Needs.Node, (node) => [node]);
CONTEXT_NODE.first = (node) => node;

/** A local variable. */
export const inSlot = (slot: number): Expression =>
  new Expression(Type.Any, Needs.Frame, (_, frame) => frame.variables[slot]);

export const needsOf = (expressions: readonly Expression[]): Needs =>
  expressions.reduce((all, { needs }) => all | needs, Needs.Nothing);

/** Whether it has one value for all the nodes that a predicate is asked of. */
export const isFixed = ({ needs }: Expression): boolean => (needs & (Needs.Node | Needs.Position)) === 0;

export function asText({ type, evaluate, first }: Expression): Evaluate<string> {
  if (type === Type.Text) return evaluate as Evaluate<string>;
  if (!first) return (node, frame) => toText(evaluate(node, frame), frame.forest);
  return (node, frame) => {
    const found = first(node, frame);
    return found === NO_NODE ? "" : frame.forest.stringOf(found);
  };
}

export function asNumber(expression: Expression): Evaluate<number> {
  const { type, evaluate } = expression;
  if (type === Type.Number) return evaluate as Evaluate<number>;
  if (!expression.first) return (node, frame) => toNumber(evaluate(node, frame), frame.forest);
  const text = asText(expression);
  return (node, frame) => readNumber(text(node, frame));
}

export function asBoolean({ type, evaluate, first, exists }: Expression): Evaluate<boolean> {
  if (type === Type.Boolean) return evaluate as Evaluate<boolean>;
  if (exists) return exists;
  return first ? (node, frame) => first(node, frame) !== NO_NODE : (node, frame) => toBoolean(evaluate(node, frame));
}

export function asNodes({ type, evaluate }: Expression): Evaluate<NodeSet> {
  if (type === Type.Nodes) return evaluate as Evaluate<NodeSet>;
  return (node, frame) => toNodes(evaluate(node, frame), frame.forest);
}

export function asFirstNode(expression: Expression): Evaluate<number> {
  if (expression.first) return expression.first;
  const evaluate = asNodes(expression);
  return (node, frame) => {
    const nodes = evaluate(node, frame);
    return nodes.length > 0 ? nodes[0] : NO_NODE;
  };
}

export function concatenation(parts: readonly Expression[]): Expression {
  if (parts.every((part) => typeof part.constant === "string")) {
    return constant(parts.map((part) => part.constant).join(""));
  }
  const texts = parts.map(asText);
  if (texts.length === 1) return new Expression(Type.Text, parts[0].needs, texts[0]);
  return new Expression(Type.Text, needsOf(parts), (node, frame) => {
    let text = "";
    for (const part of texts) text += part(node, frame);
    return text;
  });
}

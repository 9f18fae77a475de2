import type { Surroundings } from "../stylesheet/surroundings.ts";
import type { Forest, NodeSet } from "../tree/forest.ts";
import {
  asNodes,
  asNumber,
  asText,
  CONTEXT_NODE,
  type Evaluate,
  type Expression,
  Needs,
  Type,
} from "../xpath/expression.ts";
import type { Value } from "../xpath/values.ts";

/** Where a function is called. */
export interface CallSite {
  readonly within: Surroundings;
  readonly isInPredicate: boolean;
}

export interface Builtin {
  /** The fewest and the most arguments. */
  readonly least: number;
  readonly most: number;
  readonly type: Type;
  /** Besides what its arguments need. */
  readonly needs: Needs;
  compile(args: readonly Expression[], site: CallSite): Evaluate<Value>;
}

/** By local name. */
export type Library = Readonly<Record<string, Builtin>>;

export function builtin(
  least: number,
  most: number,
  type: Type,
  compile: Builtin["compile"],
  needs = Needs.Nothing,
): Builtin {
  return { least, most, type, needs, compile };
}

/** Of a string, or if `least` is 0 and there is none, of the context node's. */
export function ofText(least: number, type: Type, compute: (text: string) => Value): Builtin {
  return builtin(least, 1, type, ([argument = CONTEXT_NODE]) => {
    const text = asText(argument);
    return (node, frame) => compute(text(node, frame));
  });
}

export function ofTwoTexts(type: Type, compute: (first: string, second: string) => Value): Builtin {
  return builtin(2, 2, type, (args) => {
    const [first, second] = args.map(asText);
    return (node, frame) => compute(first(node, frame), second(node, frame));
  });
}

export function ofNumbers(count: 1 | 2, compute: (first: number, second: number) => number): Builtin {
  return builtin(count, count, Type.Number, (args) => {
    const [first, second = () => 0] = args.map(asNumber);
    return (node, frame) => compute(first(node, frame), second(node, frame));
  });
}

export function ofNodes(type: Type, compute: (nodes: NodeSet, forest: Forest) => Value): Builtin {
  return builtin(1, 1, type, ([argument]) => {
    const nodes = asNodes(argument);
    return (node, frame) => compute(nodes(node, frame), frame.forest);
  });
}

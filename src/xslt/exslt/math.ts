// EXSLT's module "math".
import { builtin, type Library, ofNodes, ofNumbers } from "../functions/builtin.ts";
import type { Forest, NodeSet } from "../tree/forest.ts";
import { asNumber, asText, Needs, Type } from "../xpath/expression.ts";
import { readNumber } from "../xpath/values.ts";

type Choose = (first: number, second: number) => number;

/** The spelling of the square root is EXSLT's. */
const CONSTANTS = new Map(
  Object.entries({
    PI: Math.PI,
    E: Math.E,
    SQRRT2: Math.SQRT2,
    LN2: Math.LN2,
    LN10: Math.LN10,
    LOG2E: Math.LOG2E,
    SQRT1_2: Math.SQRT1_2,
  }),
);

/** NaN if there is no number, or one is NaN. */
export const extreme = (numbers: readonly number[], choose: Choose): number =>
  numbers.length === 0 ? NaN : numbers.reduce((best, each) => choose(best, each));

const numbersOf = (nodes: NodeSet, forest: Forest): number[] => nodes.map((node) => readNumber(forest.stringOf(node)));

function extremeNodes(nodes: NodeSet, forest: Forest, choose: Choose): NodeSet {
  const numbers = numbersOf(nodes, forest);
  const best = extreme(numbers, choose);
  return nodes.filter((_, index) => numbers[index] === best);
}

export const MATH_LIBRARY: Library = {
  ...Object.fromEntries(
    (["abs", "acos", "asin", "atan", "cos", "exp", "log", "sin", "sqrt", "tan"] as const).map((name) => [
      name,
      ofNumbers(1, Math[name]),
    ]),
  ),
  atan2: ofNumbers(2, Math.atan2),
  power: ofNumbers(2, Math.pow),
  min: ofNodes(Type.Number, (nodes, forest) => extreme(numbersOf(nodes, forest), Math.min)),
  max: ofNodes(Type.Number, (nodes, forest) => extreme(numbersOf(nodes, forest), Math.max)),
  lowest: ofNodes(Type.Nodes, (nodes, forest) => extremeNodes(nodes, forest, Math.min)),
  highest: ofNodes(Type.Nodes, (nodes, forest) => extremeNodes(nodes, forest, Math.max)),
  random: builtin(0, 0, Type.Number, () => Math.random, Needs.Node | Needs.Frame),
  // As in Xalan, the precision counts characters.
  constant: builtin(2, 2, Type.Number, (args) => {
    const [name, precision] = [asText(args[0]), asNumber(args[1])];
    return (node, frame) => readNumber(String(CONSTANTS.get(name(node, frame))).slice(0, precision(node, frame)));
  }),
};

// EXSLT's module "dynamic". An expression that cannot be compiled gives no nodes.
import { Fault } from "../fault.ts";
import { type Builtin, builtin, type CallSite, type Library } from "../functions/builtin.ts";
import { remembering } from "../remember.ts";
import type { Frame } from "../run/frame.ts";
import { NO_NODES, type NodeSet } from "../tree/forest.ts";
import type { Name } from "../tree/names.ts";
import { compileExpression } from "../xpath/compile.ts";
import { asNodes, asText, type Evaluate, type Expression, Needs, Type } from "../xpath/expression.ts";
import { parseExpression } from "../xpath/syntax.ts";
import { includes, inDocumentOrder, isNodeSet, toNumber, toText, union, type Value } from "../xpath/values.ts";
import { extreme } from "./math.ts";
import { newElements } from "./strings.ts";

function compiler(source: Expression, { within, isInPredicate }: CallSite): Evaluate<Evaluate<Value>> {
  const textAt = asText(source);
  const compile = remembering((text): Evaluate<Value> => {
    try {
      return compileExpression(parseExpression(text), within, isInPredicate).evaluate;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return (_, frame) => {
        frame.machine.run.recover(`${error.message}, so it gives no nodes`, within.element, frame.node);
        return NO_NODES;
      };
    }
  });
  return (node, frame) => compile(textAt(node, frame));
}

function overNodes(type: Type, compute: (nodes: NodeSet, evaluate: Evaluate<Value>, frame: Frame) => Value): Builtin {
  const compile: Builtin["compile"] = ([set, source], { within }) => {
    const [nodesAt, compiledAt] = [asNodes(set), compiler(source, { within, isInPredicate: false })];
    return (node, frame) => compute(nodesAt(node, frame), compiledAt(node, frame), frame);
  };
  return builtin(2, 2, type, compile, Needs.Frame);
}

const overNumbers = (compute: (numbers: number[]) => number): Builtin =>
  overNodes(Type.Number, (nodes, evaluate, frame) =>
    compute(frame.map(nodes, evaluate).map((value) => toNumber(value, frame.forest))),
  );

const nodesAmong = (values: readonly Value[]): NodeSet => inDocumentOrder(values.filter(isNodeSet).flat());

function map(nodes: NodeSet, evaluate: Evaluate<Value>, frame: Frame): NodeSet {
  const { forest } = frame;
  const values = frame.map(nodes, evaluate);
  const items = values
    .filter((value) => !isNodeSet(value))
    .map((value): [Name, string] => [
      forest.names.get("http://exslt.org/common", `exsl:${typeof value === "object" ? "string" : typeof value}`),
      value === false ? "" : toText(value, forest),
    ]);
  return union(nodesAmong(values), newElements(items, frame));
}

/** Each round but the last finds a node that is new. */
function closure(nodes: NodeSet, evaluate: Evaluate<Value>, frame: Frame): NodeSet {
  let all = NO_NODES;
  for (let latest = nodes; latest.length > 0; all = union(all, latest)) {
    frame.machine.run.clock.tick();
    const known = all;
    latest = nodesAmong(frame.map(latest, evaluate)).filter((node) => !includes(known, node));
  }
  return all;
}

export const DYNAMIC_LIBRARY: Library = {
  evaluate: builtin(
    1,
    1,
    Type.Any,
    ([source], site) => {
      const compiledAt = compiler(source, site);
      return (node, frame) => compiledAt(node, frame)(node, frame);
    },
    Needs.Everything,
  ),
  map: overNodes(Type.Nodes, map),
  closure: overNodes(Type.Nodes, closure),
  min: overNumbers((numbers) => extreme(numbers, Math.min)),
  max: overNumbers((numbers) => extreme(numbers, Math.max)),
  sum: overNumbers((numbers) => numbers.reduce((sum, each) => sum + each, 0)),
};

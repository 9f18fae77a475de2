// EXSLT's modules "common" and "sets".
import { type Builtin, builtin, type Library, ofNodes } from "../functions/builtin.ts";
import { Fragment } from "../result/fragment.ts";
import { NO_NODES, type NodeSet } from "../tree/forest.ts";
import { asNodes, Type } from "../xpath/expression.ts";
import { includes, indexFrom, isNodeSet, toText, type Value } from "../xpath/values.ts";
import { newTexts } from "./strings.ts";

export const COMMON_LIBRARY: Library = {
  "node-set": builtin(1, 1, Type.Nodes, ([{ evaluate }]) => (node, frame) => {
    const { forest } = frame;
    const value = evaluate(node, frame);
    if (isNodeSet(value)) return value;
    if (value instanceof Fragment) return [value.rootIn(forest)];
    return newTexts([toText(value, forest)], frame);
  }),
  "object-type": builtin(1, 1, Type.Text, ([{ evaluate }]) => (node, frame) => {
    const value = evaluate(node, frame);
    return isNodeSet(value) ? "node-set" : value instanceof Fragment ? "RTF" : typeof value;
  }),
};

export function ofTwoSets(type: Type, compute: (first: NodeSet, second: NodeSet) => Value): Builtin {
  return builtin(2, 2, type, (args) => {
    const [first, second] = args.map(asNodes);
    return (node, frame) => compute(first(node, frame), second(node, frame));
  });
}

function beside(part: (nodes: NodeSet, index: number) => NodeSet): Builtin {
  return ofTwoSets(Type.Nodes, (nodes, marks) => {
    if (marks.length === 0) return nodes;
    return includes(nodes, marks[0]) ? part(nodes, indexFrom(nodes, marks[0])) : NO_NODES;
  });
}

export const SETS_LIBRARY: Library = {
  difference: ofTwoSets(Type.Nodes, (first, second) => first.filter((node) => !includes(second, node))),
  intersection: ofTwoSets(Type.Nodes, (first, second) => first.filter((node) => includes(second, node))),
  "has-same-node": ofTwoSets(Type.Boolean, (first, second) => first.some((node) => includes(second, node))),
  leading: beside((nodes, index) => nodes.slice(0, index)),
  trailing: beside((nodes, index) => nodes.slice(index + 1)),
  distinct: ofNodes(Type.Nodes, (nodes, forest) => {
    const seen = new Set<string>();
    return nodes.filter((node) => seen.size < seen.add(forest.stringOf(node)).size);
  }),
};

import type { SourceNode } from "../../base/diagnostics.ts";
import { type Forest, NO_NODE, NodeKind } from "./forest.ts";

const TESTS = new Map([
  [NodeKind.Text, "text()"],
  [NodeKind.Comment, "comment()"],
  [NodeKind.Instruction, "processing-instruction()"],
]);

function stepTo(forest: Forest, node: number): string {
  const { types, ends, parents } = forest;
  const kind = forest.kindOf(node);
  const { written } = forest.nameOf(node);
  if (kind === NodeKind.Attribute) return `@${written}`;
  if (kind === NodeKind.Namespace) return `namespace::${written}`;
  let [count, position] = [0, 0];
  for (let at = parents[node] + 1; at < ends[parents[node]]; at = ends[at]) {
    if (kind === NodeKind.Element ? types[at] === types[node] : forest.kindOf(at) === kind) count++;
    if (at === node) position = count;
  }
  return `${TESTS.get(kind) ?? written}${count > 1 ? `[${position}]` : ""}`;
}

/** A node of a tree that the stylesheet made is told by the node that the tree was made for. */
export function describeNode(forest: Forest, given: number): SourceNode {
  let node = given;
  while (forest.treeOf(node).madeAt !== NO_NODE) node = forest.treeOf(node).madeAt;
  const steps: string[] = [];
  for (let at = node; forest.parents[at] !== NO_NODE; at = forest.parents[at]) steps.unshift(stepTo(forest, at));
  const file = forest.urlOf(node);
  return {
    path: `/${steps.join("/")}`,
    line: Math.max(1, forest.lines[node]),
    ...(file && !file.endsWith("/") && { file }),
  };
}

// XSLT 1.0 §5.2. A pattern is matched from its last step upwards.
import { Fault } from "../fault.ts";
import { KIND_MASK, NO_NODE, NodeKind } from "../tree/forest.ts";
import { compileExpression } from "./compile.ts";
import { asNodes, type Evaluate, Needs, type Vocabulary } from "./expression.ts";
import { Selector, SHORT_LIST } from "./lists.ts";
import { compileStep, nodeTest, PathStep } from "./paths.ts";
import { ANY_DEPTH, type LocationStep, type Path, parseExpression, type Syntax } from "./syntax.ts";
import { includes, indexFrom } from "./values.ts";

const ANY_NODE = new Selector(0, 0);
const ROOT = new Selector(KIND_MASK, NodeKind.Root);
const ANY_ATTRIBUTE = new Selector(KIND_MASK, NodeKind.Attribute);

const isLookUp = (syntax: Syntax): boolean => syntax.kind === "call" && (syntax.name === "id" || syntax.name === "key");
const isPatternStep = (step: LocationStep): boolean =>
  step === ANY_DEPTH || step.axis === "child" || step.axis === "attribute";

/** The alternatives of a pattern. */
export function parsePattern(text: string): Path[] {
  const split = (syntax: Syntax): Path[] => {
    if (syntax.kind === "binary" && syntax.operator === "|") return [...split(syntax.left), ...split(syntax.right)];
    const path: Path = syntax.kind === "path" ? syntax : { kind: "path", start: syntax, steps: [] };
    const { start, steps } = path;
    const isStart = typeof start === "string" || isLookUp(start.kind === "filter" ? start.base : start);
    if (isStart && steps.every(isPatternStep)) return [path];
    throw new Fault(`"${text.trim()}" is not a pattern`, "A pattern may use only the child and attribute axes.");
  };
  return split(parseExpression(text));
}

/** XSLT 1.0 §5.5. */
export function defaultPriority({ start, steps }: Path): number {
  if (start !== "context" || steps.length > 1 || steps[0].predicates.length > 0) return 0.5;
  const { test, target } = steps[0];
  return test.endsWith(":*") ? -0.25 : test === "*" || (test.endsWith(")") && !target) ? -0.5 : 0;
}

/** The node test of the last step, which rules out most nodes. */
export function outerTest({ start, steps }: Path, vocabulary: Vocabulary): Selector {
  const last = steps.at(-1);
  if (!last) return start === "root" ? ROOT : ANY_NODE;
  return last.axis === "attribute" && last.test === "node()" ? ANY_ATTRIBUTE : nodeTest(last, vocabulary);
}

function matchStep(step: PathStep): Evaluate<boolean> {
  const { selector, axis, positional } = step;
  const takes: Evaluate<boolean> = (node, frame) =>
    (axis === "child" || frame.forest.kindOf(node) === NodeKind.Attribute) && selector.takes(node, frame);
  if (positional.length === 0) return takes;
  // The last predicate is asked of the one node only, at its place among those that the others leave.
  const last = positional[positional.length - 1];
  const earlier = new PathStep(axis, selector, positional.slice(0, -1));
  const isSteady = axis === "child" && selector.isSteady && earlier.needs === Needs.Nothing;
  return (node, frame) => {
    if (!takes(node, frame)) return false;
    const { forest, lists } = frame;
    const parent = forest.parents[node];
    const isKept = isSteady && positional.length > 1 && lists.children(parent, selector).length > SHORT_LIST;
    const nodes = isKept
      ? (lists.matched.get(earlier, parent) ?? lists.matched.keep(earlier, parent, earlier.from(parent, frame)))
      : earlier.from(parent, frame);
    const index = indexFrom(nodes, node);
    return nodes[index] === node && last.passes(nodes, index + 1, frame);
  };
}

function matchBelow(own: Evaluate<boolean>, above: Evaluate<boolean>, isAnyDepth: boolean): Evaluate<boolean> {
  return (node, frame) => {
    if (!own(node, frame)) return false;
    for (let at = frame.forest.parents[node]; at !== NO_NODE; at = frame.forest.parents[at]) {
      if (above(at, frame)) return true;
      if (!isAnyDepth) break;
    }
    return false;
  };
}

/** One alternative. */
export function compileAlternative(path: Path, vocabulary: Vocabulary): Selector {
  const { start, steps } = path;
  const inner = (syntax: Syntax) => compileExpression(syntax, vocabulary, true);
  let needs = Needs.Nothing;
  let matches: Evaluate<boolean> | null = null;
  if (start === "root") matches = (node, frame) => ROOT.takes(node, frame);
  else if (start !== "context") {
    const lookUp = compileExpression(start, vocabulary);
    const found = asNodes(lookUp);
    needs = lookUp.needs;
    matches = (node, frame) => includes(found(node, frame), node);
  }
  for (const [index, written] of steps.entries()) {
    if (written === ANY_DEPTH) continue;
    const step = compileStep(written, vocabulary, inner);
    needs |= step.needs;
    matches = matches ? matchBelow(matchStep(step), matches, steps[index - 1] === ANY_DEPTH) : matchStep(step);
  }
  const test = outerTest(path, vocabulary);
  if (start === "context" && steps.length === 1 && steps[0].predicates.length === 0) return test;
  return new Selector(test.mask, test.type, matches, (needs & Needs.Frame) === 0);
}

export function compilePattern(text: string, vocabulary: Vocabulary): Selector {
  const alternatives = parsePattern(text).map((path) => compileAlternative(path, vocabulary));
  if (alternatives.length === 1) return alternatives[0];
  const areElements = alternatives.every(
    ({ mask, type }) => (mask & KIND_MASK) === KIND_MASK && (type & KIND_MASK) === NodeKind.Element,
  );
  return new Selector(
    areElements ? KIND_MASK : 0,
    NodeKind.Element,
    (node, frame) => alternatives.some((alternative) => alternative.takes(node, frame)),
    alternatives.every(({ isSteady }) => isSteady),
  );
}

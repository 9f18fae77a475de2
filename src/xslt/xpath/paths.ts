// Location paths: XPath 1.0 §2.
import type { Frame } from "../run/frame.ts";
import { KIND_MASK, NO_NODE, NO_NODES, NOT_A_CHILD, NodeKind, type NodeSet, typeOf } from "../tree/forest.ts";
import { COUNTS, isReverse, WALKS, type Walk } from "./axes.ts";
import { asNodes, CONTEXT_NODE, type Evaluate, Expression, Needs, Type, type Vocabulary } from "./expression.ts";
import { Selector, WHOLE_TYPE } from "./lists.ts";
import { type CompileInner, Predicate } from "./predicates.ts";
import { ANY_DEPTH, type Axis, type LocationStep } from "./syntax.ts";
import { inDocumentOrder } from "./values.ts";

const KINDS = new Map([
  ["text()", NodeKind.Text],
  ["comment()", NodeKind.Comment],
  ["processing-instruction()", NodeKind.Instruction],
]);
const AMONG_CHILDREN = /^(?:child|descendant|following|preceding)/;
const SIDEWAYS = /^(?:following|preceding)/;
/** The axes of a path whose nodes a depth-first search from one node meets in document order. */
const IN_ORDER = /^(?:parent\/)*(?:following-sibling\/)?(?:child\/)*(?:child|attribute)$/;
const FIRST_BATCH = 8;

export function nodeTest({ axis, test, target }: LocationStep, vocabulary: Vocabulary): Selector {
  const { names } = vocabulary;
  if (test === "node()") return new Selector(AMONG_CHILDREN.test(axis) ? NOT_A_CHILD : 0, 0);
  if (target) return new Selector(WHOLE_TYPE, typeOf(NodeKind.Instruction, names.get("", target)));
  const principal = axis === "attribute" ? NodeKind.Attribute : axis === "namespace" ? NodeKind.Namespace : null;
  const kind = KINDS.get(test) ?? principal ?? NodeKind.Element;
  if (test === "*" || KINDS.has(test)) return new Selector(KIND_MASK, kind);
  const colon = test.indexOf(":");
  const namespace = colon < 0 ? "" : vocabulary.namespaceOf(test.slice(0, colon));
  if (!test.endsWith("*")) return new Selector(WHOLE_TYPE, typeOf(kind, names.get(namespace, test.slice(colon + 1))));
  return new Selector(KIND_MASK, kind, (node, frame) => frame.forest.nameOf(node).namespace === namespace);
}

function narrowed({ mask, type, accepts, isSteady, predicates }: Selector, predicate: Predicate): Selector {
  const { test, needs } = predicate;
  const both: Evaluate<boolean> = accepts ? (node, frame) => accepts(node, frame) && test(node, frame) : test;
  return new Selector(mask, type, both, isSteady && needs === Needs.Nothing, [...predicates, predicate]);
}

export class PathStep {
  readonly selector: Selector;
  /** The first predicate that counts positions, and all after it. */
  readonly positional: readonly Predicate[];
  readonly needs: Needs = Needs.Nothing;
  private readonly walk: Walk;
  private readonly isReverse: boolean;

  constructor(
    readonly axis: Axis,
    test: Selector,
    predicates: readonly Predicate[],
  ) {
    let [selector, plain] = [test, 0];
    while (plain < predicates.length && !predicates[plain].countsPositions) {
      selector = narrowed(selector, predicates[plain++]);
    }
    for (const { needs } of predicates) this.needs |= needs;
    this.selector = selector;
    this.positional = predicates.slice(plain);
    this.walk = WALKS[axis];
    this.isReverse = isReverse(axis);
  }

  from(node: number, frame: Frame): NodeSet {
    const { positional } = this;
    let nodes = this.walk(
      node,
      frame,
      this.selector,
      positional.length > 0 ? positional[0].reach(node, frame) : Infinity,
    );
    for (const predicate of positional) nodes = predicate.filter(nodes, frame);
    return this.isReverse && nodes.length > 1 ? nodes.slice().reverse() : nodes;
  }

  fromAll(starts: NodeSet, frame: Frame): NodeSet {
    if (starts.length <= 1) return starts.length === 0 ? NO_NODES : this.from(starts[0], frame);
    let found: number[] = [];
    for (const start of starts) {
      for (const node of this.from(start, frame)) found.push(node);
      // Axes from neighbouring nodes overlap, so repeats are weeded out before they can fill the memory.
      if (found.length > frame.forest.size * 2) found = inDocumentOrder(found).slice();
    }
    return inDocumentOrder(found);
  }

  /** Offers what it selects in growing batches, the nearest first, until one is accepted. It must not count positions. */
  some(node: number, frame: Frame, accepts: (batch: NodeSet) => boolean): boolean {
    for (let offered = 0, most = FIRST_BATCH; ; offered = most, most *= 8) {
      const nodes = this.walk(node, frame, this.selector, most);
      const batch = nodes.slice(offered);
      if (accepts(this.isReverse ? batch.reverse() : batch)) return true;
      if (nodes.length < most) return false;
    }
  }

  /** The node that the axis reaches first, or `NO_NODE`. */
  nearest(node: number, frame: Frame): number {
    const nodes = this.positional.length > 0 ? this.from(node, frame) : this.walk(node, frame, this.selector, 1);
    return nodes.length > 0 ? nodes[0] : NO_NODE;
  }
}

export function compileStep(step: LocationStep, vocabulary: Vocabulary, compile: CompileInner): PathStep {
  const predicates = step.predicates.map((predicate) => new Predicate(predicate, compile));
  return new PathStep(step.axis, nodeTest(step, vocabulary), predicates);
}

function compileSteps(written: readonly LocationStep[], vocabulary: Vocabulary, compile: CompileInner): PathStep[] {
  const steps: PathStep[] = [];
  written.forEach((each, index) => {
    if (each.axis === "self" && each.test === "node()" && each.predicates.length === 0) return;
    const step = compileStep(each, vocabulary, compile);
    const isAnyDepth = index > 0 && written[index - 1] === ANY_DEPTH;
    if (isAnyDepth && step.axis === "child" && step.positional.length === 0) {
      steps[steps.length - 1] = new PathStep("descendant", step.selector, []);
    } else steps.push(step);
  });
  return steps;
}

const isSideways = ({ axis, positional }: PathStep): boolean => positional.length === 0 && SIDEWAYS.test(axis);

function oneStep(step: PathStep, needs: Needs): Expression {
  const { axis, selector, positional } = step;
  const expression = new Expression(Type.Nodes, needs, (node, frame) => step.from(node, frame));
  const isPlain = positional.length === 0;
  if (axis === "attribute" && isPlain && selector.mask === WHOLE_TYPE && !selector.accepts) {
    const { type } = selector;
    expression.first = (node, frame) => frame.forest.attributeOf(node, type);
  } else if (isReverse(axis)) expression.exists = (node, frame) => step.nearest(node, frame) !== NO_NODE;
  else expression.first = (node, frame) => step.nearest(node, frame);
  const count = COUNTS[axis];
  if (count && isPlain) expression.count = (node, frame) => count(node, frame, selector);
  if (isSideways(step)) expression.some = (node, frame, accepts) => step.some(node, frame, accepts);
  return expression;
}

function along(steps: readonly PathStep[], starts: NodeSet, frame: Frame): NodeSet {
  let nodes = starts;
  for (const step of steps) nodes = step.fromAll(nodes, frame);
  return nodes;
}

function firstAlong([step, ...rest]: readonly PathStep[]): Evaluate<number> {
  if (rest.length === 0) return (node, frame) => step.nearest(node, frame);
  const firstBelow = firstAlong(rest);
  const firstAmong = (nodes: NodeSet, frame: Frame): number => {
    let found = NO_NODE;
    for (let i = 0; i < nodes.length && found === NO_NODE; i++) found = firstBelow(nodes[i], frame);
    return found;
  };
  if (!isSideways(step)) return (node, frame) => firstAmong(step.from(node, frame), frame);
  return (node, frame) => {
    let found = NO_NODE;
    step.some(node, frame, (batch) => {
      found = firstAmong(batch, frame);
      return found !== NO_NODE;
    });
    return found;
  };
}

/** For a path that selects the same wherever in a tree it is asked, such as one in a loop's body that begins with "/". */
function remembered(select: Evaluate<NodeSet>, needs: Needs): Expression {
  return new Expression(Type.Nodes, needs, (node, frame) => {
    const root = needs === Needs.Nothing ? NO_NODE : frame.forest.rootOf(node);
    const known = frame.lists.selected.get(select);
    if (known?.root === root) return known.nodes;
    const nodes = select(node, frame);
    frame.lists.selected.set(select, { root, nodes });
    return nodes;
  });
}

export const ROOT_NODE = new Expression(Type.Nodes, Needs.Node, (node, frame) => [frame.forest.rootOf(node)]);

export function compilePath(
  start: Expression,
  written: readonly LocationStep[],
  vocabulary: Vocabulary,
  compile: CompileInner,
): Expression {
  const steps = compileSteps(written, vocabulary, compile);
  const needs = steps.reduce((all, step) => all | (step.selector.isSteady ? step.needs : Needs.Frame), start.needs);
  if (steps.length === 0) return start.type === Type.Nodes ? start : new Expression(Type.Nodes, needs, asNodes(start));
  if (start === CONTEXT_NODE && steps.length === 1) return oneStep(steps[0], needs);
  const origin = asNodes(start);
  const select: Evaluate<NodeSet> = (node, frame) => along(steps, origin(node, frame), frame);
  if (needs === (start === ROOT_NODE ? Needs.Node : Needs.Nothing)) return remembered(select, needs);
  const path = new Expression(Type.Nodes, needs, select);
  if (start === CONTEXT_NODE && IN_ORDER.test(steps.map(({ axis }) => axis).join("/"))) path.first = firstAlong(steps);
  if (start === CONTEXT_NODE && isSideways(steps[0])) {
    const [first, ...rest] = steps;
    const some: Expression["some"] = (node, frame, accepts) =>
      first.some(node, frame, (batch) => accepts(along(rest, batch, frame)));
    path.some = some;
    path.exists = (node, frame) => some(node, frame, (batch) => batch.length > 0);
  } else if (!path.first) {
    const [earlier, last] = [steps.slice(0, -1), steps[steps.length - 1]];
    path.exists = (node, frame) =>
      along(earlier, origin(node, frame), frame).some((each) => last.nearest(each, frame) !== NO_NODE);
  }
  return path;
}

export function compileFilter(base: Expression, predicates: readonly Predicate[]): Expression {
  const { first } = base;
  const firstAlone: Evaluate<NodeSet> | null =
    first &&
    ((node, frame) => {
      const found = first(node, frame);
      return found === NO_NODE ? NO_NODES : [found];
    });
  const all = (predicates[0].position === 1 && firstAlone) || asNodes(base);
  const needs = predicates.reduce((sum, predicate) => sum | predicate.needs, base.needs);
  return new Expression(Type.Nodes, needs, (node, frame) => {
    let nodes = all(node, frame);
    for (const predicate of predicates) nodes = predicate.filter(nodes, frame);
    return nodes;
  });
}

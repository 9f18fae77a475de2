// Templates are compiled to chains of steps, and their frames are on the heap. So a transformation can stop between
// any two steps, and recursion does not use JavaScript's stack.
import type { Output } from "../result/output.ts";
import type { Element } from "../stylesheet/element.ts";
import type { Rule } from "../stylesheet/rules.ts";
import type { Forest, NodeSet } from "../tree/forest.ts";
import type { Lists } from "../xpath/lists.ts";
import type { Value } from "../xpath/values.ts";
import type { Machine } from "./machine.ts";

export class Step {
  constructor(
    /** Null for a step that cannot fail. */
    public site: Element | null,
    /** Returns the next step. It evaluates all that it needs before it changes anything, so that it can be repeated. */
    public run: (frame: Frame) => Step,
  ) {}
}

export const DONE: Step = new Step(null, () => DONE);

export const RETURN = new Step(null, (frame) => {
  frame.machine.frame = frame.caller ?? frame;
  return frame.resume;
});

/** Nodes that an xsl:for-each or xsl:apply-templates is going through. */
export class Loop {
  index = 0;
  readonly outer: Loop | null;
  /** The frame's context before the loop. */
  readonly node: number;
  readonly position: number;
  readonly size: number;

  constructor(
    frame: Frame,
    readonly nodes: NodeSet,
    /** The values of its parameters. */
    readonly values: readonly Value[],
  ) {
    this.outer = frame.loop;
    this.node = frame.node;
    this.position = frame.position;
    this.size = frame.size;
  }
}

/** One use of a template, a function or a global variable's definition. */
export class Frame {
  readonly forest: Forest;
  readonly lists: Lists;
  /** The context position and size in a predicate. */
  innerPosition = 0;
  innerSize = 0;
  loop: Loop | null = null;
  rule: Rule | null = null;
  caller: Frame | null = null;
  resume = DONE;
  /** Tail calls count, though they keep no frame. */
  depth = 0;

  constructor(
    readonly machine: Machine,
    /** By slot. A parameter that was not passed is undefined until its default is set. */
    readonly variables: Value[],
    public output: Output,
    /** The current node. */
    public node: number,
    public position: number,
    public size: number,
  ) {
    this.forest = machine.forest;
    this.lists = machine.lists;
  }

  /** A frame for evaluating expressions with another current node. */
  at(node: number): Frame {
    return new Frame(this.machine, this.variables, this.output, node, 1, 1);
  }

  /** Evaluates an expression with each node as the current one. */
  map<Result>(nodes: NodeSet, evaluate: (node: number, frame: Frame) => Result): Result[] {
    const frame = this.at(this.node);
    frame.size = nodes.length;
    return nodes.map((node, index) => {
      frame.node = node;
      frame.position = index + 1;
      return evaluate(node, frame);
    });
  }
}

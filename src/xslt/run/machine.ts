import { fatal } from "../../base/diagnostics.ts";
import { Fault } from "../fault.ts";
import type { Copier } from "../instructions/copy.ts";
import type { Output } from "../result/output.ts";
import type { Element } from "../stylesheet/element.ts";
import type { Template } from "../stylesheet/template.ts";
import type { Forest } from "../tree/forest.ts";
import type { Lists } from "../xpath/lists.ts";
import { isNodeSet, type Value } from "../xpath/values.ts";
import { DONE, Frame, RETURN, type Step } from "./frame.ts";
import type { Run } from "./run.ts";

/** Calls deeper than this are watched for endless recursion. */
const DEEP = 256;
const STEPS_A_TICK = 64;

function isSame(first: Value, second: Value): boolean {
  if (first === second || Object.is(first, second)) return true;
  if (typeof first !== "object" || typeof second !== "object") return false;
  if (!isNodeSet(first))
    return !isNodeSet(second) && first.isText && second.isText && first.stringValue === second.stringValue;
  return isNodeSet(second) && first.length === second.length && first.every((node, index) => node === second[index]);
}

/** Runs steps: those of the whole transformation, or of a global variable or a function that an expression needs. */
export class Machine {
  readonly forest: Forest;
  readonly lists: Lists;
  frame: Frame;
  /** What func:result gave. */
  result: Value = "";
  copier: Copier | null = null;
  /** An enclosing call as it began. It is moved each time the depth doubles, so any cycle meets it (Brent's method). */
  private mark: { readonly template: Template; readonly frame: Frame } | null = null;

  constructor(
    readonly run: Run,
    private step: Step,
    variables: Value[],
    output: Output,
    node: number,
  ) {
    this.forest = run.forest;
    this.lists = run.lists;
    this.frame = new Frame(this, variables, output, node, 1, 1);
  }

  /** Takes up to `count` steps. Returns false when there are no more. */
  proceed(count: number): boolean {
    let { step } = this;
    try {
      for (let left = count; left > 0 && step !== DONE; left--) step = step.run(this.frame);
    } catch (error) {
      throw this.explain(error, step.site);
    } finally {
      this.step = step;
    }
    return step !== DONE;
  }

  complete(): void {
    do this.run.clock.tick();
    while (this.proceed(STEPS_A_TICK));
  }

  /** Makes `callee` the frame. If the caller has nothing left to do, its own is dropped. */
  call(template: Template, callee: Frame, next: Step): Step {
    const caller = this.frame;
    callee.depth = caller.depth + 1;
    if (callee.depth >= DEEP) this.watch(template, callee);
    callee.caller = next === RETURN ? caller.caller : caller;
    callee.resume = next === RETURN ? caller.resume : next;
    this.frame = callee;
    return template.entry;
  }

  private watch(template: Template, callee: Frame): void {
    const { depth, node, position, size, variables } = callee;
    const { mark, run } = this;
    const hint = "Check the condition that should end the recursion.";
    if (depth > run.job.limits.templateDepth) {
      const message = `templates call each other more than ${run.job.limits.templateDepth} deep, in ${template.title}`;
      const more = `${hint} If the depth is intended, raise limits.templateDepth.`;
      throw fatal("xslt-failed", message, run.placeOf(template.element, node), more);
    }
    if (!mark || depth <= mark.frame.depth || depth >= 2 * mark.frame.depth) {
      const frame = new Frame(this, variables.slice(), callee.output, node, position, size);
      frame.depth = depth;
      frame.rule = callee.rule;
      this.mark = { template, frame };
      return;
    }
    const { frame } = mark;
    if (mark.template !== template || frame.node !== node || frame.position !== position || frame.size !== size) return;
    if (frame.rule !== callee.rule) return;
    if (!template.parameters.every((_, slot) => isSame(frame.variables[slot], variables[slot]))) return;
    const message = `${template.title} calls itself without end, for the same node and with the same parameters`;
    throw fatal("xslt-failed", message, run.placeOf(template.element, node), hint);
  }

  private explain(error: unknown, site: Element | null): unknown {
    const at = site && this.run.placeOf(site, this.frame.node);
    if (error instanceof Fault)
      return Object.assign(fatal("xslt-failed", error.message, at, error.hint), { cause: error.cause });
    // Firefox has a class of its own for an exhausted stack.
    const isTooLarge = error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
    if (!isTooLarge || site === null) return error;
    const hint = "Check the condition that should end a recursion.";
    return fatal("xslt-failed", `a value is too large, or functions nest too deep: ${error.message}`, at, hint);
  }
}

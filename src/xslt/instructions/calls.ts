// XSLT 1.0 §5.4, §5.6, §5.8 and §6, and EXSLT's func:result.
import { Fault } from "../fault.ts";
import { DONE, Frame, Loop, RETURN, Step } from "../run/frame.ts";
import type { Element } from "../stylesheet/element.ts";
import type { Mode, Rule } from "../stylesheet/rules.ts";
import type { Stylesheet } from "../stylesheet/stylesheet.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import type { Template } from "../stylesheet/template.ts";
import { NOT_A_CHILD, NodeKind, type NodeSet } from "../tree/forest.ts";
import { compileExpression } from "../xpath/compile.ts";
import { type Evaluate, Expression, Needs, Type } from "../xpath/expression.ts";
import { Selector } from "../xpath/lists.ts";
import { parseExpression } from "../xpath/syntax.ts";
import type { Value } from "../xpath/values.ts";
import { inOrder } from "./sort.ts";
import { withValue } from "./variables.ts";

const ANY_CHILD = new Selector(NOT_A_CHILD, 0);
const CHILDREN = new Expression(Type.Nodes, Needs.Node, (node, frame) => frame.lists.children(node, ANY_CHILD));
const NO_VALUES: readonly Value[] = [];

interface Argument {
  /** Expanded. */
  readonly name: string;
  readonly evaluate: Evaluate<Value>;
}

/** Runs the content of the element's xsl:with-param children, and then what `use` makes. */
function withArguments(outer: Surroundings, use: (args: readonly Argument[]) => Step): Step {
  const elements = outer.element.elements("with-param");
  const from = (args: readonly Argument[], within: Surroundings): Step => {
    const element = elements[args.length];
    if (!element) return outer.element.reading(() => use(args));
    return element.reading(() => {
      const name = element.expand(element.required("name"));
      return withValue(within.at(element), ({ evaluate }, inner) => from([...args, { name, evaluate }], inner));
    });
  };
  return from([], outer);
}

/** Applies a built-in rule at once if it can. Else returns the template that it takes. */
function builtIn(mode: Mode, node: number, frame: Frame): Template | null {
  const kind = frame.forest.kindOf(node);
  if (kind === NodeKind.Element || kind === NodeKind.Root) return mode.builtIn;
  if (kind === NodeKind.Text || kind === NodeKind.Attribute) frame.output.text(frame.forest.stringOf(node));
  return null;
}

function enter(template: Template, variables: Value[], rule: Rule | null, frame: Frame, next: Step): Step {
  const callee = new Frame(frame.machine, variables, frame.output, frame.node, frame.position, frame.size);
  callee.rule = rule;
  return frame.machine.call(template, callee, next);
}

function apply(site: Element, select: Evaluate<NodeSet>, mode: Mode, args: readonly Argument[], next: Step): Step {
  const turn: Step = new Step(site, (frame) => {
    const loop = frame.loop as Loop;
    const { nodes, values } = loop;
    while (loop.index < nodes.length) {
      const node = nodes[loop.index];
      const rule = mode.find(node, frame);
      const template = rule ? rule.template : builtIn(mode, node, frame);
      const isLast = ++loop.index === nodes.length;
      if (!template) continue;
      const variables = template.newVariables();
      for (let i = 0; i < values.length; i++) {
        const slot = template.parameters.indexOf(args[i].name);
        if (slot >= 0) variables[slot] = values[i];
      }
      const callee = new Frame(frame.machine, variables, frame.output, node, loop.index, nodes.length);
      callee.rule = rule;
      if (isLast) frame.loop = loop.outer;
      return frame.machine.call(template, callee, isLast ? next : turn);
    }
    frame.loop = loop.outer;
    return next;
  });
  return new Step(site, (frame) => {
    const nodes = select(frame.node, frame);
    if (nodes.length === 0) return next;
    frame.loop = new Loop(
      frame,
      nodes,
      args.length > 0 ? args.map(({ evaluate }) => evaluate(frame.node, frame)) : NO_VALUES,
    );
    return turn;
  });
}

export const applyToRoot = (stylesheet: Stylesheet): Step =>
  apply(stylesheet.root, (node) => [node], stylesheet.mode(""), [], DONE);

export const applyToChildren = ({ element }: Surroundings, mode: Mode): Step =>
  apply(element, CHILDREN.evaluate as Evaluate<NodeSet>, mode, [], RETURN);

export function applyTemplates(within: Surroundings, next: Step): Step {
  const { element, stylesheet } = within;
  const select = inOrder(within, element.attribute("select") === undefined ? CHILDREN : within.expression("select"));
  const mode = stylesheet.modeOf(element);
  return withArguments(within, (args) => apply(element, select, mode, args, next));
}

export function applyImports({ element }: Surroundings, next: Step): Step {
  return new Step(element, (frame) => {
    const { rule: current, node } = frame;
    if (!current) throw new Fault("xsl:apply-imports is used where there is no current template rule");
    const rule = current.mode.findImported(current.declaration, node, frame);
    const template = rule ? rule.template : builtIn(current.mode, node, frame);
    return template ? enter(template, template.newVariables(), rule, frame, next) : next;
  });
}

/** `slots` has the slot of each value. */
function call(
  site: Element,
  template: Template,
  slots: readonly number[],
  values: readonly Evaluate<Value>[],
  next: Step,
): Step {
  return new Step(site, (frame) => {
    const variables = template.newVariables();
    for (let i = 0; i < slots.length; i++) variables[slots[i]] = values[i](frame.node, frame);
    return enter(template, variables, frame.rule, frame, next);
  });
}

export function callTemplate(within: Surroundings, next: Step): Step {
  const { element, stylesheet } = within;
  const name = element.required("name");
  const target = stylesheet.namedTemplates.get(element.expand(name));
  if (!target) throw new Fault(`there is no template named "${name}"`);
  const template = stylesheet.templateOf(target);
  return withArguments(within, (args) => {
    const declared = args.filter((each) => template.parameters.includes(each.name));
    const slots = declared.map((each) => template.parameters.indexOf(each.name));
    return call(
      element,
      template,
      slots,
      declared.map(({ evaluate }) => evaluate),
      next,
    );
  });
}

/** It ends the function. If its value is another function's, that is a tail call. */
export function functionResult(within: Surroundings): Step {
  const { element, stylesheet } = within;
  let top = element;
  while (top.parent?.parent) top = top.parent;
  if (top.kind !== "") throw new Fault(`${element.tag.name} can stand only in a function`);
  const select = element.attribute("select");
  const syntax = select === undefined ? null : parseExpression(select);
  const target = syntax?.kind === "call" && stylesheet.functions.get(element.expand(syntax.name));
  if (target && syntax.args.length <= stylesheet.templateOf(target).parameters.length) {
    const values = syntax.args.map((each) => compileExpression(each, within).evaluate);
    return call(element, stylesheet.templateOf(target), [...values.keys()], values, RETURN);
  }
  return withValue(
    within,
    ({ evaluate }) =>
      new Step(element, (frame) => {
        frame.machine.result = evaluate(frame.node, frame);
        return DONE;
      }),
  );
}

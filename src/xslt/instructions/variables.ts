// XSLT 1.0 §11, and the content of instructions that make a value and not a part of the result.
import { Fragment } from "../result/fragment.ts";
import type { Output } from "../result/output.ts";
import { Step } from "../run/frame.ts";
import type { Element } from "../stylesheet/element.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import { asText, concatenation, constant, Expression, inSlot, Type } from "../xpath/expression.ts";

/** Is given a value, and the surroundings in which the slot that may hold it is taken. */
export type Use = (value: Expression, within: Surroundings) => Step;

export const textIn = ({ children }: Element): string => children.filter((child) => typeof child === "string").join("");

const isText = (child: Element | string): boolean =>
  typeof child === "string" || ((child.kind === "text" || child.kind === "value-of") && !child.disablesEscaping);

/** The content as one expression, if it is nothing but text and xsl:value-of. */
export function contentAsText(within: Surroundings): Expression | null {
  const { children } = within.element;
  if (!children.every(isText)) return null;
  return concatenation(
    children.map((child) => {
      if (typeof child === "string") return constant(child);
      return child.kind === "text"
        ? constant(textIn(child))
        : child.reading(() => within.at(child).expression("select"));
    }),
  );
}

/** Runs the content, and leaves its fragment in a slot. */
function withFragment(within: Surroundings, use: Use): Step {
  const { element, freeSlot } = within;
  const after = use(inSlot(freeSlot), within.holding("", freeSlot));
  const close = new Step(null, (frame) => {
    const fragment = frame.output as Fragment;
    frame.output = fragment.outer as Output;
    fragment.outer = null;
    frame.variables[freeSlot] = fragment;
    return after;
  });
  const content = within.content(close);
  return new Step(null, (frame) => {
    const fragment = new Fragment(frame.node, element.url);
    fragment.outer = frame.output;
    frame.output = fragment;
    return content;
  });
}

/** For an attribute, a comment or a processing instruction. As in Xalan, elements in the content give their text. */
export function withText(within: Surroundings, use: Use): Step {
  const text = contentAsText(within);
  return text ? use(text, within) : withFragment(within, use);
}

/** For an element that has `select`, or content, or neither. */
export function withValue(within: Surroundings, use: Use): Step {
  const { element } = within;
  if (element.attribute("select") !== undefined) return use(within.expression("select"), within);
  if (element.children.length === 0) return use(constant(""), within);
  const content = contentAsText(within);
  if (!content) return withFragment(within, use);
  const text = asText(content);
  return use(
    new Expression(Type.Any, content.needs, (node, frame) => new Fragment(node, element.url, text(node, frame))),
    within,
  );
}

/** An xsl:variable or xsl:param in a template. `rest` compiles what can see it. */
export function variable(within: Surroundings, rest: (within: Surroundings) => Step): Step {
  const { element, routine, stylesheet } = within;
  const name = element.expand(element.required("name"));
  const passedAt = element.kind === "param" ? routine.parameters.indexOf(name) : -1;
  const slot = passedAt < 0 ? within.freeSlot : passedAt;
  const next = rest(within.holding(name, slot));
  const assign = () =>
    withValue(
      within,
      ({ evaluate }) =>
        new Step(element, (frame) => {
          frame.variables[slot] = evaluate(frame.node, frame);
          return next;
        }),
    );
  if (passedAt < 0) return assign();
  const useDefault = stylesheet.later(element, assign);
  return new Step(null, (frame) => (frame.variables[slot] === undefined ? useDefault : next));
}

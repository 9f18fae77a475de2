// Compiles the content of a template. Each instruction is given the step that comes after it.
import { Fault } from "../fault.ts";
import { Step } from "../run/frame.ts";
import { type Element, FUNCTIONS_NAMESPACE } from "../stylesheet/element.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import { expandedName, XSLT_NAMESPACE } from "../tree/names.ts";
import { applyImports, applyTemplates, callTemplate, functionResult } from "./calls.ts";
import {
  comment,
  computedAttribute,
  computedElement,
  literalElement,
  processingInstruction,
  text,
  textOfValue,
} from "./construct.ts";
import { choose, conditional, forEach, message } from "./control.ts";
import { copy, copyOf } from "./copy.ts";
import { number } from "./number.ts";
import { variable } from "./variables.ts";

export type Compile = (within: Surroundings, next: Step) => Step;

const FUNCTION_RESULT = expandedName(FUNCTIONS_NAMESPACE, "result");

const INSTRUCTIONS = new Map<string, Compile>(
  Object.entries({
    "apply-imports": applyImports,
    "apply-templates": applyTemplates,
    attribute: computedAttribute,
    "call-template": callTemplate,
    choose,
    comment,
    copy,
    "copy-of": copyOf,
    element: computedElement,
    fallback: (_: Surroundings, next: Step) => next,
    "for-each": forEach,
    if: conditional,
    message,
    number,
    "processing-instruction": processingInstruction,
    text,
    "value-of": textOfValue,
  }),
);

export function isInstruction(namespace: string, local: string): boolean {
  if (namespace !== XSLT_NAMESPACE) return expandedName(namespace, local) === FUNCTION_RESULT;
  return local === "variable" || INSTRUCTIONS.has(local);
}

/** XSLT 1.0 §15: an instruction that is not known is an error only when it is reached, and has no fallback. */
function unknown(within: Surroundings, next: Step): Step {
  const { element } = within;
  const fallbacks = element.elements("fallback");
  if (fallbacks.length > 0)
    return fallbacks.reduceRight((after, each) => compileChildren(within.at(each), after), next);
  const { name } = element.tag;
  const problem = element.kind
    ? `${name} is not an instruction of XSLT 1.0`
    : `the extension element ${name} is not supported`;
  const [nearest] = element.inherited("version");
  if (element.kind && Number(nearest?.[1]) === 1) throw new Fault(problem);
  return new Step(element, () => {
    throw new Fault(problem);
  });
}

export function compileInstruction(within: Surroundings, next: Step): Step {
  const { element } = within;
  const { namespace, localName } = element.tag;
  if (element.kind) return (INSTRUCTIONS.get(element.kind) ?? unknown)(within, next);
  if (expandedName(namespace, localName) === FUNCTION_RESULT) return functionResult(within);
  const isExtension = element.namespacesIn("extension-element-prefixes").includes(namespace);
  return (isExtension ? unknown : literalElement)(within, next);
}

function compileFrom(index: number, children: Element["children"], within: Surroundings, next: Step): Step {
  if (index === children.length) return next;
  const child = children[index];
  const rest = (inner = within) => compileFrom(index + 1, children, inner, next);
  if (typeof child === "string") {
    const after = rest();
    return new Step(within.element, (frame) => {
      frame.output.text(child);
      return after;
    });
  }
  if (child.kind === "sort" && within.element.kind === "for-each") return rest();
  return within.stylesheet.later(child, () =>
    child.kind === "variable" || child.kind === "param"
      ? variable(within.at(child), (inner) => rest(inner.at(within.element)))
      : compileInstruction(within.at(child), rest()),
  );
}

export const compileChildren: Compile = (within, next) => compileFrom(0, within.element.children, within, next);

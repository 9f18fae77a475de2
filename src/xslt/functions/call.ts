// Finds the function that a name stands for: one of the stylesheet's, a built-in one, or one that the program supplies.
import { DATE_LIBRARY } from "../exslt/date-library.ts";
import { DYNAMIC_LIBRARY } from "../exslt/dynamic.ts";
import { MATH_LIBRARY } from "../exslt/math.ts";
import { COMMON_LIBRARY, SETS_LIBRARY } from "../exslt/sets.ts";
import { STRINGS_LIBRARY } from "../exslt/strings.ts";
import { XALAN_LIBRARY } from "../exslt/xalan.ts";
import { Fault } from "../fault.ts";
import { isInstruction } from "../instructions/sequence.ts";
import { Fragment } from "../result/fragment.ts";
import type { Frame } from "../run/frame.ts";
import type { SuppliedFunction } from "../run/job.ts";
import { Machine } from "../run/machine.ts";
import type { Element } from "../stylesheet/element.ts";
import { expandedName } from "../tree/names.ts";
import { asText, Expression, Needs, needsOf, Type } from "../xpath/expression.ts";
import { isNodeSet, textsOf, toText, type Value } from "../xpath/values.ts";
import { type Builtin, builtin, type CallSite, type Library } from "./builtin.ts";
import { XPATH_FUNCTIONS } from "./xpath.ts";
import { XSLT_FUNCTIONS } from "./xslt.ts";

const AVAILABILITY: Library = {
  "element-available": builtin(1, 1, Type.Boolean, ([name], { within }) => {
    const nameAt = asText(name);
    return (node, frame) => isInstruction(...within.element.split(nameAt(node, frame), true));
  }),
  "function-available": builtin(1, 1, Type.Boolean, ([name], { within }) => {
    const nameAt = asText(name);
    return (node, frame) => {
      const [namespace, local] = within.element.split(nameAt(node, frame));
      const isOwn = within.stylesheet.functions.has(expandedName(namespace, local));
      return isOwn || Boolean(findBuiltin(namespace, local) ?? findSupplied(namespace, local, frame));
    };
  }),
};

const LIBRARIES = new Map<string, Library>([
  ["", { ...XPATH_FUNCTIONS, ...XSLT_FUNCTIONS, ...AVAILABILITY }],
  ["http://exslt.org/common", COMMON_LIBRARY],
  ["http://exslt.org/dates-and-times", DATE_LIBRARY],
  ["http://exslt.org/dynamic", DYNAMIC_LIBRARY],
  ["http://exslt.org/math", MATH_LIBRARY],
  ["http://exslt.org/sets", SETS_LIBRARY],
  ["http://exslt.org/strings", STRINGS_LIBRARY],
  ["http://xml.apache.org/xalan", XALAN_LIBRARY],
  ["http://xml.apache.org/xslt", XALAN_LIBRARY],
]);

const own = <Member>(members: Readonly<Record<string, Member>> | undefined, name: string): Member | undefined =>
  members && Object.hasOwn(members, name) ? members[name] : undefined;

export const findBuiltin = (namespace: string, local: string): Builtin | undefined =>
  own(LIBRARIES.get(namespace), local);

const findSupplied = (namespace: string, local: string, frame: Frame): SuppliedFunction | undefined =>
  own(own(frame.machine.run.job.functions, namespace), local);

function checkCount(name: string, count: number, least: number, most: number): void {
  if (count >= least && count <= most) return;
  const range = least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} to ${most}`;
  throw new Fault(`${name}() takes ${range} argument${range === "1" ? "" : "s"}, not ${count}`);
}

/** EXSLT's func:function. */
function callDefined(name: string, definition: Element, args: readonly Expression[], site: CallSite): Expression {
  const template = site.within.stylesheet.templateOf(definition);
  checkCount(name, args.length, 0, template.parameters.length);
  return new Expression(Type.Any, Needs.Everything, (node, frame) => {
    const variables = args.map(({ evaluate }) => evaluate(node, frame));
    const machine = new Machine(frame.machine.run, template.entry, variables, new Fragment(node, ""), node);
    machine.frame.position = site.isInPredicate ? frame.innerPosition : frame.position;
    machine.frame.size = site.isInPredicate ? frame.innerSize : frame.size;
    machine.complete();
    return machine.result;
  });
}

function invoke(name: string, supplied: SuppliedFunction, args: Parameters<SuppliedFunction>): Value {
  let result: unknown;
  try {
    result = supplied(...args) ?? "";
  } catch (cause) {
    throw Object.assign(new Fault(`${name}() failed: ${cause instanceof Error ? cause.message : cause}`), { cause });
  }
  if (typeof result === "string" || typeof result === "number" || typeof result === "boolean") return result;
  if (result instanceof Promise) result.catch(() => {});
  throw new Fault(`${name}() must return a string, a number or a boolean, and not later`);
}

/** It is looked for when it is reached, since each transformation may be given others. */
function callSupplied(name: string, namespace: string, local: string, args: readonly Expression[]): Expression {
  return new Expression(Type.Any, needsOf(args) | Needs.Node | Needs.Frame, (node, frame) => {
    const supplied = findSupplied(namespace, local, frame);
    if (!supplied) {
      const hint = namespace
        ? `A program can supply it: functions: { "${namespace}": { "${local}": ... } }.`
        : "If it is one of XSLT 2.0, install the package xslt3, which platen uses for later versions in Node.";
      throw new Fault(`there is no function ${name}()`, hint);
    }
    const values = args.map(({ evaluate }) => {
      const value = evaluate(node, frame);
      return isNodeSet(value)
        ? textsOf(value, frame.forest)
        : value instanceof Fragment
          ? toText(value, frame.forest)
          : value;
    });
    return invoke(name, supplied, values);
  });
}

export function compileCall(name: string, args: readonly Expression[], site: CallSite): Expression {
  const { element, stylesheet } = site.within;
  const [namespace, local] = name.includes(":") ? element.split(name) : ["", name];
  const found = findBuiltin(namespace, local);
  const definition = stylesheet.functions.get(expandedName(namespace, local));
  // Portable stylesheets carry their own versions of EXSLT's functions, for processors that lack them.
  if (!found)
    return definition ? callDefined(name, definition, args, site) : callSupplied(name, namespace, local, args);
  checkCount(name, args.length, found.least, found.most);
  const takesContext = args.length === 0 && found.most > 0;
  const needs = needsOf(args) | found.needs | (takesContext ? Needs.Node : Needs.Nothing);
  return new Expression(found.type, needs, found.compile(args, site));
}

// XSLT 1.0 §7: the instructions that make nodes.
import { XML_NAMESPACE } from "../../xml/tags.ts";
import { Fault } from "../fault.ts";
import { StartTag } from "../result/start-tag.ts";
import { type Frame, Step } from "../run/frame.ts";
import { type Element, wordsOf } from "../stylesheet/element.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import { type Bindings, boundTo, expandedName, inForce, type Name, XSLT_NAMESPACE } from "../tree/names.ts";
import { asText, constant, type Evaluate, type Expression } from "../xpath/expression.ts";
import { isQualifiedName } from "../xpath/syntax.ts";
import { contentAsText, textIn, withText } from "./variables.ts";

const USE_SETS = "use-attribute-sets";

function write({ element }: Surroundings, value: Expression, next: Step): Step {
  const evaluate = asText(value);
  if (element.disablesEscaping) {
    return new Step(element, (frame) => {
      frame.output.markup(evaluate(frame.node, frame));
      return next;
    });
  }
  return new Step(element, (frame) => {
    frame.output.text(evaluate(frame.node, frame));
    return next;
  });
}

export const text = (within: Surroundings, next: Step): Step => write(within, constant(textIn(within.element)), next);
export const textOfValue = (within: Surroundings, next: Step): Step => write(within, within.expression("select"), next);

export function comment(within: Surroundings, next: Step): Step {
  return withText(within, (value) => {
    const evaluate = asText(value);
    return new Step(within.element, (frame) => {
      frame.output.comment(evaluate(frame.node, frame).replace(/-(?=-|$)/g, "- "));
      return next;
    });
  });
}

export function processingInstruction(within: Surroundings, next: Step): Step {
  const { element } = within;
  const name = asText(within.valueTemplate(element.required("name")));
  return withText(within, (value) => {
    const evaluate = asText(value);
    return new Step(element, (frame) => {
      const target = name(frame.node, frame).trim();
      const data = evaluate(frame.node, frame).replaceAll("?>", "? >");
      if (isQualifiedName(target) && !/:|^xml$/i.test(target)) frame.output.instruction(target, data);
      else
        frame.machine.run.recover(
          `"${target}" cannot name a processing instruction, which is left out`,
          element,
          frame.node,
        );
      return next;
    });
  });
}

/** The name of an xsl:element or xsl:attribute, or null if it cannot be one. */
function nameFrom(within: Surroundings, text: string, stated: string | undefined): Name | null {
  const { element, names } = within;
  const written = text.trim();
  const isAttribute = element.kind === "attribute";
  if (!isQualifiedName(written) || (isAttribute && written === "xmlns")) return null;
  const colon = written.indexOf(":");
  const [prefix, local] = [written.slice(0, Math.max(0, colon)), written.slice(colon + 1)];
  const namespace = stated ?? (isAttribute && colon < 0 ? "" : boundTo(element.tag.scope, prefix));
  if (namespace === undefined) return null;
  if (namespace === XML_NAMESPACE) return names.get(namespace, `xml:${local}`);
  return names.get(namespace, namespace === "" || prefix === "xmlns" || prefix === "xml" ? local : written);
}

function fixedName(within: Surroundings): Name | null {
  const [name, namespace] = [within.element.required("name"), within.element.attribute("namespace")];
  return /[{}]/.test(name + (namespace ?? "")) ? null : nameFrom(within, name, namespace);
}

function computedName(within: Surroundings): Evaluate<Name | null> {
  const fixed = fixedName(within);
  if (fixed) return () => fixed;
  const { element } = within;
  const stated = element.attribute("namespace");
  const name = asText(within.valueTemplate(element.required("name")));
  const namespace = stated === undefined ? null : asText(within.valueTemplate(stated));
  return (node, frame) => {
    const written = name(node, frame);
    const found = nameFrom(within, written, namespace?.(node, frame));
    if (!found)
      frame.machine.run.recover(`"${written}" cannot name an ${element.kind}, which is left out`, element, node);
    return found;
  };
}

export function addAttribute(name: Name, value: string, site: Element, frame: Frame): void {
  if (frame.output.attribute(name, value)) return;
  const message = `the attribute ${name.written} does not come at the start of an element, and is left out`;
  frame.machine.run.recover(message, site, frame.node, "Add attributes before any content.");
}

export function computedAttribute(within: Surroundings, next: Step): Step {
  const { element } = within;
  const nameAt = computedName(within);
  return withText(within, (value) => {
    const evaluate = asText(value);
    return new Step(element, (frame) => {
      const name = nameAt(frame.node, frame);
      if (name) addAttribute(name, evaluate(frame.node, frame), element, frame);
      return next;
    });
  });
}

/** The xsl:attribute elements of the named sets, in order. */
function attributesOfSets(
  within: Surroundings,
  user: Element,
  names: string | undefined,
  open: readonly Element[] = [],
): Element[] {
  return wordsOf(names).flatMap((name) => {
    const sets = within.stylesheet.attributeSets.get(user.expand(name));
    if (!sets) throw new Fault(`there is no attribute set named "${name}"`);
    return sets.flatMap((set) => {
      if (open.includes(set)) throw new Fault(`the attribute set "${name}" uses itself`);
      return [...attributesOfSets(within, set, set.attribute(USE_SETS), [...open, set]), ...set.elements("attribute")];
    });
  });
}

function attributeSteps(within: Surroundings, attributes: readonly Element[], next: Step): Step {
  return attributes.reduceRight(
    (after, each) => each.reading(() => computedAttribute(within.apart(each), after)),
    next,
  );
}

/** The attribute sets of an xsl:element or xsl:copy. */
export const useSets = (within: Surroundings, next: Step): Step =>
  attributeSteps(within, attributesOfSets(within, within.element, within.element.attribute(USE_SETS)), next);

export function endTag({ element }: Surroundings, next: Step): Step {
  return new Step(element, (frame) => {
    frame.output.end();
    return next;
  });
}

export function computedElement(within: Surroundings, next: Step): Step {
  const { element, stylesheet } = within;
  const nameAt = computedName(within);
  const site = stylesheet.indexOf(element);
  const content = useSets(within, within.content(endTag(within, next)));
  const contentAlone = within.content(next);
  return new Step(element, (frame) => {
    const name = nameAt(frame.node, frame);
    if (name) frame.output.start(stylesheet.tagFor(name), null, site, frame.node);
    else frame.output.flush();
    return name ? content : contentAlone;
  });
}

function aliased({ stylesheet, names }: Surroundings, namespace: string, written: string): Name {
  const alias = stylesheet.aliases.get(namespace) ?? namespace;
  return names.get(alias, alias === "" ? written.slice(written.indexOf(":") + 1) : written);
}

/** The namespaces that a literal result element passes on (§7.1.1). */
function literalBindings({ element, stylesheet }: Surroundings): Bindings | null {
  const excluded = [
    XSLT_NAMESPACE,
    ...element.namespacesIn("exclude-result-prefixes"),
    ...element.namespacesIn("extension-element-prefixes"),
  ];
  return inForce(element.tag.scope)
    .filter(({ namespace }) => !excluded.includes(namespace))
    .reduce<Bindings | null>(
      (outer, { prefix, namespace }) => ({ prefix, namespace: stylesheet.aliases.get(namespace) ?? namespace, outer }),
      null,
    );
}

interface Setting {
  readonly name: Name;
  readonly value: Expression;
}

function literalAttributes(within: Surroundings): Setting[] {
  const { attributes, writtenNames } = within.element.tag;
  return writtenNames.flatMap((written, index) => {
    const key = attributes[2 * index];
    const namespace = key.startsWith("{") ? key.slice(1, key.lastIndexOf("}")) : "";
    if (namespace === XSLT_NAMESPACE) return [];
    const name = namespace === "" ? within.names.get("", written) : aliased(within, namespace, written);
    return [{ name, value: within.valueTemplate(attributes[2 * index + 1]) }];
  });
}

/** Those of the first attributes of sets that have a fixed name and need no steps. */
function leadingSettings(within: Surroundings, attributes: readonly Element[]): Setting[] {
  const settings: Setting[] = [];
  for (const each of attributes) {
    const apart = within.apart(each);
    const name = each.reading(() => fixedName(apart));
    const value = name && contentAsText(apart);
    if (!name || !value) break;
    settings.push({ name, value });
  }
  return settings;
}

/** Its constant attributes, with those of its sets, make one start tag for good. */
export function literalElement(within: Surroundings, next: Step): Step {
  const { element, stylesheet } = within;
  const fromSets = attributesOfSets(within, element, element.attribute(expandedName(XSLT_NAMESPACE, USE_SETS)));
  const settings = leadingSettings(within, fromSets);
  const own = literalAttributes(within);
  let content = within.content(endTag(within, next));
  if (settings.length === fromSets.length) settings.push(...own);
  else {
    const setOwn = (after: Step, { name, value }: Setting): Step => {
      const evaluate = asText(value);
      return new Step(element, (frame) => {
        frame.output.attribute(name, evaluate(frame.node, frame));
        return after;
      });
    };
    content = attributeSteps(within, fromSets.slice(settings.length), own.reduceRight(setOwn, content));
  }
  let fixed = new StartTag(aliased(within, element.tag.namespace, element.tag.name), stylesheet.allowance);
  while (typeof settings[0]?.value.constant === "string") {
    const { name, value } = settings.shift() as Setting;
    fixed = fixed.with(name, value.constant as string);
  }
  const varying = settings.map(({ name, value }) => ({ name, evaluate: asText(value) }));
  const bindings = literalBindings(within);
  const site = stylesheet.indexOf(element);
  return new Step(element, (frame) => {
    let tag = fixed;
    for (const { name, evaluate } of varying) tag = tag.with(name, evaluate(frame.node, frame));
    frame.output.start(tag, bindings, site, frame.node);
    return content;
  });
}

import { XML_NAMESPACE } from "../../xml/tags.ts";
import { type Bindings, boundTo, inForce, type Name } from "../tree/names.ts";
import type { StartTag } from "./start-tag.ts";

export interface WrittenAttribute {
  readonly name: Name;
  readonly written: string;
  readonly value: string;
}

/** Declares what an element and its attributes need besides `outer`, and gives a prefix to attributes that lack one. */
export function fixUp(
  tag: StartTag,
  own: Bindings | null,
  outer: Bindings | null,
): { bindings: Bindings | null; attributes: WrittenAttribute[] } {
  let bindings = outer;
  const taken = new Set<string>();
  const claim = (prefix: string, namespace: string): boolean => {
    if (boundTo(bindings, prefix) !== namespace) {
      if (taken.has(prefix) || prefix === "xml" || prefix === "xmlns") return false;
      bindings = { prefix, namespace, outer: bindings };
    }
    taken.add(prefix);
    return true;
  };
  const prefixFor = ({ prefix, namespace }: Name): string => {
    if (namespace === XML_NAMESPACE) return "xml";
    if (prefix !== "" && claim(prefix, namespace)) return prefix;
    const known = inForce(bindings).find((each) => each.prefix !== "" && each.namespace === namespace);
    let made = known?.prefix ?? "ns0";
    for (let count = 1; (boundTo(bindings, made) ?? namespace) !== namespace; count++) made = `ns${count}`;
    claim(made, namespace);
    return made;
  };
  claim(tag.name.prefix, tag.name.namespace);
  for (const { prefix, namespace } of inForce(own)) claim(prefix, namespace);
  const attributes = tag.attributes().map(({ name, value }) => ({
    name,
    written: name.namespace === "" ? name.local : `${prefixFor(name)}:${name.local}`,
    value,
  }));
  return { bindings, attributes };
}

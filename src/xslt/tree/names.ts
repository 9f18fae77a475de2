import { detach, XML_NAMESPACE } from "../../xml/tags.ts";

export const XSLT_NAMESPACE = "http://www.w3.org/1999/XSL/Transform";

/** The namespace declarations in force, the innermost first. */
export interface Bindings {
  readonly prefix: string;
  readonly namespace: string;
  readonly outer: Bindings | null;
}

export function boundTo(bindings: Bindings | null, prefix: string): string | undefined {
  for (let at = bindings; at; at = at.outer) if (at.prefix === prefix) return at.namespace;
  return prefix === "xml" ? XML_NAMESPACE : prefix === "" ? "" : undefined;
}

/** The declarations that no inner one hides, the outermost first. */
export function inForce(bindings: Bindings | null): Bindings[] {
  const all: Bindings[] = [];
  for (let at = bindings; at; at = at.outer) {
    const { prefix } = at;
    if (!all.some((inner) => inner.prefix === prefix)) all.push(at);
  }
  return all.filter(({ namespace }) => namespace !== "").reverse();
}

/** How `Tag` writes an attribute's name, and how everything with a qualified name is looked up. */
export const expandedName = (namespace: string, local: string): string =>
  namespace === "" ? local : `{${namespace}}${local}`;

export class Name {
  readonly prefix: string;
  readonly local: string;
  readonly expanded: string;

  constructor(
    readonly index: number,
    /** Shared by the names that differ only in their prefix. */
    readonly id: number,
    readonly namespace: string,
    readonly written: string,
  ) {
    const colon = written.indexOf(":");
    this.prefix = written.slice(0, Math.max(0, colon));
    this.local = written.slice(colon + 1);
    this.expanded = expandedName(namespace, this.local);
  }
}

/** The names of a stylesheet and of all that it reads. The first is the empty name. */
export class Names {
  readonly list: Name[] = [];
  private readonly byNamespace = new Map<string, Map<string, Name>>();

  constructor() {
    this.get("", "");
  }

  get(namespace: string, written: string): Name {
    return this.byNamespace.get(namespace)?.get(written) ?? this.add(detach(namespace), detach(written));
  }

  private add(namespace: string, written: string): Name {
    const local = written.slice(written.lastIndexOf(":") + 1);
    const id = local === written ? this.list.length : this.get(namespace, local).id;
    const name = new Name(this.list.length, id, namespace, written);
    this.list.push(name);
    this.byNamespace.set(namespace, (this.byNamespace.get(namespace) ?? new Map()).set(written, name));
    return name;
  }
}

import { detach, TagCache } from "../../xml/tags.ts";
import type { Kind } from "../kinds.ts";
import type { Meaning } from "../meaning.ts";
import { Attribute } from "../properties/attribute.ts";
import type { Computed } from "../properties/declaration.ts";
import { Declaration } from "../properties/declaration.ts";
import { Heritages } from "./heritage.ts";
import { refine } from "./refine.ts";

/** About how many bytes the caches hold, and how many an entry takes besides its attributes' text. */
const CAPACITY = 32 << 20;
const ENTRY = 2048;

/** A formatter's interned declarations and styles. When the caches are full they start again. */
export class Styles {
  readonly tags = new TagCache<Meaning>();
  private readonly declarations = new Map<string, Declaration>();
  private readonly attributes = new Map<string, Attribute>();
  private readonly heritages = new Heritages();
  /** The declarations whose own caches have entries. */
  private readonly used = new Set<Declaration>();
  private weight = 0;

  declare(kind: Kind, attributes: readonly string[]): Declaration {
    // No attribute can hold this separator.
    const key = attributes.length === 0 ? kind : `${kind}\0${attributes.join("\0")}`;
    let declaration = this.declarations.get(key);
    if (declaration) return declaration;
    const kept = detach(key);
    const own = kept.split("\0").slice(1);
    const parsed: Attribute[] = [];
    for (let i = 0; i < own.length; i += 2) parsed.push(this.parse(kind, own[i], own[i + 1]));
    declaration = new Declaration(kind, own, parsed);
    this.grow(ENTRY + 2 * key.length);
    this.declarations.set(kept, declaration);
    return declaration;
  }

  /** The declaration with a source for each of its `needs`. */
  bind(declaration: Declaration, find: (need: string) => Computed | null): Declaration {
    let current = declaration;
    for (const need of declaration.needs) {
      const source = find(need);
      let next = current.bound?.get(source);
      if (!next) {
        const sources = new Map(current.sources).set(need, source);
        next = new Declaration(declaration.kind, declaration.attributes, declaration.parsed, sources);
        this.note(current);
        current.bound ??= new Map();
        current.bound.set(source, next);
      }
      current = next;
    }
    return current;
  }

  styleOf(declaration: Declaration, parent: Computed): Computed {
    if (declaration.lastParent === parent) return declaration.lastStyle as Computed;
    const key = declaration.readsParent || declaration.mayPaint ? parent : parent.heritage;
    let style = declaration.styles.get(key);
    if (!style) {
      style = refine(declaration, parent);
      this.heritages.settle(style, parent);
      this.note(declaration);
      declaration.styles.set(key, style);
    }
    declaration.lastParent = parent;
    declaration.lastStyle = style;
    return style;
  }

  /** Each kind has its own, for the reason that `Heritages` gives. */
  private parse(kind: Kind, name: string, text: string): Attribute {
    const key = `${kind} ${name} ${text}`;
    let attribute = this.attributes.get(key);
    if (!attribute) {
      attribute = new Attribute(kind, name, text);
      this.grow(ENTRY / 4);
      this.attributes.set(key, attribute);
    }
    return attribute;
  }

  private note(declaration: Declaration): void {
    this.grow(ENTRY);
    this.used.add(declaration);
  }

  private grow(bytes: number): void {
    this.weight += bytes;
    if (this.weight <= CAPACITY) return;
    for (const used of this.used) {
      used.styles.clear();
      used.bound = used.lastParent = used.lastStyle = null;
    }
    this.used.clear();
    this.declarations.clear();
    this.attributes.clear();
    this.heritages.clear();
    this.weight = bytes;
  }
}

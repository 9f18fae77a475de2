import { type Departures, NO_DEPARTURES } from "../../base/departures.ts";
import { detach, TagCache } from "../../xml/tags.ts";
import type { Kind } from "../kinds.ts";
import type { Meaning } from "../meaning.ts";
import { Attribute } from "../properties/attribute.ts";
import type { Computed } from "../properties/declaration.ts";
import { Declaration } from "../properties/declaration.ts";
import { Heritages } from "./heritage.ts";
import { refine } from "./refine.ts";

/** About how many bytes the caches hold, and how many are taken by an entry, an attribute besides its text, and its use. */
const CAPACITY = 32 << 20;
const ENTRY = 2048;
const ATTRIBUTE = 512;
const ATTRIBUTE_USE = 64;

/** Each kind of object has its own attributes, for the reason that `Heritages` gives. */
interface KindCache {
  /** And then by value. */
  readonly byName: Map<string, Map<string, Attribute>>;
  /** By their attributes' keys. */
  readonly declarations: Map<string, Declaration>;
}

/** A formatter's interned declarations and styles. When the caches are full they start again. */
export class Styles {
  readonly tags = new TagCache<Meaning>();
  private readonly kinds = new Map<Kind, KindCache>();
  private attributeCount = 0;
  private readonly heritages = new Heritages();
  /** The declarations whose own caches have entries. */
  private readonly used = new Set<Declaration>();
  private weight = 0;

  constructor(readonly departures: Departures = NO_DEPARTURES) {}

  declare(kind: Kind, attributes: readonly string[]): Declaration {
    const { byName, declarations } = this.cacheOf(kind);
    const parsed: Attribute[] = [];
    let key = "";
    for (let i = 0; i < attributes.length; i += 2) {
      const attribute =
        byName.get(attributes[i])?.get(attributes[i + 1]) ?? this.parse(kind, attributes[i], attributes[i + 1]);
      parsed.push(attribute);
      key += attribute.key;
    }
    let declaration = declarations.get(key);
    if (!declaration) {
      declaration = new Declaration(kind, parsed);
      declarations.set(key, declaration);
      this.grow(ENTRY + ATTRIBUTE_USE * parsed.length);
    }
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
        next = new Declaration(declaration.kind, declaration.parsed, sources);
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
    const key = declaration.readsParent ? parent : parent.heritage;
    let style = declaration.styles.get(key);
    if (!style) {
      style = refine(declaration, parent, this.departures);
      this.heritages.settle(style, parent);
      this.note(declaration);
      declaration.styles.set(key, style);
    }
    declaration.lastParent = parent;
    declaration.lastStyle = style;
    return style;
  }

  private cacheOf(kind: Kind): KindCache {
    let cache = this.kinds.get(kind);
    if (!cache) {
      cache = { byName: new Map(), declarations: new Map() };
      this.kinds.set(kind, cache);
    }
    return cache;
  }

  private parse(kind: Kind, name: string, value: string): Attribute {
    const attribute = new Attribute(kind, detach(name), detach(value), `${this.attributeCount++} `);
    const { byName } = this.cacheOf(kind);
    const byValue = byName.get(name) ?? new Map<string, Attribute>();
    byName.set(attribute.name, byValue.set(attribute.value, attribute));
    this.weight += ATTRIBUTE + 2 * (name.length + value.length);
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
    this.kinds.clear();
    this.heritages.clear();
    this.weight = bytes;
  }
}

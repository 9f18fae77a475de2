import { detach, TagCache } from "../../xml/tags.ts";
import type { Kind } from "../kinds.ts";
import type { Meaning } from "../meaning.ts";
import { Declaration } from "../properties/declaration.ts";
import type { Computed } from "./computed.ts";
import { refine } from "./refine.ts";

/** About how many bytes the caches hold, and how many an entry takes besides its attributes' text. */
const CAPACITY = 32 << 20;
const ENTRY = 2048;

/** A formatter's interned declarations and styles. When the caches are full they start again. */
export class Styles {
  readonly tags = new TagCache<Meaning>();
  private readonly declarations = new Map<string, Declaration>();
  /** The declarations whose own caches have entries. */
  private readonly used = new Set<Declaration>();
  private weight = 0;

  declare(kind: Kind, attributes: readonly string[]): Declaration {
    // No attribute can hold this separator.
    const key = attributes.length === 0 ? kind : `${kind}\0${attributes.join("\0")}`;
    let declaration = this.declarations.get(key);
    if (declaration) return declaration;
    const kept = detach(key);
    declaration = new Declaration(kind, kept.split("\0").slice(1));
    this.grow(ENTRY + 2 * key.length);
    this.declarations.set(kept, declaration);
    return declaration;
  }

  /** The declaration with a source for each of its `needs`. */
  bind(declaration: Declaration, find: (need: string) => Computed | null): Declaration {
    let current = declaration;
    for (const need of declaration.needs) {
      const source = find(need);
      let next = current.bound.get(source);
      if (!next) {
        next = new Declaration(declaration.kind, declaration.attributes);
        for (const [known, style] of current.sources) next.sources.set(known, style);
        next.sources.set(need, source);
        this.note(current);
        current.bound.set(source, next);
      }
      current = next;
    }
    return current;
  }

  styleOf(declaration: Declaration, parent: Computed): Computed {
    if (declaration.lastParent === parent) return declaration.lastStyle as Computed;
    let style = declaration.styles.get(parent);
    if (!style) {
      style = refine(declaration, parent);
      this.note(declaration);
      declaration.styles.set(parent, style);
    }
    declaration.lastParent = parent;
    declaration.lastStyle = style;
    return style;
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
      used.bound.clear();
      used.lastParent = used.lastStyle = null;
    }
    this.used.clear();
    this.declarations.clear();
    this.weight = bytes;
  }
}

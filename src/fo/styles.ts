import { detach, TagCache } from "../xml/tags.ts";
import type { Computed } from "./computed.ts";
import { Declaration } from "./declaration.ts";
import type { Kind } from "./kinds.ts";
import type { Meaning } from "./meaning.ts";
import { refine } from "./refine.ts";

/** A style takes about 2 KB. */
const MOST_STYLES = 16_384;
const MOST_DECLARATIONS = 8192;
const LONGEST_KEY = 8192;

/** A formatter's interned declarations and styles. A cache that is full starts again. */
export class Styles {
  readonly tags = new TagCache<Meaning>();
  private readonly declarations = new Map<string, Declaration>();
  /** The declarations whose own caches have entries. */
  private readonly used = new Set<Declaration>();
  private count = 0;

  declare(kind: Kind, attributes: readonly string[]): Declaration {
    // No attribute can hold this separator.
    const key = attributes.length === 0 ? kind : `${kind}\0${attributes.join("\0")}`;
    let declaration = this.declarations.get(key);
    if (declaration) return declaration;
    const kept = detach(key);
    declaration = new Declaration(kind, kept.split("\0").slice(1));
    if (this.declarations.size >= MOST_DECLARATIONS) this.declarations.clear();
    if (key.length <= LONGEST_KEY) this.declarations.set(kept, declaration);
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
    if (++this.count > MOST_STYLES) {
      for (const used of this.used) {
        used.styles.clear();
        used.bound.clear();
        used.lastParent = used.lastStyle = null;
      }
      this.used.clear();
      this.count = 0;
    }
    this.used.add(declaration);
  }
}

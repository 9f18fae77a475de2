// What styles pass on to their children, interned apart from the rest. Parents that differ only in their own
// properties (spaces, borders, keeps), or that came to the same values by different ways, share their children's styles.

import type { Computed, DraftStyle } from "../properties/declaration.ts";
import { PropertyGroup } from "../properties/properties.ts";
import type { FieldName, Heritage, Legacy } from "./fields.ts";
import { DERIVED_INHERITED_FIELDS, INITIAL_STYLE } from "./initial.ts";

const SMALL_INTEGER = 0x3fffffff;

function hashOf(legacies: readonly Legacy[]): number {
  let hash = 0;
  for (const legacy of legacies) hash = (hash + legacy.hash) & SMALL_INTEGER;
  return hash;
}

export class Heritages {
  private readonly byHash = new Map<number, Heritage>();
  /** By field, and then by value. */
  private readonly legacies = new Map<FieldName, Map<unknown, Legacy>>();
  private seed = 1;

  clear(): void {
    this.byHash.clear();
    this.legacies.clear();
  }

  /** Gives a refined style its heritage, and the one copy of each inherited value that it has changed. */
  settle(style: DraftStyle, parent: Computed): void {
    const changed = DERIVED_INHERITED_FIELDS.filter((field) => style[field] !== parent[field]);
    for (const { field, inherited, group } of style.declaration.properties) {
      if (inherited && field && group === PropertyGroup.None && style[field] !== parent[field]) changed.push(field);
    }
    style.heritage = parent.heritage;
    if (changed.length === 0) return;
    const heritage = parent.heritage.filter(({ field }) => !changed.includes(field));
    for (const field of changed) {
      const legacy = this.legacyOf(style, field);
      (style as Record<FieldName, unknown>)[field] = legacy.value;
      if (legacy.value !== INITIAL_STYLE[field]) heritage.push(legacy);
    }
    style.heritage = this.intern(heritage);
  }

  private intern(heritage: Heritage): Heritage {
    const hash = hashOf(heritage);
    const known = this.byHash.get(hash);
    if (known?.length === heritage.length && known.every((legacy) => heritage.includes(legacy))) return known;
    this.byHash.set(hash, heritage);
    return heritage;
  }

  /** Each kind of object has its own copies, so that an inline's own colour is never taken for its block's. */
  private legacyOf(style: DraftStyle, field: FieldName): Legacy {
    const value = style[field];
    const key = typeof value === "object" && value ? style.declaration.kind + JSON.stringify(value) : value;
    const known = this.legacies.get(field) ?? new Map<unknown, Legacy>();
    let legacy = known.get(key);
    if (!legacy) {
      // Sums of the terms of a Lehmer generator seldom collide, and a collision only costs sharing.
      this.seed = (this.seed * 48_271) % 0x7fffffff;
      legacy = { field, value, hash: this.seed & SMALL_INTEGER };
      this.legacies.set(field, known.set(key, legacy));
    }
    return legacy;
  }
}

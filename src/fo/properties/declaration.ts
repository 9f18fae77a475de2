// All of an object's attributes, with the more precise of two values for one property chosen.

import type { Kind } from "../kinds.ts";
import type { Fields } from "../style/fields.ts";
import type { Attribute, Specified } from "./attribute.ts";
import type { Problem } from "./problem.ts";
import { PROPERTIES, type Property } from "./properties.ts";

/** A style with the declaration that it came from, which in turn caches its styles. */
export interface Computed extends Fields {
  readonly declaration: Declaration;
}

/** A style that is being refined. */
export type DraftStyle = { -readonly [Name in keyof Computed]: Computed[Name] };

const NO_SOURCES: ReadonlyMap<string, Computed | null> = new Map();

export class Declaration {
  /** By the name of a property or component. */
  readonly specified = new Map<string, Specified>();
  /** The properties that are specified in whole or in part. */
  readonly properties: Property[] = [];
  /** A `PropertyGroup` bit for each step of refinement that it calls for. */
  readonly groups: number = 0;
  readonly problems: Problem[] = [];
  /** The objects besides the parent that values are read from: a function's name, or that of a property to find. */
  readonly needs: string[] = [];
  /** Whether its style may depend on more of the parent's than what is inherited. */
  readonly readsParent: boolean = false;
  /** `Styles`' caches: by the parent's style if `readsParent`, else by its heritage; and by source. */
  readonly styles = new Map<object, Computed>();
  bound: Map<Computed | null, Declaration> | null = null;
  lastParent: Computed | null = null;
  lastStyle: Computed | null = null;

  constructor(
    readonly kind: Kind,
    readonly parsed: readonly Attribute[],
    /** The styles that were found for `needs`, in a declaration made by `Styles.bind`. */
    readonly sources = NO_SOURCES,
  ) {
    for (const attribute of parsed) {
      for (const problem of attribute.problems) this.problems.push(problem);
      for (const specified of attribute.specified) {
        const { property, precision } = specified;
        if ((this.specified.get(property.name)?.precision ?? -1) > precision) continue;
        this.specified.set(property.name, specified);
        const whole = property.whole ?? property;
        if (!this.properties.includes(whole)) this.properties.push(whole);
        this.groups |= property.group;
        this.readsParent ||= specified.readsParent;
        for (const need of specified.needs) if (!this.needs.includes(need)) this.needs.push(need);
      }
    }
  }

  /** Customary names and values in turn. */
  get attributes(): string[] {
    return this.parsed.flatMap(({ name, value }) => [name, value]);
  }

  specifies(name: string): boolean {
    const property = PROPERTIES.get(name.split(".")[0]);
    return property !== undefined && this.properties.includes(property);
  }
}

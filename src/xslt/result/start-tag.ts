import { detach, type Tag } from "../../xml/tags.ts";
import type { Name } from "../tree/names.ts";

export interface Attribute {
  readonly name: Name;
  readonly value: string;
}

/** How many more tags one stylesheet may remember. */
export interface Allowance {
  left: number;
}

/** An attribute with more values than this, such as an id, gets no more remembered. */
const MOST_VALUES = 24;
const LONGEST_VALUE = 200;

/**
 * An element's name and attributes. It never changes: adding an attribute gives another, and mostly the
 * same one as last time, so that whoever takes the result can remember what it made of it.
 */
export class StartTag {
  /** What the XML sink `reader` was given for it. */
  tag: Tag<unknown> | null = null;
  reader: object | null = null;
  private longer: Map<Name, Map<string, StartTag>> | null = null;

  constructor(
    readonly name: Name,
    /** Null if this tag is not remembered itself. */
    private readonly allowance: Allowance | null,
    private readonly shorter: StartTag | null = null,
    private readonly last: Attribute | null = null,
  ) {}

  with(name: Name, value: string): StartTag {
    const { allowance } = this;
    const values = this.longer?.get(name);
    const known = values?.get(value);
    if (known) return known;
    if (!allowance || allowance.left <= 0 || value.length > LONGEST_VALUE || (values?.size ?? 0) >= MOST_VALUES) {
      return new StartTag(this.name, null, this, { name, value });
    }
    const kept = detach(value);
    const tag = new StartTag(this.name, allowance, this, { name, value: kept });
    allowance.left--;
    this.longer ??= new Map();
    this.longer.set(name, (values ?? new Map()).set(kept, tag));
    return tag;
  }

  /** A later attribute replaces an earlier one of the same name, in its place. */
  attributes(): Attribute[] {
    const added: Attribute[] = [];
    for (let at: StartTag | null = this; at?.last; at = at.shorter) added.push(at.last);
    const attributes: Attribute[] = [];
    for (const attribute of added.reverse()) {
      let index = 0;
      while (index < attributes.length && attributes[index].name.id !== attribute.name.id) index++;
      attributes[index] = attribute;
    }
    return attributes;
  }
}

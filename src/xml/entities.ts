import { type Budget, checkNesting } from "./budget.ts";
import { referenceAt, referredCharacter } from "./characters.ts";
import type { Dtd, Entity } from "./dtd/dtd.ts";
import { ALLOW_EXTERNAL } from "./files.ts";
import { Flaw } from "./flaw.ts";

const PREDEFINED = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const ONLY_FIVE = "XML has only &amp; &lt; &gt; &quot; and &apos;. Write the character, or its number as in &#160;.";

export function neverLoaded(name: string): Flaw {
  const message = `the entity &${name}; is external, and external entities are never loaded unless that is allowed`;
  const hint = `Put its content into the document first, for example with xmllint --noent. ${ALLOW_EXTERNAL}`;
  return new Flaw("external-entity", message, hint);
}

/** What the references of one document stand for (XML 1.0 §4). */
export class Entities {
  dtd: Dtd | null = null;
  isXml11 = false;
  /** The entities that are being expanded. */
  readonly open: string[] = [];

  constructor(private readonly budget: Budget) {}

  /** For a reference that needs no declaration. `index` is that of its "&". */
  builtIn(name: string, index: number): string | undefined {
    if (name[0] !== "#") return PREDEFINED.get(name);
    try {
      return referredCharacter(name, this.isXml11);
    } catch (error) {
      throw error instanceof Flaw ? error.at(index + name.length + 1) : error;
    }
  }

  /** An internal entity's text counts towards the limit. */
  use(name: string): Entity {
    const entity = this.dtd?.entities.get(name);
    if (!entity) {
      const unread = this.dtd?.unread ? `; the DTD "${this.dtd.unread}", which may declare it, was not read` : "";
      throw new Flaw("undefined-entity", `the entity &${name}; is not declared${unread}`, ONLY_FIVE);
    }
    if (this.open.includes(name)) throw new Flaw("malformed-xml", `the entity &${name}; refers to itself`);
    checkNesting(this.open.length, "entities");
    if (entity.text !== null) this.budget.spend(entity.text.length);
    return entity;
  }

  /** §3.3.3. A flaw's index is one in `literal`. */
  attributeValue(literal: string): string {
    const spaced = literal.replace(/[\t\n\r]/g, " ");
    let value = "";
    let at = 0;
    for (let index = spaced.indexOf("&"); index >= 0; index = spaced.indexOf("&", at)) {
      try {
        const name = referenceAt(spaced, index);
        value += spaced.slice(at, index) + (this.builtIn(name, index) ?? this.inAttribute(name));
        at = index + name.length + 2;
      } catch (error) {
        throw error instanceof Flaw ? error.at(error.index ?? index) : error;
      }
    }
    return value + spaced.slice(at);
  }

  private inAttribute(name: string): string {
    const { text } = this.use(name);
    if (text === null) {
      throw new Flaw("external-entity", `the entity &${name}; is external, and so cannot be used in an attribute`);
    }
    if (text.includes("<")) throw new Flaw("malformed-xml", `the entity &${name}; puts a "<" into an attribute`);
    this.open.push(name);
    try {
      return this.attributeValue(text);
    } catch (error) {
      throw error instanceof Flaw ? new Flaw(error.code, error.message, error.hint) : error;
    } finally {
      this.open.pop();
    }
  }
}

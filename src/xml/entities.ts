const PREDEFINED = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const LITERAL = `"[^"]*"|'[^']*'`;
/** Comments, instructions and literals are matched only so that nothing inside them is taken for a declaration. */
const MARKUP = new RegExp(
  `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|<!ENTITY\\s+(%\\s+)?([^\\s"'<>]+)\\s+(${LITERAL})?|%([^\\s;%"'<>]+);|${LITERAL}`,
  "g",
);
const DEEPEST = 40;

type Refuse = (code: string, message: string, hint?: string) => never;

/** The entities of a document's internal subset (XML 1.0 §4). Nothing external is ever read. */
export class Entities {
  /** Replacement texts; null for an external entity. Names of parameter entities begin with "%". */
  private readonly declared = new Map<string, string | null>();
  private readonly open: string[] = [];
  private expanded = 0;

  constructor(
    private readonly mostCharacters: number,
    private readonly refuse: Refuse,
  ) {}

  static predefined(name: string): string | undefined {
    return PREDEFINED.get(name);
  }

  declare(subset: string): void {
    for (const [, isParameter, name, literal, reference] of subset.matchAll(MARKUP)) {
      if (reference && this.declared.get(`%${reference}`)) this.expand(`%${reference}`, (text) => this.declare(text));
      const key = isParameter ? `%${name}` : name;
      if (!name || this.declared.has(key)) continue;
      const text = literal?.slice(1, -1).replace(/&(#\w+);/g, (_, number) => this.character(number));
      this.declared.set(key, text ?? null);
    }
  }

  /** Calls `use` with an entity's replacement text, which counts towards the limit. */
  expand<T>(name: string, use: (text: string) => T): T {
    const text = this.declared.get(name);
    if (text === undefined) {
      const hint = "XML has only &amp; &lt; &gt; &quot; and &apos;. Write the character, or its number as in &#160;.";
      this.refuse("undefined-entity", `the entity &${name}; is not declared`, hint);
    }
    if (text === null) {
      const hint = "Put its content into the document first, for example with xmllint --noent.";
      this.refuse("external-entity", `the entity &${name}; is external, and external entities are never loaded`, hint);
    }
    if (this.open.includes(name)) this.refuse("malformed-xml", `the entity &${name}; refers to itself`);
    // Even an empty entity costs something, or a pyramid of them would take forever.
    this.expanded += text.length + 16;
    if (this.open.length >= DEEPEST) this.refuse("limit-exceeded", `entities nest more than ${DEEPEST} deep`);
    if (this.expanded > this.mostCharacters) {
      const message = `entities expand to more than ${this.mostCharacters} characters`;
      this.refuse("limit-exceeded", message, "If that is intended, raise limits.entityExpansion.");
    }
    this.open.push(name);
    const result = use(text);
    this.open.pop();
    return result;
  }

  /** What a reference stands for in an attribute's value (XML 1.0 §3.3.3). */
  inAttribute(name: string): string {
    if (name.startsWith("#")) return this.character(name);
    return (
      PREDEFINED.get(name) ??
      this.expand(name, (text) => {
        if (text.includes("<")) this.refuse("malformed-xml", `the entity &${name}; puts a "<" into an attribute`);
        return text.replace(/[\t\n\r]|&([^;&]*);/g, (_, inner) =>
          inner === undefined ? " " : this.inAttribute(inner),
        );
      })
    );
  }

  private character(reference: string): string {
    const code = /^#(x[\da-fA-F]+|\d+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : 0;
    if (code < 9 || code > 0x10ffff) this.refuse("malformed-xml", `&${reference}; is not a character`);
    return String.fromCodePoint(code);
  }
}

// Walks a DTD's subsets, parameter entities and conditional sections (XML 1.0 §2.8, §3.4 and §4.4).
import { type Budget, checkNesting } from "../budget.ts";
import { afterName, afterSpace, NAME, referredCharacter } from "../characters.ts";
import type { ReadContext } from "../context.ts";
import { ALLOW_EXTERNAL, type ExternalId, openWindow } from "../files.ts";
import { Flaw, malformed, refusal, type Site, warnSkipped } from "../flaw.ts";
import { TextWindow } from "../window.ts";
import { declareAttributes, declareEntity } from "./declarations.ts";
import { Dtd, type Entity } from "./dtd.ts";

const KEYWORD = /<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION)/y;
const QUOTE_OR_END = /["'>]/g;
const SECTION_MARK = /<!\[|]]>/g;
/** Literals are matched only to be passed over. */
const IN_DECLARATION = new RegExp(`"[^"]*"|'[^']*'|%(${NAME});`, "g");
const IN_VALUE = new RegExp(`&(#\\w*);|%(${NAME});`, "g");
const TEXT_DECLARATION = /^<\?xml\s[^>]*\?>/;

/** The text of a file or a parameter entity. */
interface Part {
  readonly text: string;
  /** "" for an internal entity. */
  readonly url: string;
  /** The index after any text declaration. */
  readonly start: number;
}

interface OpenPart {
  readonly window: TextWindow;
  /** The parameter entity's, or "". */
  readonly name: string;
  /** How many INCLUDE sections are open in it. */
  sections: number;
}

/** The index after the ">" of the declaration at `at`, or 0. */
function afterDeclaration(text: string, at: number): number {
  for (QUOTE_OR_END.lastIndex = at; QUOTE_OR_END.test(text); ) {
    const after = QUOTE_OR_END.lastIndex;
    if (text[after - 1] === ">") return after;
    QUOTE_OR_END.lastIndex = text.indexOf(text[after - 1], after) + 1;
    if (QUOTE_OR_END.lastIndex === 0) break;
  }
  return 0;
}

function afterIgnored(text: string, at: number): number {
  SECTION_MARK.lastIndex = at;
  for (let depth = 1; depth > 0; ) {
    if (!SECTION_MARK.test(text)) throw malformed("a conditional section is not closed");
    depth += text[SECTION_MARK.lastIndex - 1] === "[" ? 1 : -1;
  }
  return SECTION_MARK.lastIndex;
}

/** A step has no effect until it has all that it needs, so after a `Pending` it is simply taken again. */
export class SubsetReader {
  private readonly dtd = new Dtd();
  private readonly parameters = new Map<string, Entity>();
  /** Null for what could not be read. */
  private readonly loaded = new Map<ExternalId, Part | null>();
  private readonly open: OpenPart[] = [];
  private externalSubset: { id: ExternalId; site: Site } | null = null;

  constructor(
    private readonly context: ReadContext,
    private readonly budget: Budget,
    private readonly isXml11: boolean,
  ) {}

  begin(internalSubset: TextWindow, id: ExternalId | null, site: Site): void {
    this.open.push({ window: internalSubset, name: "", sections: 0 });
    this.externalSubset = id && { id, site };
  }

  read(): Dtd {
    while (this.open.length > 0) {
      const part = this.open[this.open.length - 1];
      try {
        this.step(part);
      } catch (error) {
        throw part.window.placed(error);
      }
    }
    if (!this.externalSubset) return this.dtd;
    const { id, site } = this.externalSubset;
    const part = this.load(id, site);
    this.externalSubset = null;
    if (part) this.enter(part, "", site);
    return this.read();
  }

  /** A document that is read on its own can do without a declaration: if it needed one, that shows later. */
  complain(reason: string, site: Site): void {
    if (this.context.files) throw refusal(malformed(reason), site);
    warnSkipped(this.context.diagnostics, `${reason}, and is skipped`, site);
  }

  private step(part: OpenPart): void {
    const { window } = part;
    const { text } = window;
    const at = afterSpace(text, window.at);
    window.at = at;
    if (at === text.length) {
      if (part.sections > 0) this.complain("a conditional section is not closed", window.site());
      this.open.pop();
      return;
    }
    const after = this.readMarkup(part, text, at);
    if (after === 0) this.complain("this part of the DTD cannot be understood", window.site());
    window.at = after || text.indexOf("<", at + 1);
    if (window.at < 0) window.at = text.length;
  }

  /** Returns the index after it, or 0 if it is malformed. */
  private readMarkup(part: OpenPart, text: string, at: number): number {
    KEYWORD.lastIndex = at;
    if (KEYWORD.test(text)) {
      const start = KEYWORD.lastIndex;
      const after = afterDeclaration(text, start);
      if (after === 0) throw malformed("a declaration is not closed");
      return this.declare(text.slice(at + 2, start), text.slice(start, after - 1), part.window) ? after : 0;
    }
    if (text.startsWith("<!--", at)) return afterCloser(text, "-->", at + 4);
    if (text.startsWith("<?", at)) return afterCloser(text, "?>", at + 2);
    if (text.startsWith("<![", at)) return this.openSection(part, text, at + 3);
    if (text.startsWith("]]>", at) && part.sections > 0) {
      part.sections--;
      return at + 3;
    }
    const end = afterName(text, at + 1);
    if (text[at] !== "%" || end === at + 1 || text[end] !== ";") return 0;
    const name = text.slice(at + 1, end);
    const inner = this.parameter(name, part.window, []);
    if (inner) this.enter(inner, name, part.window.site());
    return end + 1;
  }

  private openSection(part: OpenPart, text: string, at: number): number {
    const start = afterCloser(text, "[", at);
    const keyword = this.expanded(text.slice(at, start - 1), part.window, []).trim();
    if (keyword === "IGNORE") return afterIgnored(text, start);
    if (keyword !== "INCLUDE") return 0;
    part.sections++;
    return start;
  }

  private declare(keyword: string, written: string, window: TextWindow): boolean {
    // Only validation needs these.
    if (keyword === "ELEMENT" || keyword === "NOTATION") return true;
    const body = this.expanded(written, window, []);
    if (keyword === "ATTLIST") return declareAttributes(body, this.dtd);
    return declareEntity(body, window.url, this.dtd, this.parameters, (value) => this.replacement(value, window, []));
  }

  /** §4.4.8. `within` names the entities that are being expanded. */
  private expanded(written: string, window: TextWindow, within: readonly string[]): string {
    if (!written.includes("%")) return written;
    return written.replace(IN_DECLARATION, (literal, name?: string) => {
      if (!name) return literal;
      const part = this.parameter(name, window, within);
      return part ? ` ${this.expanded(part.text.slice(part.start), window, [...within, name])} ` : " ";
    });
  }

  /** §4.4.5 and §4.5. */
  private replacement(value: string, window: TextWindow, within: readonly string[]): string {
    return value.replace(IN_VALUE, (written, character: string | undefined, name: string) => {
      if (character) return referredCharacter(character, this.isXml11);
      const part = this.parameter(name, window, within);
      if (!part) return this.context.files ? "" : written;
      return this.replacement(part.text.slice(part.start), window, [...within, name]);
    });
  }

  /** Null, with a warning, if there is no text to be had. */
  private parameter(name: string, window: TextWindow, within: readonly string[]): Part | null {
    if (within.includes(name) || this.open.some((part) => part.name === name)) {
      throw new Flaw("malformed-xml", `the entity %${name}; refers to itself`);
    }
    checkNesting(this.open.length + within.length - 1, "entities");
    const entity = this.parameters.get(name);
    if (!entity) {
      warnSkipped(this.context.diagnostics, `the entity %${name}; is not declared, and is skipped`, window.site());
      return null;
    }
    if (entity.text === null && !this.loaded.has(entity)) return this.load(entity, window.site());
    const part = entity.text === null ? this.loaded.get(entity) : { text: entity.text, url: "", start: 0 };
    this.budget.spend(part?.text.length ?? 0);
    return part ?? null;
  }

  private load(id: ExternalId, site: Site): Part | null {
    const { files, diagnostics } = this.context;
    let window: TextWindow | null = null;
    try {
      const file = files?.read(files.locate(id), this.budget);
      if (file && !(file instanceof Error)) {
        window = openWindow(file.bytes, "entity", { url: file.url, referrer: site }, diagnostics);
        while (!window.isWhole) window.extend();
      } else {
        const message = `the DTD "${id.systemId}" ${file ? `cannot be read: ${file.message}` : "is not read"}`;
        const hint = `Its entities and attribute defaults are missing. ${file ? "A catalog can name a local copy." : ALLOW_EXTERNAL}`;
        warnSkipped(diagnostics, message, site, hint);
        this.dtd.unread ||= id.systemId;
      }
    } catch (error) {
      throw window?.placed(error) ?? (error instanceof Flaw ? refusal(error, site) : error);
    }
    const start = window ? (TEXT_DECLARATION.exec(window.text)?.[0].length ?? 0) : 0;
    const part = window && { text: window.text, url: window.url, start };
    this.loaded.set(id, part);
    return part;
  }

  private enter({ text, url, start }: Part, name: string, site: Site): void {
    const window = url
      ? TextWindow.onExcerpt(text, { line: 1, column: 1, url, referrer: site })
      : TextWindow.onEntity(text, site);
    window.at = start;
    this.open.push({ window, name, sections: 0 });
  }
}

function afterCloser(text: string, closer: string, from: number): number {
  const index = text.indexOf(closer, from);
  if (index < 0) throw malformed(`"${closer}" is missing in the DTD`);
  return index + closer.length;
}

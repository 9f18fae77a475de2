import { NO_NODE } from "../tree/forest.ts";
import type { Bindings, Name } from "../tree/names.ts";
import type { StartTag } from "./start-tag.ts";

/**
 * What a transformation makes has two numbers for a place, as parsed FO has, so nothing after it need know the
 * difference: the index of the stylesheet's element, made negative, and the current node. `Run.locate` spells them out.
 */
export const siteAsLine = (site: number): number => -1 - site;

/** Where a template's result goes. A start tag is held back until its attributes are known. */
export abstract class Output {
  private open: StartTag | null = null;
  private bindings: Bindings | null = null;
  private site = 0;
  private node = NO_NODE;

  /** `site` is the index of the stylesheet's element that makes it, and `node` the current node. */
  start(tag: StartTag, bindings: Bindings | null, site: number, node: number): void {
    if (this.open) this.flush();
    this.open = tag;
    this.bindings = bindings;
    this.site = site;
    this.node = node;
  }

  /** Returns false if no start tag is open, in which case the attribute is left out (XSLT 1.0 §7.1.3). */
  attribute(name: Name, value: string): boolean {
    this.open &&= this.open.with(name, value);
    return this.open !== null;
  }

  namespace(prefix: string, namespace: string): void {
    this.bindings = { prefix, namespace, outer: this.bindings };
  }

  text(text: string): void {
    if (text === "") return;
    if (this.open) this.flush();
    this.writeText(text);
  }

  /** Text for which escaping is disabled. */
  markup(text: string): void {
    if (text === "") return;
    this.flush();
    this.writeMarkup(text);
  }

  comment(text: string): void {
    this.flush();
    this.writeComment(text);
  }

  instruction(target: string, data: string): void {
    this.flush();
    this.writeInstruction(target, data);
  }

  end(): void {
    if (this.open) this.flush();
    this.writeEnd();
  }

  /** Ends the time for attributes. */
  flush(): void {
    const { open } = this;
    this.open = null;
    if (open) this.writeStart(open, this.bindings, this.site, this.node);
  }

  protected abstract writeStart(tag: StartTag, bindings: Bindings | null, site: number, node: number): void;
  protected abstract writeText(text: string): void;
  protected abstract writeMarkup(text: string): void;
  protected abstract writeComment(text: string): void;
  protected abstract writeInstruction(target: string, data: string): void;
  protected abstract writeEnd(): void;
}

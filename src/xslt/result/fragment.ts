import { TreeWriter } from "../tree/build.ts";
import { type Forest, NO_NODE } from "../tree/forest.ts";
import type { Bindings } from "../tree/names.ts";
import { fixUp } from "./fix-up.ts";
import { Output } from "./output.ts";
import type { StartTag } from "./start-tag.ts";

/** Text, another fragment, null for an end tag, or a function that writes something else. */
type Recorded = string | Fragment | null | ((output: Output) => void);

/** A result tree fragment (XSLT 1.0 §11.1): recorded to be played again, and made into nodes only if it is asked for them. */
export class Fragment extends Output {
  /** While it is being written: where the output went before. */
  outer: Output | null = null;
  /** Null while there is nothing but text. */
  private recorded: Recorded[] | null = null;
  private root = NO_NODE;

  constructor(
    /** The current node when it was begun. */
    private readonly madeAt: number,
    /** The base for references in its nodes. */
    private readonly url: string,
    public stringValue = "",
  ) {
    super();
  }

  get isText(): boolean {
    return this.recorded === null;
  }

  copyTo(output: Output): void {
    if (!this.recorded) output.text(this.stringValue);
    else if (output instanceof Fragment) {
      output.flush();
      output.record(this);
      output.stringValue += this.stringValue;
    } else {
      // Recursive templates nest fragments deeper than the stack could follow.
      const unfinished = [this.recorded.values()];
      while (unfinished.length > 0) {
        const { done, value } = unfinished[unfinished.length - 1].next();
        if (done) unfinished.pop();
        else if (value === null) output.end();
        else if (typeof value === "string") output.text(value);
        else if (typeof value === "function") value(output);
        else unfinished.push((value.recorded ?? []).values());
      }
    }
  }

  rootIn(forest: Forest): number {
    if (this.root === NO_NODE) {
      const writer = new TreeWriter(forest, this.url, this.madeAt);
      this.copyTo(new TreeOutput(writer, forest));
      this.root = writer.finish();
    }
    return this.root;
  }

  protected writeStart(tag: StartTag, bindings: Bindings | null, site: number, node: number): void {
    this.record((output) => output.start(tag, bindings, site, node));
  }

  protected writeText(text: string): void {
    this.recorded?.push(text);
    this.stringValue += text;
  }

  protected writeMarkup(text: string): void {
    this.record((output) => output.markup(text));
    this.stringValue += text;
  }

  protected writeComment(text: string): void {
    this.record((output) => output.comment(text));
  }

  protected writeInstruction(target: string, data: string): void {
    this.record((output) => output.instruction(target, data));
  }

  protected writeEnd(): void {
    this.record(null);
  }

  private record(item: Recorded): void {
    this.recorded ??= [this.stringValue];
    this.recorded.push(item);
  }
}

class TreeOutput extends Output {
  private readonly scopes: (Bindings | null)[] = [null];

  constructor(
    private readonly writer: TreeWriter,
    private readonly forest: Forest,
  ) {
    super();
  }

  protected writeStart(tag: StartTag, own: Bindings | null): void {
    const { bindings, attributes } = fixUp(tag, own, this.scopes[this.scopes.length - 1]);
    this.scopes.push(bindings);
    this.writer.element(tag.name, bindings, 0);
    for (const { name, written, value } of attributes) {
      this.writer.attribute(this.forest.names.get(name.namespace, written), value);
    }
  }

  protected writeText(text: string): void {
    this.writer.text(text);
  }

  protected writeMarkup(text: string): void {
    this.writer.text(text);
  }

  protected writeComment(text: string): void {
    this.writer.comment(text);
  }

  protected writeInstruction(target: string, data: string): void {
    this.writer.instruction(target, data);
  }

  protected writeEnd(): void {
    this.scopes.pop();
    this.writer.end();
  }
}

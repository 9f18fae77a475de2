import { isBlank } from "../../base/text.ts";
import type { Declared, XmlSink } from "../../xml/sink.ts";
import { type Tag, XML_NAMESPACE } from "../../xml/tags.ts";
import { type Forest, NodeKind, type Tree } from "./forest.ts";
import type { Bindings, Name } from "./names.ts";

/** Adds one tree to a forest. Nothing else may be added until it is finished. */
export class TreeWriter {
  readonly tree: Tree;
  /** The open element, or the root. */
  protected parent: number;
  protected pendingText = "";

  constructor(
    protected readonly forest: Forest,
    url: string,
    madeAt?: number,
  ) {
    this.tree = forest.addRoot(url, madeAt);
    this.parent = this.tree.root;
  }

  element(name: Name, bindings: Bindings | null, line: number): void {
    if (this.pendingText !== "") this.flushText();
    this.parent = this.forest.addElement(name, this.parent, line, bindings);
  }

  attribute(name: Name, value: string): void {
    this.forest.addLeaf(NodeKind.Attribute, name, this.parent, value);
  }

  text(text: string): void {
    this.pendingText += text;
  }

  comment(text: string): void {
    if (this.pendingText !== "") this.flushText();
    this.forest.addLeaf(NodeKind.Comment, this.forest.names.list[0], this.parent, text);
  }

  instruction(target: string, data: string): void {
    if (this.pendingText !== "") this.flushText();
    this.forest.addLeaf(NodeKind.Instruction, this.forest.names.get("", target), this.parent, data);
  }

  end(): void {
    if (this.pendingText !== "") this.flushText();
    const { forest, parent } = this;
    forest.ends[parent] = forest.size;
    this.parent = forest.parents[parent];
  }

  /** Returns the root. */
  finish(): number {
    this.end();
    return this.tree.root;
  }

  protected flushText(): void {
    this.forest.addLeaf(NodeKind.Text, this.forest.names.list[0], this.parent, this.pendingText);
    this.pendingText = "";
  }
}

/** Whether blank text goes from an element with this name (XSLT 1.0 §3.4). */
export type Strips = (name: Name) => boolean;

/** Takes a document from the XML reader. */
export class DocumentWriter extends TreeWriter implements XmlSink<Name> {
  private readonly idAttributes = new Map<string, string>();
  /** The open elements that have xml:space. */
  private readonly spaces: { readonly element: number; readonly preserves: boolean }[] = [];
  private readonly urls: string[];

  constructor(
    forest: Forest,
    url: string,
    private readonly strips: Strips | null,
  ) {
    super(forest, url);
    this.urls = [url];
  }

  start(tag: Tag<Name>, line: number): void {
    const { names } = this.forest;
    const { attributes } = tag;
    const name = tag.meaning ?? names.get(tag.namespace, tag.name);
    // Tags with attributes seldom come again in data.
    if (attributes.length === 0) tag.meaning = name;
    this.element(name, tag.scope, line);
    const idName = this.idAttributes.size > 0 ? this.idAttributes.get(tag.name) : undefined;
    for (let i = 0; i < attributes.length; i += 2) {
      const key = attributes[i];
      const value = attributes[i + 1];
      const isPlain = !key.startsWith("{");
      const own = isPlain ? names.get("", key) : names.get(key.slice(1, key.lastIndexOf("}")), tag.writtenNames[i / 2]);
      this.attribute(own, value);
      if (own.written === idName) this.identify(value);
      else if (own.namespace === XML_NAMESPACE) this.reserved(own.local, value);
    }
  }

  override end(): void {
    const { parent, spaces } = this;
    super.end();
    if (spaces.length > 0 && spaces[spaces.length - 1].element === parent) spaces.pop();
  }

  doctype({ ids, unparsedEntities }: Declared): void {
    for (const [element, attribute] of ids) this.idAttributes.set(element, attribute);
    for (const [name, url] of unparsedEntities) this.tree.unparsedEntities.set(name, url);
  }

  enter(url: string): void {
    this.urls.push(url);
    this.tree.files.push({ from: this.forest.size, url });
  }

  leave(): void {
    this.urls.pop();
    this.tree.files.push({ from: this.forest.size, url: this.urls[this.urls.length - 1] });
  }

  protected override flushText(): void {
    const { strips, spaces } = this;
    const goes = strips && isBlank(this.pendingText) && strips(this.forest.nameOf(this.parent));
    if (goes && !spaces.at(-1)?.preserves) this.pendingText = "";
    else super.flushText();
  }

  private identify(id: string): void {
    if (!this.tree.ids.has(id)) this.tree.ids.set(id, this.parent);
  }

  private reserved(local: string, value: string): void {
    if (local === "id") this.identify(value.trim());
    else if (local === "space") this.spaces.push({ element: this.parent, preserves: value === "preserve" });
  }
}

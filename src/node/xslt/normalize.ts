// SaxonJS is given only XML that our own parser has read, so encodings, entities and limits are as they are for FO.
import type { Input } from "../../xml/input.ts";
import { type ReadOptions, readXml } from "../../xml/reader.ts";
import type { XmlSink } from "../../xml/sink.ts";
import { namespaceOf, type Scope, type Tag, TagCache } from "../../xml/tags.ts";
import { adapt, isVersionOne } from "./conversions.ts";

const escaped = (text: string, special: RegExp): string =>
  text.replace(special, (found) => `&#${found.charCodeAt(0)};`);
const quoted = (value: string): string => `"${escaped(value, /[&<"\t\n\r]/g)}"`;

function qualified(name: string, scope: Scope): string {
  const [, namespace, local] = /^\{(.*)\}(.*)$/s.exec(name) ?? [];
  if (local === undefined) return name;
  for (let at: Scope | null = scope; at; at = at.outer) {
    if (at.prefix && namespaceOf(scope, at.prefix) === namespace) return `${at.prefix}:${local}`;
  }
  return `xml:${local}`;
}

/** Writes XML without a DOCTYPE. Start tags stay on their lines, for the sake of messages. */
class Writer implements XmlSink<never> {
  output = "";
  private line = 1;
  private adapts = false;
  private readonly open: string[] = [];

  constructor(private readonly isModule: boolean) {}

  start(tag: Tag<never>, line: number): void {
    if (this.open.length === 0) this.adapts = this.isModule && isVersionOne(tag);
    const { attributes, scope } = tag;
    const padding = "\n".repeat(Math.max(0, line - this.line));
    let text = `<${tag.name}${padding}`;
    for (let at: Scope | null = scope; at && at !== tag.outer; at = at.outer) {
      text += ` xmlns${at.prefix && ":"}${at.prefix}=${quoted(at.namespace)}`;
    }
    for (let at = 0; at < attributes.length; at += 2) {
      const value = this.adapts ? adapt(tag, attributes[at], attributes[at + 1]) : attributes[at + 1];
      text += ` ${qualified(attributes[at], scope)}=${quoted(value)}`;
    }
    this.open.push(tag.name);
    this.write(`${text}>`);
  }

  text(text: string): void {
    this.write(escaped(text, /[&<>\r]/g));
  }

  end(): void {
    this.write(`</${this.open.pop()}>`);
  }

  comment(text: string): void {
    this.write(`<!--${text}-->`);
  }

  instruction(target: string, data: string): void {
    this.write(`<?${target} ${data}?>`);
  }

  private write(text: string): void {
    this.output += text;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.line++;
  }
}

/**
 * Returns a function that gives the document as text, and can be called again after a `Pending`.
 * `isModule` is for a stylesheet that is being compiled.
 */
export function normalizer(input: Input, options: Omit<ReadOptions, "expects">, isModule = false): () => string {
  const writer = new Writer(isModule);
  const reader = readXml(input, writer, new TagCache(), { ...options, expects: "xml" });
  return () => {
    while (reader.advance()) input.settle();
    return writer.output;
  };
}

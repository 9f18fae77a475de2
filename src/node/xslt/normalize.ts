// SaxonJS is given only XML that our own parser has read, so encodings, entities and limits are as they are for FO.
import { Diagnostics } from "../../base/diagnostics.ts";
import type { Limits } from "../../base/settings.ts";
import type { Chunk, Input } from "../../xml/input.ts";
import { readXml } from "../../xml/reader.ts";
import type { XmlSink } from "../../xml/sink.ts";
import { namespaceOf, type Scope, type Tag, TagCache } from "../../xml/tags.ts";
import { adapt, isVersionOne } from "./version-one.ts";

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

/** `isModule` is for the files of a stylesheet that is being compiled. */
export function normalize(chunks: readonly Chunk[], limits: Limits, isModule = false): string {
  const writer = new Writer(isModule);
  const rest = chunks.values();
  const input: Input = { bytesRead: 0, read: () => rest.next().value ?? null, settle() {}, close() {} };
  const diagnostics = new Diagnostics(false);
  const reader = readXml(input, writer, new TagCache(), {
    limits,
    diagnostics,
    url: "",
    external: null,
    expects: "fo",
  });
  while (reader.advance());
  return writer.output;
}

/** DocBook's modules share their entities through a file. This is for stylesheets alone, which are trusted. */
export function withSharedEntities(text: string, read: (reference: string) => string): string {
  const subset = /^[^[]*<!DOCTYPE[^[>]*\[.*?\]\s*>/s.exec(text)?.[0] ?? "";
  let filled = subset;
  for (const [, name, , reference] of subset.matchAll(/<!ENTITY\s+%\s+(\S+)\s+SYSTEM\s+(["'])(.*?)\2/g)) {
    filled = filled.replace(`%${name};`, () => read(reference).replace(/^<\?xml.*?\?>|[\r\n]/g, " "));
  }
  return filled + text.slice(subset.length);
}

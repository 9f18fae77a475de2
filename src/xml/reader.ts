import type { Diagnostics, Place } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import { Budget } from "./budget.ts";
import type { ReadContext } from "./context.ts";
import type { External } from "./external.ts";
import { Files, openWindow } from "./files.ts";
import { Includer } from "./include/includer.ts";
import type { Input } from "./input.ts";
import { type Listener, Parser } from "./parser.ts";
import type { XmlSink } from "./sink.ts";
import type { TagCache } from "./tags.ts";

export interface ReadOptions {
  readonly limits: Limits;
  readonly diagnostics: Diagnostics;
  /** The document's own, or "". */
  readonly url: string;
  /** Null if nothing but the document may be read. */
  readonly external: External | null;
  /** A file that is plainly something else, such as PDF, is `not-fo` for the first and `malformed-xml` for the second. */
  readonly expects: "fo" | "xml";
}

export interface XmlReader {
  /** Parses one more piece, or returns false after the last. After a `Pending` it goes on where it was. */
  advance(): boolean;
}

/** For a sink that knows of one file only: what is in another has the place of the outermost reference. */
function inOneFile<Meaning>(sink: XmlSink<Meaning>): Listener<Meaning> {
  const references: Place[] = [];
  return {
    start(tag, line, column) {
      if (references.length === 0) sink.start(tag, line, column);
      else sink.start(tag, references[0].line, references[0].column);
    },
    text: (text) => sink.text(text),
    end: () => sink.end(),
    comment: (text) => sink.comment?.(text),
    instruction: (target, data) => sink.instruction?.(target, data),
    doctype: (declared) => sink.doctype?.(declared),
    enter: (_, from) => references.push(from),
    leave: () => references.pop(),
  };
}

/** Reads nothing yet. */
export function readXml<Meaning>(
  input: Input,
  sink: XmlSink<Meaning>,
  cache: TagCache<Meaning>,
  { limits, diagnostics, url, external, expects }: ReadOptions,
): XmlReader {
  const files = external && new Files(external);
  const budget = new Budget(limits.entityExpansion);
  const context: ReadContext = { limits, diagnostics, files, budget, dtds: new Map() };
  const window = openWindow(input, expects, { url, referrer: null }, diagnostics);
  const listener = files && !sink.enter ? inOneFile(sink) : sink;
  if (files && external.includes) return new Includer(window, listener, cache, files, context);
  return new Parser(window, listener, cache, context);
}

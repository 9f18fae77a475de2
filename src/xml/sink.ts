import type { Tag } from "./tags.ts";

/** What a DTD says about a document, beyond the events. */
export interface Declared {
  /** From an element's written name to the written name of its ID attribute. */
  readonly ids: ReadonlyMap<string, string>;
  /** From a name to an absolute URL, or to the system identifier if there is no base. */
  readonly unparsedEntities: ReadonlyMap<string, string>;
}

/** Takes a document's events. None of its methods may throw `Pending`. */
export interface XmlSink<Meaning> {
  /** The place is within the entered file if the sink has `enter`, and else that of the outermost reference. */
  start(tag: Tag<Meaning>, line: number, column: number): void;
  /** One run of text may come in several calls. */
  text(text: string): void;
  end(): void;
  /** These two come before and after the root as well, but never from the DTD. */
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
  /** Before the root of a document that has a DOCTYPE, and of each included one that has. */
  doctype?(declared: Declared): void;
  /** Around the events of an external entity or an included document. */
  enter?(url: string): void;
  leave?(): void;
}

import type { ExternalId } from "../files.ts";
import type { Declared } from "../sink.ts";

export interface InternalEntity {
  /** The replacement text. */
  readonly text: string;
  /** Whether that is free of markup and references. */
  readonly isPlain: boolean;
}

export interface ExternalEntity extends ExternalId {
  readonly text: null;
  readonly isUnparsed: boolean;
}

export type Entity = InternalEntity | ExternalEntity;

export interface AttributeDefault {
  readonly name: string;
  /** As written. */
  readonly literal: string;
  /** With its references expanded, once it has been used. */
  value: string | null;
}

/** What is declared about one element's attributes. */
export interface AttributeList {
  /** For each name, whether its type is other than CDATA. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: AttributeDefault[];
}

/** What a processor that does not validate needs of a DTD. Names are as written, and the first declaration holds. */
export class Dtd implements Declared {
  readonly ids = new Map<string, string>();
  readonly unparsedEntities = new Map<string, string>();
  readonly entities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeList>();
  /** The first part that was not read, for the sake of messages. */
  unread = "";
}

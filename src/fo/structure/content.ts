// The content models of XSL 1.1 chapter 6, and what to supply when a document leaves a level out.
import { FORMATTING_OBJECTS, isBlockLevel, type Kind } from "../kinds.ts";
import { Feature } from "../node.ts";

export const enum Holds {
  /** Only the kinds in `children`. */
  Listed,
  Blocks,
  /** Text, inlines and blocks. */
  Mixed,
  /** Whatever the parent holds. */
  Same,
  /** Whatever the place of retrieval holds. */
  Anything,
}

export const enum Level {
  Other,
  Block,
  Inline,
  /** Allowed among blocks and inlines alike. */
  Neutral,
  /** A neutral object without content, which may stand anywhere in a flow. */
  Point,
}

export interface ContentModel {
  /** The kind of the node, which for the multi-* objects is "wrapper". */
  readonly kind: Kind;
  readonly level: Level;
  readonly holds: Holds;
  /** The place of each listed child in the order. Those of one rank may alternate. */
  readonly children: ReadonlyMap<Kind, number>;
  /** The child to supply around content that needs one. */
  readonly implies: Kind | null;
  readonly mandatory: readonly Kind[];
  readonly features: number;
  /** A property that must be given. */
  readonly requires: string;
  /** Whether the object is invalid without children. */
  readonly needsChildren: boolean;
  /** True of fo:multi-switch and fo:multi-properties. */
  readonly hasAlternatives: boolean;
}

/** Ranks are separated by commas. */
const LISTED: Partial<Record<Kind, string>> = {
  root: "layout-master-set, page-sequence page-sequence-wrapper declarations bookmark-tree bookmark",
  declarations: "color-profile",
  "page-sequence-wrapper": "page-sequence page-sequence-wrapper",
  "page-sequence": "title folio-prefix folio-suffix static-content, flow",
  "layout-master-set": "simple-page-master page-sequence-master flow-map",
  "page-sequence-master":
    "single-page-master-reference repeatable-page-master-reference repeatable-page-master-alternatives",
  "repeatable-page-master-alternatives": "conditional-page-master-reference",
  "simple-page-master": "region-body, region-before region-after region-start region-end",
  "flow-map": "flow-assignment",
  "flow-assignment": "flow-source-list, flow-target-list",
  "flow-source-list": "flow-name-specifier",
  "flow-target-list": "region-name-specifier",
  "table-and-caption": "table-caption, table",
  table: "table-column, table-header, table-footer, table-body",
  "table-header": "table-row retrieve-table-marker",
  "table-footer": "table-row retrieve-table-marker",
  "table-body": "table-row",
  "table-row": "table-cell retrieve-table-marker",
  "list-block": "list-item",
  "list-item": "list-item-label, list-item-body",
  footnote: "inline, footnote-body",
  "index-key-reference": "index-page-number-prefix, index-page-number-suffix",
  "index-page-citation-list":
    "index-page-citation-list-separator index-page-citation-range-separator, index-key-reference",
  "bookmark-tree": "bookmark",
  bookmark: "bookmark-title bookmark",
};

const IMPLIES: Partial<Record<Kind, Kind>> = {
  "page-sequence": "flow",
  "table-and-caption": "table-caption",
  table: "table-body",
  "table-header": "table-row",
  "table-footer": "table-row",
  "table-body": "table-row",
  "table-row": "table-cell",
  "list-block": "list-item",
  "list-item": "list-item-body",
  footnote: "inline",
  bookmark: "bookmark-title",
};

/** The children to supply, empty, when they are missing. */
const MANDATORY: Partial<Record<Kind, readonly Kind[]>> = {
  "simple-page-master": ["region-body"],
  "page-sequence": ["flow"],
  "table-and-caption": ["table"],
  table: ["table-body"],
  "list-item": ["list-item-label", "list-item-body"],
  footnote: ["inline", "footnote-body"],
};

/** The parent to supply for an object that stands among blocks or text without it. */
export const PARENTS: Partial<Record<Kind, Kind>> = {
  "table-column": "table",
  "table-header": "table",
  "table-footer": "table",
  "table-body": "table",
  "table-row": "table",
  "table-cell": "table",
  "list-item": "list-block",
  "list-item-label": "list-block",
  "list-item-body": "list-block",
  "index-key-reference": "index-page-citation-list",
};

const REQUIRES: Partial<Record<Kind, string>> = {
  "simple-page-master": "master-name",
  "page-sequence-master": "master-name",
  "static-content": "flow-name",
  flow: "flow-name",
  "flow-map": "flow-map-name",
  "flow-name-specifier": "flow-name-reference",
  "region-name-specifier": "region-name-reference",
  "color-profile": "color-profile-name",
  character: "character",
  "page-number-citation": "ref-id",
  "page-number-citation-last": "ref-id",
  "scaling-value-citation": "ref-id",
  "index-range-end": "ref-id",
  "index-key-reference": "ref-index-key",
  "change-bar-begin": "change-bar-class",
  "change-bar-end": "change-bar-class",
  marker: "marker-class-name",
  "retrieve-marker": "retrieve-class-name",
  "retrieve-table-marker": "retrieve-class-name",
};

const kinds = (names: string) => new Set(names.split(/\s+/));
const PAGE_DEPENDENT = kinds(
  "page-number page-number-citation page-number-citation-last scaling-value-citation index-page-citation-list",
);
const INLINES = kinds(
  "bidi-override character external-graphic instream-foreign-object inline inline-container leader basic-link",
);
const WRAPPERS = kinds("wrapper multi-switch multi-case multi-toggle multi-properties");
const NEUTRALS = kinds("float footnote retrieve-marker retrieve-table-marker");
const POINTS = kinds("index-range-begin index-range-end change-bar-begin change-bar-end");
const HOLD_BLOCKS = kinds(`flow static-content block-container inline-container table-cell table-caption
  list-item-label list-item-body footnote-body float`);
const HOLD_MIXED = kinds(`block inline bidi-override basic-link leader title folio-prefix folio-suffix bookmark-title
  index-page-number-prefix index-page-number-suffix index-page-citation-list-separator
  index-page-citation-range-separator`);
const NEED_CHILDREN = kinds(`flow block-container inline-container table-header table-footer table-body table-row
  table-cell list-block list-item-label list-item-body footnote-body`);

function levelOf(kind: Kind): Level {
  if (isBlockLevel(kind)) return Level.Block;
  if (INLINES.has(kind) || PAGE_DEPENDENT.has(kind) || kind === "#text") return Level.Inline;
  if (WRAPPERS.has(kind) || NEUTRALS.has(kind)) return Level.Neutral;
  return POINTS.has(kind) ? Level.Point : Level.Other;
}

function holdsOf(kind: Kind): Holds {
  if (kind === "marker") return Holds.Anything;
  if (WRAPPERS.has(kind)) return Holds.Same;
  return HOLD_BLOCKS.has(kind) ? Holds.Blocks : HOLD_MIXED.has(kind) ? Holds.Mixed : Holds.Listed;
}

function featuresOf(kind: Kind): number {
  if (kind === "retrieve-marker") return Feature.RetrieveMarker;
  if (kind === "retrieve-table-marker") return Feature.RetrieveTableMarker;
  if (kind === "footnote" || kind === "float") return Feature.OutOfLine;
  return POINTS.has(kind) ? Feature.Landmark : PAGE_DEPENDENT.has(kind) ? Feature.PageDependent : 0;
}

const CONTENTS = new Map<Kind, ContentModel>();

export function contentOf(kind: Kind): ContentModel {
  let content = CONTENTS.get(kind);
  if (content) return content;
  const ranks = (LISTED[kind]?.split(", ") ?? []).map((rank) => rank.split(" "));
  const children = new Map<Kind, number>();
  for (const child of FORMATTING_OBJECTS) {
    const rank = ranks.findIndex((names) => names.includes(child));
    if (rank >= 0) children.set(child, rank);
  }
  content = {
    kind: WRAPPERS.has(kind) ? "wrapper" : kind,
    level: levelOf(kind),
    holds: holdsOf(kind),
    children,
    implies: IMPLIES[kind] ?? null,
    mandatory: MANDATORY[kind] ?? [],
    features: featuresOf(kind),
    requires: REQUIRES[kind] ?? "",
    needsChildren: NEED_CHILDREN.has(kind),
    hasAlternatives: kind === "multi-switch" || kind === "multi-properties",
  };
  CONTENTS.set(kind, content);
  return content;
}

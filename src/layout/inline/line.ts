import type { LineArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Keep } from "../../fo/values/values.ts";
import type { Reference } from "../context.ts";

/** A run of inline content in a block, up to the next block-level object. Nothing in it depends on a width. */
export interface Paragraph {
  /** The block-level object that ends it, perhaps inside an inline; null if it runs to the end of its block. */
  readonly stop: FoNode | null;
  /** True if it makes no line. */
  readonly isEmpty: boolean;
  /** For an empty paragraph: the landmarks and out-of-line objects that begin in it, in order. */
  readonly anchors: readonly FoNode[] | null;
  /** Whether it shows a page number or citation, so that its lines are good for the present page only. */
  readonly dependsOnPage: boolean;
}

/** Where a paragraph's lines go. */
export interface Measure {
  readonly reference: Reference;
  /** The lines' start edge from the reference area's, and their inline size. */
  readonly start: number;
  readonly inlineSize: number;
  /** For alignment on a string: how far from the lines' start edge the string begins. */
  readonly stringOffset: number | null;
}

export interface Line {
  /** Block layout sets its `start` and `before`. */
  readonly area: LineArea;
  /** Where the line begins in its paragraph, and where the next does. Neither depends on the page or the width. */
  readonly offset: number;
  readonly nextOffset: number;
  readonly isLast: boolean;
  readonly isHyphenated: boolean;
  /** The column and page keeps of inline objects that a break after this line would violate. */
  readonly keepWithNext: Keep;
  /** The footnotes and floats anchored in the line. */
  readonly outOfLine: readonly FoNode[] | null;
  /** While `area.isPending`: the citations that it waits for. */
  readonly awaits: readonly FoNode[] | null;
  /** Called when the line is on a page that commits. It gives the warnings that belong to the line. */
  readonly commit: (() => void) | null;
  /** Sets a pending line again with what is known now, and clears `area.isPending`. May throw `Pending`. */
  readonly settle: (() => void) | null;
}

import type { LineArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { type Keep, NO_KEEP } from "../../fo/values/values.ts";
import type { Reference } from "../context.ts";

/** Where a paragraph's lines go. */
export interface Measure {
  readonly reference: Reference;
  /** The lines' start edge from the reference area's, and their inline size. */
  readonly start: number;
  readonly inlineSize: number;
  /** For alignment on a string: how far from the lines' start edge the string begins. */
  readonly stringOffset: number | null;
}

export interface Wait {
  /** Once the line's page has been rendered: lets go of what can be made again, its area's parts included. */
  park(line: Line): void;
  /** Sets the line again with what is known now, and clears `area.isPending`. May throw `Pending`. */
  settle(line: Line): void;
  /** Once it has been rendered again. A line that has waited is old, and even when dead would keep its parts alive. */
  release(line: Line): void;
}

export class Line {
  /** The column and page keeps of inline objects that a break after this line would violate. */
  keepWithNext: Keep = NO_KEEP;
  /** The footnotes and floats anchored in the line. */
  outOfLine: readonly FoNode[] | null = null;
  /** While `area.isPending`: the citations that it waits for. */
  awaits: readonly FoNode[] | null = null;
  overflows = false;
  /** Called when the line is on a page that commits. It gives the warnings that belong to the line. */
  commit: (() => void) | null = null;
  wait: Wait | null = null;

  constructor(
    /** Block layout sets its `start` and `before`. */
    readonly area: LineArea,
    /** Where the line begins in its paragraph, and where the next does. Neither depends on the page or the width. */
    readonly offset: number,
    readonly nextOffset: number,
    readonly isLast: boolean,
    /** `LineFlag`s. */
    readonly flags: number,
  ) {}
}

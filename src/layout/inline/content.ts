// A paragraph's content, lowered to one string, the items that cover it, and the boxes that they are in.

import { Rank } from "../../../assembly/records/lines.ts";
import type { Link } from "../../area/areas.ts";
import { type Frame, NO_FRAME } from "../../area/frame.ts";
import { NONE } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import type { Orientation } from "../../fo/values/values.ts";
import type { FontRun } from "../../fonts/selection/choice.ts";
import type { Extent } from "../context.ts";
import { alignedHeight, type BaselineTable, shiftOf } from "./baselines.ts";
import type { Lettering } from "./lettering.ts";
import type { Paragraph } from "./line.ts";

export const enum BoxKind {
  /** The block, whose areas are the lines. */
  Root,
  Inline,
  /** It has an area to mark its place, but no traits of its own. */
  Neutral,
  /** A graphic, leader, container or page number: one item, which makes its own area. */
  Atomic,
}

/** An inline-level object, as far as it lies in one paragraph. */
export class Box {
  readonly style: Style;
  readonly depth: number;
  readonly table: BaselineTable;
  /** How far its alphabetic baseline is above the line's, and how much of that is due to baseline-shift. */
  readonly height: number;
  readonly shifted: number;
  /** The same for its baseline table, which stays with its parent's unless it is scaled anew. */
  readonly tableHeight: number;
  /** Whether it is aligned with the before-edge or after-edge baseline, which only a line has. */
  readonly isAtLineEdge: boolean = false;
  end = 0;
  /** False where a block inside the object comes between the paragraph and the object's own edge. */
  opens = true;
  closes = true;
  /** For a link that the tree does not hold. */
  link: Link | null = null;
  // Set by `resolveEdges`.
  frame: Frame = NO_FRAME;
  spaceStart = 0;
  spaceEnd = 0;
  /** What the spaces resolve to at the edge of a line. */
  spaceAtLineStart = 0;
  spaceAtLineEnd = 0;

  constructor(
    readonly kind: BoxKind,
    readonly node: FoNode,
    readonly lettering: Lettering,
    readonly parent: Box | null,
    public start: number,
  ) {
    const { style } = lettering;
    this.style = style;
    this.depth = parent ? parent.depth + 1 : 0;
    this.table = parent && kind === BoxKind.Neutral ? parent.table : lettering.tableBelow(parent ? parent.table : null);
    this.height = parent ? parent.height : 0;
    this.shifted = parent ? parent.shifted : 0;
    this.tableHeight = parent ? parent.tableHeight : 0;
    if (!parent || kind === BoxKind.Neutral) return;
    const shift = shiftOf(style, lettering, parent.table);
    this.shifted += shift;
    this.height = parent.tableHeight + shift;
    const isAtEdge = style.alignmentBaseline === "before-edge" || style.alignmentBaseline === "after-edge";
    this.isAtLineEdge = isAtEdge && style.alignmentAdjust === "auto" && parent.table === rootOf(parent).table;
    if (kind === BoxKind.Atomic) return;
    const base = node.kind === "character" ? style.fontSize : style.lineHeight.optimum;
    this.height += alignedHeight(style, lettering, this.table.dominant, base, parent.table);
    const isMoved = this.table.metrics !== parent.table.metrics || shift !== 0 || style.alignmentAdjust !== "auto";
    if (isMoved || this.isAtLineEdge || this.table.metrics === lettering) this.tableHeight = this.height;
  }
}

const rootOf = (box: Box): Box => (box.parent ? rootOf(box.parent) : box);

export const enum ItemKind {
  Text,
  /** One character of the text stands for it, and gives it its line-breaking and bidirectional classes. */
  Object,
  /** It has no characters, and only gives its box a place. */
  Mark,
  /** The same for a footnote or float. */
  Anchor,
}

export class Item {
  /** The `Rank`s of a break just before it: from keep-together around it, and from keep-with conditions. */
  keepAtStart: number = Rank.Free;
  keepWith: number = Rank.Free;
  /** For an item with no characters: whether it stays on the earlier line when a line breaks at it. */
  clings = false;
  // Set by `itemize`.
  run: FontRun | null = null;
  level = 0;
  rotation: Orientation = 0;
  /** How far the gap after each cluster may stretch, in a script that is justified that way. */
  gapStretch = 0;

  constructor(
    readonly kind: ItemKind,
    readonly node: FoNode,
    readonly lettering: Lettering,
    readonly box: Box,
    public start: number,
    public end: number,
  ) {}
}

/** Rare things that a paragraph has. */
export const enum Has {
  Objects = 1,
  /** Borders, padding, backgrounds or spaces on a box. */
  Edges = 2,
  Overrides = 4,
  Levels = 8,
  SoftHyphens = 16,
  /** Column or page keeps on a box. */
  Keeps = 32,
  Citations = 64,
  IndexList = 128,
}

export class Content implements Paragraph {
  stop: FoNode | null = null;
  isEmpty = true;
  anchors: FoNode[] | null = null;
  dependsOnPage = false;
  text = "";
  /** That of `text`. */
  length = 0;
  items: Item[] = NONE;
  /** In the order they open, without the root. */
  boxes: Box[] = NONE;
  has = 0;
  requestFlags = 0;
  /** Whether it begins its block, so that text-indent applies. */
  isIndented = false;
  /** The same content as it looks on a first line under fo:initial-property-set. */
  firstLine: Content | null = null;
  /** For content with an index list, which grows as pages commit: collects it again. */
  renew: (() => Content) | null = null;
  /** What `renew` gave when the paragraph's first line was last set. */
  renewed: Content | null = null;
  /** Warnings to give when the first line commits. */
  warnings: (() => void)[] | null = null;
  extent: Extent | null = null;
  isItemized = false;
  /** Where lines may break in scripts that put no spaces between words. */
  wordBreaks: number[] | null = null;
  /** The inline size that percentages in the boxes' edges were last resolved against. */
  edgeBase = -1;

  constructor(readonly root: Box) {}

  /** The index of the first item of a line that starts at `offset`. */
  firstItemAt(offset: number): number {
    const { items } = this;
    let low = 0;
    for (let high = offset === 0 ? 0 : items.length; low < high; ) {
      const middle = (low + high) >> 1;
      const { start, end, clings } = items[middle];
      if (end < offset || (end === offset && (start < end || clings))) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Characters that need no more than left-to-right shaping and the rules of UAX #14, for a regular expression. */
export const USUAL_CHARACTERS = " -~\u00a0-\u00ac\u00ae-\u058f\u1e00-\u200b\u2010-\u2027\u202f-\u205f\u2070-\u2bff";
export const UNUSUAL = new RegExp(`[^\t\n\r${USUAL_CHARACTERS}]`);

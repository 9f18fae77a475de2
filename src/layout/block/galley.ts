// A galley is about a column of content, as a flat list: slabs, the gaps at which it may break, and the boxes around them.
import type { BlockArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { NO_SPACE, type Space } from "../../fo/values/values.ts";
import type { Reference } from "../context.ts";
import type { Line } from "../inline/line.ts";
import { type Box, ItemType } from "./box.ts";
import { type BlockLayout, type Column, UNBREAKABLE } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { type Bonds, Break, breakOf, combine, FAINTEST_KEEP, rankOf, togetherRank } from "./keeps.ts";

/** Content that makes its areas only once it is known where they go. */
export interface Content {
  /** A side float's distance from the top of its galley. Other content goes where the stacking has got to. */
  readonly at?: number;
  /** By how much the spaces inside it let its size change, as a space whose optimum is 0. */
  readonly play?: Space<number> | null;
  /** Appends its areas to `parent`, and returns the block size that they take. `change` lies within `play`. */
  place(parent: BlockArea, before: number, endsColumn: boolean, change?: number): number;
  /**
   * Its best beginning that fits `room` and leaves a rest, unless that has a rank above `worst`. With `must`, something
   * is taken even if it does not fit.
   */
  split?(room: number, must: boolean, worst: number): Part | null;
}

/** What goes into one column, of some content that may go on in the next. */
export interface Part extends Content {
  readonly size: number;
  readonly rank: number;
  readonly forced: Break;
  readonly rest: Cursor | null;
  readonly outOfLine: readonly FoNode[];
}

/** The size of content that was not filled to its end: it has to be split. */
export const UNFINISHED = 0x3fffffff;
export const NOTHING: readonly FoNode[] = [];

export class Slab {
  readonly type = ItemType.Slab;

  /** A slab without size is one that spaces resolve across. Without line or content, it is blank. */
  constructor(
    readonly size: number | null,
    readonly line: Line | null,
    readonly content: Content | null,
    readonly box: Box,
    /** How many out-of-line objects come before it. */
    readonly outOfLineCount: number,
    /** The after edge of the side floats that come before it. */
    readonly floor: number,
  ) {}
}

export class Gap {
  readonly type = ItemType.Gap;
  /** Room that a break here adds, such as a repeated table footer. */
  extra = 0;
  grid: object | null = null;

  constructor(
    readonly box: Box,
    readonly node: FoNode,
    readonly offset: number,
    public rank: number,
    public forced: Break,
    /** A break after nothing but empty areas would gain nothing, so it is taken only if it is forced. */
    readonly isUseful: boolean,
    readonly outOfLineCount: number,
    readonly floor: number,
    /** About how much lies before it. */
    readonly estimate: number,
  ) {}
}

/** A box is listed twice: where it opens and where it closes. */
export type Item = Box | Slab | Gap;

export interface SideFloat {
  readonly node: FoNode;
  readonly isAtStart: boolean;
  readonly start: number;
  readonly end: number;
  readonly before: number;
  readonly after: number;
  /** The box that it is anchored in. */
  readonly box: Box;
}

type FloatMark = Readonly<Record<"items" | "floats" | "outOfLine" | "floor" | "estimate", number>>;

export class Galley implements Bonds {
  readonly items: Item[] = [];
  /** The footnotes, before-floats and absolutely positioned containers, in order. */
  outOfLine: FoNode[] = NOTHING as FoNode[];
  floats: SideFloat[] | null = null;
  /** The after edge of the lowest side float. */
  floor = 0;
  /** The innermost open box. */
  box: Box;
  /** About the size so far, with the spaces at their minimum. Exact if there are no spaces. */
  estimate = 0;
  hasSpaces = false;
  /** Set once filling has left something out. */
  isCutShort = false;
  hasForcedGap = false;
  /** In a region with columns: whether the galley is for content that spans them. */
  spansAll: boolean | null = null;
  /** Set if its first content turns out to be of the other sort. */
  hasWrongSpan = false;
  /** In a cell that aligns on a string: how far the string begins from the cell's start edge. */
  stringOffset: number | null = null;
  rankBefore = 0;
  breakBefore = Break.None;
  rankAfter = 0;
  breakAfter = Break.None;
  lastGap: Gap | null = null;
  /** True from a gap, or the top, until the next slab. */
  private isAtGap = true;
  /** An earlier gap, or the top, that only placeholders have followed. */
  private gapAcross: Gap | "top" | null = null;
  private hasSize = false;
  private hasUsefulGap = false;
  private openSpace = 0;
  /** The estimate at the last gap that a keep with the next object reaches over. */
  private keptAt = -1;
  /** Anchors that wait to go with the next content, and the node that they were found from. */
  private waiting: { readonly from: FoNode; readonly anchors: Content[] } | null = null;

  constructor(
    readonly layout: BlockLayout,
    readonly column: Column,
    readonly reference: Reference,
    readonly root: Box,
    /** Where filling resumes. Null from the moment that it gets there. */
    public from: Cursor | null,
    public limit: number,
  ) {
    this.box = root;
  }

  /** Asked before adding more. Once it has said yes, open boxes stay open. */
  isFull(): boolean {
    if (this.isAtGap) return this.isCutShort;
    this.isCutShort ||= this.hasForcedGap || (this.hasUsefulGap && this.estimate > this.limit);
    return this.isCutShort;
  }

  /** Whether `node`, which filling is about to enter, began in an earlier column. */
  continues(node: FoNode): boolean {
    const { from } = this;
    if (!from) return false;
    if (from.node !== node || from.flows) return true;
    this.from = null;
    return false;
  }

  /** Takes the cursor that filling has reached. */
  arrive(): Cursor | null {
    const { from } = this;
    this.from = null;
    return from;
  }

  /** Makes the gap before content that resumes at `node`, unless there is one already. Returns it if it is new. */
  gap(node: FoNode, offset = 0): Gap | null {
    const { box, waiting } = this;
    let gap: Gap | null = null;
    if (!this.isAtGap) {
      // Empty blocks, as index terms leave after a heading, satisfy its keep but are no company for it.
      const isAlone = this.keptAt === this.estimate;
      if (this.rankAfter > 0) this.keptAt = this.estimate;
      const rank = combine(box.rank, this.rankAfter) || (isAlone ? FAINTEST_KEEP : 0);
      const count = this.outOfLine.length;
      gap = new Gap(
        box,
        waiting?.from ?? node,
        offset,
        rank,
        Break.None,
        this.hasSize,
        count,
        this.floor,
        this.estimate,
      );
      this.items.push(gap);
      this.lastGap = gap;
      this.isAtGap = true;
      this.hasUsefulGap ||= this.hasSize;
      this.bondBefore(0, this.breakAfter);
      this.rankAfter = 0;
      this.breakAfter = Break.None;
    }
    if (waiting) this.placeWaiting();
    return gap;
  }

  /** Between a gap and its next slab: adds to what a break there violates, or forces one. */
  bondBefore(rank: number, forced: Break): void {
    const gap = this.lastGap;
    if (!gap) {
      this.rankBefore = combine(this.rankBefore, rank);
      this.breakBefore = Math.max(this.breakBefore, forced);
      return;
    }
    gap.rank = combine(gap.rank, rank);
    if (this.gapAcross === "top") this.rankBefore = combine(this.rankBefore, rank);
    else if (this.gapAcross) this.gapAcross.rank = combine(this.gapAcross.rank, rank);
    if (forced === Break.None || this.column.limit === Number.POSITIVE_INFINITY) return;
    gap.forced = Math.max(gap.forced, forced);
    this.hasForcedGap = true;
  }

  bondAfter(rank: number, forced: Break): void {
    this.rankAfter = combine(this.rankAfter, rank);
    this.breakAfter = Math.max(this.breakAfter, forced);
  }

  /** Opens a box, after its gap. The keeps and breaks of its object are added here and in `close`. */
  open(box: Box): void {
    const { style } = box.node;
    const { endsPage } = this.column;
    box.rank = combine(this.box.rank, togetherRank(box.node, box.isFirst, this.column));
    if (box.isFirst) this.bondBefore(rankOf(style.keepWithPrevious, endsPage), breakOf(style.breakBefore));
    // A box that is cut is never closed, and its space after still has to be resolved.
    if (box.spaceAfter !== NO_SPACE) this.hasSpaces = true;
    this.addSpace(box.spaceBefore);
    this.addSize(box.frame.before);
    this.items.push(box);
    this.box = box;
  }

  close(): void {
    if (this.isCutShort) return;
    const { box } = this;
    const { style } = box.node;
    this.endContent();
    // Only floats have followed that gap, so a break after the box violates the same keeps.
    if (this.isAtGap && this.lastGap?.box === box) this.bondAfter(this.lastGap.rank, Break.None);
    this.isAtGap = false;
    this.items.push(box);
    this.addSize(box.frame.after);
    this.hasSize ||= box.frame.before + box.frame.after > 0;
    this.addSpace(box.spaceAfter);
    this.bondAfter(rankOf(style.keepWithNext, this.column.endsPage), breakOf(style.breakAfter));
    this.box = box.parent ?? this.root;
  }

  /** Anchors that nothing follows in their box go with what came before. */
  endContent(): void {
    if (this.waiting) this.placeWaiting();
  }

  /** Adds a slab, after its gap. */
  add(size: number | null, line: Line | null, content: Content | null, outOfLine: readonly FoNode[]): void {
    this.attach(size, line, content, outOfLine);
    this.isAtGap = false;
    this.gapAcross = null;
    if (content?.play) this.hasSpaces = true;
    if (size) this.hasSize = true;
    if (size === UNFINISHED) this.isCutShort = true;
  }

  /**
   * Adds the place of an absolutely positioned container. It counts as content for a forced break, so that a page may
   * hold nothing else, but keeps reach across it.
   */
  addPlaceholder(node: FoNode, content: Content, outOfLine: readonly FoNode[]): void {
    if (this.breakAfter === Break.None) this.endContent();
    else this.gap(node);
    const gap = this.gapAcross ?? (this.isAtGap ? (this.lastGap ?? "top") : null);
    if (this.isAtGap) this.bondAfter(this.lastGap?.rank ?? this.rankBefore, Break.None);
    // Letters put an address window first, and a space that keeps the text below it. Other formatters keep that space.
    const isFirst =
      this.box === this.root && this.items.every((item) => item.type === ItemType.Slab && item.size === null);
    this.add(isFirst ? 0 : null, null, content, outOfLine);
    this.gapAcross = gap;
  }

  /** Adds a slab that no break parts from its neighbours. */
  attach(size: number | null, line: Line | null, content: Content | null, outOfLine: readonly FoNode[]): void {
    this.items.push(new Slab(size, line, content, this.box, this.outOfLine.length, this.floor));
    if (size !== null) {
      this.estimate += this.openSpace + size;
      this.openSpace = 0;
    }
    if (outOfLine.length === 0) return;
    if (this.outOfLine === NOTHING) this.outOfLine = [];
    for (const node of outOfLine) this.outOfLine.push(node);
  }

  /** Holds an anchor back until the next gap is made, so that it is on the page of what follows. */
  addAnchor(from: FoNode, anchor: Content): void {
    this.waiting ??= { from, anchors: [] };
    this.waiting.anchors.push(anchor);
  }

  /** Runs `fill` for content that is not the flow's own, and that no break may cut or part from its neighbours. */
  weld(fill: (galley: Galley) => void): void {
    const other = new Galley(this.layout, UNBREAKABLE, this.reference, this.box, null, UNBREAKABLE.limit);
    fill(other);
    for (const item of other.items) {
      if (item.type === ItemType.Box) this.items.push(item);
      if (item.type !== ItemType.Slab) continue;
      const { size, line, content, box } = item;
      const whole = content?.split ? { place: content.place.bind(content) } : content;
      this.items.push(new Slab(size, line, whole, box, this.outOfLine.length, this.floor));
    }
    if (other.outOfLine.length > 0) this.outOfLine = [...this.outOfLine, ...other.outOfLine];
    this.estimate += other.estimate;
    this.hasSpaces ||= other.hasSpaces;
  }

  hasFloat(node: FoNode): boolean {
    return this.floats?.some((float) => float.node === node) ?? false;
  }

  /** Between a gap and its line: the state that `undoFloats` goes back to. */
  markFloats(): FloatMark {
    const { items, floats, outOfLine, floor, estimate } = this;
    return { items: items.length, floats: floats?.length ?? 0, outOfLine: outOfLine.length, floor, estimate };
  }

  undoFloats(mark: FloatMark): void {
    this.items.length = mark.items;
    this.floats?.splice(mark.floats);
    if (this.outOfLine !== NOTHING) this.outOfLine.length = mark.outOfLine;
    this.floor = mark.floor;
    this.estimate = mark.estimate;
  }

  addSize(size: number): void {
    if (size === 0) return;
    this.estimate += this.openSpace + size;
    this.openSpace = 0;
  }

  private addSpace(space: Space<number>): void {
    if (space === NO_SPACE) return;
    this.hasSpaces = true;
    if (this.hasSize) this.openSpace = Math.max(this.openSpace, space.minimum);
  }

  private placeWaiting(): void {
    for (const anchor of this.waiting?.anchors ?? []) this.attach(null, null, anchor, NOTHING);
    this.waiting = null;
  }
}

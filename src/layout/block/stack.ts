// Content that is stacked by itself: a column, a cell, a container, a list item's label or body.
import type { BlockArea, BlockRole } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import { Give } from "../../kernel/stacker.ts";
import type { Reference } from "../context.ts";
import { Box } from "./box.ts";
import { type Choice, choose } from "./choose.ts";
import { type BlockLayout, type Column, UNBREAKABLE } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { fillContent } from "./fill.ts";
import { Galley, UNFINISHED } from "./galley.ts";
import type { Bonds, Break } from "./keeps.ts";
import { leastSizeOf, sizeOf } from "./load.ts";
import { place } from "./place.ts";
import { alignmentOffset } from "./viewport.ts";

export interface Stack extends Bonds {
  /** With the spaces at their optimum; `UNFINISHED` if it has a forced break or is much longer than the column. */
  readonly size: number;
  readonly outOfLine: readonly FoNode[];
  /** Appends all of its areas to `parent`. */
  place(parent: BlockArea, before: number): void;
  /** As much as fits `room`. With `must`, at least something. */
  part(room: number, must: boolean): Choice | null;
}

/** Fills a galley with more than the column holds, unless the content ends or a break is forced first. */
export function fillGalley(
  layout: BlockLayout,
  column: Column,
  reference: Reference,
  root: Box,
  from: Cursor | null,
  fill: (galley: Galley) => void,
): Galley {
  // Filling stops on an estimate. It is seldom too high, and doubling the limit soon outgrows any error.
  for (let { limit } = column; ; limit = 2 * limit + 1000) {
    const galley = new Galley(layout, column, reference, root, from, limit);
    fill(galley);
    if (!galley.isCutShort) galley.endContent();
    if (!galley.isCutShort || galley.hasForcedGap || !galley.hasSpaces) return galley;
    if (galley.estimate >= UNFINISHED || leastSizeOf(galley) > column.limit) return galley;
  }
}

export class GalleyStack implements Stack {
  readonly size: number;
  readonly outOfLine: readonly FoNode[];
  readonly rankBefore: number;
  readonly breakBefore: Break;
  readonly rankAfter: number;
  readonly breakAfter: Break;
  /** Each stack around this one may ask more than once, which would multiply with every level. */
  private parts: Map<string, Choice | null> | null = null;

  /** Without `containsFloats`, its side floats reach into what follows it. */
  constructor(
    private readonly galley: Galley,
    containsFloats = true,
  ) {
    this.size = galley.isCutShort || galley.hasForcedGap ? UNFINISHED : sizeOf(galley, containsFloats);
    this.outOfLine = galley.outOfLine;
    this.rankBefore = galley.rankBefore;
    this.breakBefore = galley.breakBefore;
    this.rankAfter = galley.rankAfter;
    this.breakAfter = galley.breakAfter;
  }

  place(parent: BlockArea, before: number): void {
    place(this.galley, { end: this.galley.items.length, part: null }, parent, before, 0, Give.None);
  }

  /** Places all of it in an area of a given size: aligned if it is shorter, shrunk if longer. Returns the excess. */
  fit(parent: BlockArea, room: number, style: Style): number {
    const before = alignmentOffset(style, room - this.size);
    const size = place(this.galley, { end: this.galley.items.length, part: null }, parent, before, room, Give.Shrink);
    return Math.max(size, this.galley.floor) - room;
  }

  /** The least and the most that its spaces let it measure. */
  range(): readonly [number, number] {
    const { galley, size } = this;
    if (!galley.hasSpaces || galley.floats || size >= UNFINISHED) return [size, size];
    return [leastSizeOf(galley), galley.layout.stacker.settle(UNFINISHED, Give.ShrinkOrStretch)];
  }

  /** Places all of it at a size within its range. */
  placeAt(parent: BlockArea, size: number): void {
    place(this.galley, { end: this.galley.items.length, part: null }, parent, 0, size, Give.ShrinkOrStretch);
  }

  part(room: number, must: boolean): Choice | null {
    this.parts ??= new Map();
    const key = `${room} ${must}`;
    if (!this.parts.has(key)) this.parts.set(key, choose(this.galley, room, { must }));
    return this.parts.get(key) ?? null;
  }
}

/** Stacks the children of the root's node. */
export function stackIn(
  layout: BlockLayout,
  column: Column,
  reference: Reference,
  root: Box,
  from: Cursor | null,
): GalleyStack {
  return new GalleyStack(fillGalley(layout, column, reference, root, from, fillRoot));
}

function fillRoot(galley: Galley): void {
  fillContent(galley, galley.root.node);
}

export function referenceBox(role: BlockRole, node: FoNode, reference: Reference): Box {
  return new Box(role, node, null, 0, reference.inlineSize);
}

/** Stacks all the children of `node` in a reference area that does not break. */
export function stackWhole(layout: BlockLayout, role: BlockRole, node: FoNode, reference: Reference): GalleyStack {
  return stackIn(layout, UNBREAKABLE, reference, referenceBox(role, node, reference), null);
}

import type { BlockArea, BlockRole, Effects, View } from "../../area/areas.ts";
import { type Frame, NO_FRAME } from "../../area/frame.ts";
import type { FoNode } from "../../fo/node.ts";
import {
  type Length,
  NO_SPACE,
  type RelativeLength,
  resolveLength,
  type Space,
  sumOfTerms,
} from "../../fo/values/values.ts";
import type { Reference } from "../context.ts";

export const enum ItemType {
  Box,
  Slab,
  Gap,
}

/** Completes an area once its children are placed, and returns by how much it has grown. */
export type Finish = (area: BlockArea, isCut: boolean) => number;

/** A block area to be: all that is known of it before the break is chosen. */
export class Box {
  readonly type = ItemType.Box;
  frame: Frame = NO_FRAME;
  spaceBefore: Space<number> = NO_SPACE;
  spaceAfter: Space<number> = NO_SPACE;
  /** Room left after `spaceBefore` to get past side floats. */
  clearance = 0;
  /** How far side floats displace it and its descendants (XSL 1.1 §4.4.2). */
  startIntrusion = 0;
  endIntrusion = 0;
  /** The keeps that any break inside it violates. */
  rank = 0;
  isFirst = true;
  view: View | null = null;
  effects: Effects | null = null;
  finish: Finish | null = null;
  /** While its galley is in the kernel: the first entry of what closes a column that ends inside it. */
  tail = -1;

  /** `start` is its content rectangle's distance from the start edge of the nearest reference area. */
  constructor(
    readonly role: BlockRole,
    readonly node: FoNode,
    readonly parent: Box | null,
    public start: number,
    public inlineSize: number,
  ) {}
}

export function resolveIndent(indent: Length, reference: Reference): number {
  return typeof indent === "number" ? indent : Math.round(exactIndent(indent, reference));
}

function exactIndent(indent: RelativeLength, reference: Reference): number {
  let length = indent.fixed + indent.fraction * reference.inlineSize;
  let { outer } = reference;
  for (const fraction of indent.outer) {
    length += fraction * (outer ?? reference).inlineSize;
    outer = outer?.outer ?? null;
  }
  return indent.terms ? length + sumOfTerms(indent.terms, (operand) => exactIndent(operand, reference)) : length;
}

export function resolveSpace(space: Space, base: number): Space<number> {
  const { minimum, optimum, maximum, precedence, retain, isMargin } = space;
  if (typeof minimum === "number" && typeof optimum === "number" && typeof maximum === "number") {
    return space as Space<number>;
  }
  const best = resolveLength(optimum, base);
  return {
    minimum: Math.min(resolveLength(minimum, base), best),
    optimum: best,
    maximum: Math.max(resolveLength(maximum, base), best),
    precedence,
    retain,
    isMargin,
  };
}

/** What stays of a box's border and padding after its content, when it goes on in the next column. */
export function retainedAfter({ frame, node }: Box): number {
  if (frame.after === 0) return 0;
  const { retainBorder, retainPadding } = node.style.after;
  return (retainBorder ? frame.borderAfter.width : 0) + (retainPadding ? frame.paddingAfter : 0);
}

/** The space after a box that goes on in the next column. */
export function spaceAtCut({ spaceAfter }: Box): Space<number> {
  return spaceAfter.isMargin ? NO_SPACE : spaceAfter;
}

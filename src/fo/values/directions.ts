// The correspondence between absolute and relative sides (XSL 1.1 §5.3).
import type { WritingMode } from "./values.ts";

export const RELATIVE_SIDES = ["before", "after", "start", "end"] as const;
export const ABSOLUTE_SIDES = ["top", "right", "bottom", "left"] as const;
export type RelativeSide = (typeof RELATIVE_SIDES)[number];
export type AbsoluteSide = (typeof ABSOLUTE_SIDES)[number];

const BY_INITIAL: Record<string, AbsoluteSide> = { t: "top", r: "right", b: "bottom", l: "left" };
/** A writing mode's name spells out its sides: "lr-tb" runs from left to right, and then from top to bottom. */
const PLACE_IN_NAME = { start: 0, end: 1, before: 3, after: 4 };

export function absoluteSide(side: RelativeSide, mode: WritingMode): AbsoluteSide {
  return BY_INITIAL[mode[PLACE_IN_NAME[side]]];
}

export function relativeSide(side: AbsoluteSide, mode: WritingMode): RelativeSide {
  return RELATIVE_SIDES.find((relative) => absoluteSide(relative, mode) === side) as RelativeSide;
}

export function isVertical(mode: WritingMode): boolean {
  return mode[0] === "t" || mode[0] === "b";
}

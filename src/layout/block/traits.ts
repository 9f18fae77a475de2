// What block layout reads of a style for every box, gathered once. A style is large, and lies on many cache lines.
import type { Frame } from "../../area/frame.ts";
import { derived, type Style } from "../../fo/style/style.ts";
import {
  FORCE,
  type Keep,
  type Length,
  NO_KEEP,
  type RelativeLength,
  resolveLength,
  type Space,
  sumOfTerms,
} from "../../fo/values/values.ts";
import type { Reference } from "../context.ts";
import { constantFrame, hasEffects } from "../traits.ts";
import { Break, breakOf } from "./keeps.ts";

export class BlockTraits {
  readonly startIndent: Length;
  readonly endIndent: Length;
  readonly spaceBefore: Space;
  readonly spaceAfter: Space;
  /** Null if it depends on a width or on an image. */
  readonly frame: Frame | null;
  readonly hasEffects: boolean;
  readonly hasAutoMargin: boolean;
  /** Whether half-leading has to be resolved like other spaces, rather than simply added to each line. */
  readonly hasSoftLeading: boolean;
  readonly orphans: number;
  readonly widows: number;
  /** Whether any of the fields below asks for something. */
  readonly hasBonds: boolean;
  readonly keepWithPrevious: Keep;
  readonly keepWithNext: Keep;
  readonly breakBefore: Break;
  readonly breakAfter: Break;

  constructor(style: Style) {
    const { lineHeight, keepTogether } = style;
    this.startIndent = style.startIndent;
    this.endIndent = style.endIndent;
    this.spaceBefore = style.spaceBefore;
    this.spaceAfter = style.spaceAfter;
    this.frame = constantFrame(style);
    this.hasEffects = hasEffects(style);
    this.hasAutoMargin = style.autoMarginStart > 0;
    this.hasSoftLeading =
      !lineHeight.retain || lineHeight.precedence !== FORCE || lineHeight.minimum !== lineHeight.maximum;
    this.orphans = style.orphans;
    this.widows = style.widows;
    this.keepWithPrevious = style.keepWithPrevious;
    this.keepWithNext = style.keepWithNext;
    this.breakBefore = breakOf(style.breakBefore);
    this.breakAfter = breakOf(style.breakAfter);
    const hasKeeps = keepTogether !== NO_KEEP || this.keepWithPrevious !== NO_KEEP || this.keepWithNext !== NO_KEEP;
    this.hasBonds = hasKeeps || this.breakBefore !== Break.None || this.breakAfter !== Break.None;
  }
}

export const blockTraitsOf = derived((style) => new BlockTraits(style));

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
  const { minimum, optimum, maximum } = space;
  if (typeof minimum === "number" && typeof optimum === "number" && typeof maximum === "number") {
    return space as Space<number>;
  }
  const best = resolveLength(optimum, base);
  return {
    minimum: Math.min(resolveLength(minimum, base), best),
    optimum: best,
    maximum: Math.max(resolveLength(maximum, base), best),
    precedence: space.precedence,
    retain: space.retain,
    isMargin: space.isMargin,
  };
}

// The corresponding properties of XSL 1.1 §5.3: borders, padding, margins, indents and dimensions.

import { isBlockLevel, type Kind } from "../kinds.ts";
import type { Computed } from "../properties/declaration.ts";
import { ABSOLUTE_CORNERS, CORNERS, RULES } from "../properties/properties.ts";
import { exactSpace, settleRange } from "../values/datatypes.ts";
import {
  ABSOLUTE_SIDES,
  type AbsoluteSide,
  absoluteSide,
  isVertical,
  RELATIVE_SIDES,
  type RelativeSide,
} from "../values/directions.ts";
import { add, fromLength, type Numeric, numeric, percentage, scale, sum, times, toLength } from "../values/numeric.ts";
import {
  type Border,
  type BorderStyle,
  type Color,
  type Corners,
  type Length,
  type LengthRange,
  mapTerms,
  NO_BORDER,
  type RelativeLength,
  type Side,
  type Space,
} from "../values/values.ts";
import type { Evaluation } from "./evaluation.ts";

/** XSL 1.1 §7.28.1. */
export const BORDER_PRECEDENCES: Partial<Record<Kind, number>> = {
  table: 6,
  "table-cell": 5,
  "table-column": 4,
  "table-row": 3,
  "table-body": 2,
  "table-header": 1,
};
const MARGINS = { top: "marginTop", right: "marginRight", bottom: "marginBottom", left: "marginLeft" } as const;
const SPACES = { before: "spaceBefore", after: "spaceAfter", start: "spaceStart", end: "spaceEnd" } as const;

/** See `Computed.startsReferenceArea`. */
export function startsReferenceArea({ declaration: { kind }, float }: Computed): boolean {
  return (
    kind === "table-cell" ||
    kind === "block-container" ||
    kind === "inline-container" ||
    kind === "table-caption" ||
    (kind === "float" && float !== "none" && float !== "before")
  );
}

export function isPageGeometry(kind: Kind): boolean {
  return kind === "simple-page-master" || kind.startsWith("region-");
}

/** The names of a border's properties. */
const borderNames = (name: string) => ({ style: `${name}-style`, width: `${name}-width`, color: `${name}-color` });
const sideNames = (side: string) => ({
  border: borderNames(`border-${side}`),
  padding: `padding-${side}`,
  retainBorder: `border-${side}-width.conditionality`,
  retainPadding: `padding-${side}.conditionality`,
  precedence: `border-${side}-precedence`,
  margin: `margin-${side}`,
  space: `space-${side}`,
  indent: `${side}-indent`,
});
/** Names that are joined when they are needed take longer to look up than the rest of refinement does. */
const NAMES = Object.fromEntries([...RELATIVE_SIDES, ...ABSOLUTE_SIDES].map((side) => [side, sideNames(side)]));
type BorderNames = ReturnType<typeof borderNames>;

/** An absolute property wins over a relative one, and that over an absolute one from a shorthand (§5.3.1). */
function corresponding<T>(evaluation: Evaluation, absolute: string, relative: string): T | undefined {
  const isAbsolute = evaluation.isExplicit(absolute);
  const value = evaluation.value<T>(isAbsolute ? absolute : relative);
  return value === undefined ? evaluation.value<T>(isAbsolute ? relative : absolute) : value;
}

function borderOf(evaluation: Evaluation, absolute: BorderNames, relative: BorderNames): Border {
  const style = corresponding<BorderStyle>(evaluation, absolute.style, relative.style) ?? "none";
  const width = corresponding<number>(evaluation, absolute.width, relative.width) ?? 1000;
  const color = corresponding<Color | null>(evaluation, absolute.color, relative.color);
  if (style === "none") return NO_BORDER;
  return { width: style === "hidden" ? 0 : width, style, color: color === undefined ? evaluation.style.color : color };
}

function sideOf(evaluation: Evaluation, side: RelativeSide): Side {
  const absolute = NAMES[absoluteSide(side, evaluation.style.boxMode)];
  const relative = NAMES[side];
  return {
    border: borderOf(evaluation, absolute.border, relative.border),
    retainBorder: evaluation.value(relative.retainBorder) ?? false,
    padding: corresponding(evaluation, absolute.padding, relative.padding) ?? 0,
    retainPadding: evaluation.value(relative.retainPadding) ?? false,
    precedence: evaluation.value(relative.precedence) ?? BORDER_PRECEDENCES[evaluation.declaration.kind] ?? 0,
  };
}

export function refineSides(evaluation: Evaluation): void {
  for (const side of RELATIVE_SIDES) evaluation.style[side] = sideOf(evaluation, side);
}

export function refineRules(evaluation: Evaluation): void {
  for (const [name, field] of RULES) {
    const names = borderNames(name);
    evaluation.style[field] = borderOf(evaluation, names, names);
  }
}

export function refineCorners(evaluation: Evaluation): void {
  const { style } = evaluation;
  const corners = CORNERS.map((corner) => {
    const sides = corner.split("-").map((side) => absoluteSide(side as RelativeSide, style.boxMode));
    const name = ABSOLUTE_CORNERS.find((absolute) => sides.every((side) => absolute.includes(side)));
    const radii = evaluation.value<Length[]>(`axf:border-${name}-radius`);
    const turned = radii && isVertical(style.boxMode) ? radii.toReversed() : radii;
    const [inline, block] = turned ?? evaluation.value<Length[]>(`fox:border-${corner}-radius`) ?? [0, 0];
    return { inline, block };
  });
  style.corners = corners.some(({ inline, block }) => inline !== 0 && block !== 0)
    ? (corners as unknown as Corners)
    : null;
}

/** A percentage of the containing block, as one of the reference area. */
function ofReferenceArea({ parent }: Evaluation, length: Length): Length {
  if (typeof length === "number" || parent.startsReferenceArea) return length;
  const containing = sum(percentage(1), times(sum(parent.startIndent, parent.endIndent), -1));
  const rebased = (part: RelativeLength): Numeric => ({
    ...add(numeric(1, part.fixed), scale(fromLength(containing), part.fraction)),
    terms: [...(scale(fromLength(containing), part.fraction).terms ?? []), ...(mapTerms(part, rebased) ?? [])],
  });
  return length.terms ? toLength(rebased(length)) : sum(length.fixed, times(containing, length.fraction));
}

/** The margin, unless it comes from a shorthand and the relative property is given too. */
function governingMargin(evaluation: Evaluation, side: AbsoluteSide, relative: unknown): Length | undefined {
  const name = NAMES[side].margin;
  return relative === undefined || evaluation.isExplicit(name) ? evaluation.value(name) : undefined;
}

function refineIndent(evaluation: Evaluation, side: "start" | "end"): Length {
  const { style } = evaluation;
  const inherited = side === "start" ? style.startIndent : style.endIndent;
  const indent = evaluation.value<Length>(NAMES[side].indent);
  const margin = governingMargin(evaluation, absoluteSide(side, style.boxMode), indent);
  if (margin === undefined) return indent ?? inherited;
  const { padding, border } = style[side];
  const inset = ofReferenceArea(evaluation, sum(margin, padding, border.width));
  return startsReferenceArea(style) ? inset : sum(inherited, inset);
}

/** As in CSS2 §10.3.3. The room is no part of the indents, which the content would inherit. */
function refineAutoMargins({ style, declaration }: Evaluation): void {
  const [start, end] = (["start", "end"] as const).map(
    (side) => declaration.specified.get(NAMES[absoluteSide(side, style.boxMode)].margin)?.text === "auto",
  );
  style.autoMarginStart = start ? (end ? 50 : 100) : 0;
}

/** §5.3.2. */
export function refineMargins(evaluation: Evaluation): void {
  const { style, declaration } = evaluation;
  const isPage = isPageGeometry(declaration.kind);
  const isStacked = isBlockLevel(declaration.kind) || declaration.kind === "list-item";
  for (const side of RELATIVE_SIDES) {
    const absolute = absoluteSide(side, style.boxMode);
    const space = evaluation.whole<Space>(NAMES[side].space);
    const margin = governingMargin(evaluation, absolute, space);
    if (margin !== undefined) {
      const length = isStacked ? ofReferenceArea(evaluation, margin) : margin;
      style[SPACES[side]] = exactSpace(length, 0, true, true);
    } else if (space) style[SPACES[side]] = space;
    style[MARGINS[absolute]] = margin ?? space?.optimum ?? 0;
    if (isPage && (side === "start" || side === "end")) {
      const indent = evaluation.value<Length>(NAMES[side].indent);
      style[MARGINS[absolute]] = governingMargin(evaluation, absolute, indent) ?? indent ?? 0;
    }
  }
  if (declaration.kind === "table" || declaration.kind === "block-container") refineAutoMargins(evaluation);
  if (!isPage)
    [style.startIndent, style.endIndent] = [refineIndent(evaluation, "start"), refineIndent(evaluation, "end")];
}

function dimension(evaluation: Evaluation, absolute: string, relative: string): LengthRange | undefined {
  const [size, least, most] = ["", "min-", "max-"].map((bound) => evaluation.value<Length | "auto">(bound + absolute));
  const range = evaluation.whole<LengthRange>(relative);
  // Stylesheets write width="auto" beside a dimension that they do mean.
  const base = size === undefined || size === "auto" ? range : { minimum: size, optimum: size, maximum: size };
  if (least === undefined && most === undefined) return base;
  const { minimum = "auto", optimum = "auto", maximum = "auto" } = base ?? {};
  return settleRange({ minimum: least ?? minimum, optimum, maximum: most ?? maximum });
}

/** §5.3.3. The relative dimensions of a container follow its own writing mode, and the fields that around it. */
export function refineDimensions(evaluation: Evaluation): void {
  const { style } = evaluation;
  const names = ["inline-progression-dimension", "block-progression-dimension"];
  if (isVertical(style.writingMode)) names.reverse();
  const ranges = [dimension(evaluation, "width", names[0]), dimension(evaluation, "height", names[1])];
  const [inline, block] = isVertical(style.boxMode) ? ranges.reverse() : ranges;
  style.inlineProgressionDimension = inline ?? style.inlineProgressionDimension;
  style.blockProgressionDimension = block ?? style.blockProgressionDimension;
}

// The departures that are changes to defaults or computed properties.
import type { Departure } from "../../base/departures.ts";
import type { Kind } from "../kinds.ts";
import { type LengthRange, NO_BORDER, NO_SPACE, type Space } from "../values/values.ts";
import { bodyStartOf, type Evaluation, labelEndOf } from "./evaluation.ts";
import { INITIAL_STYLE } from "./initial.ts";

function once(space: Space): Space {
  const { minimum, optimum, maximum, precedence, retain } = space;
  return retain && !space.isMargin ? { minimum, optimum, maximum, precedence, retain, isMargin: true } : space;
}

const optimumOnly = ({ optimum }: LengthRange): LengthRange => ({ minimum: optimum, optimum, maximum: optimum });

const ATOMIC: readonly Kind[] = ["leader", "external-graphic", "instream-foreign-object"];
const LINE_EXTENSIONS = /^axf:(text-align-first|leader-expansion|word-wrap|word-break)$/;

/** Each changes a style that has been computed. */
const CHANGES: { readonly [Name in Departure]?: (evaluation: Evaluation, kind: Kind) => void } = {
  ignoredProperties({ style }) {
    style.fontVariant = "normal";
    style.fontSizeAdjust = "none";
    style.fontStretch = INITIAL_STYLE.fontStretch;
    style.relativeAlign = "before";
    style.relativePosition = "static";
    style.leaderAlignment = "none";
  },
  weightsStepByHundreds({ style, parent, declaration }) {
    const text = declaration.specified.get("font-weight")?.text;
    if (text === "bolder") style.fontWeight = Math.min(900, parent.fontWeight + 100);
    if (text === "lighter") style.fontWeight = Math.max(100, parent.fontWeight - 100);
  },
  noInlineMargins({ style }, kind) {
    const isAtomic = ATOMIC.includes(kind);
    if (!isAtomic && kind !== "inline" && kind !== "basic-link") return;
    if (isAtomic || style.spaceStart.isMargin) style.spaceStart = NO_SPACE;
    if (isAtomic || style.spaceEnd.isMargin) style.spaceEnd = NO_SPACE;
  },
  noLineExtensions({ style, declaration, problems }) {
    for (const { name, field, initial } of declaration.properties) {
      if (!field || !LINE_EXTENSIONS.test(name)) continue;
      Object.assign(style, { [field]: initial });
      const message = `the extension attribute ${name} is ignored, as FOP ignores it`;
      problems.push({ code: "unsupported-extension", message, hint: undefined, isInvalid: false });
    }
  },
  noDottedRules({ style }, kind) {
    if (kind === "leader" && style.ruleStyle === "dotted") style.ruleStyle = "none";
  },
  noAutoMargins({ style }) {
    style.autoMarginStart = 0;
  },
  itemsSetListDistances({ style }, kind) {
    if (kind === "list-item") [style.bodyStart, style.labelEnd] = [bodyStartOf(style), labelEndOf(style)];
  },
  spacesOnlyOnce({ style }) {
    style.spaceBefore = once(style.spaceBefore);
    style.spaceAfter = once(style.spaceAfter);
  },
  ignoredSizes({ style }, kind) {
    if (kind === "table") style.blockProgressionDimension = INITIAL_STYLE.blockProgressionDimension;
    if (kind !== "block-container") return;
    style.inlineProgressionDimension = optimumOnly(style.inlineProgressionDimension);
    style.blockProgressionDimension = optimumOnly(style.blockProgressionDimension);
  },
  noContainerColumns({ style }, kind) {
    if (kind === "block-container") style.columnCount = 1;
  },
  hiddenCellsLoseBorders({ style }, kind) {
    if (kind !== "table-cell" || style.emptyCells !== "hide" || style.borderCollapse !== "separate") return;
    for (const side of ["before", "after"] as const) style[side] = { ...style[side], border: NO_BORDER };
    for (const side of ["start", "end"] as const)
      style[side] = { ...style[side], border: { ...style[side].border, color: null } };
  },
  wideColumnGap({ style, declaration }, kind) {
    if (kind === "region-body" && !declaration.specifies("column-gap")) style.columnGap = 18_000;
  },
  boldChangeBars({ style, declaration }, kind) {
    if (kind !== "change-bar-begin") return;
    if (style.changeBarStyle === "none" && !declaration.specifies("change-bar-style")) style.changeBarStyle = "solid";
    style.changeBarWidth *= 2;
  },
  mirroredBodyMargins({ style }, kind) {
    if (kind !== "region-body" || style.writingMode !== "rl-tb") return;
    [style.marginLeft, style.marginRight] = [style.marginRight, style.marginLeft];
  },
};

const NAMES = Object.keys(CHANGES) as Departure[];

export function depart(evaluation: Evaluation): void {
  for (const name of NAMES) if (evaluation.departures[name]) CHANGES[name]?.(evaluation, evaluation.declaration.kind);
}

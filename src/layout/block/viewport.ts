// What the objects that make a reference area of a given size have in common: containers, cells, captions and regions.

import { type Area, AreaType, type BlockArea, type View } from "../../area/areas.ts";
import { fatal } from "../../base/diagnostics.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import { isVertical } from "../../fo/values/directions.ts";
import { type Length, type LengthRange, resolveLength, type WritingMode } from "../../fo/values/values.ts";
import type { Reference } from "../context.ts";
import type { BlockLayout } from "./context.ts";

export function isRotated({ referenceOrientation }: Pick<Style, "referenceOrientation">): boolean {
  return referenceOrientation === 90 || referenceOrientation === 270;
}

/** Whether the lines inside an object run across those around it. */
export function isCrosswise(
  style: Pick<Style, "referenceOrientation" | "writingMode">,
  outerMode: WritingMode,
): boolean {
  return isRotated(style) !== (isVertical(style.writingMode) !== isVertical(outerMode));
}

export function outerModeOf(node: FoNode): WritingMode {
  return (node.parent ?? node).style.writingMode;
}

const NO_INSETS = [0, 0, 0, 0] as const;

export function viewOf(style: Style): View {
  const { writingMode, referenceOrientation: orientation, overflow, transform } = style;
  const clips = overflow === "hidden" || overflow === "scroll" || overflow === "error-if-overflow";
  return { writingMode, orientation, clip: clips ? (style.clip ?? NO_INSETS) : null, transform };
}

export function innerReference(
  outer: Reference,
  inlineSize: number,
  blockSize: number | null,
  start: number,
): Reference {
  return { inlineSize, blockSize, outer, pageStart: outer.pageStart + start };
}

/** A size that is exact, or else lies between two bounds. */
export interface Bounds {
  readonly exact: number | null;
  readonly least: number;
  readonly most: number;
}

const UNBOUNDED: Bounds = { exact: null, least: 0, most: Number.POSITIVE_INFINITY };

/** A percentage of a size that depends on the content counts as "auto" (XSL 1.1 §7.15.3). */
export function boundsOf({ minimum, optimum, maximum }: LengthRange, base: number | null): Bounds {
  if (minimum === "auto" && optimum === "auto" && maximum === "auto") return UNBOUNDED;
  const resolve = (length: Length | "auto"): number | null =>
    length === "auto" || (base === null && typeof length !== "number") ? null : resolveLength(length, base ?? 0);
  const least = Math.max(0, resolve(minimum) ?? 0);
  const most = Math.max(least, resolve(maximum) ?? Number.POSITIVE_INFINITY);
  const best = resolve(optimum);
  return { exact: best === null ? null : Math.max(least, Math.min(best, most)), least, most };
}

export function within({ exact, least, most }: Bounds, size: number): number {
  return exact ?? Math.max(least, Math.min(size, most));
}

/** How far display-align moves content that leaves `spare` (XSL 1.1 §4.3.2). */
export function alignmentOffset({ displayAlign }: Style, spare: number): number {
  if (spare <= 0 || displayAlign === "auto" || displayAlign === "before") return 0;
  return displayAlign === "center" ? spare >> 1 : spare;
}

export const points = (length: number): string => `${Number((length / 1000).toFixed(2))}pt`;

/** Rounding in stylesheets leaves overflows that nobody can see. */
const TOLERANCE = 50;

/** Says, if `area` gets onto a page, that its content is `excess` too long for it. */
export function reportOverflow(layout: BlockLayout, area: BlockArea, node: FoNode, excess: number): void {
  const { overflow } = node.style;
  if (excess <= TOLERANCE || overflow === "visible" || overflow === "hidden") return;
  const message = `the content of fo:${node.kind} is ${points(excess)} too tall for it`;
  const hint = 'Make it taller, or say what is meant with overflow="visible" or "hidden".';
  layout.deeds.add(area, () => {
    if (overflow === "error-if-overflow" && layout.settings.strict) throw fatal("overflow", message, node, hint);
    layout.diagnostics.warn("overflow", message, node, hint);
  });
}

/** The baseline of the first or the last line below `area`, from the before edge of its content rectangle. */
export function baselineIn(area: Area, isLast = false): number | null {
  if (area.type === AreaType.Line) return area.baseline;
  if (area.type !== AreaType.Block || area.role === "absolute" || area.role === "side-float") return null;
  for (const child of isLast ? area.children.toReversed() : area.children) {
    const baseline = baselineIn(child, isLast);
    if (baseline !== null) return child.before + baseline;
  }
  return null;
}

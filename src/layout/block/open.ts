import type { BlockRole } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Reference } from "../context.ts";
import { cutFrame, effectsOf, frameOf } from "../traits.ts";
import { Box, ItemType, resolveIndent, resolveSpace } from "./box.ts";
import type { Galley } from "./galley.ts";
import { clear } from "./intrusions.ts";
import { combine, IMPLICIT_KEEP } from "./keeps.ts";
import { boundsOf } from "./viewport.ts";

/** A box between its object's indents. */
export function indentedBox(role: BlockRole, node: FoNode, parent: Box, reference: Reference, isRoot = false): Box {
  const { startIndent, endIndent } = node.style;
  const indented = resolveIndent(startIndent, reference) + parent.startIntrusion;
  // A list body that has been pulled back may hold blocks whose indents are their own, and need no pulling.
  const start = parent.startIntrusion < 0 ? Math.max(indented, parent.start) : indented;
  const end = reference.inlineSize - resolveIndent(endIndent, reference) - parent.endIntrusion;
  const box = new Box(role, node, isRoot ? null : parent, start, Math.max(0, end - start));
  box.startIntrusion = parent.startIntrusion;
  box.endIntrusion = parent.endIntrusion;
  return box;
}

/** Moves a box of known width along its line. */
function takeAutoMargin(box: Box, parent: Box): void {
  const { inlineProgressionDimension, autoMarginStart } = box.node.style;
  const { exact } = boundsOf(inlineProgressionDimension, parent.inlineSize);
  const margin = exact === null ? 0 : Math.round((Math.max(0, box.inlineSize - exact) * autoMarginStart) / 100);
  box.start += margin;
  box.inlineSize -= margin;
}

/** Makes the gap before a block-level object or list item, and opens its box. */
export function openBlock(galley: Galley, role: BlockRole, node: FoNode, isFramed = true): Box {
  const { layout, reference, box: parent } = galley;
  const { style } = node;
  const box = indentedBox(role, node, parent, reference);
  if (style.autoMarginStart > 0 && layout.settings.autoMargins) takeAutoMargin(box, parent);
  box.isFirst = !galley.continues(node);
  if (isFramed) box.frame = frameOf(layout, node, parent.inlineSize);
  if (!box.isFirst) box.frame = cutFrame(box.frame, style, "before");
  if (box.isFirst || !style.spaceBefore.isMargin)
    box.spaceBefore = resolveSpace(style.spaceBefore, reference.inlineSize);
  box.spaceAfter = resolveSpace(style.spaceAfter, reference.inlineSize);
  box.effects = effectsOf(node, parent.inlineSize);
  galley.gap(node);
  galley.open(box);
  if (galley.floats && style.clear !== "none") clear(galley, box);
  return box;
}

/**
 * Runs `fill` for the members of the open table or list, and keeps at least fox:orphan-content-limit of them before a
 * break and fox:widow-content-limit after it.
 */
export function withContentLimits(galley: Galley, fill: () => void): void {
  const { node, isFirst } = galley.box;
  const { orphanContentLimit, widowContentLimit } = node.style;
  const { estimate: top, items } = galley;
  const firstItem = items.length;
  galley.limit += widowContentLimit;
  fill();
  galley.limit -= widowContentLimit;
  if (orphanContentLimit <= 0 && widowContentLimit <= 0) return;
  for (const item of items.slice(firstItem)) {
    if (item.type !== ItemType.Gap) continue;
    const isOrphan = isFirst && item.estimate - top < orphanContentLimit;
    const isWidow = !galley.isCutShort && galley.estimate - item.estimate < widowContentLimit;
    if (isOrphan || isWidow) item.rank = combine(item.rank, IMPLICIT_KEEP);
  }
}

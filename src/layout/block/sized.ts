// Containers that are laid out in one piece.

import { BlockArea, type BlockRole } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { resolveLength } from "../../fo/values/values.ts";
import type { Extent, InlineContainer, Reference } from "../context.ts";
import { effectsOf, frameOf } from "../traits.ts";
import { placeAbsolutes, withoutAbsolutes } from "./absolutes.ts";
import type { BlockLayout } from "./context.ts";
import { measureContent, shrinkToFit, widen } from "./measure.ts";
import { stackWhole } from "./stack.ts";
import {
  type Bounds,
  baselineIn,
  boundsOf,
  innerReference,
  isCrosswise,
  isRotated,
  outerModeOf,
  reportOverflow,
  viewOf,
  within,
} from "./viewport.ts";

/** The bounds of a container's content rectangle, in the directions of its parent. */
export interface Dimensions {
  readonly inline: Bounds;
  readonly block: Bounds;
}

/** The dimensions of a rotated container are those of its content, so they change places on the way out. */
export function dimensionsOf({ style }: FoNode, inlineBase: number | null, blockBase: number | null): Dimensions {
  const { inlineProgressionDimension, blockProgressionDimension } = style;
  const rotated = isRotated(style);
  return {
    inline: boundsOf(rotated ? blockProgressionDimension : inlineProgressionDimension, inlineBase),
    block: boundsOf(rotated ? inlineProgressionDimension : blockProgressionDimension, blockBase),
  };
}

/** The room that a container has, in the directions of its parent. With `shrinks`, it takes only what it needs. */
export interface ContainerRoom {
  readonly inlineSize: number;
  readonly blockSize: number | null;
  readonly shrinks: boolean;
}

/** Gives `area`, whose source is a container, its sizes, view and children. Returns the page's out-of-line objects. */
export function fillSized(
  layout: BlockLayout,
  area: BlockArea,
  node: FoNode,
  outer: Reference,
  dimensions: Dimensions,
  room: ContainerRoom,
): readonly FoNode[] {
  const crosswise = isCrosswise(node.style, outerModeOf(node));
  const along = crosswise ? dimensions.block : dimensions.inline;
  const across = crosswise ? dimensions.inline : dimensions.block;
  const available = crosswise ? room.blockSize : room.inlineSize;
  const fits = along.exact === null && (room.shrinks || crosswise);
  const wanted = fits ? shrinkToFit(measureContent(layout, node), available ?? outer.inlineSize) : (available ?? 0);
  const inlineSize = within(along, wanted);
  const reference = innerReference(outer, inlineSize, across.exact, area.start);
  const stack = stackWhole(layout, area.role, node, reference);
  const blockSize = within(across, stack.size);
  area.inlineSize = crosswise ? blockSize : inlineSize;
  area.blockSize = crosswise ? inlineSize : blockSize;
  area.view = viewOf(node.style);
  const excess = stack.fit(area, blockSize, node.style);
  placeAbsolutes(layout, area, stack.outOfLine, reference, blockSize);
  reportOverflow(layout, area, node, excess);
  return withoutAbsolutes(stack.outOfLine);
}

export function framedArea(layout: BlockLayout, role: BlockRole, node: FoNode, base: number): BlockArea {
  const area = new BlockArea(role, node);
  area.frame = frameOf(layout, node, base);
  area.effects = effectsOf(node, base);
  return area;
}

export function layOutInlineContainer(
  layout: BlockLayout,
  node: FoNode,
  reference: Reference,
  lineSize: number,
): InlineContainer {
  const area = framedArea(layout, "inline-container", node, lineSize);
  const inlineSize = lineSize - area.frame.start - area.frame.end;
  const dimensions = dimensionsOf(node, lineSize, reference.blockSize);
  const room = { inlineSize, blockSize: reference.blockSize, shrinks: true };
  const outOfLine = fillSized(layout, area, node, reference, dimensions, room);
  const hasBaselines = !isCrosswise(node.style, outerModeOf(node));
  return {
    area,
    firstBaseline: hasBaselines ? baselineIn(area) : null,
    lastBaseline: hasBaselines ? baselineIn(area, true) : null,
    outOfLine: outOfLine.length > 0 ? outOfLine : null,
  };
}

/** The extent of a container's content rectangle. */
export function measureSized(layout: BlockLayout, node: FoNode): Extent {
  const extent = layout.extents.get(node) ?? measureAnew(layout, node);
  layout.extents.set(node, extent);
  return extent;
}

function measureAnew(layout: BlockLayout, node: FoNode): Extent {
  const dimensions = dimensionsOf(node, null, null);
  const { inline } = dimensions;
  if (inline.exact !== null) return { narrowest: inline.exact, widest: inline.exact };
  if (!isCrosswise(node.style, outerModeOf(node))) {
    const { narrowest, widest } = measureContent(layout, node);
    const count = node.kind === "block-container" ? node.style.columnCount : 1;
    const gaps = (count - 1) * resolveLength(node.style.columnGap, 0);
    return { narrowest: within(inline, count * narrowest + gaps), widest: within(inline, count * widest + gaps) };
  }
  const trial = new BlockArea("container", node);
  const outer = { inlineSize: layout.settings.pageWidth, blockSize: null, outer: null, pageStart: 0 };
  fillSized(layout, trial, node, outer, dimensions, { inlineSize: 0, blockSize: null, shrinks: true });
  const breaks = trial.inlineSize > layout.largestRoom().inlineSize;
  return { narrowest: breaks ? node.style.lineHeight.optimum : trial.inlineSize, widest: trial.inlineSize };
}

export function measureInlineContainer(layout: BlockLayout, node: FoNode): Extent {
  const { start, end } = frameOf(layout, node, 0);
  return widen(measureSized(layout, node), start + end);
}

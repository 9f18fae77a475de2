// absolute-position="fixed" (XSL 1.1 §7.6.1).
import { type Area, AreaType, type BlockArea, type InlinePart, partsOf } from "../../area/areas.ts";
import { Feature } from "../../fo/node.ts";
import { isFixed } from "../block/absolutes.ts";
import type { BlockLayout } from "../block/context.ts";
import type { PageFrame } from "./regions.ts";

/** Whether what is inside an area appears where its coordinates say, and whole. */
function isTransparent(area: Area): boolean {
  if (area.type !== AreaType.Block) return area.type === AreaType.Line;
  const { view, effects } = area;
  const isUpright = !view || (view.writingMode === "lr-tb" && view.orientation === 0 && !view.clip && !view.transform);
  return isUpright && !effects?.shiftStart && !effects?.shiftBefore;
}

/**
 * Fills in the fixed areas of the page so far, or of one region. One stays where it stands in the tree, to be painted in document order, unless an
 * ancestor would turn or clip it. Those are returned, to be children of the page.
 */
export function placeFixed(layout: BlockLayout, page: PageFrame, region?: BlockArea): BlockArea[] {
  const reference = { inlineSize: page.width, blockSize: page.height, outer: null, pageStart: 0 };
  const hoisted: BlockArea[] = [];
  /** Returns whether the area stays in its parent. */
  const stays = (area: InlinePart, start: number, before: number, isPlain: boolean): boolean => {
    if (area.type !== AreaType.Block && area.type !== AreaType.Line && area.type !== AreaType.Inline) return true;
    const source = area.type === AreaType.Line ? null : area.source;
    if (area.type !== AreaType.Block || area.role !== "absolute" || !source || !isFixed(source)) {
      const isOuter = area.type === AreaType.Block && (area.role === "page" || area.role === "region");
      if (isOuter || !source || source.features & Feature.OutOfLine) {
        visit(area, start + area.start, before + area.before, isPlain && isTransparent(area));
      }
      return true;
    }
    layout.objects.position(layout, area, source, reference, "lr-tb");
    if (!isPlain) hoisted.push(area);
    visit(area, area.start, area.before, isTransparent(area));
    if (!isPlain) return false;
    area.start -= start;
    area.before -= before;
    return true;
  };
  const visit = (parent: Parameters<typeof partsOf>[0], start: number, before: number, isPlain: boolean): void => {
    if (parent.type !== AreaType.Block) for (const part of partsOf(parent)) stays(part, start, before, isPlain);
    else parent.children = parent.children.filter((child) => stays(child, start, before, isPlain));
  };
  const { area } = page;
  if (region) stays(region, area.start, area.before, isTransparent(area));
  else stays(area, 0, 0, true);
  return hoisted;
}

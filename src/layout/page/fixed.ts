// absolute-position="fixed" (XSL 1.1 §7.6.1).
import { type Area, AreaType, type BlockArea } from "../../area/areas.ts";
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
  const visit = (parent: { children: Area[] }, start: number, before: number, isPlain: boolean): void => {
    parent.children = parent.children.filter((area) => {
      if (area.type !== AreaType.Block && area.type !== AreaType.Line && area.type !== AreaType.Inline) return true;
      const source = area.type === AreaType.Line ? null : area.source;
      const isOwn = area.type === AreaType.Block && area.role === "absolute" && source && isFixed(source);
      if (!isOwn) {
        const isRegion = area.type === AreaType.Block && area.role === "region";
        if (isRegion || !source || source.features & Feature.OutOfLine) {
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
    });
  };
  const { area } = page;
  visit(region ? { children: [region] } : area, area.start, area.before, isTransparent(area));
  return hoisted;
}

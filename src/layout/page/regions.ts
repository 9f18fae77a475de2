// Where a page master puts its regions (XSL 1.1 §6.4.13 to §6.4.18).

import { BlockArea, type Effects, type View } from "../../area/areas.ts";
import type { Frame } from "../../area/frame.ts";
import { mapped } from "../../base/list.ts";
import { childrenOf, type FoNode } from "../../fo/node.ts";
import { derived, type Style } from "../../fo/style/style.ts";
import { isVertical } from "../../fo/values/directions.ts";
import { resolveLength, type WritingMode } from "../../fo/values/values.ts";
import type { BlockLayout } from "../block/context.ts";
import { isCrosswise, isRotated, viewOf } from "../block/viewport.ts";
import type { Reference } from "../context.ts";
import { effectsOf, frameOf } from "../traits.ts";

export interface PageSize {
  readonly width: number;
  readonly height: number;
}

export interface Region {
  readonly node: FoNode;
  readonly name: string;
  /** What it shows unless a flow fills it. */
  readonly statics: readonly FoNode[];
  readonly area: BlockArea;
  /** Its content's directions and sizes. */
  readonly reference: Reference & { readonly blockSize: number };
}

export interface PageFrame extends PageSize {
  /** The page reference area, with the regions as its children. */
  readonly area: BlockArea;
  readonly regions: readonly Region[];
}

const ORDER = ["region-before", "region-start", "region-body", "region-end", "region-after"];

export const regionName = ({ kind, style }: FoNode): string => style.regionName || `xsl-${kind}`;

interface Sizes {
  readonly inlineSize: number;
  readonly blockSize: number;
}

interface Placement extends Sizes {
  readonly start: number;
  readonly before: number;
}

function along({ width, height }: PageSize, mode: WritingMode): Sizes {
  return isVertical(mode) ? { inlineSize: height, blockSize: width } : { inlineSize: width, blockSize: height };
}

/** The rectangle inside an object's margins, in a writing mode's directions. Percentages are of `page`. */
function insideMargins({ style }: FoNode, { width, height }: PageSize, page: PageSize, mode: WritingMode): Placement {
  const [top, bottom] = [resolveLength(style.marginTop, page.height), resolveLength(style.marginBottom, page.height)];
  const [left, right] = [resolveLength(style.marginLeft, page.width), resolveLength(style.marginRight, page.width)];
  const across = Math.max(0, width - left - right);
  const down = Math.max(0, height - top - bottom);
  const offsets: Record<string, number> = { lr: left, rl: right, tb: top, bt: bottom };
  const vertical = isVertical(mode);
  return {
    start: offsets[mode.slice(0, 2)],
    before: offsets[mode.slice(3)],
    inlineSize: vertical ? down : across,
    blockSize: vertical ? across : down,
  };
}

/** `inner` is the page reference area and `page` the whole page, both in the master's directions. */
function outerRectangle(node: FoNode, siblings: readonly FoNode[], inner: Sizes, page: Sizes): Placement {
  const { inlineSize, blockSize } = inner;
  const find = (kind: string) => siblings.find((sibling) => sibling.kind === kind);
  const extentOf = (region: FoNode | undefined, base: number) =>
    region ? resolveLength(region.style.extent, base) : 0;
  if (node.kind === "region-before" || node.kind === "region-after") {
    const extent = extentOf(node, page.blockSize);
    const [start, end] = ["region-start", "region-end"].map((kind) =>
      node.style.precedence ? 0 : extentOf(find(kind), page.inlineSize),
    );
    const before = node.kind === "region-before" ? 0 : blockSize - extent;
    return { start, before, inlineSize: inlineSize - start - end, blockSize: extent };
  }
  const extent = extentOf(node, page.inlineSize);
  const [before, after] = [find("region-before"), find("region-after")].map((region) =>
    region?.style.precedence ? extentOf(region, page.blockSize) : 0,
  );
  const start = node.kind === "region-start" ? 0 : inlineSize - extent;
  return { start, before, inlineSize: extent, blockSize: blockSize - before - after };
}

/** The traits of a page's or a region's area. */
interface AreaTraits extends Placement {
  readonly frame: Frame;
  readonly view: View;
  readonly effects: Effects | null;
}

/** All that follows from a master's properties, its regions' and their writing modes. It holds no object of a document. */
export interface Geometry extends PageSize {
  readonly page: AreaTraits;
  readonly regions: readonly {
    readonly style: Style;
    readonly outline: AreaTraits;
    readonly reference: Region["reference"];
  }[];
}

/** The regions of a master, in the order in which they are painted and read. */
export function regionsOf(master: FoNode): FoNode[] {
  return childrenOf(master).sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
}

/** The documents of a batch mostly have the same masters. */
const lastGeometry = derived((): { known: Geometry | null } => ({ known: null }));

/** `modes` has the writing mode of what goes into each of `regions`. */
export function geometryOf(
  layout: BlockLayout,
  master: FoNode,
  regions: readonly FoNode[],
  modes: readonly WritingMode[],
  size: PageSize,
): Geometry {
  const memo = lastGeometry(master.style);
  const { known } = memo;
  const isSame = (region: Geometry["regions"][number], index: number) =>
    region.style === regions[index].style && region.outline.view.writingMode === modes[index];
  const hasSize = known?.width === size.width && known.height === size.height;
  if (hasSize && known.regions.length === regions.length && known.regions.every(isSame)) return known;
  const geometry = workOut(layout, master, regions, modes, size);
  if ([master, ...regions].every(({ style }) => !style.backgroundImage)) memo.known = geometry;
  return geometry;
}

function workOut(
  layout: BlockLayout,
  master: FoNode,
  nodes: readonly FoNode[],
  modes: readonly WritingMode[],
  size: PageSize,
): Geometry {
  const { style } = master;
  const area = insideMargins(master, size, size, "lr-tb");
  const view = { writingMode: style.writingMode, orientation: style.referenceOrientation, clip: null, transform: null };
  const upright = (width: number, height: number): PageSize =>
    isRotated(style) ? { width: height, height: width } : { width, height };
  const inner = upright(area.inlineSize, area.blockSize);
  const page = upright(size.width, size.height);
  const regions = mapped(nodes, (node, index) => {
    const outer =
      node.kind === "region-body"
        ? insideMargins(node, inner, page, style.writingMode)
        : outerRectangle(node, nodes, along(inner, style.writingMode), along(page, style.writingMode));
    const frame = frameOf(layout, node, outer.inlineSize);
    const writingMode = modes[index];
    const { orientation, clip, transform } = viewOf(node.style);
    const outline = {
      start: outer.start + frame.start,
      before: outer.before + frame.before,
      inlineSize: Math.max(0, outer.inlineSize - frame.start - frame.end),
      blockSize: Math.max(0, outer.blockSize - frame.before - frame.after),
      frame,
      view: { writingMode, orientation, clip, transform },
      effects: effectsOf(node, outer.inlineSize),
    };
    const crosswise = isCrosswise(
      { referenceOrientation: node.style.referenceOrientation, writingMode },
      style.writingMode,
    );
    const reference = {
      inlineSize: crosswise ? outline.blockSize : outline.inlineSize,
      blockSize: crosswise ? outline.inlineSize : outline.blockSize,
      outer: null,
      pageStart: area.start + outline.start,
    };
    return { style: node.style, outline, reference };
  });
  const { start, before, inlineSize, blockSize } = area;
  const outline = {
    start,
    before,
    inlineSize,
    blockSize,
    frame: frameOf(layout, master, size.width),
    view,
    effects: null,
  };
  return { width: size.width, height: size.height, page: outline, regions };
}

function areaOf(role: "page" | "region", node: FoNode, outline: AreaTraits): BlockArea {
  const area = new BlockArea(role, node);
  area.start = outline.start;
  area.before = outline.before;
  area.inlineSize = outline.inlineSize;
  area.blockSize = outline.blockSize;
  area.frame = outline.frame;
  area.view = outline.view;
  area.effects = outline.effects;
  return area;
}

/** A master as one page-sequence uses it. */
export interface Template {
  readonly master: FoNode;
  readonly geometry: Geometry;
  readonly regions: readonly Pick<Region, "node" | "name" | "statics">[];
}

/** The empty areas of a new page. */
export function framePage({ master, geometry, regions: slots }: Template): PageFrame {
  const area = areaOf("page", master, geometry.page);
  const regions: Region[] = [];
  for (let index = 0; index < slots.length; index++) {
    const { node, name, statics } = slots[index];
    const { outline, reference } = geometry.regions[index];
    const region = areaOf("region", node, outline);
    area.children.push(region);
    regions.push({ node, name, statics, area: region, reference });
  }
  return { width: geometry.width, height: geometry.height, area, regions };
}

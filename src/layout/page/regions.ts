// Where a page master puts its regions (XSL 1.1 §6.4.13 to §6.4.18).
import { BlockArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { resolveLength, type WritingMode } from "../../fo/values.ts";
import type { BlockLayout } from "../block/context.ts";
import { isCrosswise, isRotated, isVertical, viewOf } from "../block/viewport.ts";
import type { Reference } from "../context.ts";
import { effectsOf, frameOf } from "../traits.ts";
import { childrenOf } from "./masters.ts";

export interface PageSize {
  readonly width: number;
  readonly height: number;
}

export interface Region {
  readonly node: FoNode;
  readonly name: string;
  readonly area: BlockArea;
  /** Its content's directions and sizes. */
  readonly reference: Reference & { readonly blockSize: number };
}

export interface PageFrame extends PageSize {
  /** The page reference area, with the regions as its children. */
  readonly area: BlockArea;
  readonly regions: readonly Region[];
}

/** The order in which regions are painted and read. */
const ORDER = ["region-before", "region-start", "region-body", "region-end", "region-after"];

export const regionName = ({ kind, style }: FoNode): string => style.regionName || `xsl-${kind}`;

interface Sizes {
  readonly inlineSize: number;
  readonly blockSize: number;
}

interface Rectangle extends Sizes {
  readonly start: number;
  readonly before: number;
}

function along({ width, height }: PageSize, mode: WritingMode): Sizes {
  return isVertical(mode) ? { inlineSize: height, blockSize: width } : { inlineSize: width, blockSize: height };
}

/** The rectangle inside an object's margins, in a writing mode's directions. Percentages are of `page`. */
function insideMargins({ style }: FoNode, { width, height }: PageSize, page: PageSize, mode: WritingMode): Rectangle {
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
function outerRectangle(node: FoNode, siblings: readonly FoNode[], inner: Sizes, page: Sizes): Rectangle {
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

/** `modeOf` gives the writing mode of what goes into a region. */
export function framePage(
  layout: BlockLayout,
  master: FoNode,
  size: PageSize,
  modeOf: (region: FoNode) => WritingMode,
): PageFrame {
  const { style } = master;
  const area = Object.assign(new BlockArea("page", master), insideMargins(master, size, size, "lr-tb"));
  area.view = { writingMode: style.writingMode, orientation: style.referenceOrientation, clip: null, transform: null };
  area.frame = frameOf(layout, master, size.width);
  const upright = (width: number, height: number): PageSize =>
    isRotated(style) ? { width: height, height: width } : { width, height };
  const inner = upright(area.inlineSize, area.blockSize);
  const page = upright(size.width, size.height);
  const nodes = childrenOf(master).sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const regions = nodes.map((node): Region => {
    const isBody = node.kind === "region-body";
    const outer = isBody
      ? insideMargins(node, inner, page, style.writingMode)
      : outerRectangle(node, nodes, along(inner, style.writingMode), along(page, style.writingMode));
    const region = new BlockArea("region", node);
    const frame = frameOf(layout, node, outer.inlineSize);
    const writingMode = modeOf(node);
    region.frame = frame;
    region.effects = effectsOf(node, outer.inlineSize);
    region.view = { ...viewOf(node.style), writingMode };
    region.start = outer.start + frame.start;
    region.before = outer.before + frame.before;
    region.inlineSize = Math.max(0, outer.inlineSize - frame.start - frame.end);
    region.blockSize = Math.max(0, outer.blockSize - frame.before - frame.after);
    area.children.push(region);
    const crosswise = isCrosswise(
      { referenceOrientation: node.style.referenceOrientation, writingMode },
      style.writingMode,
    );
    const reference = {
      inlineSize: crosswise ? region.blockSize : region.inlineSize,
      blockSize: crosswise ? region.inlineSize : region.blockSize,
      outer: null,
      pageStart: area.start + region.start,
    };
    return { node, name: regionName(node), area: region, reference };
  });
  return { ...size, area, regions };
}

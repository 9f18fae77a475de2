// fo:block-container in the flow (XSL 1.1 §6.5.3), and fo:table-caption, which is laid out like one.

import { BlockArea } from "../../area/areas.ts";
import type { Frame } from "../../area/frame.ts";
import type { FoNode } from "../../fo/node.ts";
import { NO_SPACE, type Space } from "../../fo/values/values.ts";
import type { Extent, Reference } from "../context.ts";
import { frameOf } from "../traits.ts";
import { placeAbsolutes, withoutAbsolutes } from "./absolutes.ts";
import { pageLevelIn } from "./anchors.ts";
import type { BlockLayout } from "./context.ts";
import { addCrosswise } from "./crosswise.ts";
import { Cursor } from "./cursor.ts";
import { fillContent } from "./fill.ts";
import type { Galley } from "./galley.ts";
import { displace } from "./intrusions.ts";
import type { BlockBox } from "./items.ts";
import { type Part, type SlabContent, type Strand, UNFINISHED } from "./items.ts";
import { indentsOf, NO_EXTENT, widen } from "./measure.ts";
import { openBlock } from "./open.ts";
import { type Dimensions, dimensionsOf, fillSized, measureSized } from "./sized.ts";
import { referenceBay, type Stack, stackIn } from "./stack.ts";
import { leavesPage } from "./too-long.ts";
import { alignmentOffset, type Bounds, innerReference, isCrosswise, outerModeOf, viewOf, within } from "./viewport.ts";

export function fillContainer(galley: Galley, node: FoNode): void {
  if (node.style.absolutePosition !== "auto") {
    addPlaceholder(galley, node);
    return;
  }
  const dimensions = dimensionsOf(node, galley.box.inlineSize, galley.reference.blockSize);
  const box = openBlock(galley, node.kind === "table-caption" ? "caption" : "container", node);
  if (galley.floats)
    displace(galley, box, () => dimensions.inline.exact ?? measureSized(galley.layout, node).narrowest);
  const { block } = dimensions;
  const { referenceOrientation, writingMode, transform } = node.style;
  const outerMode = outerModeOf(node);
  const isPlain = referenceOrientation === 0 && transform === null && writingMode.slice(3) === outerMode.slice(3);
  const grows = block.exact === null && block.most === Number.POSITIVE_INFINITY;
  if (isPlain && grows && passesSpaces(galley, box, block)) fillThrough(galley, box, dimensions);
  else if (isPlain && grows) addGrowing(galley, box, dimensions);
  else if (!box.isFirst || !addSized(galley, box, dimensions)) {
    if (isCrosswise(node.style, outerMode)) addCrosswise(galley, box, dimensions);
    else addGrowing(galley, box, { ...dimensions, block: { ...block, least: 0 } });
  }
  galley.close();
}

function addPlaceholder(galley: Galley, node: FoNode): void {
  galley.arrive();
  galley.layout.tree.complete(node);
  const content: SlabContent = {
    place(parent) {
      parent.children.push(new BlockArea("absolute", node));
      return 0;
    },
  };
  galley.addPlaceholder(node, content, pageLevelIn(node, [node]));
}

/** Adds it in one piece, unless its content would then leave the page. */
function addSized(galley: Galley, box: BlockBox, dimensions: Dimensions): boolean {
  const { layout, reference, column } = galley;
  const sized = new BlockArea("container", box.node);
  sized.start = box.start;
  const blockSize = reference.blockSize ?? (Number.isFinite(column.limit) ? column.limit : null);
  const room = { inlineSize: box.inlineSize, blockSize, shrinks: false };
  const outOfLine = fillSized(layout, sized, box.node, reference, dimensions, room);
  if (leavesPage(galley, box.node, sized)) return false;
  box.inlineSize = sized.inlineSize;
  box.view = sized.view;
  const content: SlabContent = {
    place(area) {
      area.children = sized.children;
      const deed = layout.deeds.of(sized);
      if (deed) layout.deeds.add(area, deed);
      return sized.blockSize;
    },
  };
  galley.add(sized.blockSize, null, content, outOfLine);
  return true;
}

function passesSpaces({ layout, floats, from }: Galley, { node, isFirst }: BlockBox, block: Bounds): boolean {
  if (!layout.settings.departures.containersPassSpaces || block.least > 0) return false;
  return isFirst ? !floats : from?.node !== node;
}

/** Fills the content into the galley around it, which for that time has the container's coordinates. */
function fillThrough(galley: Galley, box: BlockBox, { inline }: Dimensions): void {
  const { bay, layout } = galley;
  const { start } = box;
  box.inlineSize = within(inline, box.inlineSize);
  box.view = viewOf(box.node.style);
  const reference = innerReference(bay.reference, box.inlineSize, null, start);
  const whole = layout.settings.departures.containersRepeatFrames
    ? frameOf(layout, box.node, box.parent?.inlineSize ?? 0)
    : null;
  box.start = box.startIntrusion = box.endIntrusion = 0;
  box.finish = finishThrough.bind(null, galley, reference, start, whole);
  galley.bay = { reference, root: bay.root, spansAll: bay.spansAll, stringOffset: null, berth: bay.berth ?? null };
  fillContent(galley, box.node);
  if (galley.seams.isAtGap) galley.addFence();
  galley.bay = bay;
  galley.floats &&= galley.floats.map((float) => ({ ...float, start: float.start + start, end: float.end + start }));
}

/** `whole` is the frame that it has on every page, if it has one. */
function finishThrough(
  galley: Galley,
  reference: Reference,
  start: number,
  whole: Frame | null,
  area: BlockArea,
): number {
  area.start += start;
  if (whole) {
    area.before += whole.before - area.frame.before;
    area.frame = whole;
  }
  placeAbsolutes(galley.layout, area, galley.outOfLine, reference, area.blockSize);
  return 0;
}

function addGrowing(galley: Galley, box: BlockBox, { inline, block }: Dimensions): void {
  const { layout, column } = galley;
  const { node } = box;
  const progress = galley.arrive()?.flows?.[0] ?? "start";
  box.inlineSize = within(inline, box.inlineSize);
  box.view = viewOf(node.style);
  const reference = innerReference(galley.reference, box.inlineSize, null, box.start);
  const bay = referenceBay("container", node, reference);
  bay.root.rank = box.rank;
  const stack = stackIn(layout, column, bay, node, typeof progress === "string" ? null : progress);
  const content = new GrowingContent(layout, node, stack, reference, box.isFirst ? block.least : 0);
  galley.seams.bondBefore(stack.bonds.rankBefore, stack.bonds.breakBefore);
  galley.add(content.size, null, content, withoutAbsolutes(stack.outOfLine));
  galley.seams.bondAfter(stack.bonds.rankAfter, stack.bonds.breakAfter);
}

/** The content of a reference area that is as long as what it holds, and may break. */
class GrowingContent implements SlabContent {
  readonly size: number;
  readonly play: Space<number> | null = null;

  constructor(
    private readonly layout: BlockLayout,
    private readonly node: FoNode,
    private readonly stack: Stack,
    private readonly reference: Reference,
    least: number,
  ) {
    this.size = Math.min(Math.max(stack.size, least), UNFINISHED);
    const [shortest, longest] = least > 0 ? [this.size, this.size] : stack.range();
    if (shortest < longest) this.play = { ...NO_SPACE, minimum: shortest - this.size, maximum: longest - this.size };
  }

  place(area: BlockArea, _before: number, _endsColumn: boolean, change = 0): number {
    const { stack } = this;
    const size = this.size + change;
    if (change !== 0) stack.placeAt(area, size);
    else stack.place(area, alignmentOffset(this.node.style, size - stack.size));
    placeAbsolutes(this.layout, area, stack.outOfLine, this.reference, size);
    return size;
  }

  strands(): Strand[] {
    return [{ galley: this.stack.galley, top: 0, before: 0, after: 0 }];
  }

  split(room: number, must: boolean): Part | null {
    const { layout, node, reference } = this;
    const part = this.stack.part(Math.min(room, this.size - 1), must);
    if (!part?.rest) return null;
    return {
      size: part.size,
      rank: part.rank,
      forced: part.forced,
      rest: new Cursor(node, 0, [part.rest]),
      outOfLine: withoutAbsolutes(part.outOfLine),
      place(area) {
        part.place(area, 0);
        placeAbsolutes(layout, area, part.outOfLine, reference, part.size);
        return part.size;
      },
    };
  }
}

export function measureContainer(layout: BlockLayout, node: FoNode): Extent {
  return node.style.absolutePosition === "auto" ? widen(measureSized(layout, node), indentsOf(node)) : NO_EXTENT;
}

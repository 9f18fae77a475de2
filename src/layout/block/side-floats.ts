// Places a side float as high and as far to its side as it can go (XSL 1.1 §6.12.2, CSS2 §9.5.1).
import { BlockArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { resolveLength } from "../../fo/values/values.ts";
import { frameOf } from "../traits.ts";
import { placeAbsolutes, withoutAbsolutes } from "./absolutes.ts";
import type { BlockLayout } from "./context.ts";
import type { Galley } from "./galley.ts";
import { clearedTo, freeBand, isStartSide, nextFloatEnd } from "./intrusions.ts";
import type { SlabContent } from "./items.ts";
import { positionOf } from "./load.ts";
import { measureContent, shrinkToFit } from "./measure.ts";
import { stackWhole } from "./stack.ts";
import { checkFloats } from "./too-long.ts";
import { innerReference, points } from "./viewport.ts";

/** The share of the containing block that a child asks for, as a container or table with a percentage width does. */
function relativeShare(float: FoNode): number {
  let share = 0;
  for (let child = float.firstChild; child; child = child.next) {
    const { optimum } = child.style.inlineProgressionDimension;
    if (typeof optimum === "object" && (child.kind === "block-container" || child.kind === "table")) {
      share = Math.max(share, optimum.fraction);
    }
  }
  return share;
}

/** How far the borders and padding of its children reach beyond their indents, on either side. */
function overhangOf(layout: BlockLayout, float: FoNode): { readonly start: number; readonly end: number } {
  let [start, end] = [0, 0];
  for (let child = float.firstChild; child; child = child.next) {
    if (child.kind !== "block" && child.kind !== "block-container") continue;
    const frame = frameOf(layout, child, 0);
    start = Math.max(start, frame.start - resolveLength(child.style.startIndent, 0));
    end = Math.max(end, frame.end - resolveLength(child.style.endIndent, 0));
  }
  return { start, end };
}

function warnTooWide({ diagnostics }: BlockLayout, float: FoNode, excess: number): void {
  const message = `the float is ${points(excess)} too wide for the room that it has`;
  diagnostics.warn("float-too-wide", message, float, "Make its content narrower.");
}

export function addSideFloat(galley: Galley, node: FoNode): void {
  const { layout, box } = galley;
  layout.tree.complete(node);
  const share = relativeShare(node);
  const overhang = overhangOf(layout, node);
  const available = box.inlineSize - overhang.start - overhang.end;
  const contentSize =
    share > 0 ? Math.round(share * box.inlineSize) : shrinkToFit(measureContent(layout, node), available);
  const inlineSize = contentSize + overhang.start + overhang.end;
  const reference = innerReference(galley.reference, share > 0 ? box.inlineSize : contentSize, null, box.start);
  const stack = stackWhole(layout, "side-float", node, reference);
  const blockSize = stack.size;

  galley.floats ??= [];
  const { floats } = galley;
  const whole = { start: box.start, end: box.start + box.inlineSize };
  let before = Math.max(positionOf(galley), floats.at(-1)?.before ?? 0, clearedTo(galley, node.style));
  let band = freeBand(floats, before, Number.POSITIVE_INFINITY, whole);
  // Each round passes the after edge of an earlier float.
  while (band !== whole && band.end - band.start < inlineSize) {
    before = nextFloatEnd(galley, before);
    band = freeBand(floats, before, Number.POSITIVE_INFINITY, whole);
  }
  const isAtStart = isStartSide(node.style.float, node.style, layout.folio.number);
  const start = isAtStart ? band.start : band.end - inlineSize;
  const after = before + blockSize;
  floats.push({ node, isAtStart, start, end: start + inlineSize, before, after, box, gap: galley.seams.lastGap });
  checkFloats(galley, after);
  galley.floor = Math.max(galley.floor, after);

  const content: SlabContent = {
    at: before,
    place(parent, top) {
      const area = new BlockArea("side-float", node);
      area.start = start + overhang.start - box.start;
      area.before = top;
      area.inlineSize = contentSize;
      area.blockSize = blockSize;
      stack.place(area, 0);
      placeAbsolutes(layout, area, stack.outOfLine, reference, blockSize);
      parent.children.push(area);
      if (inlineSize - box.inlineSize > 50)
        layout.deeds.add(area, () => warnTooWide(layout, node, inlineSize - box.inlineSize));
      return 0;
    },
  };
  galley.attach(null, null, content, withoutAbsolutes(stack.outOfLine));
}

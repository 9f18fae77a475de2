// Lists (XSL 1.1 §6.8).
import { Feature, type FoNode } from "../../fo/node.ts";
import type { Extent } from "../context.ts";
import { anchorOf, endsRange } from "./anchors.ts";
import type { BlockLayout } from "./context.ts";
import { nextMember } from "./cursor.ts";
import { type Galley, NOTHING } from "./galley.ts";
import { displace } from "./intrusions.ts";
import { combine, rankOf } from "./keeps.ts";
import { either, measureContent, NO_EXTENT } from "./measure.ts";
import { indentedBox, openBlock, withContentLimits } from "./open.ts";
import { addLanes, firstBaselineOf, type Lane } from "./parallel.ts";
import { stackIn } from "./stack.ts";

export function fillList(galley: Galley, list: FoNode): void {
  const { tree } = galley.layout;
  openBlock(galley, "list", list);
  withContentLimits(galley, () => {
    let node = galley.from ? memberAt(galley.from.node, list) : nextMember(tree, list, null);
    for (; node && !galley.isFull(); node = nextMember(tree, list, node)) {
      if (node.kind === "list-item") {
        fillItem(galley, node);
        if (galley.isCutShort) return;
        continue;
      }
      galley.arrive();
      if (endsRange(node)) galley.attach(null, null, anchorOf(node), NOTHING);
      else if (node.features & Feature.Landmark) galley.addAnchor(node, anchorOf(node));
    }
  });
  galley.close();
}

function memberAt(node: FoNode, list: FoNode): FoNode {
  let member = node;
  for (let at = node.parent; at && at !== list; at = at.parent) if (at.kind === "list-item") member = at;
  return member;
}

function fillItem(galley: Galley, item: FoNode): void {
  const { layout, reference, column } = galley;
  const box = openBlock(galley, "list-item", item);
  displace(galley, box, 0);
  const flows = galley.arrive()?.flows;
  const lanes: Lane[] = [];
  for (let node = layout.tree.firstChild(item); node; node = layout.tree.next(node)) {
    const progress = flows?.[lanes.length] ?? "start";
    const isLabel = node.kind === "list-item-label";
    const root = indentedBox(isLabel ? "list-label" : "list-body", node, box, reference, true);
    // A label keeps its width when floats displace its item.
    if (isLabel && (box.startIntrusion || box.endIntrusion)) {
      root.inlineSize += box.startIntrusion + box.endIntrusion;
      root.endIntrusion = -box.startIntrusion;
    }
    const isFirst = progress === "start";
    root.rank = isFirst ? combine(box.rank, rankOf(node.style.keepTogether, column.endsPage)) : box.rank;
    const stack = progress === "done" ? null : stackIn(layout, column, reference, root, isFirst ? null : progress);
    lanes.push({ root, stack, isFirst, offset: 0 });
    if (!isLabel) break;
  }
  if (box.isFirst && item.style.relativeAlign === "baseline") alignBaselines(lanes);
  addLanes(galley, lanes);
  galley.close();
}

function alignBaselines(lanes: readonly Lane[]): void {
  const baselines = lanes.map(({ stack }) => stack && firstBaselineOf(stack));
  const lowest = Math.max(...baselines.map((baseline) => baseline ?? 0));
  lanes.forEach((lane, index) => {
    lane.offset = lowest - (baselines[index] ?? lowest);
  });
}

export function measureList(layout: BlockLayout, list: FoNode): Extent {
  const { tree } = layout;
  let extent = NO_EXTENT;
  for (let item = nextMember(tree, list, null); item; item = nextMember(tree, list, item)) {
    const label = item.kind === "list-item" ? tree.firstChild(item) : null;
    const body = label && tree.next(label);
    if (body) extent = either(extent, measureContent(layout, body));
  }
  return extent;
}

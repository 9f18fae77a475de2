// Lists (XSL 1.1 §6.8).

import type { BlockArea } from "../../area/areas.ts";
import { mapped, NONE } from "../../base/list.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import type { Extent } from "../context.ts";
import { anchorOf, endsRange } from "./anchors.ts";
import type { BlockLayout } from "./context.ts";
import { nextMember, type Progress } from "./cursor.ts";
import { fillContent } from "./fill.ts";
import { bayOf, type Galley, type SideFloat } from "./galley.ts";
import { displace, shifted } from "./intrusions.ts";
import type { BlockBox } from "./items.ts";
import { NOTHING } from "./items.ts";
import { combine, togetherRank } from "./keeps.ts";
import { positionOf } from "./load.ts";
import { either, indentsOf, measureContent, NO_EXTENT } from "./measure.ts";
import { indentedBox, openBlock, withContentLimits } from "./open.ts";
import { addLanes, firstBaselineOf, type Lane } from "./parallel.ts";
import { fillGalley, Stack } from "./stack.ts";
import { resolveIndent } from "./traits.ts";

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
  const { tree } = galley.layout;
  const box = openBlock(galley, "list-item", item);
  const label = tree.firstChild(item);
  const body = label && tree.next(label);
  if (galley.floats && body) avoidFloats(galley, box, body, galley.floats);
  const flows = galley.arrive()?.flows;
  const pull = body ? pullOf(galley, box, body) : 0;
  if (pull > 0) box.finish = warnOfPull.bind(null, galley.layout, item);
  const lanes =
    label && body
      ? [fillLane(galley, label, flows?.[0] ?? "start", pull), fillLane(galley, body, flows?.[1] ?? "start", pull)]
      : [];
  if (box.isFirst && item.style.relativeAlign === "baseline") alignBaselines(lanes);
  addLanes(galley, lanes);
  // The body's own floats count only once the item is whole.
  for (const { origin, after } of galley.floats ?? NONE)
    if (origin === "flow") galley.floor = Math.max(galley.floor, after);
  galley.close();
}

/** Label and body move aside together for a float at the start. One at the end shortens the body's lines alone. */
function avoidFloats(galley: Galley, box: BlockBox, body: FoNode, floats: readonly SideFloat[]): void {
  const labelSize = resolveIndent(body.style.startIndent, galley.reference) + box.startIntrusion - box.start;
  const needed = () => Math.max(labelSize, measureContent(galley.layout, body).narrowest - indentsOf(box.node));
  const atStart = floats.filter((float) => float.isAtStart);
  displace(galley, box, needed, atStart);
  const overLabel = floats.filter((float) => !float.isAtStart && float.start < box.start + labelSize);
  if (overLabel.length > 0) displace(galley, box, needed, overLabel);
}

/** In an item of fewer ems than this, a body has little room wherever it starts. */
const LEAST_EMS_TO_SHARE = 10;

/** How far to move back a body that starts beyond its item's end, and so may be off the page: to the item's middle. */
function pullOf({ reference }: Galley, box: BlockBox, { style }: FoNode): number {
  const start = resolveIndent(style.startIndent, reference) + box.startIntrusion - box.start;
  if (start < box.inlineSize || box.inlineSize < LEAST_EMS_TO_SHARE * style.fontSize) return 0;
  return start - (box.inlineSize >> 1);
}

function warnOfPull({ deeds, diagnostics }: BlockLayout, item: FoNode, area: BlockArea): number {
  const message = "the body of a list item starts beyond the item's end, and is moved to its middle";
  const hint = "Make provisional-distance-between-starts smaller.";
  deeds.add(area, () => diagnostics.warnOnce("label-too-wide", message, item, hint));
  return 0;
}

function pullBack(root: BlockBox, item: BlockBox, pull: number): void {
  if (root.node.kind === "list-item-body") {
    root.start -= pull;
    root.startIntrusion -= pull;
    root.inlineSize = item.start + item.inlineSize - root.start;
  } else if (root.inlineSize > pull) {
    root.inlineSize -= pull;
    root.endIntrusion += pull;
  }
}

function fillLane(galley: Galley, node: FoNode, progress: Progress, pull: number): Lane {
  const { layout, reference, column, box } = galley;
  const isLabel = node.kind === "list-item-label";
  const root = indentedBox(isLabel ? "list-label" : "list-body", node, box, reference, true);
  if (isLabel && (box.startIntrusion || box.endIntrusion)) {
    // A label keeps its width when floats displace its item.
    root.inlineSize += box.startIntrusion + box.endIntrusion;
    root.endIntrusion = -box.startIntrusion;
  }
  if (pull > 0) pullBack(root, box, pull);
  const isFirst = progress === "start";
  root.rank = combine(box.rank, togetherRank(node, isFirst, column));
  if (progress === "done") return { root, stack: null, isFirst, offset: 0, lost: 0 };
  const outer = isLabel ? null : galley.floats;
  const filled = fillGalley(layout, column, bayOf(reference, root), isFirst ? null : progress, node, (lane) => {
    if (outer) lane.floats = shifted(outer, -positionOf(galley));
    fillContent(lane, node);
  });
  const own = isLabel ? undefined : filled.floats?.slice(outer?.length ?? 0);
  if (own?.length) galley.floats = [...(outer ?? []), ...shifted(own, positionOf(galley))];
  return { root, stack: new Stack(filled, isLabel), isFirst, offset: 0, lost: isFirst ? 0 : progress.lost };
}

function alignBaselines(lanes: readonly Lane[]): void {
  const baselines = mapped(lanes, ({ stack }) => stack && firstBaselineOf(stack));
  const lowest = Math.max(...mapped(baselines, (baseline) => baseline ?? 0));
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

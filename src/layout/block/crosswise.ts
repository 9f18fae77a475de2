// A block-container whose lines run across the flow's, and that is too long for a page: each column takes a piece of it.

import type { BlockArea } from "../../area/areas.ts";
import { placeAbsolutes, withoutAbsolutes } from "./absolutes.ts";
import { Cursor } from "./cursor.ts";
import type { Galley } from "./galley.ts";
import { type BlockBox, NOTHING, type Part, UNFINISHED } from "./items.ts";
import { Break } from "./keeps.ts";
import type { Dimensions } from "./sized.ts";
import { referenceBay, stackIn } from "./stack.ts";
import { innerReference, viewOf, within } from "./viewport.ts";

export function addCrosswise(galley: Galley, box: BlockBox, { inline, block }: Dimensions): void {
  const { layout, column } = galley;
  const { node, frame } = box;
  const progress = galley.arrive()?.flows?.[0] ?? "start";
  const size = within(block, (galley.reference.blockSize ?? column.limit) - frame.before - frame.after);
  const room = Math.min(box.inlineSize, within(inline, box.inlineSize));
  const reference = innerReference(galley.reference, size, room, box.start);
  const bay = referenceBay("container", node, reference);
  const stack = stackIn(layout, { ...column, limit: room }, bay, node, typeof progress === "string" ? null : progress);
  const piece = stack.part(room, true);
  const outOfLine = piece?.outOfLine ?? NOTHING;
  box.inlineSize = room;
  box.view = viewOf(node.style);
  const place = (area: BlockArea): number => {
    piece?.place(area, 0);
    placeAbsolutes(layout, area, outOfLine, reference, room);
    return size;
  };
  if (!piece?.rest) {
    galley.add(size, null, { place }, withoutAbsolutes(outOfLine));
    return;
  }
  const rest = new Cursor(node, 0, [piece.rest]);
  const part: Part = { size, rank: 0, forced: Break.None, rest, outOfLine: withoutAbsolutes(outOfLine), place };
  galley.add(UNFINISHED, null, { place, split: (left, must) => (must || size <= left ? part : null) }, NOTHING);
}

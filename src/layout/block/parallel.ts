// Flows that run side by side and break together: a list item's label and body, or a table and a caption beside it.

import { BlockArea } from "../../area/areas.ts";
import { mapped } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Progress } from "./cursor.ts";
import type { Galley } from "./galley.ts";
import type { BlockBox } from "./items.ts";
import { NOTHING, type Part, type SlabContent, UNFINISHED } from "./items.ts";
import { Break } from "./keeps.ts";
import type { Stack } from "./stack.ts";
import { baselineIn } from "./viewport.ts";

export interface Lane {
  readonly root: BlockBox;
  /** Null if it ended in an earlier column. */
  readonly stack: Stack | null;
  readonly isFirst: boolean;
  /** How far below the others it begins. */
  offset: number;
}

/** The baseline of a stack's first line, if it has one. */
export function firstBaselineOf(stack: Stack): number | null {
  const trial = new BlockArea("block", null);
  if (stack.size < UNFINISHED) stack.place(trial, 0);
  else stack.part(0, true)?.place(trial, 0);
  return baselineIn(trial);
}

/** Adds the lanes to the open box. */
export function addLanes(galley: Galley, lanes: readonly Lane[]): void {
  const content = new Lanes(galley.box, lanes);
  let outOfLine = NOTHING;
  for (const { stack } of lanes) {
    if (!stack) continue;
    galley.seams.bondBefore(stack.bonds.rankBefore, stack.bonds.breakBefore);
    if (stack.outOfLine.length > 0) outOfLine = [...outOfLine, ...stack.outOfLine];
  }
  galley.add(content.size, null, content, outOfLine);
  for (const { stack } of lanes) if (stack) galley.seams.bondAfter(stack.bonds.rankAfter, stack.bonds.breakAfter);
}

class Lanes implements SlabContent {
  readonly size: number = 0;

  constructor(
    private readonly box: BlockBox,
    private readonly lanes: readonly Lane[],
  ) {
    for (const { stack, offset } of lanes) this.size = Math.max(this.size, offset + (stack?.size ?? 0));
    this.size = Math.min(this.size, UNFINISHED);
  }

  place(parent: BlockArea): number {
    for (const lane of this.lanes) lane.stack?.place(this.areaOf(lane, parent, lane.stack.size), 0);
    return this.size;
  }

  split(room: number, must: boolean): Part | null {
    const { lanes } = this;
    const most = Math.min(room, this.size - 1);
    const parts = mapped(lanes, ({ stack, offset }) => stack?.part(most - offset, must) ?? null);
    // Every lane has to get on.
    if (lanes.some(({ stack }, index) => stack && !parts[index]) || !parts.some((part) => part?.rest)) return null;
    const flows = mapped(parts, (part): Progress => part?.rest ?? "done");
    const size = Math.max(...mapped(parts, (part, index) => (part ? lanes[index].offset + part.size : 0)));
    return {
      size,
      rank: Math.max(...mapped(parts, (part) => part?.rank ?? 0)),
      forced: Math.max(...mapped(parts, (part) => part?.forced ?? Break.None)),
      rest: { node: this.box.node, offset: 0, flows, grid: null },
      outOfLine: parts.flatMap((part): readonly FoNode[] => part?.outOfLine ?? NOTHING),
      place: (parent) => {
        parts.forEach((part, index) => {
          if (!part) return;
          const area = this.areaOf(lanes[index], parent, part.size);
          area.isLast = !part.rest;
          part.place(area, 0);
        });
        return size;
      },
    };
  }

  private areaOf({ root, offset, isFirst }: Lane, parent: BlockArea, blockSize: number): BlockArea {
    const area = new BlockArea(root.role, root.node === this.box.node ? null : root.node);
    area.start = root.start - this.box.start;
    area.before = offset;
    area.inlineSize = root.inlineSize;
    area.blockSize = blockSize;
    area.isFirst = isFirst;
    parent.children.push(area);
    return area;
  }
}

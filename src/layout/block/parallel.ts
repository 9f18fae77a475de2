// Flows that run side by side and break together: a list item's label and body, or a table and a caption beside it.

import { BlockArea } from "../../area/areas.ts";
import { mapped } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import { Cursor, type Progress } from "./cursor.ts";
import type { Galley } from "./galley.ts";
import type { BlockBox } from "./items.ts";
import { NOTHING, type Part, type SlabContent, type Strain, type Strand, UNFINISHED } from "./items.ts";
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
  /** Room that it is counted as taking, and does not. */
  readonly lost: number;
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
    const { hasPlay, hasInnerPlay } = stack.galley.gauge;
    if (hasPlay || hasInnerPlay) galley.gauge.hasInnerPlay = galley.layout.settings.departures.listsStretchUncounted;
    if (stack.outOfLine.length > 0) outOfLine = [...outOfLine, ...stack.outOfLine];
  }
  galley.add(content.size, null, content, outOfLine);
  for (const { stack } of lanes) if (stack) galley.seams.bondAfter(stack.bonds.rankAfter, stack.bonds.breakAfter);
}

const countsLost = ({ layout }: Galley): boolean => layout.settings.departures.lostSpacesCount;

class Lanes implements SlabContent {
  readonly size: number = 0;

  constructor(
    private readonly box: BlockBox,
    private readonly lanes: readonly Lane[],
  ) {
    for (const { stack, offset, lost } of lanes) this.size = Math.max(this.size, offset + lost + (stack?.size ?? 0));
    this.size = Math.min(this.size, UNFINISHED);
  }

  place(parent: BlockArea, _before: number, _endsColumn: boolean, _change?: number, strain?: Strain): number {
    let size = 0;
    for (const lane of this.lanes) {
      if (!lane.stack) continue;
      const area = this.areaOf(lane, parent, lane.stack.size);
      if (strain) area.blockSize = lane.stack.placeStrained(area, strain);
      else lane.stack.place(area, 0);
      size = Math.max(size, lane.offset + area.blockSize);
    }
    return size;
  }

  strands(): Strand[] {
    return this.lanes.flatMap(({ stack, offset, lost }) =>
      stack
        ? { galley: stack.galley, top: 0, before: offset + lost, after: 0, countsLost: countsLost(stack.galley) }
        : [],
    );
  }

  split(room: number, must: boolean): Part | null {
    const { lanes } = this;
    const most = Math.min(room, this.size - 1);
    const parts = mapped(lanes, ({ stack, offset, lost }) => stack?.part(most - offset - lost, must) ?? null);
    // Every lane has to get on.
    if (lanes.some(({ stack }, index) => stack && !parts[index]) || !parts.some((part) => part?.rest)) return null;
    const flows = mapped(
      parts,
      (part): Progress => (part && countsLost(part.galley) ? part.restWithLost : part?.rest) ?? "done",
    );
    const size = Math.max(
      ...mapped(parts, (part, index) => (part ? lanes[index].offset + lanes[index].lost + part.size : 0)),
    );
    return {
      size,
      rank: Math.max(...mapped(parts, (part) => part?.rank ?? 0)),
      forced: Math.max(...mapped(parts, (part) => part?.forced ?? Break.None)),
      rest: new Cursor(this.box.node, 0, flows),
      outOfLine: parts.flatMap((part): readonly FoNode[] => part?.outOfLine ?? NOTHING),
      place: (parent, _before, _endsColumn, _change, strain) => {
        let placed = 0;
        parts.forEach((part, index) => {
          if (!part) return;
          const area = this.areaOf(lanes[index], parent, part.size);
          area.isLast = !part.rest;
          if (strain) area.blockSize = part.placeStrained(area, strain);
          else part.place(area, 0);
          placed = Math.max(placed, area.before + area.blockSize);
        });
        return placed;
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

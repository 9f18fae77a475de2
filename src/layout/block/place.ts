// Turns the beginning of a galley into positioned areas.

import { BlockArea, LineArea } from "../../area/areas.ts";
import { appended } from "../../base/list.ts";
import { NO_SPACE } from "../../fo/values/values.ts";
import { Give } from "../../kernel/stacker.ts";
import type { Line } from "../inline/line.ts";
import { cutFrame } from "../traits.ts";
import { type Box, ItemType, spaceAtCut } from "./box.ts";
import type { Galley, Part, Slab } from "./galley.ts";
import { isSoft, loadClosing, loadItems } from "./load.ts";

/** Where a column ends: before the item at `end`, or inside it after `part`. */
export interface Cut {
  readonly end: number;
  readonly part: Part | null;
}

const NO_SPACES: readonly number[] = [];

function settleSpaces(galley: Galley, { end, part }: Cut, room: number, give: Give): readonly number[] {
  if (!galley.hasSpaces) return NO_SPACES;
  const { stacker } = galley.layout;
  const next = galley.items[end];
  let box: Box | null = loadItems(galley, end);
  if (part) stacker.fence(part.size);
  else if (next?.type === ItemType.Gap && next.extra !== 0) stacker.fence(next.extra);
  for (; box && box !== galley.root; box = box.parent) loadClosing(stacker, box, true);
  // Lines have been fitted around side floats at the positions that optimum spaces give.
  stacker.settle(room, galley.floats ? Give.None : give);
  return stacker.settledSpaces();
}

/** Appends the areas to `parent`, from `before` on, and returns their block size. */
export function place(galley: Galley, cut: Cut, parent: BlockArea, before: number, room: number, give: Give): number {
  const placer = new Placer(galley, parent, before, settleSpaces(galley, cut, room, give));
  const { items } = galley;
  const lastSlab = cut.part || cut.end === items.length ? -1 : lastSlabBefore(galley, cut.end);
  for (let index = 0; index < cut.end; index++) {
    const item = items[index];
    if (item.type === ItemType.Slab) placer.slab(item, index === lastSlab);
    else if (item === placer.box) placer.close(false);
    else if (item.type === ItemType.Box) placer.open(item);
  }
  if (cut.part) placer.position += cut.part.place(placer.area, placer.position, true);
  while (placer.box !== galley.root) placer.close(true);
  return placer.position - before;
}

function lastSlabBefore({ items }: Galley, end: number): number {
  let index = end - 1;
  while (index >= 0 && items[index].type !== ItemType.Slab) index--;
  return index;
}

class Placer {
  box: Box;
  private readonly outerAreas: BlockArea[] = [];
  private nextSpace = 0;
  /** How far the content rectangle of `area` is below the top of the galley. */
  private depth: number;

  constructor(
    private readonly galley: Galley,
    /** The area of `box`. */
    public area: BlockArea,
    /** From the before edge of its content rectangle. */
    public position: number,
    private readonly spaces: readonly number[],
  ) {
    this.box = galley.root;
    this.depth = -position;
  }

  open(box: Box): void {
    const area = new BlockArea(box.role, box.node);
    if (box.spaceBefore !== NO_SPACE) area.spaceBefore = this.spaces[this.nextSpace++];
    area.start = box.start - this.box.start;
    area.before = this.position + area.spaceBefore + box.clearance + box.frame.before;
    area.inlineSize = box.inlineSize;
    area.frame = box.frame;
    area.isFirst = box.isFirst;
    area.view = box.view;
    area.effects = box.effects;
    this.area.children = appended(this.area.children, area);
    this.outerAreas.push(this.area);
    this.area = area;
    this.box = box;
    this.depth += area.before;
    this.position = 0;
  }

  close(isCut: boolean): void {
    const { area, box } = this;
    area.blockSize = this.position;
    if (isCut) {
      area.isLast = false;
      area.frame = cutFrame(box.frame, box.node.style, "after");
    }
    if (box.finish) area.blockSize += box.finish(area, isCut);
    if ((isCut ? spaceAtCut(box) : box.spaceAfter) !== NO_SPACE) area.spaceAfter = this.spaces[this.nextSpace++];
    this.position = area.before + area.blockSize + area.frame.after + area.spaceAfter;
    this.depth -= area.before;
    this.area = this.outerAreas.pop() ?? area;
    this.box = box.parent ?? box;
  }

  slab({ size, line, content }: Slab, endsColumn: boolean): void {
    if (line) this.line(line);
    else if (content?.play)
      this.position += content.place(this.area, this.position, endsColumn, this.spaces[this.nextSpace++]);
    else if (content?.at !== undefined) content.place(this.area, content.at - this.depth, false);
    else this.position += content ? content.place(this.area, this.position, endsColumn) : (size ?? 0);
  }

  private line(line: Line): void {
    let { area } = line;
    if (isSoft(this.box.node.style.lineHeight)) {
      // The line may be placed again, and then needs its unresolved spaces. A pending one is not used twice.
      if (!area.isPending) area = Object.assign(new LineArea(area.parts), area);
      area.spaceBefore = this.spaces[this.nextSpace++];
      area.spaceAfter = this.spaces[this.nextSpace++];
    }
    area.before = this.position + area.spaceBefore;
    this.position = area.before + area.blockSize + area.spaceAfter;
    this.area.children = appended(this.area.children, area);
    if (line.commit || line.awaits) this.galley.layout.deeds.add(area, line);
  }
}

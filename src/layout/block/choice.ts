import type { BlockArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { Give } from "../../kernel/stacker.ts";
import type { Cursor } from "./cursor.ts";
import type { Galley } from "./galley.ts";
import { ItemType, type Part } from "./items.ts";
import type { Break } from "./keeps.ts";
import { place } from "./place.ts";

/** A galley's content up to a break: before the item at `end`, or inside it after `part`. */
export class Choice implements Part {
  constructor(
    readonly galley: Galley,
    private readonly end: number,
    private readonly part: Part | null,
    readonly size: number,
    readonly rank: number,
    readonly forced: Break,
    readonly rest: Cursor | null,
    readonly outOfLine: readonly FoNode[],
  ) {}

  place(parent: BlockArea, before: number): number {
    return Math.max(place(this.galley, this.end, this.part, parent, before, this.size, Give.Shrink), this.size);
  }

  /** Places it with its spaces stretched towards `room`. */
  justify(parent: BlockArea, room: number): number {
    return Math.max(place(this.galley, this.end, this.part, parent, 0, room, Give.ShrinkOrStretch), this.size);
  }

  /** Of what it takes from inside its last slab. */
  get partSize(): number {
    return this.part?.size ?? 0;
  }

  /** The keeps of the gap that it ends at, which a forced break overrides. */
  get overriddenRank(): number {
    const item = this.galley.items[this.end];
    return item?.type === ItemType.Gap ? item.rank : 0;
  }
}

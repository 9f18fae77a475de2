import type { BlockArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { Give } from "../../kernel/stacker.ts";
import type { Cursor } from "./cursor.ts";
import type { Galley } from "./galley.ts";
import { ItemType, type Part, type Strain } from "./items.ts";
import { Break } from "./keeps.ts";
import { place, placeStrained, stretchedSize } from "./place.ts";
import { spaceLostAt } from "./strip.ts";

/** A galley's content up to a break: before the item at `end`, or inside it after `part`. */
export class Choice implements Part {
  constructor(
    readonly galley: Galley,
    readonly end: number,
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

  /** Its `rest`, with the space that the break discards. */
  get restWithLost(): Cursor | null {
    const { galley, end, part, forced, rest } = this;
    const lost = rest && !part && forced === Break.None && galley.gauge.hasSpaces ? spaceLostAt(galley, end) : 0;
    return rest && lost > 0 ? rest.withLost(lost) : rest;
  }

  stretchedSize(room: number): number {
    return Math.max(stretchedSize(this.galley, this.end, this.part, room), this.size);
  }

  placeStrained(parent: BlockArea, strain: Strain): number {
    return placeStrained(this.galley, this.end, this.part, parent, strain);
  }

  /** The same at another size, and with a cursor that knows what is `ahead`. */
  with(size: number, ahead: object | null): Choice {
    const { galley, end, part, rank, forced, rest, outOfLine } = this;
    return new Choice(galley, end, part, size, rank, forced, rest?.withAhead(ahead) ?? null, outOfLine);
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

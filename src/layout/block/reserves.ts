// The room that footnotes take from the column that calls them.
import type { FoNode } from "../../fo/node.ts";
import { NOTHING } from "./items.ts";

/** The room that footnotes take, and the least that they can do with. */
export interface Reserve {
  readonly whole: number;
  readonly least: number;
}

export const NO_RESERVE: Reserve = { whole: 0, least: 0 };

/** For a column that has these out-of-line objects. It may use the kernel. */
export type ReserveFor = (outOfLine: readonly FoNode[]) => Reserve;

/** The room in a column, and what the notes before each place in its galley take of that. */
export class NoteRoom {
  private readonly reserves: Reserve[] = [];

  constructor(
    readonly room: number,
    outOfLine: readonly FoNode[],
    private readonly reserveFor: ReserveFor | undefined,
  ) {
    if (!reserveFor) return;
    const { reserves } = this;
    reserves.push(reserveFor(NOTHING));
    // Once even the least is too much, it stays so.
    for (let count = 1; count <= outOfLine.length; count++) {
      const last = reserves[count - 1];
      reserves.push(last.least > room ? last : reserveFor(outOfLine.slice(0, count)));
    }
  }

  /** For the first `count` of the galley's out-of-line objects. */
  after(count: number): Reserve {
    return this.reserveFor ? this.reserves[count] : NO_RESERVE;
  }

  /** For any others. */
  with(outOfLine: readonly FoNode[]): Reserve {
    return this.reserveFor?.(outOfLine) ?? NO_RESERVE;
  }

  /** The `best` size of some content, shrunk towards its `least` as far as that helps it and its notes to fit. */
  fitted(least: number, best: number, notes: Reserve): number {
    return Math.max(least, Math.min(best, this.room - notes.whole));
  }
}

// Chooses where a galley breaks. The kernel picks among the gaps; content that can split is asked for better.

import type { BlockArea } from "../../area/areas.ts";
import { mapped } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import { EntryFlag, Give } from "../../kernel/stacker.ts";
import { ItemType } from "./box.ts";
import type { Cursor } from "./cursor.ts";
import { type Galley, type Gap, NOTHING, type Part, type Slab, UNFINISHED } from "./galley.ts";
import { Break } from "./keeps.ts";
import { loadClosing, loadOpening, loadSlab, loadTail, tailOf } from "./load.ts";
import { type Cut, place } from "./place.ts";

/** The room that footnotes take from a column, and the least that they can do with. */
export interface Reserve {
  readonly whole: number;
  readonly least: number;
}

export interface Wishes {
  /** Take something, even if it does not fit. */
  readonly must?: boolean;
  /** Do not take everything. */
  readonly leavesSome?: boolean;
  readonly mayShrink?: boolean;
  /** For a column that has these out-of-line objects. */
  readonly reserve?: (outOfLine: readonly FoNode[]) => Reserve;
}

export const NO_RESERVE: Reserve = { whole: 0, least: 0 };

/** A galley's content up to a break. */
export class Choice implements Part {
  constructor(
    readonly galley: Galley,
    private readonly cut: Cut,
    readonly size: number,
    readonly rank: number,
    readonly forced: Break,
    readonly rest: Cursor | null,
    readonly outOfLine: readonly FoNode[],
  ) {}

  place(parent: BlockArea, before: number): number {
    return Math.max(place(this.galley, this.cut, parent, before, this.size, Give.Shrink), this.size);
  }

  /** Places it with its spaces stretched towards `room`. */
  justify(parent: BlockArea, room: number): number {
    return Math.max(place(this.galley, this.cut, parent, 0, room, Give.ShrinkOrStretch), this.size);
  }

  /** Of what it takes from inside its last slab. */
  get partSize(): number {
    return this.cut.part?.size ?? 0;
  }

  /** The keeps of the gap that it ends at, which a forced break overrides. */
  get overriddenRank(): number {
    const item = this.galley.items[this.cut.end];
    return item?.type === ItemType.Gap ? item.rank : 0;
  }
}

/** A gap, the galley's end, or the inside of a slab, with the size of a column that ends there. */
interface Option {
  readonly index: number;
  readonly least: number;
  readonly best: number;
}

/** Null if nothing fits, or if `leavesSome` cannot be granted. */
export function choose(galley: Galley, room: number, wishes: Wishes): Choice | null {
  return new Chooser(galley, room, wishes).choose();
}

class Chooser {
  private readonly mayShrink: boolean;
  /** The item that each of the kernel's gap entries stands for. The end of the galley is `items.length`. */
  private readonly indexes: number[] = [];
  private readonly entries: number[] = [];
  private reserves: Reserve[] | null = null;

  constructor(
    private readonly galley: Galley,
    private readonly room: number,
    private readonly wishes: Wishes,
  ) {
    this.mayShrink = wishes.mayShrink === true && !galley.floats;
  }

  choose(): Choice | null {
    const { stacker } = this.galley.layout;
    this.load();
    const chosen = this.entries.indexOf(stacker.choose(this.room, this.mayShrink));
    // Splitting uses the kernel again, so its answers are read first.
    const first = chosen < 0 || (this.galley.items[this.indexes[chosen]] as Gap | undefined)?.rank ? 0 : chosen;
    const options = mapped(this.entries.slice(first), (entry, at): Option => {
      const best = stacker.bestSize(entry);
      return { index: this.indexes[first + at], least: this.mayShrink ? stacker.leastSize(entry) : best, best };
    });
    const gap = chosen < 0 ? null : options[chosen - first];
    let choice = gap && this.atGap(gap);
    if (choice && (!choice.rest || choice.forced !== Break.None)) return choice;
    // The latest break is tried first, and wins a tie.
    let winsTie = true;
    for (const option of options.toReversed()) {
      const worst = choice ? choice.rank : Number.POSITIVE_INFINITY;
      if (option === gap) winsTie = false;
      if (!winsTie && worst === 0) break;
      const split = option.least < this.room ? this.nearestInside(option, worst) : null;
      if (!split || split.rank > worst || (!winsTie && split.rank === worst)) continue;
      choice = split;
      winsTie = false;
    }
    return choice ?? (this.wishes.must ? this.overflow(options) : null);
  }

  private load(): void {
    const { items, root, layout, outOfLine } = this.galley;
    const { stacker } = layout;
    // Notes are measured with the kernel, so they come first.
    const { reserve } = this.wishes;
    if (reserve) this.reserves = this.measureNotes(reserve);
    stacker.clear();
    let box = root;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item.type === ItemType.Gap) {
        const isForced = item.forced !== Break.None;
        if (!isForced && !item.isUseful) continue;
        const tail = tailOf(stacker, item);
        this.loadGap(index, isForced ? EntryFlag.Forced : 0, tail, item.rank, item.floor, item.outOfLineCount);
        if (isForced) return;
      } else if (item.type === ItemType.Slab) {
        if (item.content?.split) {
          stacker.fence(0);
          this.loadGap(index, EntryFlag.Probe, box.tail, 0, 0, 0);
        }
        loadSlab(stacker, item);
      } else if (item === box) {
        loadClosing(stacker, box, false);
        box = box.parent ?? root;
      } else {
        loadOpening(stacker, item);
        item.tail = loadTail(stacker, item);
        box = item;
      }
    }
    if (this.galley.isCutShort || this.wishes.leavesSome) return;
    this.loadGap(items.length, EntryFlag.Forced, -1, 0, this.galley.floor, outOfLine.length);
  }

  /** The reserve for each number of out-of-line objects. Once even the least is too much, it stays so. */
  private measureNotes(reserve: NonNullable<Wishes["reserve"]>): Reserve[] {
    const { outOfLine } = this.galley;
    const reserves = [reserve(NOTHING)];
    for (let count = 1; count <= outOfLine.length; count++) {
      const last = reserves[count - 1];
      reserves.push(last.least > this.room ? last : reserve(outOfLine.slice(0, count)));
    }
    return reserves;
  }

  private loadGap(index: number, flags: number, tail: number, rank: number, floor: number, count: number): void {
    const { whole, least } = this.reserves?.[count] ?? NO_RESERVE;
    this.indexes.push(index);
    this.entries.push(this.galley.layout.stacker.gap(flags, tail, rank, floor, whole, least));
  }

  /** The optimum size, shrunk as far as it helps the content and its notes to fit. */
  private fitted(least: number, best: number, notes: Reserve): number {
    return Math.max(least, Math.min(best, this.room - notes.whole));
  }

  private atGap({ index, least, best }: Option): Choice {
    const { galley } = this;
    const gap = galley.items[index] as Gap | undefined;
    const count = gap ? gap.outOfLineCount : galley.outOfLine.length;
    const size = this.fitted(least, best, this.reserves?.[count] ?? NO_RESERVE);
    const outOfLine = count === 0 ? NOTHING : galley.outOfLine.slice(0, count);
    const cut = { end: index, part: null };
    if (!gap) return new Choice(galley, cut, size, 0, Break.None, null, outOfLine);
    const rest = { node: gap.node, offset: gap.offset, flows: null, grid: gap.grid };
    return new Choice(galley, cut, size, gap.forced === Break.None ? gap.rank : 0, gap.forced, rest, outOfLine);
  }

  /** Of the best breaks inside a slab, the one nearest to optimum spacing. */
  private nearestInside(option: Option, worst: number): Choice | null {
    let nearest = this.inside(option, false, worst) ?? this.insideAboveSplitNote(option, worst);
    if (!nearest || nearest.forced !== Break.None || option.best === option.least) return nearest;
    const excessOf = ({ partSize }: Choice) => option.best + partSize - this.room;
    // Each round takes less, and shrinks the spaces less.
    while (excessOf(nearest) > 0) {
      const earlier = this.inside({ ...option, least: this.room - nearest.partSize + 1 }, false, nearest.rank);
      if (!earlier || earlier.rank > nearest.rank || Math.abs(excessOf(earlier)) >= excessOf(nearest)) break;
      nearest = earlier;
    }
    return nearest;
  }

  /** A break inside a slab that has room only if an earlier note is split. That is done only to save a keep. */
  private insideAboveSplitNote(option: Option, worst: number): Choice | null {
    const slab = this.galley.items[option.index];
    if (slab?.type !== ItemType.Slab || worst === 0 || worst === Number.POSITIVE_INFINITY) return null;
    const notes = this.reserves?.[slab.outOfLineCount] ?? NO_RESERVE;
    if (notes.least === notes.whole) return null;
    const part = slab.content?.split?.(this.room - option.least - notes.least, false, worst);
    if (!part || part.outOfLine.length > 0) return null;
    const choice = this.afterPart(option, slab, part, this.galley.outOfLine.slice(0, slab.outOfLineCount), notes);
    return choice.rank < worst && choice.size + notes.least <= this.room ? choice : null;
  }

  /** The best break inside the slab of `option`, if it is one. */
  private inside(option: Option, must: boolean, worst: number): Choice | null {
    const slab = this.galley.items[option.index];
    if (slab?.type !== ItemType.Slab || (slab.box.rank > worst && slab.size !== UNFINISHED)) return null;
    const left = this.room - option.least;
    const earlier = this.reserves?.[slab.outOfLineCount] ?? NO_RESERVE;
    let room = left - earlier.whole;
    let partly: Choice | null = null;
    // Each round takes less than the one before, until the notes that the part calls fit too.
    for (;;) {
      const part = slab.content?.split?.(room, must, worst);
      if (!part) return partly;
      const outOfLine = [...this.galley.outOfLine.slice(0, slab.outOfLineCount), ...part.outOfLine];
      if (partly && outOfLine.length < partly.outOfLine.length) return partly;
      const notes = (part.outOfLine.length > 0 && this.wishes.reserve?.(outOfLine)) || earlier;
      const choice = this.afterPart(option, slab, part, outOfLine, notes);
      if (choice.size + notes.whole <= this.room || (must && part.size > room)) return choice;
      if (choice.size + notes.least <= this.room) partly = choice;
      if (part.size > room) return partly;
      room = part.size - 1;
    }
  }

  private afterPart(option: Option, slab: Slab, part: Part, outOfLine: FoNode[], notes: Reserve): Choice {
    const fitted = this.fitted(option.least + part.size, option.best + part.size, notes);
    const size = Math.max(fitted, slab.floor);
    const rank = part.forced === Break.None ? Math.max(part.rank, slab.box.rank) : 0;
    return new Choice(this.galley, { end: option.index, part }, size, rank, part.forced, part.rest, outOfLine);
  }

  /** Nothing fits: takes as little as it can, and with it whatever follows that has no size. */
  private overflow(options: readonly Option[]): Choice | null {
    let taken: Option | null = null;
    for (const option of options) {
      const item = this.galley.items[option.index];
      if (item?.type === ItemType.Slab) {
        const split = taken ? null : this.inside(option, true, Number.POSITIVE_INFINITY);
        if (split) return split;
      } else if (!taken || option.least <= taken.least) taken = option;
      else break;
    }
    return taken && taken.least < UNFINISHED ? this.atGap(taken) : null;
  }
}

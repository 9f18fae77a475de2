// Chooses where a galley breaks. The kernel picks among the gaps; content that can split is asked for better.

import type { FoNode } from "../../fo/node.ts";
import { Choice } from "./choice.ts";
import { Cursor } from "./cursor.ts";
import type { Galley } from "./galley.ts";
import { SlabSplitter } from "./inside.ts";
import { type Gap, ItemType, NOTHING, type Slab, UNFINISHED } from "./items.ts";
import { ANY_RANK, Break, IMPLICIT_KEEP } from "./keeps.ts";
import { NoteRoom, type ReserveFor } from "./reserves.ts";
import { type Option, optionAt, type Survey, survey } from "./survey.ts";

export interface Wishes {
  /** Take something, even if it does not fit. */
  readonly must?: boolean;
  /** Do not take everything. */
  readonly leavesSome?: boolean;
  readonly mayShrink?: boolean;
  readonly reserve?: ReserveFor;
  /** A break of this rank or less is not given up for an earlier one inside a slab. */
  readonly tolerated?: number;
}

/** Null if nothing fits, or if `leavesSome` cannot be granted. */
export function choose(galley: Galley, room: number, wishes: Wishes): Choice | null {
  const { berth } = galley.bay;
  const notes = new NoteRoom(berth ? Math.min(room, berth.room) : room, galley.outOfLine, wishes.reserve);
  // Lines have been fitted around side floats at the positions that optimum spaces give.
  const mayShrink = wishes.mayShrink === true && !galley.floats;
  const found = survey(galley, notes, mayShrink, !galley.isCutShort && !wishes.leavesSome);
  const atGap = found.gap && breakAt(galley, notes, found.gap);
  if (atGap && (!atGap.rest || atGap.forced !== Break.None)) return atGap;
  const best = bestOf(galley, notes, found, atGap, wishes.tolerated ?? 0);
  return best ?? (wishes.must ? overflow(galley, notes, found.options) : null);
}

/** A break that was found in another galley of the same content. */
export interface PlannedBreak {
  /** Where content resumes after its gap. Null for the top if it lies `inside`, and else for the end. */
  readonly node: FoNode | null;
  readonly offset: number;
  /** How far it lies inside the slab after that gap, at most. */
  readonly inside: number;
  readonly splitsNote: boolean;
  /** For the cursor. */
  readonly ahead: object;
}

function isBeforeForced({ items, seams }: Galley, index: number): boolean {
  return (
    !seams.hasForcedGap || index <= items.findIndex((item) => item.type === ItemType.Gap && item.forced !== Break.None)
  );
}

/** Null if the galley has no such break, or it does not fit or violates a keep. */
export function chooseAt(galley: Galley, room: number, wishes: Wishes, target: PlannedBreak): Choice | null {
  const { items } = galley;
  const { node, offset, inside } = target;
  let index = node
    ? items.findIndex((item) => item.type === ItemType.Gap && item.node === node && item.offset === offset)
    : 0;
  if (index < 0) return null;
  if (inside > 0) while (index < items.length && !(items[index] as Slab).content?.split) index++;
  else if (!node) index = items.length;
  const notes = new NoteRoom(room, galley.outOfLine, wishes.reserve);
  const isWithin = index < items.length;
  if (isWithin ? !isBeforeForced(galley, index) : inside > 0 || !galley.isWhole) return null;
  const option = optionAt(galley, index);
  const choice = inside > 0 ? splitterAt(galley, notes, option)?.upTo(inside) : breakAt(galley, notes, option);
  if (!choice || choice.rank >= IMPLICIT_KEEP || choice.size + notes.with(choice.outOfLine).least > room) return null;
  const natural = option.best + choice.partSize;
  const isUnshrunk = target.splitsNote && natural + notes.with(choice.outOfLine).least <= room;
  return choice.with(isUnshrunk ? natural : choice.size, target.ahead);
}

/** For an option that is a gap or the galley's end. */
function breakAt(galley: Galley, notes: NoteRoom, { index, least, best }: Option): Choice {
  const gap = galley.items[index] as Gap | undefined;
  const count = gap ? gap.outOfLineCount : galley.outOfLine.length;
  const size = notes.fitted(least, best, notes.after(count));
  const outOfLine = count === 0 ? NOTHING : galley.outOfLine.slice(0, count);
  if (!gap) return new Choice(galley, index, null, size, 0, Break.None, null, outOfLine);
  const rest = new Cursor(gap.node, gap.offset, null, gap.grid);
  return new Choice(galley, index, null, size, gap.forced === Break.None ? gap.rank : 0, gap.forced, rest, outOfLine);
}

function splitterAt(galley: Galley, notes: NoteRoom, option: Option): SlabSplitter | null {
  const item = galley.items[option.index];
  return item?.type === ItemType.Slab ? new SlabSplitter(galley, notes, option, item) : null;
}

/** Of the best gap and the breaks inside slabs: the one of least rank, and among equals the latest. */
function bestOf(
  galley: Galley,
  notes: NoteRoom,
  { options, gap }: Survey,
  atGap: Choice | null,
  tolerated: number,
): Choice | null {
  let best = atGap;
  /** Whether the option in hand lies after `best`. */
  let isLater = true;
  for (const option of options.toReversed()) {
    const worst = best ? best.rank : ANY_RANK;
    if (option === gap) isLater = false;
    if (!isLater && worst <= tolerated) break;
    const split = option.least < notes.room ? splitterAt(galley, notes, option)?.best(worst) : null;
    if (!split || split.rank > worst || (!isLater && split.rank === worst)) continue;
    best = split;
    isLater = false;
  }
  return best;
}

/** Nothing fits: takes as little as it can, and with it whatever follows that has no size. */
function overflow(galley: Galley, notes: NoteRoom, options: readonly Option[]): Choice | null {
  let taken: Option | null = null;
  for (const option of options) {
    const splitter = splitterAt(galley, notes, option);
    const split = taken ? null : splitter?.any();
    if (split) return split;
    if (splitter) continue;
    if (taken && option.least > taken.least) break;
    taken = option;
  }
  return taken && taken.least < UNFINISHED ? breakAt(galley, notes, taken) : null;
}

// Content that is kept together, and that no column can hold, has to break. No other keep need give way before it.
import type { Choice } from "../block/choice.ts";
import { choose, type Wishes } from "../block/choose.ts";
import { ItemType } from "../block/items.ts";
import { combine, IMPLICIT_KEEP } from "../block/keeps.ts";
import type { ReserveFor } from "../block/reserves.ts";
import type { Columns } from "./columns.ts";

/**
 * If `choice` leaves half the column empty, and violates a keep for the sake of others that fail anyway: a later break,
 * inside those. Else `choice`. `ownNotes` is the room for notes on a page where none wait.
 */
export function intoTallKeep(
  columns: Columns,
  choice: Choice,
  room: number,
  wishes: Wishes,
  ownNotes: ReserveFor,
): Choice {
  const { galley } = choice;
  if (choice.size > room >> 1 || galley.bay.spansAll || galley.floats) return choice;
  // Each round takes more of the column.
  for (let best = choice; ; ) {
    const later = pastNextFailure(columns, best, room, wishes, ownNotes);
    if (!later) return best;
    best = later;
  }
}

function pastNextFailure(
  columns: Columns,
  choice: Choice,
  room: number,
  wishes: Wishes,
  ownNotes: ReserveFor,
): Choice | null {
  const { galley, rest } = choice;
  if (!rest || choice.rank <= IMPLICIT_KEEP) return null;
  const longest = columns.layout.largestRoom().blockSize;
  if (longest === Number.POSITIVE_INFINITY) return null;
  const next = choose(columns.longGalley(rest, false, longest), longest, { mayShrink: true, reserve: ownNotes });
  if (!next || next.rank <= IMPLICIT_KEEP) return null;
  const both = combine(choice.rank, next.rank);
  // This break and those before it cost the next failure too.
  const passed = galley.items.slice(0, choice.end + 1);
  const gaps = passed.filter((item) => item.type === ItemType.Gap).filter(({ rank }) => rank < both);
  const ranks = gaps.map(({ rank }) => rank);
  for (const gap of gaps) gap.rank = both;
  const later = choose(galley, room, { ...wishes, tolerated: both });
  for (const [index, gap] of gaps.entries()) gap.rank = ranks[index];
  return later && later.size > choice.size ? later : null;
}

// Looks some columns ahead for the best breaks, and follows what it has found (the departure `weighedBreaks`).

import type { Choice } from "../block/choice.ts";
import { chooseAt, type PlannedBreak, type Wishes } from "../block/choose.ts";
import type { Galley } from "../block/galley.ts";
import { NOTHING } from "../block/items.ts";
import { NO_RESERVE, type Reserve, type ReserveFor } from "../block/reserves.ts";
import { stopsOf } from "../block/strip.ts";
import { HORIZON, type Outlook } from "./outlook.ts";
import { type Verdict, type Way, weigh } from "./weigh.ts";

/** For the errors in what is left of a slab that has been split. It is less than any line. */
const LEEWAY = 3000;

/** A break that has been planned, for a column of this size. */
interface Leg extends PlannedBreak {
  readonly room: number;
  readonly inlineSize: number;
  readonly ahead: Course;
}

/** What a cursor knows of the columns on both its sides. */
interface Course {
  /** How far the spaces of the one before have stretched or shrunk. */
  readonly ratio: number;
  readonly next: Leg | null;
}

function notesIn({ outOfLine }: Galley, reserve: ReserveFor) {
  const known = new Map<number, Reserve>();
  const waiting = reserve(NOTHING);
  return (from: number, to: number, isFirst: boolean): Reserve => {
    if (to <= from) return isFirst ? waiting : NO_RESERVE;
    const key = 2 * (from * (outOfLine.length + 1) + to) + Number(isFirst);
    let notes = known.get(key);
    if (!notes) {
      const { whole, least } = reserve(outOfLine.slice(from, to));
      const earlier = isFirst ? 0 : waiting.whole;
      notes = { whole: whole - earlier, least: least - earlier };
      known.set(key, notes);
    }
    return notes;
  };
}

function legsOf(best: Way | null, count: number, rooms: readonly number[], inlineSize: number): Leg | null {
  let next: Leg | null = null;
  for (let way = best; way?.previous; way = way.previous) {
    if (way.count > count) continue;
    const { gap, inside } = way.stop;
    const from = way.previous.stop;
    // A slab that began in an earlier column is the first in this one.
    const resumes = inside > 0 && from.inside > 0 && from.gap === gap;
    next = {
      node: resumes ? null : (gap?.node ?? null),
      offset: gap?.offset ?? 0,
      inside: resumes ? inside - from.skipped + LEEWAY : inside && inside + LEEWAY / 8,
      splitsNote: way.carried > 0,
      room: rooms[way.count - 1],
      inlineSize,
      ahead: { ratio: way.ratio, next },
    };
  }
  return next;
}

function plan(galley: Galley, room: number, ratio: number, reserve: ReserveFor, outlook: Outlook): Leg | null {
  const rooms = outlook.rooms(room, HORIZON);
  const endsPage = (count: number) => outlook.endsPage(count);
  const weighed = (source: Galley): Verdict =>
    weigh(stopsOf(source), { rooms, ratio, endsPage, notes: notesIn(source, reserve) });
  const near = weighed(galley);
  const far = near.best && near.settled === 0 ? outlook.scout(rooms) : null;
  const { best, settled } = far && !far.floats ? weighed(far) : near;
  // What the columns beyond the horizon could still change is weighed again with them, as far as it is the later half.
  const count = Math.max(settled, ((best?.count ?? 0) + 1) >> 1);
  return legsOf(best, count, rooms, galley.reference.inlineSize);
}

/** The break that is best for this column and those after it. Null if it is to be chosen for this column alone. */
export function chooseAhead(galley: Galley, room: number, wishes: Wishes, outlook: Outlook): Choice | null {
  const { from } = outlook;
  const course = typeof from === "string" ? null : (from.ahead as Course | null);
  const planned = course?.next;
  if (planned?.room === room && planned.inlineSize === galley.reference.inlineSize) {
    const choice = chooseAt(galley, room, wishes, planned);
    if (choice) return choice;
  }
  if (!galley.gauge.hasPlay || galley.floats) return null;
  const leg = plan(galley, room, course?.ratio ?? 0, wishes.reserve ?? (() => NO_RESERVE), outlook);
  return leg && chooseAt(galley, room, wishes, leg);
}

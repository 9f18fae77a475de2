// One set of floats on a page, and the flow and the column notes around them.
import { BlockArea, type Rule } from "../../../area/areas.ts";
import type { Choice } from "../../block/choice.ts";
import type { Progress } from "../../block/cursor.ts";
import type { Berth, Galley } from "../../block/galley.ts";
import type { BlockBox } from "../../block/items.ts";
import type { ReserveFor } from "../../block/reserves.ts";
import type { Queue } from "../asides.ts";
import type { Columns, Obstacles } from "../columns.ts";
import { fillMain } from "../main.ts";
import type { Main, MainTerms } from "../spans.ts";
import { berthIn, freeStretch, reachesInto } from "./berth.ts";
import { type ColumnFoot, ColumnNotes, type NoteTerms } from "./column-notes.ts";
import { type FloatEntry, type FloatSpot, overlaps, pack, type Rectangle } from "./pack.ts";

export const choicesOf = ({ spans }: Main): Choice[] => spans.flatMap((span) => span.columns);

export class Arrangement implements Obstacles {
  spots: readonly FloatSpot[] = [];
  private feet: readonly ColumnFoot[] = [];
  /** The floats at which text ends, since something that is not a line has run into them. */
  private readonly walls = new Set<FloatEntry>();
  private readonly notes: ColumnNotes | null;

  constructor(
    private readonly columns: Columns,
    readonly entries: readonly FloatEntry[],
    private readonly room: number,
    notes: NoteTerms | null,
  ) {
    this.notes = notes && new ColumnNotes(notes, (column, top) => this.freeForNotes(column, top));
  }

  /** Null if the floats do not fit. */
  fill(from: Progress, terms: MainTerms): Main | null {
    // Each round makes a wall of another float.
    for (;;) {
      const main = fillMain(this.columns.among(this), from, terms);
      const tops = main.spans.length > 0 ? main.spans.map(({ before }) => before) : [0];
      const spots = pack(this.entries, tops, this.room);
      if (!spots || spots.length < this.entries.length) return null;
      this.spots = spots;
      const struck = choicesOf(main).flatMap((choice) => this.struckBy(choice));
      if (struck.length === 0) return main;
      for (const { entry } of struck) this.walls.add(entry);
    }
  }

  /** After `fill`. Returns the notes that wait for the next page. */
  takeNotes(main: Main): Queue | null {
    const notes = this.notes?.take(choicesOf(main), this.columns.count);
    this.feet = notes?.feet ?? [];
    return notes?.rest ?? null;
  }

  berth(column: number | null, tops: readonly number[], root: BlockBox): Berth {
    this.spots = pack(this.entries, tops, this.room) ?? this.spots;
    const top = tops[tops.length - 1];
    return berthIn(this.spots, this.freeIn(column, top), column ?? 0, top, root);
  }

  reserve(pageNotes: ReserveFor, earlier: readonly Choice[], galley: Galley): ReserveFor {
    return this.notes?.reserve(pageNotes, earlier, galley) ?? pageNotes;
  }

  get isEmpty(): boolean {
    return this.spots.length === 0 && this.feet.every(({ notes }) => !notes);
  }

  /** How far it reaches. What stands at the foot has taken all the room. */
  get size(): number {
    const hasFoot =
      this.feet.some(({ notes }) => notes) || this.entries.some(({ placement }) => placement.y !== "before");
    return hasFoot ? this.room : Math.max(0, ...this.spots.map(({ after }) => after));
  }

  /** The room that a column's content may be stretched to, of `room`. */
  roomFor({ galley: { bay } }: Choice, room: number): number {
    const { index, room: own } = bay.berth as Berth;
    const feet = bay.spansAll ? this.feet : this.feet.slice(index, index + 1);
    return Math.min(room, own - Math.max(0, ...feet.map(({ notes }) => notes?.size ?? 0)));
  }

  /** What is left of a column rule in a row that begins at `top`, where it would cross floats. */
  clear(rule: Rule, top: number): Rule[] {
    const pieces: Rule[] = [];
    const crossed = this.spots.filter(({ start, end }) => start < rule.start && rule.start < end);
    let from = rule.before;
    const addUpTo = (to: number) => {
      const length = Math.min(to, rule.before + rule.length) - from;
      if (length > 0) pieces.push({ ...rule, before: from, length });
    };
    for (const { taken } of crossed.sort((a, b) => a.before - b.before)) {
      addUpTo(taken.before - top);
      from = Math.max(from, taken.after - top);
    }
    addUpTo(Number.POSITIVE_INFINITY);
    return pieces;
  }

  areas(): BlockArea[] {
    const areas = this.spots.map(({ entry, start, before }) =>
      entry.body.area("page-float", entry.content, start, before),
    );
    for (const { notes, free } of this.feet) {
      if (!notes) continue;
      const area = notes.area();
      area.start = free.start;
      area.before = Math.max(0, free.after - notes.size);
      areas.push(area);
    }
    return areas;
  }

  private freeIn(column: number | null, top: number): Rectangle {
    const whole = { ...this.columns.bandOf(column), before: top, after: this.room };
    return freeStretch(this.spots, whole, (entry) => this.notes !== null || this.walls.has(entry));
  }

  /** Notes do not flow round a float. */
  private freeForNotes(column: number, top: number): Rectangle {
    const free = this.freeIn(column, top);
    const beside = this.spots.filter(({ taken }) => overlaps(taken, free));
    return { ...free, before: Math.max(free.before, ...beside.map(({ taken }) => taken.after)) };
  }

  private struckBy(choice: Choice): FloatSpot[] {
    const { berth, spansAll } = choice.galley.bay;
    if (!berth?.floats.some(({ origin }) => origin === "below")) return [];
    const trial = new BlockArea("column", null);
    choice.place(trial, 0);
    const { start } = this.columns.bandOf(spansAll ? null : berth.index);
    const isOpen = ({ entry }: FloatSpot) => !this.walls.has(entry);
    return this.spots.filter((spot) => isOpen(spot) && reachesInto(trial.children, spot, start, berth.top));
  }
}

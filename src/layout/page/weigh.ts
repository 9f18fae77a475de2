// Chooses the breaks of several columns together, by total fit, as lines are chosen (the departure `weighedBreaks`).
import { appended, NONE } from "../../base/list.ts";
import { FAINTEST_KEEP, IMPLICIT_KEEP } from "../block/keeps.ts";
import type { Reserve } from "../block/reserves.ts";
import { addStopsIn } from "../block/strands.ts";
import { Stop } from "../block/strip.ts";

/** The ratio of a column that would have to stretch or shrink and cannot. */
const RIGID = 1000;
/** The room to stretch that ends the last column. */
const FILL = 10_000_000;
const KEEP_PENALTY = 999;
const FITNESS_DEMERITS = 50;
const SPLIT_NOTE_DEMERITS = 5000;
/** About what stays empty when a note is split between two lines. */
const SLACK_OF_SPLIT = 5000;

/** How well a column would do, with those before it. */
interface Trial {
  ratio: number;
  demerits: number;
  /** What the next column has to take of a note that is split. */
  carried: number;
}

/** A break, with the best way to reach it. */
export interface Way extends Readonly<Trial> {
  readonly previous: Way | null;
  readonly stop: Stop;
  /** The place in the strip from which the stops after it are tried. */
  readonly index: number;
  /** How many columns lie before it. */
  readonly count: number;
}

export interface Terms {
  /** The room in each column, as far as is known. */
  readonly rooms: readonly number[];
  /** Whether that many of them end a page. */
  readonly endsPage: (count: number) => boolean;
  /** The ratio of the column before the first. */
  readonly ratio: number;
  /** The room for the notes among some of the galley's out-of-line objects. */
  readonly notes: (from: number, to: number, isFirst: boolean) => Reserve;
}

export interface Verdict {
  /** Null if not even the first column has a break that fits. */
  readonly best: Way | null;
  /** How many of its columns no later content could change. */
  readonly settled: number;
}

const fitnessOf = (ratio: number): number => Number(ratio >= -0.5) + Number(ratio > 0.5) + Number(ratio > 1);

const START = new Stop(0, 0, 0, 0, 0, null);

const cheapest = (ways: readonly Way[]): Way => ways.reduce((best, way) => (way.demerits < best.demerits ? way : best));

class Weigher {
  private active: Way[];
  /** Those that have ended the content, or used all the columns. */
  private readonly finished: Way[] = [];
  /** The way that the search last began from. */
  private origin: Way;
  /** The least bad of the columns that were too short since one was not. */
  private short: Way | null = null;
  /** The best of the ways that the last stop was too far from. */
  private dropped: Way | null = null;
  /** How many out-of-line objects lie before the last stop that was tried. */
  private called = 0;
  /** Most columns that are tried are not kept, so they share this. */
  private readonly trial: Trial = { ratio: 0, demerits: 0, carried: 0 };
  private readonly inside = new Map<Stop, Stop[]>();

  constructor(
    private readonly stops: readonly Stop[],
    private readonly terms: Terms,
  ) {
    this.origin = { previous: null, stop: START, index: 0, count: 0, ratio: terms.ratio, demerits: 0, carried: 0 };
    this.active = [this.origin];
  }

  weigh(): Verdict {
    const { stops, finished } = this;
    // Each new start lies after the one before.
    for (let index = 0; index < stops.length; index++) {
      this.tryUpTo(index);
      if (this.active.length > 0) continue;
      if (finished.length > 0) break;
      const { dropped, origin } = this;
      const next = dropped && dropped !== origin && dropped.ratio > 0 ? dropped : this.short;
      if (!next || next.stop === origin.stop) return settledAt(dropped ?? origin);
      if (next.stop.isFinal || next.count === this.terms.rooms.length) return settledAt(next);
      this.origin = { ...next, demerits: 0 };
      this.active = [this.origin];
      this.short = null;
      this.called = next.stop.outOfLineCount;
      index = next.index - 1;
    }
    const ended = finished.filter((way) => way.stop.isFinal);
    const filling = ended.filter((way) => this.terms.endsPage(way.count));
    if (ended.length > 0) return settledAt(cheapest(filling.length > 0 ? filling : ended));
    const open = [...finished, ...this.active];
    const most = Math.max(...open.map((way) => way.count));
    return { best: cheapest(open.filter((way) => way.count === most)), settled: commonCount(open) };
  }

  private tryUpTo(index: number): void {
    const stop = this.stops[index];
    if (this.isPassedOver(stop, index + 1 < this.stops.length ? this.stops[index + 1] : null)) {
      this.called = stop.outOfLineCount;
      return;
    }
    if (stop.passed && this.active.some((way) => this.mayReach(way, stop))) {
      const inside = this.inside.get(stop) ?? addStopsIn(stop.passed, []);
      this.inside.set(stop, inside);
      for (const inner of inside.slice(inside.indexOf(this.origin.stop) + 1)) {
        if (this.active.length > 0) this.tryStop(inner, index);
      }
    }
    if (this.active.length > 0) this.tryStop(stop, index + 1);
  }

  /** Whether every column that ends at `next` is still too short, and so better than one that ends at `stop`. */
  private isPassedOver(stop: Stop, next: Stop | null): boolean {
    if (next?.rank !== 0 || next.isFinal || next.end <= stop.end) return false;
    for (const way of this.active) if (this.mayReach(way, next)) return false;
    return true;
  }

  private mayReach({ stop: from, count, carried }: Way, stop: Stop): boolean {
    const notes = this.terms.notes(from.outOfLineCount, stop.outOfLineCount, count === 0).whole;
    return stop.end + stop.stretch - from.resume - from.resumeStretch + carried + notes >= this.terms.rooms[count];
  }

  /** Tries a column from each active way to `stop`, and drops the ways from which it is too long. */
  private tryStop(stop: Stop, index: number): void {
    const { active, trial } = this;
    let found: Way[] = NONE;
    let kept = 0;
    this.dropped = null;
    for (const from of active) {
      this.measure(from, stop);
      if (trial.ratio >= -1 && !stop.isFinal) active[kept++] = from;
      else this.drop(from);
      if (trial.ratio < -1 || stop.rank >= IMPLICIT_KEEP) continue;
      if (trial.ratio <= 1) {
        found = appended(found, wayTo(from, stop, index, trial));
        this.short = null;
      } else if (!this.short || trial.demerits <= this.short.demerits) this.short = wayTo(from, stop, index, trial);
    }
    this.called = stop.outOfLineCount;
    if (kept < active.length) active.length = kept;
    for (let at = 0; at < found.length; at++) {
      const way = found[at];
      if (isOutdoneAmong(found, at)) continue;
      if (stop.isFinal || way.count === this.terms.rooms.length) this.finished.push(way);
      else this.activate(way);
    }
  }

  /** The active ways are in order of their counts. */
  private activate(way: Way): void {
    const { active } = this;
    let at = active.length;
    for (; at > 0 && active[at - 1].count > way.count; at--) active[at] = active[at - 1];
    active[at] = way;
  }

  private drop(way: Way): void {
    const { dropped } = this;
    const { endsPage } = this.terms;
    const lead = dropped ? Number(endsPage(way.count)) - Number(endsPage(dropped.count)) : 1;
    if (lead > 0 || (lead === 0 && dropped && way.demerits < dropped.demerits)) this.dropped = way;
  }

  /** Sets `trial` to the column between the two. */
  private measure(from: Way, stop: Stop): void {
    const { resume, resumeShrink, resumeStretch, outOfLineCount } = from.stop;
    const { whole, least } = this.terms.notes(outOfLineCount, stop.outOfLineCount, from.count === 0);
    const size = stop.end - resume;
    const left = this.terms.rooms[from.count] - size - from.carried;
    // A note is split only at the first break after its call.
    const maySplit = stop.outOfLineCount > this.called && least <= left;
    const carried = whole > left && maySplit ? whole - left + SLACK_OF_SPLIT : 0;
    const slack = left - whole + carried;
    const play = slack > 0 ? stop.stretch - resumeStretch + (stop.isFinal ? FILL : 0) : stop.shrink - resumeShrink;
    const ratio = slack === 0 ? 0 : play > 0 ? slack / play : Math.sign(slack) * RIGID;
    const badness = 1 + 100 * Math.abs(ratio * ratio * ratio) + (stop.rank > FAINTEST_KEEP ? KEEP_PENALTY : 0);
    let demerits = badness * badness + (carried > 0 ? SPLIT_NOTE_DEMERITS : 0);
    if (Math.abs(fitnessOf(ratio) - fitnessOf(from.ratio)) > 1) demerits += FITNESS_DEMERITS;
    this.trial.ratio = ratio;
    this.trial.demerits = demerits + from.demerits;
    this.trial.carried = carried;
  }
}

function wayTo(previous: Way, stop: Stop, index: number, { ratio, demerits, carried }: Trial): Way {
  return { previous, stop, index, count: previous.count + 1, ratio, demerits, carried };
}

/** Of two ways to one stop. */
function outdoes(way: Way, other: Way, winsTie: boolean): boolean {
  if (way.count !== other.count) return false;
  if (fitnessOf(way.ratio) !== fitnessOf(other.ratio)) return way.demerits + FITNESS_DEMERITS < other.demerits;
  return way.demerits < other.demerits || (way.demerits === other.demerits && winsTie);
}

function isOutdoneAmong(ways: readonly Way[], at: number): boolean {
  for (let other = 0; other < ways.length; other++)
    if (other !== at && outdoes(ways[other], ways[at], other < at)) return true;
  return false;
}

const settledAt = (way: Way): Verdict => ({ best: way.previous && way, settled: way.count });

/** How many columns all the ways share. */
function commonCount(ways: readonly Way[]): number {
  let common = ways[0];
  for (let way of ways) {
    while (way.stop !== common.stop || way.count !== common.count) {
      if (way.count > common.count) way = way.previous as Way;
      else common = common.previous as Way;
    }
  }
  return common.count;
}

export function weigh(stops: readonly Stop[], terms: Terms): Verdict {
  return new Weigher(stops, terms).weigh();
}

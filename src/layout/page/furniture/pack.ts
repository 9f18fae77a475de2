// Finds the places of a page's floats: each as near to its edge, and then to its side, as the others allow.
import type { FloatPlacement } from "../../../fo/values/floats.ts";
import { resolveLength } from "../../../fo/values/values.ts";
import type { FloatBody, FloatContent } from "../../block/float-body.ts";
import type { Band } from "../../block/intrusions.ts";

/** A float that is to go on this page. */
export interface FloatEntry {
  readonly body: FloatBody;
  readonly content: FloatContent;
  readonly placement: FloatPlacement;
  /** That of its column, or of all columns. */
  readonly band: Band;
  readonly side: "start" | "center" | "end";
  /** The row of columns whose top it may not rise above, from 0. */
  readonly row: number;
}

export interface Rectangle extends Band {
  readonly before: number;
  readonly after: number;
}

/** In the coordinates of the main reference area. */
export interface FloatSpot extends Rectangle {
  readonly entry: FloatEntry;
  /** With its margins. */
  readonly outer: Rectangle;
  /** The same, but as wide as its band unless text may pass it. */
  readonly taken: Rectangle;
}

export const overlaps = (a: Rectangle, b: Rectangle): boolean =>
  a.start < b.end && b.start < a.end && a.before < b.after && b.before < a.after;

function spotAt(entry: FloatEntry, start: number, before: number, room: number): FloatSpot {
  const { band, body, content, placement } = entry;
  const [end, after] = [start + body.inlineSize, before + content.size];
  const [marginStart, marginEnd] = placement.marginX.map((length) => resolveLength(length, band.end - band.start));
  const [marginBefore, marginAfter] = placement.marginY.map((length) => resolveLength(length, room));
  const outer = {
    start: start - marginStart,
    end: end + marginEnd,
    before: before - marginBefore,
    after: after + marginAfter,
  };
  return { entry, start, end, before, after, outer, taken: placement.wraps ? outer : { ...outer, ...band } };
}

/** The margins between two floats overlap. */
const collides = (a: FloatSpot, b: FloatSpot): boolean => overlaps(a.outer, b) || overlaps(a, b.outer);

/** Where it would begin along one direction: at its edge, and then just beyond each other float, the nearest first. */
function stops(edge: number, isBackward: boolean, beyond: readonly number[]): number[] {
  const sign = isBackward ? -1 : 1;
  return [edge, ...beyond.filter((stop) => sign * stop > sign * edge).sort((a, b) => sign * (a - b))];
}

function startsOf(entry: FloatEntry, others: readonly FloatSpot[], probe: FloatSpot): number[] {
  const { band, body, side, placement } = entry;
  const spare = band.end - band.start - body.inlineSize;
  const offset = resolveLength(placement.offsetX, band.end - band.start);
  const edge = band.start + (side === "start" ? offset : side === "end" ? spare - offset : (spare >> 1) + offset);
  if (side === "center") return [edge];
  const beyond = others.map((other) =>
    side === "start"
      ? Math.max(other.outer.end, other.end - probe.outer.start)
      : Math.min(other.outer.start - body.inlineSize, other.start - probe.outer.end),
  );
  const inside = beyond.filter((start) => start >= band.start && start <= band.start + spare);
  return stops(edge, side === "end", inside);
}

function beforesOf(
  { content, placement }: FloatEntry,
  others: readonly FloatSpot[],
  probe: FloatSpot,
  top: number,
  room: number,
) {
  const last = room - content.size;
  const offset = resolveLength(placement.offsetY, room);
  const { y } = placement;
  const wanted = y === "before" ? top + offset : y === "after" ? last - offset : (last >> 1) + offset;
  const beyond = others.map((other) =>
    y === "after"
      ? Math.min(other.outer.before - content.size, other.before - probe.outer.after)
      : Math.max(other.outer.after, other.after - probe.outer.before),
  );
  const edge = Math.max(Math.min(wanted, last), top);
  return stops(edge, y === "after", beyond).filter((before) => before >= top && before <= last);
}

function findSpot(entry: FloatEntry, others: readonly FloatSpot[], top: number, room: number): FloatSpot | null {
  const probe = spotAt(entry, 0, 0, room);
  const starts = startsOf(entry, others, probe);
  for (const before of beforesOf(entry, others, probe, top, room)) {
    for (const start of starts) {
      const spot = spotAt(entry, start, before, room);
      if (!others.some((other) => collides(spot, other))) return spot;
    }
  }
  return null;
}

/** Those of the page lie outermost. At the foot, the last of a band goes first, so that they read in order. */
function inPackingOrder(entries: readonly FloatEntry[]): FloatEntry[] {
  const stage = ({ placement: { reference, y }, row }: FloatEntry): number =>
    4 * row + (y === "center" ? 3 : reference === "page" ? 0 : reference === "multicol" ? 1 : 2);
  const isStacked = ({ placement: { x, y } }: FloatEntry) => y === "after" && (x === "none" || x === "center");
  const ordered = [...entries.filter(isStacked).reverse(), ...entries.filter((entry) => !isStacked(entry))];
  return ordered.sort((a, b) => stage(a) - stage(b));
}

/** `tops` has those of the rows so far, and floats of later rows are left out. Null if one has no room. */
export function pack(entries: readonly FloatEntry[], tops: readonly number[], room: number): FloatSpot[] | null {
  const spots: FloatSpot[] = [];
  for (const entry of inPackingOrder(entries)) {
    if (entry.row >= tops.length) break;
    const spot = findSpot(entry, spots, tops[entry.row], room);
    if (!spot) return null;
    spots.push(spot);
  }
  return spots.sort((a, b) => entries.indexOf(a.entry) - entries.indexOf(b.entry));
}

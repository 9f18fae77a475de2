// What the floats of a page leave of one column.
import { type Area, AreaType } from "../../../area/areas.ts";
import { resolveLength } from "../../../fo/values/values.ts";
import type { Berth, SideFloat } from "../../block/galley.ts";
import type { Band } from "../../block/intrusions.ts";
import type { BlockBox } from "../../block/items.ts";
import { type FloatEntry, type FloatSpot, overlaps, type Rectangle } from "./pack.ts";

/** The side of a band that it stands at. Lines pass a float on one side only, and only if that is wide enough. */
function sideIn({ taken, entry: { placement, side } }: FloatSpot, band: Band): "start" | "end" | "across" {
  const [atStart, atEnd] = [taken.start - band.start, band.end - taken.end];
  const least = Math.max(1, resolveLength(placement.minWrapX, band.end - band.start));
  // What lies between it and its own side is another float.
  const hugs = placement.offsetX === 0 ? side : "center";
  if (atEnd >= least && (atStart <= 0 || hugs === "start")) return "start";
  return atStart >= least && (atEnd <= 0 || hugs === "end") ? "end" : "across";
}

function asSideFloat(spot: FloatSpot, band: Band, top: number, inset: number, box: BlockBox): SideFloat {
  const side = sideIn(spot, band);
  const { start, end, before, after } = side === "across" ? { ...spot.taken, ...band } : spot.taken;
  return {
    origin: before <= inset ? "top" : "below",
    node: spot.entry.body.node,
    isAtStart: side !== "end",
    isSkipped: false,
    start: start - band.start,
    end: end - band.start,
    before: before - top,
    after: after - top,
    box,
    gap: null,
  };
}

/** The stretch of a band that text may have, of the `whole` from its row's top to the foot of the page. */
export function freeStretch(
  spots: readonly FloatSpot[],
  whole: Rectangle,
  isWall: (entry: FloatEntry) => boolean,
): Rectangle {
  const near = spots.filter(({ taken }) => overlaps(taken, whole));
  const across = near.filter((spot) => sideIn(spot, whole) === "across");
  let { before, after } = whole;
  for (const { taken } of across.sort((a, b) => a.before - b.before)) {
    if (taken.before <= before) before = Math.max(before, taken.after);
  }
  for (const { entry, taken } of near)
    if (isWall(entry) && taken.before > before) after = Math.min(after, taken.before);
  for (const { taken } of across.sort((a, b) => b.after - a.after)) {
    if (taken.after >= after) after = Math.min(after, taken.before);
  }
  return { start: whole.start, end: whole.end, before, after };
}

export function berthIn(
  spots: readonly FloatSpot[],
  free: Rectangle,
  index: number,
  top: number,
  root: BlockBox,
): Berth {
  const band = { start: free.start, end: free.end };
  const beside = spots.filter(({ taken }) => overlaps(taken, free));
  return {
    index,
    top,
    inset: free.before - top,
    room: free.after > free.before ? free.after - top : -1,
    floats: beside.map((spot) => asSideFloat(spot, band, top, free.before, root)),
  };
}

/** Whether anything but a block's background reaches into `rectangle`. Only lines make way for a float below them. */
export function reachesInto(areas: readonly Area[], rectangle: Rectangle, start: number, before: number): boolean {
  return areas.some((area) => {
    const [left, top] = [start + area.start, before + area.before];
    const isOpen =
      area.type === AreaType.Block && !area.view && (area.role === "block" || area.role.startsWith("list"));
    if (isOpen) return reachesInto(area.children, rectangle, left, top);
    const frame = area.type === AreaType.Block ? area.frame : { start: 0, end: 0, before: 0, after: 0 };
    return overlaps(rectangle, {
      start: left - frame.start,
      end: left + area.inlineSize + frame.end,
      before: top - frame.before,
      after: top + area.blockSize + frame.after,
    });
  });
}

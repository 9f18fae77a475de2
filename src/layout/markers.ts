// The markers that are attached to areas, and which of them a retrieval prefers (XSL 1.1 §6.13.6, §6.13.7).
import { AreaType, type BlockArea, type InlineArea, type InlinePart, partsOf } from "../area/areas.ts";
import { Feature, type FoNode } from "../fo/node.ts";

/** The markers of one class on a page or in a table's fragment. */
export interface Candidates {
  readonly first: FoNode;
  firstStarting: FoNode | null;
  last: FoNode;
  lastStarting: FoNode | null;
  lastEnding: FoNode | null;
}

export type MarkerSet = Map<string, Candidates>;

/** Notes the markers of an area. Areas have to come in pre-order. */
export function addMarkers(set: MarkerSet, markers: readonly FoNode[], isFirst: boolean, isLast: boolean): void {
  for (const marker of markers) {
    const name = marker.style.markerClassName;
    const candidates = set.get(name) ?? {
      first: marker,
      firstStarting: null,
      last: marker,
      lastStarting: null,
      lastEnding: null,
    };
    set.set(name, candidates);
    candidates.last = marker;
    if (isLast) candidates.lastEnding = marker;
    if (!isFirst) continue;
    candidates.firstStarting ??= marker;
    candidates.lastStarting = marker;
  }
}

/** The markers on `areas` and their descendants. */
export function markersIn(areas: readonly InlinePart[], set: MarkerSet = new Map()): MarkerSet {
  for (const area of areas) {
    if (area.type === AreaType.Line) markersIn(area.parts, set);
    else if (hasLandmarks(area)) {
      if (area.source?.markers) addMarkers(set, area.source.markers, area.isFirst, area.isLast);
      markersIn(partsOf(area), set);
    }
  }
  return set;
}

function hasLandmarks(area: InlinePart): area is BlockArea | InlineArea {
  const isParent = area.type === AreaType.Block || area.type === AreaType.Inline;
  return isParent && (!area.source || (area.source.features & Feature.Landmark) !== 0);
}

import { type Area, AreaType, type Rule } from "../../area/areas.ts";
import {
  AXES,
  type Axes,
  compose,
  contentBox,
  lineAxes,
  lowEdge,
  type PhysicalBox,
  placeView,
  transformBox,
} from "../../area/geometry.ts";
import type { PlaceOf } from "../../base/diagnostics.ts";
import type { Style } from "../../fo/style/style.ts";
import type { Matrix } from "../../fo/values/values.ts";
import type { Extent } from "./element.ts";

/** A content rectangle that areas are placed in. */
export interface Place {
  readonly axes: Axes;
  /** Its start-before corner. */
  readonly x: number;
  readonly y: number;
  readonly toPage: Matrix | null;
  /** As in `Extent`. */
  readonly turn: number;
  /** That of the nearest object with an area. */
  readonly style: Style;
  readonly placeOf: PlaceOf;
}

export function extentOfBox(box: PhysicalBox, { toPage, turn }: Place): Extent {
  return { box: transformBox(toPage, box), inlineSize: box.width, blockSize: box.height, turn };
}

function shiftedBox(area: Area, { axes, x, y }: Place): PhysicalBox {
  const { shiftStart = 0, shiftBefore = 0 } = ("effects" in area && area.effects) || {};
  return contentBox(area, axes, x + axes.inlineSign * shiftStart, y + (axes.beforeIsTop ? shiftBefore : -shiftBefore));
}

export const extentOf = (area: Area, place: Place): Extent => extentOfBox(shiftedBox(area, place), place);

export function ruleExtent({ start, before, length, inline, border }: Rule, place: Place): Extent {
  const [width, height] = inline ? [length, border.width] : [border.width, length];
  const x = lowEdge(place.x, place.axes.inlineSign, inline ? start : start - (width >> 1), width);
  const y = lowEdge(place.y, place.axes.blockSign, inline ? before - (height >> 1) : before, height);
  return extentOfBox({ x, y, width, height }, place);
}

/** Where an area's children are placed. An fox:transform is reported, not applied, so every turn is a right angle. */
export function placeWithin(area: Area, place: Place): Place {
  let { axes, toPage, turn } = place;
  let box = shiftedBox(area, place);
  if (area.type === AreaType.Line) axes = lineAxes(axes);
  else if (area.type === AreaType.Block && area.view) {
    const placed = placeView({ ...area.view, transform: null }, axes, box);
    axes = AXES[area.view.writingMode];
    box = placed.box;
    toPage = compose(toPage, placed.matrix);
    turn = (turn + 360 - area.view.orientation) % 360;
  }
  const x = axes.inlineSign > 0 ? box.x : box.x + box.width;
  const y = axes.blockSign > 0 ? box.y : box.y + box.height;
  return { ...place, axes, x, y, toPage, turn, style: ("source" in area && area.source?.style) || place.style };
}

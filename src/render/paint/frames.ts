// Backgrounds and borders (XSL 1.1 §4.9.4).
import type { BackgroundImage, Frame } from "../../area/frame.ts";
import { type Axes, borderBox, type PhysicalBox, paddingBox, physicalSides, turnWithin } from "../../area/geometry.ts";
import { type Border, type Color, resolveLength, sameColor } from "../../fo/values/values.ts";
import { drawBorders, drawRule } from "./borders.ts";
import { type Canvas, rectanglePath } from "./canvas.ts";
import type { Layer } from "./layers.ts";
import { Outline, type Radii } from "./outline.ts";

function bordersOf(frame: Frame, axes: Axes) {
  return physicalSides(axes, frame.borderBefore, frame.borderEnd, frame.borderAfter, frame.borderStart);
}

function outlineOf(frame: Frame, axes: Axes, content: PhysicalBox): Outline {
  const [top, right, bottom, left] = bordersOf(frame, axes);
  const { corners } = frame;
  // Corners are numbered so that mirroring is an exclusive or.
  const mirror = (axes.inlineSign > 0 ? 0 : 1) ^ (axes.beforeIsTop ? 0 : 3);
  const radii = corners?.map((_, corner) => [corners[corner ^ mirror].inline, corners[corner ^ mirror].block]);
  const box = borderBox(content, frame, axes);
  return new Outline(box, [top.width, right.width, bottom.width, left.width], radii as Radii | undefined);
}

/** A tenth of a point. Smaller tiles are enlarged, which bounds their number. */
const SMALLEST_TILE = 100;

/** Where the first tile begins along one axis, and how many it takes to cover `room`. */
function tiles(offset: number, size: number, room: number, repeats: boolean): [number, number] {
  if (!repeats) return [offset, 1];
  const first = offset - Math.ceil(offset / size) * size;
  return [first, Math.ceil((room - first) / size)];
}

function drawImage(canvas: Canvas, image: BackgroundImage, axes: Axes, padding: PhysicalBox): void {
  const { graphic, repeat } = image;
  const { matrix, box } = turnWithin(padding, -axes.turn);
  const width = Math.max(SMALLEST_TILE, graphic.width);
  const height = Math.max(SMALLEST_TILE, graphic.height);
  const left = resolveLength(image.horizontal, box.width - width);
  const top = resolveLength(image.vertical, box.height - height);
  const [x, columns] = tiles(left, width, box.width, repeat === "repeat" || repeat === "repeat-x");
  const [y, rows] = tiles(top, height, box.height, repeat === "repeat" || repeat === "repeat-y");
  if (matrix) canvas.transform(matrix);
  canvas.graphic(graphic, { x: box.x + x, y: box.y + y, width, height }, columns, rows);
}

function paintShapedBackground(layer: Layer, frame: Frame, axes: Axes, content: PhysicalBox): void {
  const { backgroundColor: color, backgroundImage: image } = frame;
  const padding = paddingBox(content, frame, axes);
  if (padding.width <= 0 || padding.height <= 0) return;
  const shape = frame.corners ? outlineOf(frame, axes, content).contour(1) : rectanglePath(padding);
  layer.add((canvas) => {
    if (color) canvas.fill(color, shape);
    if (!image) return;
    canvas.save();
    canvas.clip(shape);
    drawImage(canvas, image, axes, padding);
    canvas.restore();
  });
}

export function paintBackground(layer: Layer, frame: Frame, axes: Axes, content: PhysicalBox): void {
  const color = frame.backgroundColor;
  if (frame.backgroundImage || (color && frame.corners)) paintShapedBackground(layer, frame, axes, content);
  else if (color) {
    const { x, y, width, height } = paddingBox(content, frame, axes);
    layer.rectangle(color, x, y, width, height);
  }
}

/** `falls` is for the diagonal from the top left corner to the bottom right one. */
function paintDiagonal(layer: Layer, box: PhysicalBox, border: Border, falls: boolean): void {
  if (border.width <= 0 || box.width <= 0 || box.height <= 0) return;
  const length = Math.hypot(box.width, box.height);
  const [cos, sin] = [box.width / length, (falls ? box.height : -box.height) / length];
  layer.add((canvas) => {
    canvas.save();
    canvas.clip(rectanglePath(box));
    canvas.transform([cos, sin, -sin, cos, box.x, falls ? box.y : box.y + box.height]);
    drawRule(canvas, { x: 0, y: -border.width / 2, width: length, height: border.width }, border, true);
    canvas.restore();
  });
}

const isSolid = (border: Border, color: Color | null): boolean =>
  border.width === 0 || (border.style === "solid" && sameColor(border.color, color));

/** Square, solid borders of one colour show no mitres, so rectangles will do. False if the borders are not such. */
function paintPlainBorders(layer: Layer, frame: Frame, axes: Axes, content: PhysicalBox): boolean {
  const forward = axes.inlineSign > 0;
  const top = axes.beforeIsTop ? frame.borderBefore : frame.borderAfter;
  const bottom = axes.beforeIsTop ? frame.borderAfter : frame.borderBefore;
  const left = forward ? frame.borderStart : frame.borderEnd;
  const right = forward ? frame.borderEnd : frame.borderStart;
  const { color } = top.width > 0 ? top : bottom.width > 0 ? bottom : left.width > 0 ? left : right;
  if (!(isSolid(top, color) && isSolid(bottom, color) && isSolid(left, color) && isSolid(right, color))) return false;
  if (!color) return true;
  if (frame.corners) return false;
  const x = content.x - (forward ? frame.start : frame.end);
  const y = content.y - (axes.beforeIsTop ? frame.before : frame.after);
  const width = content.width + frame.start + frame.end;
  const height = content.height + frame.before + frame.after;
  const between = height - top.width - bottom.width;
  layer.rectangle(color, x, y, width, top.width);
  layer.rectangle(color, x, y + top.width, left.width, between);
  layer.rectangle(color, x + width - right.width, y + top.width, right.width, between);
  layer.rectangle(color, x, y + height - bottom.width, width, bottom.width);
  return true;
}

function paintStyledBorders(layer: Layer, frame: Frame, axes: Axes, content: PhysicalBox): void {
  layer.add((canvas) => drawBorders(canvas, outlineOf(frame, axes, content), bordersOf(frame, axes)));
}

export function paintBorders(layer: Layer, frame: Frame, axes: Axes, content: PhysicalBox): void {
  if (frame.diagonal.width > 0 || frame.reverseDiagonal.width > 0) {
    const padding = paddingBox(content, frame, axes);
    const falls = axes.inlineSign > 0 === axes.beforeIsTop;
    paintDiagonal(layer, padding, frame.diagonal, falls);
    paintDiagonal(layer, padding, frame.reverseDiagonal, !falls);
  }
  if (!paintPlainBorders(layer, frame, axes, content)) paintStyledBorders(layer, frame, axes, content);
}

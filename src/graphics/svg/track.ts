// The path that a <textPath> follows (SVG 2 §11.8).
import type { Matrix } from "../../fo/values/values.ts";
import { type DrawingPath, Verb } from "../graphic.ts";
import { IDENTITY } from "../matrix.ts";
import { cubicAt, forEachSegment, transformPath } from "./path.ts";
import { pathOf, SHAPES } from "./shapes.ts";
import type { Styled } from "./style.ts";
import { parseLength, parseTransform, rotation } from "./values.ts";

const STEPS_PER_CURVE = 32;

interface Leg {
  /** The distance along the path to its start. */
  readonly from: number;
  readonly x: number;
  readonly y: number;
  readonly angle: number;
}

function pathFor(textPath: Styled): DrawingPath | null {
  if (textPath.attribute("path")) return pathOf(textPath, "path");
  const node = textPath.document.find(textPath.node.href);
  if (!node) return null;
  textPath.document.spend(node.size);
  const shape = textPath.referenced(node);
  const path = SHAPES.get(node.name)?.(shape);
  return path ? transformPath(path, parseTransform(shape.own("transform")) ?? IDENTITY) : null;
}

/** The path as straight legs. */
export class Track {
  readonly startOffset: number;
  length = 0;
  private readonly legs: Leg[] = [];

  constructor(textPath: Styled) {
    const path = pathFor(textPath) ?? { verbs: [], points: [] };
    textPath.document.spend(path.verbs.length * STEPS_PER_CURVE);
    forEachSegment(path, (verb, points) => {
      if (verb === Verb.Line || verb === Verb.Close) this.add(points);
      for (let step = 0; verb === Verb.Cubic && step < STEPS_PER_CURVE; step++) {
        this.add([step, step + 1].flatMap((at) => [0, 1].map((axis) => cubicAt(points, axis, at / STEPS_PER_CURVE))));
      }
    });
    this.startOffset = parseLength(textPath.attribute("startOffset"), this.length, textPath) ?? 0;
  }

  /** From the origin and the x axis to the point and direction at a distance. Null beyond the ends. */
  frameAt(distance: number): Matrix | null {
    if (!(distance >= 0 && distance <= this.length) || this.legs.length === 0) return null;
    let [low, high] = [0, this.legs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.legs[middle].from <= distance) low = middle;
      else high = middle - 1;
    }
    const { from, x, y, angle } = this.legs[low];
    return rotation(angle, x + (distance - from) * Math.cos(angle), y + (distance - from) * Math.sin(angle));
  }

  private add([x, y, endX, endY]: readonly number[]): void {
    const length = Math.hypot(endX - x, endY - y);
    if (length > 0) this.legs.push({ from: this.length, x, y, angle: Math.atan2(endY - y, endX - x) });
    this.length += length;
  }
}

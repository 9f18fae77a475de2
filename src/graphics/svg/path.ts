import type { Matrix } from "../../fo/values/values.ts";
import { type Bounds, type DrawingPath, Verb } from "../graphic.ts";
import { transformX, transformY } from "../matrix.ts";
import { finite, NUMBER, radians } from "./values.ts";

/** Builds a path of moves, lines and cubic curves. */
export class PathBuilder implements DrawingPath {
  readonly verbs: Verb[] = [];
  readonly points: number[] = [];
  /** The indexes of the verbs that end inside an arc, where the source has no vertex. */
  readonly joints = new Set<number>();
  x = 0;
  y = 0;
  private start = [0, 0];

  move(x: number, y: number): this {
    this.start = [x, y];
    return this.add(Verb.Move, x, y);
  }

  line(x: number, y: number): this {
    return this.reopen().add(Verb.Line, x, y);
  }

  cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    this.reopen().points.push(x1, y1, x2, y2);
    return this.add(Verb.Cubic, x, y);
  }

  quadratic(x1: number, y1: number, x: number, y: number): this {
    return this.cubic((this.x + 2 * x1) / 3, (this.y + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
  }

  /** SVG 2 appendix B.2, with a cubic for each quarter turn or less. */
  arc(radiusX: number, radiusY: number, tilt: number, large: boolean, sweep: boolean, x: number, y: number): this {
    const cos = Math.cos(radians(tilt));
    const sin = Math.sin(radians(tilt));
    const halfX = (this.x - x) / 2;
    const halfY = (this.y - y) / 2;
    if (halfX === 0 && halfY === 0) return this;
    // The start, from the middle of the chord, in the space where the ellipse is a unit circle.
    let u = (cos * halfX + sin * halfY) / Math.abs(radiusX);
    let v = (cos * halfY - sin * halfX) / Math.abs(radiusY);
    const reach = Math.hypot(u, v);
    if (!(reach > 1e-12 && reach < 1e12)) return this.line(x, y);
    const growth = Math.max(1, reach);
    const rx = Math.abs(radiusX) * growth;
    const ry = Math.abs(radiusY) * growth;
    u /= growth;
    v /= growth;
    const offset = Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1)) * (large === sweep ? -1 : 1);
    const centerU = offset * v;
    const centerV = -offset * u;
    const first = Math.atan2(v - centerV, u - centerU);
    let turn = Math.atan2(-v - centerV, -u - centerU) - first;
    if (turn > 0 !== sweep) turn += (sweep ? 2 : -2) * Math.PI;
    const count = Math.max(1, Math.ceil(Math.abs(turn) / (Math.PI / 2) - 1e-9));
    const handle = (4 / 3) * Math.tan(turn / count / 4);
    const addPoint = (step: number, along: number): void => {
      const angle = first + (turn * step) / count;
      const across = (centerU + Math.cos(angle) - along * Math.sin(angle)) * rx;
      const down = (centerV + Math.sin(angle) + along * Math.cos(angle)) * ry;
      this.points.push(x + halfX + cos * across - sin * down, y + halfY + sin * across + cos * down);
    };
    this.reopen();
    for (let step = 1; step < count; step++) {
      addPoint(step - 1, handle);
      addPoint(step, -handle);
      addPoint(step, 0);
      this.joints.add(this.verbs.push(Verb.Cubic) - 1);
    }
    addPoint(count - 1, handle);
    addPoint(count, -handle);
    return this.add(Verb.Cubic, x, y);
  }

  close(): this {
    this.verbs.push(Verb.Close);
    [this.x, this.y] = this.start;
    return this;
  }

  private reopen(): this {
    return this.verbs[this.verbs.length - 1] === Verb.Close ? this.move(this.x, this.y) : this;
  }

  private add(verb: Verb, x: number, y: number): this {
    this.verbs.push(verb);
    this.points.push(x, y);
    this.x = x;
    this.y = y;
    return this;
  }
}

export function rectanglePath({ x, y, width, height }: Bounds): PathBuilder {
  const [right, bottom] = [x + width, y + height];
  return new PathBuilder().move(x, y).line(right, y).line(right, bottom).line(x, bottom).close();
}

export function transformPath({ verbs, points }: DrawingPath, by: Matrix): DrawingPath {
  const moved: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    moved.push(transformX(by, points[at], points[at + 1]), transformY(by, points[at], points[at + 1]));
  }
  return { verbs, points: moved };
}

/** Each verb after the first as x, y pairs from its start to its end. A close runs back to its subpath's start. */
export function forEachSegment(path: DrawingPath, visit: (verb: Verb, points: number[], index: number) => void): void {
  let at = 0;
  let start = 0;
  path.verbs.forEach((verb, index) => {
    const from = Math.max(0, at - 2);
    if (verb === Verb.Move) start = at;
    if (verb !== Verb.Close) at += verb === Verb.Cubic ? 6 : 2;
    const points = path.points.slice(from, at);
    if (verb === Verb.Close) points.push(path.points[start], path.points[start + 1]);
    if (index > 0) visit(verb, points, index);
  });
}

/** One coordinate of a cubic curve: `axis` is 0 for x and 1 for y. */
export function cubicAt(points: readonly number[], axis: number, t: number): number {
  const s = 1 - t;
  const inner = 3 * s * t * (s * points[axis + 2] + t * points[axis + 4]);
  return s * s * s * points[axis] + inner + t * t * t * points[axis + 6];
}

/** For each command, what its arguments are: an x or y coordinate, another number, or a flag. */
const ARGUMENTS = new Map(
  Object.entries({ m: "xy", l: "xy", h: "x", v: "y", c: "xyxyxy", s: "xyxy", q: "xyxy", t: "xy", a: "nnnffxy", z: "" }),
);

const NUMBER_AT = new RegExp(NUMBER, "y");

class PathReader {
  readonly pen = new PathBuilder();
  at = 0;
  /** The last control point of the previous segment, and whether that was "c"ubic or "q"uadratic. */
  private control = { x: 0, y: 0, kind: "" };

  constructor(private readonly data: string) {}

  /** Stops at the first error. Each round reads at least one character. */
  read(): boolean {
    let command = "";
    while (this.skipSeparators()) {
      if (ARGUMENTS.has(this.data[this.at].toLowerCase())) command = this.data[this.at++];
      else if (command === "M" || command === "m") command = command === "M" ? "L" : "l";
      else if (command === "Z" || command === "z") return false;
      const name = command.toLowerCase();
      if (this.pen.verbs.length === 0 && name !== "m") return false;
      const values = this.readArguments(ARGUMENTS.get(name) ?? "", name === command);
      if (!values) return false;
      this.draw(name, values);
    }
    return true;
  }

  private skipSeparators(): boolean {
    const { data } = this;
    while (data.charCodeAt(this.at) <= 0x20 || data[this.at] === ",") this.at++;
    return this.at < data.length;
  }

  private readArguments(kinds: string, isRelative: boolean): number[] | null {
    const values: number[] = [];
    for (const kind of kinds) {
      this.skipSeparators();
      NUMBER_AT.lastIndex = this.at;
      const text = kind === "f" ? this.data[this.at] : NUMBER_AT.exec(this.data)?.[0];
      if (!text || (kind === "f" && text !== "0" && text !== "1")) return null;
      this.at += text.length;
      const origin = kind === "x" ? this.pen.x : kind === "y" ? this.pen.y : 0;
      values.push(finite(text) + (isRelative ? origin : 0));
    }
    return values;
  }

  private draw(name: string, values: number[]): void {
    const { pen, control } = this;
    const kind = name === "s" ? "c" : name === "t" ? "q" : name;
    if (kind !== name) {
      const isSmooth = control.kind === kind;
      values.unshift(isSmooth ? 2 * pen.x - control.x : pen.x, isSmooth ? 2 * pen.y - control.y : pen.y);
    }
    const [a, b, c, d, e, f, g] = values;
    if (kind === "m") pen.move(a, b);
    else if (kind === "l") pen.line(a, b);
    else if (kind === "h") pen.line(a, pen.y);
    else if (kind === "v") pen.line(pen.x, a);
    else if (kind === "c") pen.cubic(a, b, c, d, e, f);
    else if (kind === "q") pen.quadratic(a, b, c, d);
    else if (kind === "a") pen.arc(a, b, c, d === 1, e === 1, f, g);
    else pen.close();
    this.control = kind === "c" ? { x: c, y: d, kind } : { x: a, y: b, kind };
  }
}

/** The path up to the first error in its data (SVG 2 §9.5.4). */
export function parsePath(data: string): { path: PathBuilder; isValid: boolean } {
  const reader = new PathReader(data);
  const isValid = reader.read();
  return { path: reader.pen, isValid };
}

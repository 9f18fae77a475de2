// The contours between a border's outer and inner edges, with square or rounded corners.
import { inset, type PhysicalBox, type Sides } from "../../area/geometry.ts";
import type { Path } from "./canvas.ts";

/** The horizontal and vertical radii of the top left, top right, bottom right and bottom left corners. */
export type Radii = Sides<readonly [number, number]>;

const SQUARE = [0, 0] as const;
const QUARTER = Math.PI / 2;

/** Sides are numbered clockwise from the top, and each begins at the corner with its number. */
export class Outline {
  private readonly radii: Radii;

  /** Radii that would overlap shrink by one factor, as in CSS Backgrounds 3 §5.5. */
  constructor(
    readonly box: PhysicalBox,
    readonly widths: Sides<number>,
    radii: Radii = [SQUARE, SQUARE, SQUARE, SQUARE],
  ) {
    let scale = 1;
    for (let side = 0; side < 4; side++) {
      const sum = radii[side][side & 1] + radii[(side + 1) & 3][side & 1];
      if (sum > 0) scale = Math.max(0, Math.min(scale, (side & 1 ? box.height : box.width) / sum));
    }
    const fit = ([x, y]: readonly [number, number]) => (x > 0 && y > 0 ? ([x * scale, y * scale] as const) : SQUARE);
    this.radii = [fit(radii[0]), fit(radii[1]), fit(radii[2]), fit(radii[3])];
  }

  /** The closed contour at `depth`: 0 is the outer edge and 1 the inner. */
  contour(depth: number): Path {
    return [0, 1, 2, 3].flatMap((corner) => this.arc(corner, depth, 0, 1));
  }

  /** All four sides, between two depths. */
  ring(outer: number, inner: number): Path {
    const outside = this.contour(outer);
    const inside = [3, 2, 1, 0].flatMap((corner) => this.arc(corner, inner, 1, 0));
    return [...outside, outside[0], inside[inside.length - 1].slice(-2), ...inside];
  }

  /** One side between two depths, mitred against its neighbours. */
  band(side: number, outer: number, inner: number): Path {
    const next = (side + 1) & 3;
    const back = [...this.arc(next, inner, this.mitre(next), 0), ...this.arc(side, inner, 1, this.mitre(side))];
    return [...this.along(side, outer), ...back];
  }

  /** A side's centre line. At a square corner it runs on to `margin` from the outer edge. */
  centreLine(side: number, margin: number): Path {
    const path = this.along(side, 0.5).map((segment) => [...segment]);
    const outer = this.along(side, 0);
    const axis = side & 1;
    const forward = side < 2 ? margin : -margin;
    if (this.radii[side] === SQUARE) path[0][axis] = outer[0][axis] + forward;
    if (this.radii[(side + 1) & 3] === SQUARE) path[path.length - 1][axis] = outer[outer.length - 1][axis] - forward;
    return path;
  }

  private along(side: number, depth: number): Path {
    const next = (side + 1) & 3;
    return [...this.arc(side, depth, this.mitre(side), 1), ...this.arc(next, depth, 0, this.mitre(next))];
  }

  /** The share of a corner that belongs to the side that ends there. */
  private mitre(corner: number): number {
    return Math.atan2(this.widths[(corner + 3) & 3], this.widths[corner]) / QUARTER;
  }

  /** The way round a corner between two shares of it: a point, and a curve unless the corner is square there. */
  private arc(corner: number, depth: number, from: number, to: number): Path {
    const { x, y, width, height } = inset(this.box, this.widths, depth);
    const isLeft = corner === 0 || corner === 3;
    const isTop = corner < 2;
    const radiusX = this.radii[corner][0] - this.widths[isLeft ? 3 : 1] * depth;
    const radiusY = this.radii[corner][1] - this.widths[isTop ? 0 : 2] * depth;
    if (radiusX <= 0 || radiusY <= 0) return [[isLeft ? x : x + width, isTop ? y : y + height]];
    const centreX = isLeft ? x + radiusX : x + width - radiusX;
    const centreY = isTop ? y + radiusY : y + height - radiusY;
    const point = (share: number, tangent: number): number[] => {
      const angle = (corner + 2 + share) * QUARTER;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return [centreX + radiusX * (cos - tangent * sin), centreY + radiusY * (sin + tangent * cos)];
    };
    const handle = (4 / 3) * Math.tan(((to - from) * QUARTER) / 4);
    return [point(from, 0), [...point(from, handle), ...point(to, -handle), ...point(to, 0)]];
  }
}

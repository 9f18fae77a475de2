import type { Matrix } from "../fo/values/values.ts";

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const transformX = (by: Matrix, x: number, y: number): number => by[0] * x + by[2] * y + by[4];
export const transformY = (by: Matrix, x: number, y: number): number => by[1] * x + by[3] * y + by[5];

/** The transform that applies `inner` and then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  return [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    transformX(outer, inner[4], inner[5]),
    transformY(outer, inner[4], inner[5]),
  ];
}

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const size = a * d - b * c;
  return [d / size, -b / size, -c / size, a / size, (c * f - d * e) / size, (b * e - a * f) / size];
}

/** By how much a transform changes lengths, on average. */
export const scaleOf = (by: Matrix): number => Math.sqrt(Math.abs(by[0] * by[3] - by[1] * by[2]));

/** What each EXIF orientation, from 1 to 8, does to the unit square with y downwards. */
export const ORIENTATIONS: readonly Matrix[] = [
  IDENTITY,
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

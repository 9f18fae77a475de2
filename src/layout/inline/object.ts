// What lines need to know of the things in them that are not text.
import type { BlockArea, GraphicArea, InlineArea, LeaderArea, LineArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Layout } from "../context.ts";
import type { Metrics } from "./baselines.ts";
import type { Content } from "./content.ts";
import type { Measure } from "./line.ts";

export type ObjectArea = BlockArea | InlineArea | LeaderArea | GraphicArea;

export interface InlineObject {
  /** Of its content rectangle. */
  readonly size: number;
  readonly stretch: number;
  readonly shrink: number;
  /** Of its allocation rectangle. */
  readonly metrics: Metrics;
  /** Whether that is the large allocation rectangle (XSL 1.1 §4.2.3). */
  readonly isLarge: boolean;
  /** How far the before edge of its content rectangle is above its alphabetic baseline. */
  readonly top: number;
  /** What a percentage in alignment-adjust refers to. */
  readonly adjustBase: number;
  /** The citation that it only keeps room for. */
  readonly awaits: FoNode | null;
  readonly outOfLine: readonly FoNode[] | null;
  /** `start` is from the start edge of the line. The caller places the area. */
  area(size: number, start: number): ObjectArea;
}

/** The circumstances in which a paragraph is set. */
export interface Setting {
  readonly layout: Layout;
  readonly measure: Measure;
  /** Sets content on one line of its natural size. */
  readonly unbroken: (setting: Setting, content: Content) => LineArea;
}

/** An object with the defaults for one that is as rigid as a letter. */
export function rigidObject(size: number, metrics: Metrics, top: number, area: InlineObject["area"]): InlineObject {
  const adjustBase = metrics.altitude + metrics.depth;
  return { size, stretch: 0, shrink: 0, metrics, isLarge: false, top, adjustBase, awaits: null, outOfLine: null, area };
}

/** The metrics of a rectangle that reaches `depth` below its baseline. Its middle is its centre. */
export function rectangleMetrics(blockSize: number, depth: number): Metrics {
  return { altitude: blockSize - depth, depth, xHeight: blockSize - 2 * depth };
}

// What lines need to know of the things in them that are not text.
import type { BlockArea, GraphicArea, InlineArea, LeaderArea, LineArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Folio, Layout } from "../context.ts";
import type { Metrics } from "./baselines.ts";
import type { Box, Content } from "./content.ts";
import type { Measure } from "./line.ts";

type ObjectArea = BlockArea | InlineArea | LeaderArea | GraphicArea;

/** Objects that a line holds and pagination has to hear of. */
export interface Passengers {
  /** Citations for which only room is kept. */
  awaits: readonly FoNode[] | null;
  outOfLine: readonly FoNode[] | null;
}

export class InlineObject implements Passengers {
  stretch = 0;
  shrink = 0;
  /** Whether its allocation rectangle is the large one (XSL 1.1 §4.2.3). */
  isLarge = false;
  /** How far the before edge of its content rectangle is above its alphabetic baseline. */
  top: number;
  /** How far it needs the line to reach beyond its allocation rectangle. */
  extraBefore = 0;
  extraAfter = 0;
  /** What a percentage in alignment-adjust refers to. */
  adjustBase: number;
  awaits: readonly FoNode[] | null = null;
  outOfLine: readonly FoNode[] | null = null;

  /**
   * `size` is its content rectangle's, and `metrics` its allocation rectangle's. `area` is told its final size and how
   * far it is from the start edge of the line, and leaves placing the area to the caller.
   */
  constructor(
    box: Box,
    readonly size: number,
    readonly metrics: Metrics,
    readonly area: (size: number, start: number) => ObjectArea,
  ) {
    this.top = metrics.altitude;
    this.adjustBase = box.style.lineHeight.optimum;
  }

  carry({ awaits, outOfLine }: Passengers): this {
    this.awaits = joined(this.awaits, awaits);
    this.outOfLine = joined(this.outOfLine, outOfLine);
    return this;
  }
}

export function joined(a: readonly FoNode[] | null, b: readonly FoNode[] | null): readonly FoNode[] | null {
  return a && b ? [...a, ...b] : (a ?? b);
}

export interface UnbrokenLine extends Passengers {
  readonly area: LineArea;
}

/** The circumstances in which a paragraph is set. */
export interface Setting {
  readonly layout: Layout;
  readonly measure: Measure;
  /** The page that the lines are on, which a pending line outlives. */
  readonly folio: Folio;
  /** Whether a citation that is not known now never will be. */
  readonly isFinal: boolean;
  // Objects have content and content has objects, so these two are passed in and not imported.
  readonly objectOf: (setting: Setting, box: Box) => InlineObject;
  /** Sets content on one line of its natural size. */
  readonly unbroken: (setting: Setting, content: Content) => UnbrokenLine;
}

/** The same, once no more citations will become known. */
export function finalSetting({ layout, measure, folio, objectOf, unbroken }: Setting): Setting {
  return { layout, measure, folio, isFinal: true, objectOf, unbroken };
}

/** The metrics of a rectangle that reaches `depth` below its baseline. Its middle is its centre. */
export function rectangleMetrics(blockSize: number, depth: number): Metrics {
  return { altitude: blockSize - depth, depth, xHeight: blockSize - 2 * depth };
}

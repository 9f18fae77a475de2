// What lines need to know of the things in them that are not text.
import type { BlockArea, GraphicArea, InlineArea, LeaderArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { resolveLength } from "../../fo/values/values.ts";
import type { Layout } from "../context.ts";
import { alignedHeight, type Metrics } from "./baselines.ts";
import type { Line, Measure } from "./line.ts";
import type { Paragraph } from "./paragraph.ts";
import type { InlineBox } from "./parts.ts";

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
    private readonly box: InlineBox,
    readonly size: number,
    private readonly metrics: Metrics,
    private readonly area: (size: number, start: number) => ObjectArea,
  ) {
    this.top = metrics.altitude;
    this.adjustBase = box.style.lineHeight.optimum;
  }

  /** How far it needs the line to reach beyond the baseline of its box. `base` is the line's inline size. */
  reach(side: "before" | "after", withLeading: boolean, base: number): number {
    const { metrics, isLarge } = this;
    const { style, lettering } = this.box;
    const isBefore = side === "before";
    const own = isBefore
      ? metrics.altitude + this.extraBefore + this.height()
      : metrics.depth + this.extraAfter - this.height();
    if (!withLeading) return own;
    if (isLarge) return own + resolveLength((isBefore ? style.spaceBefore : style.spaceAfter).optimum, base);
    return own + (isBefore ? lettering.leadingBefore : lettering.leadingAfter);
  }

  /** Its area, in a line whose baseline lies at `baseline`. */
  place(start: number, inlineSize: number, baseline: number): ObjectArea {
    const area = this.area(inlineSize, start);
    area.start = start;
    area.before = baseline - this.box.stance.height - this.height() - this.top;
    return area;
  }

  carry({ awaits, outOfLine }: Passengers): this {
    this.awaits = joined(this.awaits, awaits);
    this.outOfLine = joined(this.outOfLine, outOfLine);
    return this;
  }

  /** How far its alphabetic baseline is above that of its box. */
  private height(): number {
    const { style, stance } = this.box;
    return alignedHeight(style, this.metrics, stance.table.dominant, this.adjustBase, (stance.parent ?? stance).table);
  }
}

export function joined(a: readonly FoNode[] | null, b: readonly FoNode[] | null): readonly FoNode[] | null {
  return a && b ? [...a, ...b] : (a ?? b);
}

/** The circumstances in which a paragraph is set. */
export interface Setting {
  readonly layout: Layout;
  readonly measure: Measure;
  /** Whether a citation that is not known now never will be. */
  readonly isFinal: boolean;
  /** Sets a paragraph on one line of its natural size. Objects and paragraphs contain each other, so it is passed in. */
  readonly unbroken: (setting: Setting, paragraph: Paragraph) => Line;
}

/** The same, once no more citations will become known. */
export function finalSetting({ layout, measure, unbroken }: Setting): Setting {
  return { layout, measure, isFinal: true, unbroken };
}

/** The metrics of a rectangle that reaches `depth` below its baseline. Its middle is its centre. */
export function rectangleMetrics(blockSize: number, depth: number): Metrics {
  return { altitude: blockSize - depth, depth, xHeight: blockSize - 2 * depth };
}

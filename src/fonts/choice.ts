import type { Diagnostics, Place } from "../base/diagnostics.ts";
import type { Font } from "./face.ts";

export const enum Direction {
  LeftToRight,
  /** Mirrors brackets too. */
  RightToLeft,
  /** Upright glyphs in a vertical line, with vertical metrics and alternates. */
  TopToBottom,
}

/** Text with one font and script. */
export interface FontRun {
  /** The same object for the same face and size within a `FontChoice`. */
  readonly font: Font;
  /** For `shape` in assembly/shaping/shape.ts. It lasts as long as the formatter. */
  readonly shaper: number;
  readonly end: number;
}

/** The fonts of one style. It applies font-variant, font-size-adjust, language, and no ligatures under letter-spacing. */
export interface FontChoice {
  /** The first available font, whose metrics the line uses. */
  readonly primary: Font;
  /** The longest run from `start`, which is less than `end`. Warns of missing glyphs. May throw `Pending`. */
  nextRun(text: string, start: number, end: number, direction: Direction, at: Place, diagnostics: Diagnostics): FontRun;
}

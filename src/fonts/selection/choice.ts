import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import { unitAt } from "../../base/text.ts";
import type { Shaper } from "../../kernel/shaper.ts";
import type { Font } from "../face.ts";
import type { Direction } from "../typeface.ts";
import type { Itemizer, Slot } from "./itemize.ts";
import { type Notice, report } from "./warnings.ts";

export { Direction } from "../typeface.ts";

/** Text with one font and script. */
export interface FontRun {
  /** The same object for the same face and size within a `FontChoice`. */
  readonly font: Font;
  readonly shaper: Shaper;
  readonly end: number;
}

const SMALL_CAPS_SCALE = 0.8;

/** The fonts of one style. It applies font-variant, font-size-adjust, language, and no ligatures under letter-spacing. */
export class FontChoice {
  /** The first available font, whose metrics the line uses. */
  readonly primary: Font;
  /** The shaper of left-to-right Latin text in the primary font, once such text has been met. */
  ordinary: Shaper | null = null;
  private readonly fonts: Font[] = [];

  constructor(
    private readonly itemizer: Itemizer,
    private readonly size: number,
    private readonly sizeAdjust: number | "none",
    /** For every document that uses it. */
    readonly notices: readonly Notice[],
  ) {
    this.primary = this.fontOf(itemizer.primary);
  }

  /** The longest run from `start`, which is less than `end`. Warns of missing glyphs. May throw `Pending`. */
  nextRun(
    text: string,
    start: number,
    end: number,
    direction: Direction,
    at: Place,
    diagnostics: Diagnostics,
  ): FontRun {
    const { itemizer } = this;
    if (this.notices.length > 0) report(this.notices, at, diagnostics);
    const runEnd = itemizer.scan(text, start, end, at, diagnostics);
    const { slot } = itemizer;
    return { font: this.fonts[slot.index] ?? this.fontOf(slot), shaper: itemizer.shaper(direction), end: runEnd };
  }

  /** If a left-to-right run is all ordinary, tells the kernel, which from then on takes such text without asking. */
  learnOrdinary(text: string, start: number, { shaper, end }: FontRun): void {
    for (let at = start; at < end; at++) if (!this.itemizer.isOrdinary(unitAt(text, at))) return;
    for (let at = start; at < end; at++) if (unitAt(text, at) > 0x7f) shaper.markOrdinary(unitAt(text, at));
    this.ordinary = shaper;
  }

  private fontOf({ index, member, fakesSmallCaps }: Slot): Font {
    const { face, syntheticBold, syntheticSlant } = member;
    // XSL 1.1 §7.9.6: each face is scaled until its x-height is this fraction of the font size.
    const adjustment = this.sizeAdjust === "none" ? 1 : (this.sizeAdjust * face.unitsPerEm) / face.xHeight;
    const size = Math.round(this.size * adjustment * (fakesSmallCaps ? SMALL_CAPS_SCALE : 1));
    this.fonts[index] = { face, size, syntheticBold, syntheticSlant };
    return this.fonts[index];
  }
}

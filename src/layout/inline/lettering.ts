// What a style means for its text, worked out once.
import { Glyph } from "../../../assembly/records/glyph.ts";
import { Patterns, Rank, RequestFlag, Span, SpanFlag } from "../../../assembly/records/lines.ts";
import { TextArea, type TextPaint } from "../../area/areas.ts";
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import { derived, type Style } from "../../fo/style/style.ts";
import type { Orientation } from "../../fo/values/values.ts";
import type { Font } from "../../fonts/face.ts";
import { Direction, type FontChoice } from "../../fonts/selection/choice.ts";
import type { Layout } from "../context.ts";
import { type BaselineTable, type Metrics, tableOf } from "./baselines.ts";
import type { Hyphenation } from "./hyphenation.ts";
import { suppressesAtEnd, suppressesAtStart } from "./white-space.ts";

/** A few glyphs that are not in the paragraph's text: a hyphen, a leader's dot, an emphasis mark. */
export interface Sign {
  readonly text: string;
  readonly glyphs: Int32Array;
  readonly paint: TextPaint;
  readonly size: number;
}

/** The strength of the keep that a line break in this style's text violates. */
export const rankOf = (style: Style): number => (style.wrapOption === "no-wrap" ? Rank.Never : style.keepTogether.line);

function flagsOf(style: Style): number {
  let flags = style.wordSpacing === "normal" ? SpanFlag.NormalSpaces : 0;
  if (style.suppressAtLineBreak !== "retain") {
    if (suppressesAtStart(style)) flags |= SpanFlag.SuppressesAtStart;
    if (suppressesAtEnd(style)) flags |= SpanFlag.SuppressesAtEnd;
  }
  // These two apply to fo:character alone.
  if (style.character && style.suppressAtLineBreak === "suppress") flags |= SpanFlag.SuppressesAll;
  if (style.character && style.treatAsWordSpace !== "auto") {
    flags |= style.treatAsWordSpace ? SpanFlag.AllWordSpaces : SpanFlag.NoWordSpaces;
  }
  return flags;
}

function spanOf(style: Style): Int32Array {
  const span = new Int32Array(Span.Words);
  const { letterSpacing: letter, wordSpacing: word } = style;
  span[Span.Flags] = flagsOf(style);
  if (letter !== "normal") {
    span[Span.LetterSpacing] = letter.optimum;
    span[Span.LetterStretch] = letter.maximum - letter.optimum;
    span[Span.LetterShrink] = letter.optimum - letter.minimum;
  }
  if (word !== "normal") {
    span[Span.WordSpacing] = word.optimum;
    span[Span.WordStretch] = word.maximum - word.optimum;
    span[Span.WordShrink] = word.optimum - word.minimum;
  }
  span[Span.Patterns] = style.hyphenate ? Patterns.Unloaded : Patterns.None;
  span[Span.RemainCount] = style.hyphenationRemainCharacterCount;
  span[Span.PushCount] = style.hyphenationPushCharacterCount;
  span[Span.KeepInside] = rankOf(style);
  span[Span.KeepAtStart] = span[Span.KeepWith] = Rank.Free;
  return span;
}

export class Lettering implements Metrics {
  readonly altitude: number;
  readonly depth: number;
  readonly xHeight: number;
  /** The two halves of the leading (XSL 1.1 §4.5). */
  readonly leadingBefore: number;
  readonly leadingAfter: number;
  /** The fields of a `Span` that the style decides. */
  readonly span: Int32Array;
  /** The `RequestFlag`s that a paragraph with this text in it needs. */
  readonly requestFlags: number;
  private readonly paints: TextPaint[] = [];
  private table: BaselineTable | null = null;
  private tableParent: BaselineTable | null = null;
  private hyphenSign: Sign | null = null;

  constructor(
    readonly style: Style,
    readonly choice: FontChoice,
  ) {
    const { face, size } = choice.primary;
    const scaled = (units: number): number => Math.round((units * size) / face.unitsPerEm) | 0;
    this.altitude = style.textAltitude === "use-font-metrics" ? scaled(face.ascender) : style.textAltitude;
    this.depth = style.textDepth === "use-font-metrics" ? scaled(-face.descender) : style.textDepth;
    this.xHeight = scaled(face.xHeight);
    const leading = style.lineHeight.optimum - this.altitude - this.depth;
    this.leadingBefore = (leading / 2) | 0;
    this.leadingAfter = leading - this.leadingBefore;
    this.span = spanOf(style);
    this.requestFlags =
      (style.hyphenate ? RequestFlag.Hyphenates : 0) |
      (suppressesAtStart(style) && suppressesAtEnd(style) ? 0 : RequestFlag.KeepsSpaces) |
      (rankOf(style) === Rank.Free ? 0 : RequestFlag.HasKeeps);
  }

  /** A style nearly always has the same parent, so the last answer is kept. */
  tableBelow(parent: BaselineTable | null): BaselineTable {
    if (this.table === null || this.tableParent !== parent) this.table = tableOf(this.style, this, parent);
    this.tableParent = parent;
    return this.table;
  }

  paint(font: Font, glyphRotation: Orientation): TextPaint {
    for (const paint of this.paints) if (paint.font === font && paint.glyphRotation === glyphRotation) return paint;
    const { color, textDecoration: decoration, scoreSpaces, textShadow: shadows, visibility } = this.style;
    const paint = { font, color, decoration, scoreSpaces, shadows, hidden: visibility !== "visible", glyphRotation };
    this.paints.push(paint);
    return paint;
  }

  /** May throw `Pending`. */
  sign(layout: Layout, text: string, at: Place, rotation: Orientation = 0): Sign {
    const direction = rotation % 180 === 0 ? Direction.LeftToRight : Direction.TopToBottom;
    const { font, shaper, end } = this.choice.nextRun(text, 0, text.length, direction, at, layout.diagnostics);
    const glyphs = shaper.shape(text, 0, end);
    let units = 0;
    for (let word = 0; word < glyphs.length; word += Glyph.Words) units += glyphs[word + Glyph.Advance];
    const size = Math.round((units * font.size) / font.face.unitsPerEm);
    return { text: text.slice(0, end), glyphs, paint: this.paint(font, rotation), size };
  }

  /** May throw `Pending`. */
  hyphen(layout: Layout, at: Place): Sign {
    const character = this.style.hyphenationCharacter;
    // Many fonts lack U+2010 and U+2011, and a soft hyphen has no glyph.
    this.hyphenSign ??= this.sign(layout, /^[\u2010\u2011\u00ad]?$/.test(character) ? "-" : character, at);
    return this.hyphenSign;
  }

  signArea({ paint, glyphs, text, size }: Sign, start: number): TextArea {
    const area = new TextArea(paint, glyphs, text, 0, text.length);
    area.start = start;
    area.inlineSize = size;
    area.blockSize = this.altitude + this.depth;
    area.baseline = this.altitude;
    return area;
  }

  /** The value for `Span.Patterns`. A lack of patterns is not remembered, so that every document hears of it. */
  loadPatterns(hyphenation: Hyphenation, at: Place, diagnostics: Diagnostics): number {
    const patterns = hyphenation.load(this.style, at, diagnostics);
    if (patterns !== Patterns.None) this.span[Span.Patterns] = patterns;
    return patterns;
  }
}

const lettering = derived((style, choice: FontChoice) => new Lettering(style, choice));

/** May throw `Pending`. */
export function letteringOf(layout: Layout, style: Style, at: Place): Lettering {
  return lettering(style, layout.fonts.select(style, at, layout.diagnostics));
}

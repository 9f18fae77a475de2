// The fast path: a paragraph that is one text node, in one font, from left to right. It gives the same areas as the
// general path does, without its boxes and items.

import { LineFlag, LineRecord, Outcome, Piece, Span } from "../../../assembly/records/lines.ts";
import { LineArea, TextArea } from "../../area/areas.ts";
import { lengthOf, slice, unitAt } from "../../base/text.ts";
import { isBlockLevel } from "../../fo/kinds.ts";
import type { FoNode } from "../../fo/node.ts";
import { derived } from "../../fo/style/style.ts";
import { Direction, type FontRun } from "../../fonts/selection/choice.ts";
import type { Extent, Layout } from "../context.ts";
import { UNUSUAL, USUAL_CHARACTERS } from "./content.ts";
import { type Lettering, letteringOf } from "./lettering.ts";
import type { Line, Measure, Paragraph } from "./line.ts";
import { Align, alignedStart, type Rules, rulesOf } from "./rules.ts";
import { faultReport, isFaulty, SetLine } from "./set-line.ts";
import { treatWhiteSpace } from "./white-space.ts";
import { WINDOW } from "./window.ts";

const SPACE = 0x20;
/** Text without any of this, and without two spaces in a row, needs no treatment of its white space either. */
const UNTIDY = new RegExp(`[^${USUAL_CHARACTERS}]`);
const NOT_WHITE_SPACE = /[^ \t\n\r]/;

const plainRules = derived((style) => {
  const isPlain =
    style.writingMode[0] === "l" &&
    style.glyphOrientationHorizontal === 0 &&
    style.letterSpacing === "normal" &&
    style.wordSpacing === "normal" &&
    style.textTransform === "none" &&
    style.textEmphasisStyle === null &&
    style.alignString === null &&
    style.suppressAtLineBreak === "auto" &&
    style.linefeedTreatment === "treat-as-space" &&
    style.whiteSpaceTreatment === "ignore-if-surrounding-linefeed" &&
    style.whiteSpaceCollapse;
  return isPlain ? rulesOf(style) : null;
});

/** White space between blocks. */
class BlankParagraph implements Paragraph {
  readonly isEmpty = true;
  readonly anchors = null;
  readonly dependsOnPage = false;

  constructor(readonly stop: FoNode | null) {}
}

export class PlainParagraph implements Paragraph {
  readonly isEmpty = false;
  readonly anchors = null;
  readonly dependsOnPage: boolean;

  constructor(
    readonly stop: FoNode | null,
    private readonly node: FoNode,
    private readonly text: string,
    private readonly isIndented: boolean,
    private readonly rules: Rules,
    private readonly lettering: Lettering,
    private readonly run: FontRun,
  ) {
    this.dependsOnPage = rules.dependsOnPage;
  }

  measure(layout: Layout): Extent {
    this.load(layout, 0, 0);
    return layout.typesetter.breaker.measureText();
  }

  breakLines(layout: Layout, offset: number, measure: Measure): Line[] {
    const { breaker, hyphenation } = layout.typesetter;
    const { lettering, node } = this;
    const { inlineSize } = measure;
    this.load(layout, offset, inlineSize);
    let count = breaker.breakText();
    if (count === Outcome.NeedsPatterns) {
      breaker.setSpan(0, Span.Patterns, lettering.loadPatterns(hyphenation, node, layout.diagnostics));
      count = breaker.breakText();
    }
    breaker.keepGlyphs(false);
    const lines = [this.line(layout, 0, offset, inlineSize)];
    for (let index = 1; index < count; index++) lines.push(this.line(layout, index, offset, inlineSize));
    return lines;
  }

  private load(layout: Layout, offset: number, inlineSize: number): void {
    const { breaker } = layout.typesetter;
    const { text, lettering, rules } = this;
    const { font, shaper } = this.run;
    const hyphenSize = lettering.style.hyphenate ? lettering.hyphen(layout, this.node).size : 0;
    breaker.load(text, offset, lengthOf(text), 1, null);
    breaker.startSpan(0, lettering.span, 0, lengthOf(text) - offset);
    breaker.setSpan(0, Span.Shaper, shaper.address);
    breaker.setSpan(0, Span.Size, font.size);
    breaker.setSpan(0, Span.UnitsPerEm, font.face.unitsPerEm);
    breaker.setSpan(0, Span.HyphenSize, hyphenSize);
    const indent = this.isIndented && offset === 0 ? rules.firstIndent(inlineSize) : 0;
    rules.ask(layout, inlineSize, indent, rules.lastIndent(inlineSize), lettering.requestFlags);
  }

  /** No line is empty here, so a line's index is also its piece's. */
  private line(layout: Layout, index: number, offset: number, inlineSize: number): Line {
    const { breaker } = layout.typesetter;
    const { text, lettering, rules } = this;
    const start = offset + breaker.line(index, LineRecord.Start);
    const next = offset + breaker.line(index, LineRecord.Next);
    const flags = breaker.line(index, LineRecord.Flags);
    const isLast = next === lengthOf(text);
    const hyphen = flags & LineFlag.Hyphenated ? lettering.hyphen(layout, this.node) : null;
    const words = new TextArea(
      lettering.paint(this.run.font, 0),
      breaker.glyphsOf(index, this.run.shaper),
      text,
      offset + breaker.piece(index, Piece.Start),
      offset + breaker.piece(index, Piece.End),
    );
    const size = breaker.piece(index, Piece.Size);
    const indent = this.isIndented && start === 0 ? rules.firstIndent(inlineSize) : 0;
    const room = inlineSize - indent - (isLast ? rules.lastIndent(inlineSize) : 0);
    const slack = room - size - (hyphen ? hyphen.size : 0);
    const align = isLast ? rules.alignLast : rules.align;
    const spaces = breaker.piece(index, Piece.Spaces);
    let added = 0;
    if (slack < 0) added = Math.max(slack, 0 - breaker.piece(index, Piece.SpaceShrink));
    else if (align === Align.Justify && spaces > 0) added = slack;
    if (added !== 0) words.wordSpacing = added / spaces;
    words.start = indent + alignedStart(layout.folio, align, slack - added);
    words.inlineSize = size + added;
    words.blockSize = lettering.altitude + lettering.depth;
    words.baseline = lettering.altitude;
    const line = new SetLine(this.areaAround(words, inlineSize), start, next, isLast, hyphen !== null);
    if (hyphen) {
      const sign = lettering.signArea(hyphen, words.start + words.inlineSize);
      sign.before = words.before;
      line.area.children.push(sign);
    }
    if (isFaulty(flags, added - slack)) {
      line.commit = faultReport(layout, this.node, flags, added - slack);
    }
    return line;
  }

  private areaAround(words: TextArea, inlineSize: number): LineArea {
    const { leadingBefore, leadingAfter, style } = this.lettering;
    const area = new LineArea();
    area.children = [words];
    area.inlineSize = inlineSize;
    area.blockSize = words.blockSize;
    if (style.lineStackingStrategy === "line-height") {
      words.before = leadingBefore;
      area.blockSize += leadingBefore + leadingAfter;
    } else {
      area.spaceBefore = leadingBefore;
      area.spaceAfter = leadingAfter;
    }
    area.baseline = words.before + words.baseline;
    return area;
  }
}

/** Null unless the paragraph is plain. May throw `Pending`. */
export function collectPlain(layout: Layout, block: FoNode, first: FoNode, beginsBlock: boolean): Paragraph | null {
  if (first.kind !== "#text" || first.parent !== block) return null;
  const { style } = block;
  const rules = plainRules(style);
  if (rules === null || first.style !== style) return null;
  const stop = layout.tree.next(first);
  if (stop !== null && !isBlockLevel(stop.kind)) return null;
  let { text } = first;
  if (UNTIDY.test(text) || text.includes("  ")) {
    if (!NOT_WHITE_SPACE.test(text)) return new BlankParagraph(stop);
    if (UNUSUAL.test(text)) return null;
    text = treatWhiteSpace(text, style);
  }
  if (unitAt(text, 0) === SPACE) text = slice(text, 1, lengthOf(text));
  if (text === "") return new BlankParagraph(stop);
  if (unitAt(text, lengthOf(text) - 1) === SPACE) text = slice(text, 0, -1);
  if (lengthOf(text) > WINDOW) return null;
  const lettering = letteringOf(layout, style, block);
  const run = lettering.choice.nextRun(text, 0, lengthOf(text), Direction.LeftToRight, first, layout.diagnostics);
  return run.end === lengthOf(text) ? new PlainParagraph(stop, first, text, beginsBlock, rules, lettering, run) : null;
}

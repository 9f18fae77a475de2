// Adds a paragraph's lines to a galley, with the keeps between them.
import { LineFlag } from "../../../assembly/records/lines.ts";
import type { FoNode } from "../../fo/node.ts";
import { collectParagraph, isBlankBetweenBlocks } from "../inline/collect.ts";
import { breakLines } from "../inline/compose.ts";
import { measureParagraph } from "../inline/extent.ts";
import type { Line, Measure } from "../inline/line.ts";
import { anchorOf, endsRange, isPageLevel, isSideFloat } from "./anchors.ts";
import type { Galley } from "./galley.ts";
import { lineBand, nextFloatEnd } from "./intrusions.ts";
import { NOTHING } from "./items.ts";
import { Break, combine, IMPLICIT_KEEP, rankOf } from "./keeps.ts";
import { positionOf } from "./load.ts";
import { SetParagraph } from "./paragraphs.ts";
import { checkFloats, freeContainers } from "./too-long.ts";
import { blockTraitsOf } from "./traits.ts";

/** Fills the paragraph that begins at `first`, and returns the block-level object that ends it. */
export function fillParagraph(galley: Galley, block: FoNode, first: FoNode): FoNode | null {
  const { layout } = galley;
  const offset = galley.arrive()?.offset ?? 0;
  let set = layout.paragraphs.get(first);
  if (!set && isBlankBetweenBlocks(layout, block, first)) return first.next;
  // An index list is fixed when its paragraph is collected, which may have been on trial for the page before.
  if (!set || (set.paragraph.dependsOnPage && offset === 0)) {
    const paragraph = collectParagraph(layout, block, first);
    if (paragraph.isEmpty) {
      if (paragraph.extras.anchors) addAnchors(galley, first, paragraph.extras.anchors);
      return paragraph.stop;
    }
    set = new SetParagraph(paragraph);
  } else if (set.paragraph.dependsOnPage) set.measure = null;
  new LineFiller(galley, block, first, set).fill(offset);
  return set.paragraph.stop;
}

function addAnchors(galley: Galley, first: FoNode, anchors: readonly FoNode[]): void {
  const looksBack = anchors.every((node) => endsRange(node) || isPageLevel(node));
  if (!looksBack && anchors.some((node) => isPageLevel(node) || isSideFloat(node))) galley.gap(first);
  // One float at each side goes with what follows. A longer run may break between its floats.
  const run = anchors.filter(isSideFloat);
  /** Where a break resumes. It is past whatever has counted as content, or the next column would break there again. */
  let from: FoNode | null = first;
  for (const node of anchors) {
    from ??= node;
    if (isSideFloat(node)) {
      if (run.length > 2 && node !== run[0]) {
        galley.seams.passSlab();
        if (galley.isFull()) return;
        galley.gap(node);
      }
      galley.layout.objects.fill(galley, node);
    } else if (isPageLevel(node)) galley.attach(null, null, null, [node]);
    else if (looksBack) galley.attach(null, null, anchorOf(node), NOTHING);
    else if (node.kind === "wrapper" && !node.firstChild && galley.layout.settings.departures.emptyAreasPartSpaces) {
      galley.gap(from);
      galley.add(0, null, anchorOf(node), NOTHING);
      from = null;
    } else galley.addAnchor(from, anchorOf(node));
  }
}

function isSame(a: Measure, b: Measure): boolean {
  return (
    a.inlineSize === b.inlineSize &&
    a.start === b.start &&
    a.stringOffset === b.stringOffset &&
    a.reference.inlineSize === b.reference.inlineSize &&
    a.reference.blockSize === b.reference.blockSize
  );
}

const sizeOf = ({ area }: Line): number => area.spaceBefore + area.blockSize + area.spaceAfter;

class LineFiller {
  /** The place in `set.lines` of the line that is to be added. */
  private index = 0;
  /** A float that has been set above its anchor. No break may part them, or the next column would set it again. */
  private unanchored: FoNode | null = null;

  constructor(
    private readonly galley: Galley,
    private readonly block: FoNode,
    private readonly first: FoNode,
    private readonly set: SetParagraph,
  ) {}

  fill(from: number): void {
    const { galley, block, first } = this;
    const { box, bay } = galley;
    const { orphans, widows, hasSoftLeading } = box.node === block ? box.traits : blockTraitsOf(block.style);
    const stringOffset = bay.stringOffset === null ? null : bay.stringOffset - box.start;
    const measure = { reference: bay.reference, start: box.start, inlineSize: box.inlineSize, stringOffset };
    galley.gauge.hasSpaces ||= hasSoftLeading;
    for (let count = 0, offset = from; ; count++) {
      const mayBreak = !this.unanchored;
      if (mayBreak) galley.gap(first, offset);
      let line = galley.floats ? this.besideFloats(offset, measure) : this.lineAt(offset, measure);
      if (line.outOfLine?.some(isSideFloat)) line = this.withFloats(line, measure);
      if (mayBreak && count > 0 && (count < orphans || this.isAmongLast(widows - 1)))
        galley.seams.bondBefore(IMPLICIT_KEEP, Break.None);
      const { area, outOfLine } = line;
      if (line.overflows || area.blockSize > galley.column.limit) freeContainers(galley, area);
      area.start = (this.set.measure ?? measure).start - box.start;
      galley.add(sizeOf(line), line, null, outOfLine?.filter(isPageLevel) ?? NOTHING);
      if (outOfLine) this.addFloats(outOfLine);
      if (this.unanchored && outOfLine?.includes(this.unanchored)) this.unanchored = null;
      if (line.isLast || (!this.unanchored && galley.isFull())) return;
      galley.seams.bondAfter(this.rankAfter(line), Break.None);
      offset = line.nextOffset;
      if (this.endsRun(line)) count = -1;
      this.index++;
    }
  }

  /** Whether widows and orphans are counted afresh after it. */
  private endsRun({ flags }: Line): boolean {
    return (flags & LineFlag.Final) !== 0 && this.galley.layout.settings.departures.linefeedsEndWidows;
  }

  private rankAfter(line: Line): number {
    const { endsPage } = this.galley.column;
    const keep = line.flags & LineFlag.Hyphenated ? this.block.style.hyphenationKeep : "auto";
    const keepsWord = keep === "column" || (keep === "page" && endsPage);
    return combine(rankOf(line.keepWithNext, endsPage), keepsWord ? IMPLICIT_KEEP : 0);
  }

  private lineAt(offset: number, measure: Measure): Line {
    const { set } = this;
    if (set.measure && (set.measure === measure || isSame(set.measure, measure))) {
      set.measure = measure;
      if (set.lines[this.index]?.offset !== offset) this.index = set.lines.findIndex((line) => line.offset === offset);
      if (this.index >= 0) return set.lines[this.index];
    }
    const { deeds, paragraphs } = this.galley.layout;
    const deedCount = deeds.count;
    set.lines = this.breakFrom(offset, measure);
    set.measure = measure;
    if (deeds.count === deedCount) paragraphs.offer(this.first, set);
    this.index = 0;
    return set.lines[0];
  }

  private breakFrom(offset: number, measure: Measure): Line[] {
    const { layout } = this.galley;
    const deedCount = layout.deeds.count;
    const lines = breakLines(layout, this.set.paragraph, offset, measure);
    // The deeds of an inline container are looked for only on the page that made them.
    if (layout.deeds.count !== deedCount) layout.paragraphs.forget(this.first);
    return lines;
  }

  /** Whether the present line is one of the paragraph's last `count`. */
  private isAmongLast(count: number): boolean {
    const { set } = this;
    const end = Math.min(this.index + count, set.lines.length);
    for (let index = this.index; index < end; index++) if (this.endsRun(set.lines[index])) return true;
    while (set.lines.length - this.index <= count && set.measure) {
      const last = set.lines[set.lines.length - 1];
      if (last.isLast) return true;
      set.lines = [...set.lines.slice(this.index), ...this.breakFrom(last.nextOffset, set.measure)];
      this.index = 0;
    }
    return false;
  }

  /** The line in the band that the side floats leave, moved down to where that band holds its longest word. */
  private besideFloats(offset: number, measure: Measure): Line {
    const { galley } = this;
    const top = positionOf(galley);
    let before = top;
    let size = Math.max(galley.box.node.style.lineHeight.optimum, 1);
    let line: Line | null = null;
    // Each round passes the after edge of a float, or finds the line taller, so that it may reach another.
    while (!line || sizeOf(line) > size) {
      if (line) size = sizeOf(line);
      const band = lineBand(galley, before, before + size, measure);
      line = band === measure || this.holdsLongestWord(band) ? this.lineAt(offset, band) : null;
      if (!line) before = nextFloatEnd(galley, before);
    }
    if (before > top) {
      checkFloats(galley, before + this.block.style.lineHeight.optimum);
      galley.attach(before - top, null, null, NOTHING);
    }
    return line;
  }

  private holdsLongestWord({ inlineSize }: Measure): boolean {
    return inlineSize >= Math.max(measureParagraph(this.galley.layout, this.set.paragraph).narrowest, 1);
  }

  /** Sets the floats of a line beside it, as long as their anchors stay in it. The others come after it. */
  private withFloats(line: Line, measure: Measure): Line {
    const { galley } = this;
    let current = line;
    for (const float of line.outOfLine?.filter(isSideFloat) ?? []) {
      if (galley.hasFloat(float)) continue;
      const mark = galley.markFloats();
      galley.layout.objects.fill(galley, float);
      const narrowed = this.besideFloats(line.offset, measure);
      const isAnchored = narrowed.outOfLine?.includes(float);
      if (isAnchored || galley.layout.settings.departures.floatsStayAbove) {
        if (!isAnchored) this.unanchored = float;
        current = narrowed;
        continue;
      }
      galley.undoFloats(mark);
      return this.besideFloats(line.offset, measure);
    }
    return current;
  }

  private addFloats(outOfLine: readonly FoNode[]): void {
    const { galley } = this;
    for (const node of outOfLine) {
      if (isSideFloat(node) && !galley.hasFloat(node)) galley.layout.objects.fill(galley, node);
    }
  }
}

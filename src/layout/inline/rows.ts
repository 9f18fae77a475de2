// Puts a paragraph to the kernel, and reads back what goes on each line.

import { LineFlag, LineRecord, Outcome, Patterns, Piece, Span, SpanFlag } from "../../../assembly/records/lines.ts";
import { appended, NONE } from "../../base/list.ts";
import type { LineBreaker } from "../../kernel/line-breaker.ts";
import type { Shaper } from "../../kernel/shaper.ts";
import type { Layout } from "../context.ts";
import { type Box, type Content, Has, type Item } from "./content.ts";
import { retainedSize } from "./edges.ts";
import type { Sign } from "./lettering.ts";
import type { InlineObject } from "./object.ts";
import { rulesOf } from "./rules.ts";

/** An atom, or a fragment of a box. */
export interface Part {
  next: Part | null;
}

/** The part of an item that is on one line. It shows nothing if it is a mark, or if its spaces are suppressed. */
export class Atom implements Part {
  start = 0;
  end = 0;
  /** As in `TextArea`. Null if it has no glyphs. */
  glyphSource: Int32Array | Shaper | null = null;
  /** Without letter and word spacing. */
  size = 0;
  /** How many times letter spacing and word spacing are added. */
  gaps = 0;
  spaces = 0;
  spaceStretch = 0;
  spaceShrink = 0;
  object: InlineObject | null = null;
  /** For a hyphen that the break adds. */
  sign: Sign | null = null;
  /** Its sibling, once it is in a fragment. */
  next: Part | null = null;

  constructor(readonly item: Item) {}
}

/** A line's content, in logical order. */
export class Row {
  constructor(
    readonly start: number,
    readonly next: number,
    /** The range of the text that shows. */
    readonly visibleStart: number,
    readonly visibleEnd: number,
    readonly flags: number,
    readonly atoms: Atom[],
  ) {}
}

export type Elastic = Pick<InlineObject, "size" | "stretch" | "shrink">;

/** Part of a paragraph's text, and the items that have characters in it. */
export class Passage {
  readonly spans: readonly Item[];

  constructor(
    readonly content: Content,
    readonly from: number,
    readonly to: number,
  ) {
    const { items } = content;
    const isWhole = from === 0 && to === content.length;
    const range = isWhole ? items : items.slice(content.firstItemAt(from), content.firstItemAt(to) + 1);
    const isSpan = (item: Item): boolean => item.start < item.end && item.start < to;
    this.spans = range.every(isSpan) ? range : range.filter(isSpan);
  }

  /** Loads the question. `base` is what percentages refer to. May throw `Pending`. */
  load(layout: Layout, objects: ReadonlyMap<Item, Elastic> | null, inlineSize: number, base: number, indents: boolean) {
    const { content, from, to, spans } = this;
    const { breaker } = layout.typesetter;
    const rules = rulesOf(content.root.style);
    const wordBreaks = content.wordBreaks && rangeOf(content.wordBreaks, from, to);
    breaker.load(content.text, from, to, spans.length, wordBreaks);
    for (let index = 0; index < spans.length; index++) {
      const item = spans[index];
      breaker.startSpan(index, item.lettering.span, Math.max(item.start - from, 0), Math.min(item.end, to) - from);
      breaker.setSpan(index, Span.KeepAtStart, item.keepAtStart);
      breaker.setSpan(index, Span.KeepWith, item.keepWith);
      if (item.run) this.describeText(layout, index, rules.isElastic);
      else describeObject(breaker, index, objects?.get(item));
      if (content.has & Has.Edges) describeEdges(breaker, index, item, from, base);
    }
    const firstIndent = indents && from === 0 && content.isIndented ? rules.firstIndent(base) : 0;
    rules.ask(layout, inlineSize, firstIndent, indents ? rules.lastIndent(base) : 0, content.requestFlags);
  }

  /** Breaks the loaded question, and returns the number of lines. May throw `Pending`. */
  breakText(layout: Layout): number {
    const { breaker, hyphenation } = layout.typesetter;
    const count = breaker.breakText();
    if (count !== Outcome.NeedsPatterns) return count;
    for (const [index, { lettering, node, run }] of this.spans.entries()) {
      if (!run || lettering.span[Span.Patterns] === Patterns.None) continue;
      breaker.setSpan(index, Span.Patterns, lettering.loadPatterns(hyphenation, node, layout.diagnostics));
    }
    return breaker.breakText();
  }

  readRows(layout: Layout, count: number, objects: ReadonlyMap<Item, InlineObject> | null): Row[] {
    const { content, from } = this;
    const { breaker } = layout.typesetter;
    let rows: Row[] = NONE;
    for (let line = 0, piece = 0; line < count; line++) {
      const start = from + breaker.line(line, LineRecord.Start);
      const next = from + breaker.line(line, LineRecord.Next);
      const flags = breaker.line(line, LineRecord.Flags);
      const pieceEnd = breaker.line(line, LineRecord.PieceEnd);
      const visibleStart = piece < pieceEnd ? from + breaker.piece(piece, Piece.Start) : start;
      const visibleEnd = piece < pieceEnd ? from + breaker.piece(pieceEnd - 1, Piece.End) : start;
      let atoms: Atom[] = NONE;
      let last: Atom | null = null;
      for (let index = content.firstItemAt(start); index < content.items.length; index++) {
        const item = content.items[index];
        if (item.start >= next && next < content.length && !(item.start === next && item.clings)) break;
        const atom = new Atom(item);
        atoms = appended(atoms, atom);
        if (piece === pieceEnd || item.start === item.end || from + breaker.piece(piece, Piece.Start) >= item.end)
          continue;
        if (item.run) readPiece(breaker, piece, atom, from, item.run.shaper);
        else atom.object = objects?.get(item) ?? null;
        last = atom;
        piece++;
      }
      if (last && flags & LineFlag.Hyphenated) atoms.splice(atoms.indexOf(last) + 1, 0, hyphenAfter(layout, last.item));
      else if (last && last.gaps > 0) last.gaps--;
      rows = appended(rows, new Row(start, next, visibleStart, visibleEnd, flags, atoms));
    }
    return rows;
  }

  private describeText(layout: Layout, index: number, justifies: boolean): void {
    const { breaker } = layout.typesetter;
    const { run, lettering, level, node, gapStretch, rotation } = this.spans[index];
    if (!run) return;
    breaker.setSpan(index, Span.Shaper, run.shaper.address);
    breaker.setSpan(index, Span.Size, run.font.size);
    breaker.setSpan(index, Span.UnitsPerEm, run.font.face.unitsPerEm);
    if (level & 1 && rotation % 180 === 0) {
      breaker.setSpan(index, Span.Flags, lettering.span[Span.Flags] | SpanFlag.RightToLeft);
    }
    if (lettering.style.hyphenate || this.content.has & Has.SoftHyphens) {
      breaker.setSpan(index, Span.HyphenSize, lettering.hyphen(layout, node).size);
    }
    if (justifies && gapStretch > 0) breaker.setSpan(index, Span.LetterStretch, gapStretch);
  }
}

/** The positions between `from` and `to`, counted from `from`. */
function rangeOf(positions: readonly number[], from: number, to: number): number[] {
  let low = 0;
  for (let high = positions.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (positions[middle] <= from) low = middle + 1;
    else high = middle;
  }
  const range: number[] = [];
  for (; low < positions.length && positions[low] < to; low++) range.push(positions[low] - from);
  return range;
}

function describeObject(breaker: LineBreaker, index: number, object: Elastic | undefined): void {
  breaker.setSpan(index, Span.Size, object?.size ?? 0);
  breaker.setSpan(index, Span.Flags, 0);
  breaker.setSpan(index, Span.Patterns, Patterns.None);
  breaker.setSpan(index, Span.LetterSpacing, 0);
  breaker.setSpan(index, Span.LetterStretch, object?.stretch ?? 0);
  breaker.setSpan(index, Span.LetterShrink, object?.shrink ?? 0);
}

function describeEdges(breaker: LineBreaker, index: number, item: Item, from: number, base: number): void {
  let [lead, trail, atStart, insideStart, insideEnd, atEnd] = [0, 0, 0, 0, 0, 0];
  for (let box: Box = item.box; box.parent; box = box.parent) {
    const keptAtStart = retainedSize(box, "start", base);
    const keptAtEnd = retainedSize(box, "end", base);
    insideStart += keptAtStart;
    insideEnd += keptAtEnd;
    if (box.opens && box.start === item.start && item.start >= from) {
      lead += box.frame.start + box.spaceStart;
      atStart += box.spaceAtLineStart - box.spaceStart;
    } else atStart += keptAtStart;
    if (box.closes && box.end === item.end) {
      trail += box.frame.end + box.spaceEnd;
      atEnd += box.spaceAtLineEnd - box.spaceEnd;
    } else atEnd += keptAtEnd;
  }
  breaker.setSpan(index, Span.Lead, lead);
  breaker.setSpan(index, Span.Trail, trail);
  breaker.setSpan(index, Span.CutAtStart, atStart);
  breaker.setSpan(index, Span.CutInsideStart, insideStart);
  breaker.setSpan(index, Span.CutInsideEnd, insideEnd);
  breaker.setSpan(index, Span.CutAtEnd, atEnd);
}

function readPiece(breaker: LineBreaker, piece: number, atom: Atom, from: number, shaper: Shaper): void {
  atom.start = from + breaker.piece(piece, Piece.Start);
  atom.end = from + breaker.piece(piece, Piece.End);
  atom.size = breaker.piece(piece, Piece.Size);
  atom.gaps = breaker.piece(piece, Piece.Clusters);
  if (atom.gaps > 0) atom.glyphSource = breaker.glyphsOf(piece, shaper);
  atom.spaces = breaker.piece(piece, Piece.Spaces);
  atom.spaceStretch = breaker.piece(piece, Piece.SpaceStretch);
  atom.spaceShrink = breaker.piece(piece, Piece.SpaceShrink);
}

function hyphenAfter(layout: Layout, item: Item): Atom {
  const atom = new Atom(item);
  atom.sign = item.lettering.hyphen(layout, item.node);
  atom.size = atom.sign.size;
  return atom;
}

import { Glyph } from "../../assembly/records/glyph.ts";
import { LineRecord, Piece, Request, Span } from "../../assembly/records/lines.ts";
import type { Kernel } from "./kernel.ts";
import type { Shaper } from "./shaper.ts";

interface Functions {
  reserveRequest(textLength: number, spanCount: number, wordBreakCount: number): number;
  breakText(): number;
  measureText(): void;
  characterBits(code: number): number;
}

/** Glyphs are copied into shared arrays of this many words, because a typed array is dear to make. */
const SLAB_WORDS = 4096 * Glyph.Words;
/** Up to this many words, a loop copies faster than `set` with the view that it needs. */
const SHORT_COPY = 96;

/** Asks assembly/lines one question at a time: `load`, fill in the spans, `ask`, then read the answer. */
export class LineBreaker {
  /** After `keepGlyphs`: the array that holds the answer's glyphs, and the word where they begin. */
  private glyphs = new Int32Array(0);
  private glyphBase = 0;
  private slab = this.glyphs;
  private slabUsed = 0;
  private readonly functions: Functions;
  // Indexes of 32-bit words in the kernel's memory.
  private request = 0;
  private spans = 0;
  private lines = 0;
  private pieces = 0;

  constructor(private readonly kernel: Kernel) {
    this.functions = kernel.functions<Functions>();
  }

  /** Starts a question about the text from `from` up to `to`. Positions in spans and answers count from `from`. */
  load(text: string, from: number, to: number, spanCount: number, wordBreaks: readonly number[] | null): void {
    const breakCount = wordBreaks === null ? 0 : wordBreaks.length;
    const request = this.functions.reserveRequest(to - from, spanCount, breakCount) >> 2;
    const { i32 } = this.kernel;
    this.kernel.writeText(i32[request + Request.Text], text, from, to);
    if (wordBreaks !== null) i32.set(wordBreaks, i32[request + Request.WordBreaks] >> 2);
    i32[request + Request.TextLength] = to - from;
    i32[request + Request.TextOffset] = from;
    i32[request + Request.SpanCount] = spanCount;
    i32[request + Request.WordBreakCount] = breakCount;
    this.request = request;
    this.spans = i32[request + Request.Spans] >> 2;
  }

  startSpan(index: number, template: Int32Array, start: number, end: number): void {
    const { i32 } = this.kernel;
    const span = this.spans + index * Span.Words;
    for (let word = 0; word < Span.Words; word++) i32[span + word] = template[word];
    i32[span + Span.Start] = start;
    i32[span + Span.End] = end;
  }

  setSpan(index: number, field: Span, value: number): void {
    this.kernel.i32[this.spans + index * Span.Words + field] = value;
  }

  ask(field: Request, value: number): void {
    this.kernel.i32[this.request + field] = value;
  }

  /** The number of lines, or an `Outcome`. */
  breakText(): number {
    const count = this.functions.breakText();
    const { i32 } = this.kernel;
    this.lines = i32[this.request + Request.Lines] >> 2;
    this.pieces = i32[this.request + Request.Pieces] >> 2;
    return count;
  }

  measureText(): { narrowest: number; widest: number } {
    this.functions.measureText();
    const { i32 } = this.kernel;
    return { narrowest: i32[this.request + Request.Narrowest], widest: i32[this.request + Request.Widest] };
  }

  line(index: number, field: LineRecord): number {
    return this.kernel.i32[this.lines + index * LineRecord.Words + field];
  }

  piece(index: number, field: Piece): number {
    return this.kernel.i32[this.pieces + index * Piece.Words + field];
  }

  /** Copies the answer's glyphs out. Those that may outlive their page get an array to themselves. */
  keepGlyphs(outlivePage: boolean): void {
    const { i32 } = this.kernel;
    const from = i32[this.request + Request.Glyphs] >> 2;
    const count = i32[this.request + Request.GlyphWords];
    if (count === 0) return;
    if (outlivePage || count > SLAB_WORDS / 4) {
      this.glyphs = i32.slice(from, from + count);
      this.glyphBase = 0;
      return;
    }
    if (this.slabUsed + count > this.slab.length) {
      this.slab = new Int32Array(SLAB_WORDS);
      this.slabUsed = 0;
    }
    const { slab, slabUsed } = this;
    if (count > SHORT_COPY) slab.set(i32.subarray(from, from + count), slabUsed);
    else for (let i = 0; i < count; i++) slab[slabUsed + i] = i32[from + i];
    this.glyphs = slab;
    this.glyphBase = slabUsed;
    this.slabUsed += count;
  }

  /** After `keepGlyphs`: a piece's glyphs, or else its `shaper`, which gives them from its text. */
  glyphsOf(piece: number, shaper: Shaper): Int32Array | Shaper {
    const start = this.piece(piece, Piece.GlyphStart);
    const end = this.piece(piece, Piece.GlyphEnd);
    const isLeftOut = start === end && this.piece(piece, Piece.Clusters) > 0;
    return isLeftOut ? shaper : this.glyphs.subarray(this.glyphBase + start, this.glyphBase + end);
  }

  /** The `BreakClass` and `CharacterBit`s of a code point. */
  characterBits(code: number): number {
    return this.functions.characterBits(code);
  }
}

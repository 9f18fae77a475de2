import { Glyph, GlyphFlag } from "../../assembly/records/glyph.ts";
import { FragmentFlag } from "../../assembly/records/lines.ts";
import { FragmentField, InkField } from "../../gen/records.ts";
import type { Kernel } from "./kernel.ts";

/** See assembly/pdf. Lengths are millipoints, and records are passed as their addresses. */
interface Functions {
  contentAddress(): number;
  contentLength(): number;
  contentTruncate(length: number): void;
  contentAppend(bytes: number): number;
  contentNumber(thousandths: number): void;
  contentRectangle(x: number, y: number, width: number, height: number): void;
  textStateAddress(): number;
  beginStream(document: number, isPage: boolean): void;
  saveTextState(): void;
  restoreTextState(): void;
  endText(): void;
  looseFragment(textStart: number, textEnd: number, glyphCount: number): number;
  showFragments(first: number, from: number, to: number, x: number, y: number, inlineSign: number): number;
  prepareText(fragment: number): void;
  beginRun(fragment: number): void;
  showGlyphs(from: number, to: number): number;
  showGlyph(index: number, code: number, width: number, endsCluster: boolean, offset: number, length: number): void;
  learnCluster(index: number, spanLength: number): number;
  learnClusterCode(index: number, code: number, width: number): void;
  endGlyphs(): void;
}

/** Glyphs that are on no line in the kernel. */
export interface LooseGlyphs {
  readonly glyphs: Int32Array;
  readonly text: string;
  readonly textStart: number;
  readonly textEnd: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly rightToLeft: boolean;
}

/** Builds PDF content streams in the kernel's memory. One may begin inside another, and must end before that goes on. */
export class ContentWriter {
  readonly functions: Functions;
  /** The address of the `TextState`. */
  readonly textState: number;
  private numberCount = 0;

  constructor(readonly kernel: Kernel) {
    this.functions = kernel.functions<Functions>();
    this.textState = this.functions.textStateAddress();
  }

  /** Where a stream that begins now begins. */
  get position(): number {
    return this.functions.contentLength();
  }

  /** Ends the stream that began at `position`. The bytes are good until the kernel is next called. */
  take(position: number): Uint8Array {
    const address = this.functions.contentAddress();
    const bytes = this.kernel.u8.subarray(address + position, address + this.position);
    this.functions.contentTruncate(position);
    return bytes;
  }

  ascii(text: string): void {
    this.writeAscii(this.functions.contentAppend(text.length), text);
  }

  writeAscii(at: number, text: string): void {
    const { u8 } = this.kernel;
    for (let index = 0; index < text.length; index++) u8[at + index] = text.charCodeAt(index);
  }

  /** A number and a space. */
  number(thousandths: number): void {
    this.functions.contentNumber(Math.round(thousandths));
  }

  /** A number by which the kernel knows a document, or remembers the codes of one font in one document. */
  newNumber(): number {
    return ++this.numberCount;
  }

  /** Says which font of a document a fragment's ink is. */
  bindInk(fragment: number, document: number, encoding: number, fontNumber: number): void {
    const { kernel } = this;
    const ink = kernel.get(fragment, FragmentField.Ink);
    kernel.set(ink, InkField.Document, document);
    kernel.set(ink, InkField.Encoding, encoding);
    kernel.set(ink, InkField.FontNumber, fontNumber);
  }

  /** The address of a `Fragment` with these glyphs, which is good until the next is asked for. */
  fragmentOf(run: LooseGlyphs, fontSize: number, unitsPerEm: number): number {
    const { glyphs, text, textStart, textEnd, letterSpacing, wordSpacing, rightToLeft } = run;
    const { kernel } = this;
    const fragment = this.functions.looseFragment(textStart, textEnd, glyphs.length / Glyph.Words);
    let flags = rightToLeft ? FragmentFlag.RightToLeft : 0;
    for (let word = Glyph.Id; word < glyphs.length; word += Glyph.Words) {
      if (glyphs[word] & GlyphFlag.WordSpace) flags |= FragmentFlag.HasSpaces;
    }
    kernel.writeText(kernel.get(fragment, FragmentField.Text) + 2 * textStart, text, textStart, textEnd);
    kernel.writeWords(kernel.get(fragment, FragmentField.Glyphs), glyphs);
    kernel.set(fragment, FragmentField.Flags, flags);
    kernel.setFraction(fragment, FragmentField.LetterSpacing, letterSpacing);
    kernel.setFraction(fragment, FragmentField.WordSpacing, wordSpacing);
    kernel.set(kernel.get(fragment, FragmentField.Ink), InkField.FontSize, fontSize);
    kernel.set(kernel.get(fragment, FragmentField.Ink), InkField.UnitsPerEm, unitsPerEm);
    return fragment;
  }
}

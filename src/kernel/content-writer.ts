import { Glyph, GlyphFlag } from "../../assembly/records/glyph.ts";
import { FragmentFlag } from "../../assembly/records/lines.ts";
import { FragmentField } from "../../gen/records.ts";
import type { Kernel } from "./kernel.ts";

interface Functions {
  contentAddress(): number;
  contentLength(): number;
  contentTruncate(length: number): void;
  contentAppend(bytes: number): number;
  contentNumber(thousandths: number): void;
  contentRectangle(x: number, y: number, width: number, height: number): void;
  moveText(x: number, y: number): void;
  looseFragment(textStart: number, textEnd: number, glyphCount: number): number;
  beginRun(fragment: number, encoding: number, size: number, unitsPerEm: number, tc: number, tw: number): void;
  showGlyphs(from: number, to: number): number;
  showGlyph(index: number, code: number, width: number, endsCluster: boolean, offset: number, length: number): void;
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
  /** These append operators; see assembly/pdf/. Lengths are millipoints. */
  readonly rectangle: Functions["contentRectangle"];
  readonly beginRun: Functions["beginRun"];
  readonly moveText: Functions["moveText"];
  readonly showGlyphs: Functions["showGlyphs"];
  readonly showGlyph: Functions["showGlyph"];
  readonly endGlyphs: Functions["endGlyphs"];
  private readonly functions: Functions;
  private encodingCount = 0;

  constructor(readonly kernel: Kernel) {
    this.functions = kernel.functions<Functions>();
    this.rectangle = this.functions.contentRectangle;
    this.beginRun = this.functions.beginRun;
    this.moveText = this.functions.moveText;
    this.showGlyphs = this.functions.showGlyphs;
    this.showGlyph = this.functions.showGlyph;
    this.endGlyphs = this.functions.endGlyphs;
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
    const at = this.functions.contentAppend(text.length);
    const { u8 } = this.kernel;
    for (let index = 0; index < text.length; index++) u8[at + index] = text.charCodeAt(index);
  }

  /** A number and a space. */
  number(thousandths: number): void {
    this.functions.contentNumber(Math.round(thousandths));
  }

  /** A number by which the kernel remembers the codes of one font in one document. */
  newEncoding(): number {
    return ++this.encodingCount;
  }

  /** The address of a `Fragment` with these glyphs, which is good until the next is asked for. */
  fragmentOf({ glyphs, text, textStart, textEnd, letterSpacing, wordSpacing, rightToLeft }: LooseGlyphs): number {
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
    return fragment;
  }
}

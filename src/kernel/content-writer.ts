import { Glyph, RunText } from "../../assembly/records/glyph.ts";
import { lengthOf } from "../base/text.ts";
import type { Kernel } from "./kernel.ts";
import { Shaper } from "./shaper.ts";

interface Functions {
  contentAddress(): number;
  contentLength(): number;
  contentTruncate(length: number): void;
  contentAppend(bytes: number): number;
  contentNumber(thousandths: number): void;
  contentRectangle(x: number, y: number, width: number, height: number): void;
  moveText(x: number, y: number): void;
  useText(from: number, to: number): number;
  useShortText(): number;
  reserveRunGlyphs(count: number): number;
  shapeRun(shaper: number, start: number, end: number): number;
  beginRun(
    encoding: number,
    size: number,
    unitsPerEm: number,
    letter: number,
    word: number,
    tc: number,
    tw: number,
  ): void;
  showGlyphs(from: number, to: number, count: number, end: number, isReversed: boolean): number;
  showGlyph(index: number, code: number, width: number, endsCluster: boolean, offset: number, length: number): void;
  endGlyphs(): void;
}

/** In UTF-16 units. */
const READ_AHEAD = 2048;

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
  /** The part of a paragraph that the kernel has. */
  private text = "";
  private textStart = 0;
  private textEnd = 0;
  private isTextInUse = false;
  private encodingCount = 0;

  constructor(private readonly kernel: Kernel) {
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

  /** Gives the kernel the run that is to be shown, and returns the number of its glyphs. */
  loadRun(glyphs: Int32Array | Shaper, text: string, start: number, end: number): number {
    const { functions, kernel } = this;
    this.loadText(text, start, end);
    if (glyphs instanceof Shaper) return functions.shapeRun(glyphs.address, start, end);
    const count = glyphs.length / Glyph.Words;
    const first = functions.reserveRunGlyphs(count) >> 2;
    kernel.i32.set(glyphs, first);
    return count;
  }

  /** Where the loaded run's `Glyph` records begin in `words`. */
  get firstGlyph(): number {
    return this.functions.reserveRunGlyphs(0) >> 2;
  }

  get words(): Int32Array {
    return this.kernel.i32;
  }

  /** A paragraph's runs come in order, so more than the first is loaded. A hyphen between them has a place of its own. */
  private loadText(text: string, start: number, end: number): void {
    const { functions, kernel } = this;
    if (lengthOf(text) <= RunText.Short) {
      kernel.writeText(functions.useShortText(), text, 0, end);
      this.isTextInUse = false;
      return;
    }
    if (text !== this.text || start < this.textStart || end > this.textEnd) {
      this.text = text;
      this.textStart = start;
      this.textEnd = Math.max(end, Math.min(lengthOf(text), start + READ_AHEAD));
      kernel.writeText(functions.useText(start, this.textEnd), text, start, this.textEnd);
    } else if (!this.isTextInUse) functions.useText(this.textStart, this.textEnd);
    this.isTextInUse = true;
  }
}

import { CodedGlyph } from "../../assembly/records/coded-glyph.ts";
import type { Kernel } from "./kernel.ts";

interface Functions {
  contentAddress(): number;
  contentLength(): number;
  contentTruncate(length: number): void;
  contentAppend(bytes: number): number;
  contentNumber(thousandths: number): void;
  contentRectangle(x: number, y: number, width: number, height: number): void;
  codedGlyphs(count: number): number;
  beginRun(size: number, unitsPerEm: number, letter: number, word: number, tc: number, tw: number): void;
  moveText(x: number, y: number): void;
  showGlyphs(from: number, to: number): void;
}

/** Builds PDF content streams in the kernel's memory. One may begin inside another, and must end before that goes on. */
export class ContentWriter {
  /** These append operators; see assembly/pdf/. Lengths are millipoints. */
  readonly rectangle: Functions["contentRectangle"];
  readonly beginRun: Functions["beginRun"];
  readonly moveText: Functions["moveText"];
  readonly showGlyphs: Functions["showGlyphs"];
  private readonly functions: Functions;
  private glyphWord = 0;
  private glyphCapacity = 0;

  constructor(private readonly kernel: Kernel) {
    this.functions = kernel.functions<Functions>();
    this.rectangle = this.functions.contentRectangle;
    this.beginRun = this.functions.beginRun;
    this.moveText = this.functions.moveText;
    this.showGlyphs = this.functions.showGlyphs;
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

  /** Makes room for `count` `CodedGlyph` records, and returns the index of the first in `words`. */
  reserveGlyphs(count: number): number {
    if (count > this.glyphCapacity) {
      this.glyphCapacity = Math.max(count, 4096 / CodedGlyph.Words);
      this.glyphWord = this.functions.codedGlyphs(this.glyphCapacity) >> 2;
    }
    return this.glyphWord;
  }

  get words(): Int32Array {
    return this.kernel.i32;
  }
}

// A content stream and its resources (ISO 32000-1 §7.8, §8.4 and §9.3). Lengths are millipoints, with y upwards.

import { FragmentFlag } from "../../../assembly/records/lines.ts";
import { FragmentField } from "../../../gen/records.ts";
import type { TextArea } from "../../area/areas.ts";
import { type Color, sameColor } from "../../fo/values/values.ts";
import type { Font } from "../../fonts/face.ts";
import type { ContentWriter } from "../../kernel/content-writer.ts";
import { BOLD_STROKE, turnedGlyphMatrices } from "../paint/text.ts";
import type { ColorSpaces } from "./colors.ts";
import type { Encoding } from "./encoding.ts";
import type { PdfFont, PdfFonts } from "./fonts.ts";
import { showApart, showRun } from "./runs.ts";
import { pdfNumber } from "./syntax.ts";

/** What the content streams of one document share. */
export interface ContentTools {
  readonly writer: ContentWriter;
  readonly fonts: PdfFonts;
  readonly colorSpaces: ColorSpaces;
}

/** What the reader's graphics state is known to hold. Null and NaN are "not known". */
class State {
  fill: Color | null = null;
  alpha = 1;
  font: Font | null = null;
  pdfFont: PdfFont | null = null;
  letterSpacing = Number.NaN;
  wordSpacing = Number.NaN;
}

/** Text is placed to a hundredth of a point. */
const onGrid = (length: number): number => Math.round(length / 10) * 10;

export class Content {
  private readonly writer: ContentWriter;
  private readonly start: number;
  private state = new State();
  private readonly saved: State[] = [];
  private inText = false;
  /** The start of the text line, which Td is relative to. */
  private textX = 0;
  private textY = 0;
  private named: Map<string, Map<string, string>> | null = null;

  /** A form inherits its state from wherever it is drawn, always opaque; a page starts from the defaults. */
  constructor(
    private readonly tools: ContentTools,
    kind: "page" | "form",
  ) {
    this.writer = tools.writer;
    this.start = this.writer.position;
    if (kind === "page") this.state.letterSpacing = this.state.wordSpacing = 0;
  }

  /** The bytes are good until the kernel is next called. */
  end(): Uint8Array {
    this.endText();
    return this.writer.take(this.start);
  }

  get resources(): string {
    let entries = `/Font ${this.tools.fonts.dictionary} 0 R`;
    for (const [category, names] of this.named ?? []) {
      entries += `/${category}<<`;
      for (const [value, name] of names) entries += `${name} ${value}`;
      entries += ">>";
    }
    return `/Resources<<${entries}>>`;
  }

  /** An operation that has no place in a text object, after its operands in thousandths. */
  operation(operator: string, operands?: readonly number[]): void {
    this.endText();
    this.emit(operator, operands);
  }

  save(): void {
    this.operation("q\n");
    this.saved.push(this.state);
    this.state = Object.assign(new State(), this.state);
  }

  restore(): void {
    this.operation("Q\n");
    this.state = this.saved.pop() ?? new State();
  }

  /** The translation is in millipoints. */
  transform(a: number, b: number, c: number, d: number, x: number, y: number): void {
    this.operation(`${pdfNumber(a, 6)} ${pdfNumber(b, 6)} ${pdfNumber(c, 6)} ${pdfNumber(d, 6)} `);
    this.emit("cm\n", [x, y]);
  }

  rectangle(x: number, y: number, width: number, height: number): void {
    this.endText();
    this.writer.rectangle(x, y, width, height);
  }

  xObject(object: number): void {
    this.setAlpha(1);
    this.operation(`${this.name("XObject", `${object} 0 R`)} Do\n`);
  }

  setFill(color: Color): void {
    if (color.alpha !== this.state.alpha) this.setAlpha(color.alpha);
    if (color === this.state.fill) return;
    if (!sameColor(color, this.state.fill)) this.color(color, false);
    this.state.fill = color;
  }

  setStroke(color: Color): void {
    this.setAlpha(color.alpha);
    this.color(color, true);
  }

  /** Shows a run in the fill colour, from the left end of its baseline. */
  text(run: TextArea, x: number, y: number): void {
    const { font, glyphRotation } = run.paint;
    if (font.syntheticBold || font.syntheticSlant !== 0 || glyphRotation !== 0) this.alteredText(run, x, y);
    else this.glyphs(this.writer.fragmentOf(run), font, x, y);
  }

  /** The same for the kernel's `Fragment` at an address, in a font as it is. */
  glyphs(fragment: number, font: Font, x: number, y: number): void {
    if (font.size <= 0) return;
    const encoding = this.prepare(fragment, font);
    const gridX = onGrid(x);
    const gridY = onGrid(y);
    this.writer.moveText(gridX - this.textX, gridY - this.textY);
    this.textX = gridX;
    this.textY = gridY;
    this.show(fragment, font, encoding);
  }

  /** Follows a run with a space, if its font has one. */
  space(): void {
    if (this.inText && this.state.pdfFont?.encoding.ensureSpace()) this.writer.ascii("( )Tj\n");
  }

  /** Begins a marked-content sequence with an identifier. */
  markContent(endsAnother: boolean, tag: string, id: number): void {
    const { writer } = this;
    this.operation(endsAnother ? "EMC\n/" : "/");
    writer.ascii(tag);
    writer.ascii("<</MCID ");
    writer.number(id * 1000);
    writer.ascii(">>BDC\n");
  }

  private emit(operator: string, operands?: readonly number[]): void {
    if (operands) for (const operand of operands) this.writer.number(operand);
    this.writer.ascii(operator);
  }

  private endText(): void {
    if (this.inText) this.writer.ascii("ET\n");
    this.inText = false;
  }

  private name(category: "XObject" | "ExtGState" | "ColorSpace", value: string): string {
    this.named ??= new Map();
    const names = this.named.get(category) ?? new Map<string, string>();
    const name = names.get(value) ?? `/${category[0]}${names.size}`;
    this.named.set(category, names.set(value, name));
    return name;
  }

  private setAlpha(alpha: number): void {
    if (alpha === this.state.alpha) return;
    this.state.alpha = alpha;
    this.emit(`${this.name("ExtGState", `<</ca ${pdfNumber(alpha)}/CA ${pdfNumber(alpha)}>>`)} gs\n`);
  }

  private color(color: Color, isStroke: boolean): void {
    const { red, green, blue, icc } = color;
    const { colorSpaces } = this.tools;
    if (icc) {
      const space = this.name("ColorSpace", `${colorSpaces.use(color, icc)} 0 R`);
      this.emit(isStroke ? `${space} CS 0 SC\n` : `${space} cs 0 sc\n`);
      return;
    }
    const cmyk = colorSpaces.hasDeviceCmyk ? color.cmyk : null;
    const isGray = red === green && green === blue;
    for (const component of cmyk ?? (isGray ? [red] : [red, green, blue])) this.writer.number(component * 1000);
    const operator = cmyk ? "k\n" : isGray ? "g\n" : "rg\n";
    this.emit(isStroke ? operator.toUpperCase() : operator);
  }

  /** Opens a text object, and sets the text state for the run. */
  private prepare(fragment: number, font: Font): Encoding {
    const { state, writer } = this;
    const { kernel } = writer;
    if (!this.inText) {
      writer.ascii("BT\n");
      this.inText = true;
      this.textX = this.textY = 0;
    }
    const { encoding } = font === state.font && state.pdfFont ? state.pdfFont : this.setFont(font);
    const letterSpacing = Math.round(kernel.getFraction(fragment, FragmentField.LetterSpacing));
    if (letterSpacing !== state.letterSpacing) {
      state.letterSpacing = letterSpacing;
      writer.number(letterSpacing);
      writer.ascii("Tc ");
    }
    const wordSpacing = onGrid(kernel.getFraction(fragment, FragmentField.WordSpacing));
    const hasSpaces = (kernel.get(fragment, FragmentField.Flags) & FragmentFlag.HasSpaces) !== 0;
    if (wordSpacing !== state.wordSpacing && (wordSpacing !== 0 || Number.isNaN(state.wordSpacing) || hasSpaces)) {
      state.wordSpacing = wordSpacing;
      writer.number(wordSpacing);
      writer.ascii("Tw ");
    }
    return encoding;
  }

  private setFont(font: Font): PdfFont {
    const { state, writer } = this;
    const pdfFont = this.tools.fonts.use(font.face);
    if (pdfFont !== state.pdfFont || font.size !== state.font?.size) {
      writer.ascii(pdfFont.name);
      writer.ascii(" ");
      writer.number(font.size);
      writer.ascii("Tf ");
    }
    state.font = font;
    state.pdfFont = pdfFont;
    return pdfFont;
  }

  private beginRun(fragment: number, { size, face }: Font, { id }: Encoding): void {
    this.writer.beginRun(fragment, id, size, face.unitsPerEm, this.state.letterSpacing, this.state.wordSpacing);
  }

  private show(fragment: number, font: Font, encoding: Encoding): void {
    this.beginRun(fragment, font, encoding);
    showRun(this.writer, fragment, encoding);
  }

  /** Text that is emboldened, slanted or turned. */
  private alteredText(run: TextArea, x: number, y: number): void {
    const { font, glyphRotation } = run.paint;
    if (font.size <= 0) return;
    // Text in a graphic has no known colour to outline itself with, and keeps the present stroke colour.
    const outline = this.state.fill;
    if (font.syntheticBold) {
      this.save();
      if (outline) this.setStroke(outline);
      this.emit("w 2 Tr 1 j\n", [font.size * BOLD_STROKE]);
    }
    const fragment = this.writer.fragmentOf(run);
    const encoding = this.prepare(fragment, font);
    if (glyphRotation !== 0) this.turnedGlyphs(run, fragment, encoding, x, y);
    else {
      this.emit("Tm", [1000, 0, font.syntheticSlant * 1000, 1000, x, y]);
      this.show(fragment, font, encoding);
    }
    this.endText();
    if (font.syntheticBold) this.restore();
  }

  private turnedGlyphs(run: TextArea, fragment: number, encoding: Encoding, x: number, y: number): void {
    const matrices = turnedGlyphMatrices(run);
    showApart(this.writer, fragment, encoding, (index) => {
      const [a, b, c, d, along, up] = matrices[index];
      this.emit("Tm", [a * 1000, b * 1000, c * 1000, d * 1000, onGrid(x + along), onGrid(y + up)]);
      this.beginRun(fragment, run.paint.font, encoding);
    });
  }
}

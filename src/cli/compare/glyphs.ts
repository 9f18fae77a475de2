// pdf.js gives positions only for whole runs of text, so this follows its operators (ISO 32000 §9.4) to each glyph.
import type * as PdfJs from "pdfjs-dist";

/** In points from the page's top left corner, from the glyph's origin to the end of its advance. */
export interface Glyph {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly endX: number;
  readonly endY: number;
  readonly size: number;
  /** Without the tag of a subset. */
  readonly fontName: string;
  /** Red, green and blue from 0 to 255, or none for a pattern. */
  readonly color: readonly number[];
}

export type Operators = Pick<typeof PdfJs, "OPS" | "Util">;
type Shown = number | { unicode: string; width: number; isSpace: boolean };

interface Font {
  readonly name?: string;
  readonly fontMatrix?: readonly number[];
}

const IDENTITY = [1, 0, 0, 1, 0, 0];
const INITIAL_STATE = {
  ...{ matrix: IDENTITY, size: 0, leading: 0, charSpacing: 0, wordSpacing: 0, scale: 1, rise: 0 },
  font: {} as Font,
  color: [0, 0, 0],
};
type State = typeof INITIAL_STATE;

/** From version 5 on, pdf.js gives a matrix as one operand, and a colour as "#rrggbb". */
const matrixOf = (operands: unknown[]) => Array.from((operands.length === 1 ? operands[0] : operands) as number[]);
const colorOf = (operands: unknown[]): number[] =>
  operands.length === 1 ? [...Buffer.from(String(operands[0]).slice(1), "hex")] : (operands as number[]);

class TextFollower {
  readonly glyphs: Glyph[] = [];
  readonly operators: Record<number, (...operands: never[]) => unknown>;
  private state = INITIAL_STATE;
  private readonly saved: State[] = [];
  private line = IDENTITY;
  private text = IDENTITY;

  constructor(
    private readonly pdfJs: Operators,
    fonts: ReadonlyMap<string, Font>,
  ) {
    const { OPS } = pdfJs;
    this.operators = {
      [OPS.save]: () => this.save(),
      [OPS.restore]: () => this.restore(),
      [OPS.transform]: (...matrix: unknown[]) => this.transform(matrixOf(matrix)),
      [OPS.paintFormXObjectBegin]: (matrix: number[] | null) => [this.save(), this.transform(matrix ?? IDENTITY)],
      [OPS.paintFormXObjectEnd]: () => this.restore(),
      [OPS.setFillRGBColor]: (...color: unknown[]) => this.set({ color: colorOf(color) }),
      [OPS.setFillColorN]: () => this.set({ color: [] }),
      [OPS.beginText]: () => this.startLine(IDENTITY),
      [OPS.setTextMatrix]: (...matrix: unknown[]) => this.startLine(matrixOf(matrix)),
      [OPS.moveText]: (x: number, y: number) => this.move(x, y),
      [OPS.setLeadingMoveText]: (x: number, y: number) => [this.set({ leading: -y }), this.move(x, y)],
      [OPS.nextLine]: () => this.move(0, -this.state.leading),
      [OPS.setLeading]: (leading: number) => this.set({ leading }),
      [OPS.setFont]: (name: string, size: number) => this.set({ size, font: fonts.get(name) ?? {} }),
      [OPS.setCharSpacing]: (charSpacing: number) => this.set({ charSpacing }),
      [OPS.setWordSpacing]: (wordSpacing: number) => this.set({ wordSpacing }),
      [OPS.setHScale]: (percent: number) => this.set({ scale: percent / 100 }),
      [OPS.setTextRise]: (rise: number) => this.set({ rise }),
      [OPS.showText]: (items: Shown[]) => this.show(items),
    };
  }

  transform(matrix: number[]): void {
    this.set({ matrix: this.pdfJs.Util.transform(this.state.matrix, matrix) });
  }

  private moved(matrix: number[], x: number, y: number): number[] {
    return this.pdfJs.Util.transform(matrix, [1, 0, 0, 1, x, y]);
  }

  private set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
  }

  private save(): void {
    this.saved.push(this.state);
  }

  private restore(): void {
    this.state = this.saved.pop() ?? this.state;
  }

  private startLine(matrix: number[]): void {
    this.line = matrix;
    this.text = matrix;
  }

  private move(x: number, y: number): void {
    this.startLine(this.moved(this.line, x, y));
  }

  private show(items: Shown[]): void {
    const { matrix, size, charSpacing, wordSpacing, scale, rise, font, color } = this.state;
    const fontName = font.name?.replace(/^[A-Z]{6}\+/, "") ?? "";
    const unit = font.fontMatrix?.[0] ?? 0.001;
    for (const item of items) {
      if (typeof item === "number") {
        this.text = this.moved(this.text, (-item / 1000) * size * scale, 0);
        continue;
      }
      const advance = (item.width * unit * size + charSpacing + (item.isSpace ? wordSpacing : 0)) * scale;
      const origin = this.moved(this.pdfJs.Util.transform(matrix, this.text), 0, rise);
      const [a, b, , , x, y] = origin;
      const [, , , , endX, endY] = this.moved(origin, advance, 0);
      this.glyphs.push({ text: item.unicode, x, y, endX, endY, size: size * Math.hypot(a, b), fontName, color });
      this.text = this.moved(this.text, advance, 0);
    }
  }
}

/** In the order they are painted. */
export async function readGlyphs(pdfJs: Operators, page: PdfJs.PDFPageProxy): Promise<Glyph[]> {
  const { fnArray, argsArray } = await page.getOperatorList();
  const fonts = new Map<string, Font>();
  for (const [index, operator] of fnArray.entries()) {
    const name = operator === pdfJs.OPS.setFont && argsArray[index][0];
    if (name && !fonts.has(name)) fonts.set(name, await new Promise((resolve) => page.commonObjs.get(name, resolve)));
  }
  const follower = new TextFollower(pdfJs, fonts);
  follower.transform(page.getViewport({ scale: 1 }).transform);
  for (const [index, operator] of fnArray.entries()) {
    follower.operators[operator]?.(...((argsArray[index] ?? []) as never[]));
  }
  return follower.glyphs;
}

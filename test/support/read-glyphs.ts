// pdf.js gives positions only for whole runs of text, so this follows its operators (ISO 32000 §9.4) to each glyph.
import { OPS, type PDFPageProxy, Util } from "pdfjs-dist/legacy/build/pdf.mjs";

/** In points from the page's top left corner, from the glyph's origin to the end of its advance. */
export interface Glyph {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly endX: number;
  readonly endY: number;
  readonly size: number;
}

type Shown = number | { unicode: string; width: number; isSpace: boolean };

const IDENTITY = [1, 0, 0, 1, 0, 0];
const moved = (matrix: number[], x: number, y: number): number[] => Util.transform(matrix, [1, 0, 0, 1, x, y]);

class TextFollower {
  readonly glyphs: Glyph[] = [];
  private state = { matrix: IDENTITY, size: 0, leading: 0, charSpacing: 0, wordSpacing: 0, scale: 1, rise: 0 };
  private readonly saved: TextFollower["state"][] = [];
  private line = IDENTITY;
  private text = IDENTITY;

  readonly operators: Record<number, (...args: never[]) => unknown> = {
    [OPS.save]: () => this.save(),
    [OPS.restore]: () => this.restore(),
    [OPS.transform]: (...matrix: number[]) => this.transform(matrix),
    [OPS.paintFormXObjectBegin]: (matrix: number[] | null) => [this.save(), this.transform(matrix ?? IDENTITY)],
    [OPS.paintFormXObjectEnd]: () => this.restore(),
    [OPS.beginText]: () => this.startLine(IDENTITY),
    [OPS.setTextMatrix]: (...matrix: number[]) => this.startLine(matrix),
    [OPS.moveText]: (x: number, y: number) => this.move(x, y),
    [OPS.setLeadingMoveText]: (x: number, y: number) => [this.set({ leading: -y }), this.move(x, y)],
    [OPS.nextLine]: () => this.move(0, -this.state.leading),
    [OPS.setLeading]: (leading: number) => this.set({ leading }),
    [OPS.setFont]: (_: string, size: number) => this.set({ size }),
    [OPS.setCharSpacing]: (charSpacing: number) => this.set({ charSpacing }),
    [OPS.setWordSpacing]: (wordSpacing: number) => this.set({ wordSpacing }),
    [OPS.setHScale]: (percent: number) => this.set({ scale: percent / 100 }),
    [OPS.setTextRise]: (rise: number) => this.set({ rise }),
    [OPS.showText]: (items: Shown[]) => this.show(items),
  };

  transform(matrix: number[]): void {
    this.set({ matrix: Util.transform(this.state.matrix, matrix) });
  }

  private set(change: Partial<TextFollower["state"]>): void {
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
    this.startLine(moved(this.line, x, y));
  }

  private show(items: Shown[]): void {
    const { matrix, size, charSpacing, wordSpacing, scale, rise } = this.state;
    for (const item of items) {
      if (typeof item === "number") {
        this.text = moved(this.text, (-item / 1000) * size * scale, 0);
        continue;
      }
      const advance = ((item.width / 1000) * size + charSpacing + (item.isSpace ? wordSpacing : 0)) * scale;
      const origin = moved(Util.transform(matrix, this.text), 0, rise);
      const [a, b, , , x, y] = origin;
      const [, , , , endX, endY] = moved(origin, advance, 0);
      this.glyphs.push({ text: item.unicode, x, y, endX, endY, size: size * Math.hypot(a, b) });
      this.text = moved(this.text, advance, 0);
    }
  }
}

export async function readGlyphs(page: PDFPageProxy): Promise<Glyph[]> {
  const { fnArray, argsArray } = await page.getOperatorList();
  const follower = new TextFollower();
  follower.transform(page.getViewport({ scale: 1 }).transform);
  for (const [index, operator] of fnArray.entries()) {
    follower.operators[operator]?.(...((argsArray[index] ?? []) as never[]));
  }
  return follower.glyphs;
}

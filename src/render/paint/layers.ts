// The layering of marks (XSL 1.1 §4.9.6). The walk over the areas files each mark here, and they are drawn afterwards.
import { FragmentRange, TextArea } from "../../area/areas.ts";
import { compose, type PhysicalBox } from "../../area/geometry.ts";
import { type Color, type Matrix, sameColor } from "../../fo/values/values.ts";
import { type Canvas, rectanglePath } from "./canvas.ts";

export type Draw = (canvas: Canvas) => void;

/** Marks in order. The common kinds, text and plain rectangles, cost no object of their own. */
export class Layer {
  private readonly marks: (FragmentRange | TextArea | Color | Draw)[] = [];
  /** Three for each range, two for each run of text, and four for each rectangle. */
  private readonly numbers: number[] = [];
  /** That of the last rectangle. */
  private lastColor: Color | null = null;

  fragments(range: FragmentRange, x: number, y: number, inlineSign: number): void {
    this.marks.push(range);
    this.numbers.push(x, y, inlineSign);
  }

  text(run: TextArea, x: number, y: number): void {
    this.marks.push(run);
    this.numbers.push(x, y);
  }

  /** A rectangle that continues the one before it, as the borders of a row's cells do, becomes part of that. */
  rectangle(color: Color, x: number, y: number, width: number, height: number): void {
    if (width <= 0 || height <= 0) return;
    const { marks, numbers } = this;
    const last = numbers.length - 4;
    if (this.lastColor && marks[marks.length - 1] === this.lastColor && sameColor(this.lastColor, color)) {
      if (numbers[last + 1] === y && numbers[last + 3] === height && numbers[last] + numbers[last + 2] === x) {
        numbers[last + 2] += width;
        return;
      }
      if (numbers[last] === x && numbers[last + 2] === width && numbers[last + 1] + numbers[last + 3] === y) {
        numbers[last + 3] += height;
        return;
      }
    }
    marks.push(color);
    this.lastColor = color;
    numbers.push(x, y, width, height);
  }

  add(draw: Draw): void {
    this.marks.push(draw);
  }

  draw(canvas: Canvas): void {
    const { numbers } = this;
    let at = 0;
    for (const mark of this.marks) {
      if (mark instanceof FragmentRange) {
        canvas.fragments?.(mark, numbers[at], numbers[at + 1], numbers[at + 2]);
        at += 3;
      } else if (mark instanceof TextArea) {
        canvas.text(mark, numbers[at], numbers[at + 1]);
        at += 2;
      } else if (typeof mark === "function") {
        mark(canvas);
      } else {
        canvas.fillRectangle(mark, numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
        at += 4;
      }
    }
  }
}

/** Marks in one coordinate system: all backgrounds lie beneath all content, and that beneath borders and scores. */
export class Group {
  readonly content = new Layer();
  readonly toPage: Matrix | null;
  /** The name of the optional layer that its marks are on, or "". Those of the groups in it may be on another. */
  optional: string;
  private beneath: Layer | null = null;
  private above: Layer | null = null;

  /** `clip` is in the parent's coordinates. */
  constructor(
    readonly parent: Group | null,
    private readonly matrix: Matrix | null = null,
    private readonly clip: PhysicalBox | null = null,
  ) {
    this.toPage = compose(parent?.toPage ?? null, matrix);
    this.optional = parent?.optional ?? "";
  }

  get backgrounds(): Layer {
    this.beneath ??= new Layer();
    return this.beneath;
  }

  get borders(): Layer {
    this.above ??= new Layer();
    return this.above;
  }

  /** A group that is drawn whole, as the next piece of this one's content. */
  nest(matrix: Matrix | null, clip: PhysicalBox | null): Group {
    const group = new Group(this, matrix, clip);
    this.content.add((canvas) => group.draw(canvas, this));
    return group;
  }

  /** The canvas is in the coordinates of `from`, an ancestor, whose clips it already has. */
  draw(canvas: Canvas, from: Group | null): void {
    if (from?.optional) canvas.layer("");
    const isSaved = this.enter(canvas, from);
    if (this.optional) canvas.layer(this.optional);
    this.beneath?.draw(canvas);
    this.content.draw(canvas);
    this.above?.draw(canvas);
    if (this.optional) canvas.layer("");
    if (isSaved) canvas.restore();
    if (from?.optional) canvas.layer(from.optional);
  }

  private enter(canvas: Canvas, from: Group | null): boolean {
    if (this === from) return false;
    const isSaved = this.parent?.enter(canvas, from) ?? false;
    if (!this.matrix && !this.clip) return isSaved;
    if (!isSaved) canvas.save();
    if (this.clip) canvas.clip(rectanglePath(this.clip));
    if (this.matrix) canvas.transform(this.matrix);
    return true;
  }
}

export class StackingContext {
  private readonly levels: { readonly zIndex: number; readonly group: Group }[] = [];

  /** The context is drawn as the next piece of the content of `owner`. */
  constructor(owner: Group) {
    owner.content.add((canvas) => {
      for (const { group } of this.levels.sort((a, b) => a.zIndex - b.zIndex)) group.draw(canvas, owner);
    });
  }

  /** A group with the coordinates and clips of `parent`, above those so far that have no greater z-index. */
  level(zIndex: number, parent: Group): Group {
    const group = new Group(parent);
    this.levels.push({ zIndex, group });
    return group;
  }
}

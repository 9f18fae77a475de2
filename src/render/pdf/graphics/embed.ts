import type { Graphic, PdfPage, PdfSyntax } from "../../../graphics/graphic.ts";
import type { PdfObjects, PdfText } from "../objects.ts";
import { embedBitmap } from "./bitmap.ts";
import { embedDrawing } from "./drawing.ts";

function embedPage(page: PdfPage, objects: PdfObjects): number {
  const numbers = page.objects.map(() => objects.reserve());
  const renumber = (syntax: PdfSyntax): string =>
    syntax.map((part) => (typeof part === "number" ? `${numbers[part]} 0 R` : part)).join(" ");
  page.objects.forEach(({ syntax, stream }, index) => {
    if (stream) objects.stream(numbers[index], renumber(syntax), stream);
    else objects.object(numbers[index], renumber(syntax));
  });
  return numbers[0];
}

/** The graphics of one PDF file. Each is written once, and none is kept alive. */
export class PdfGraphics {
  private readonly byUrl = new Map<string, number>();
  private readonly byIdentity = new WeakMap<Graphic, number>();

  constructor(
    readonly objects: PdfObjects,
    readonly text: PdfText,
  ) {}

  /** The object number of an image or form XObject that fills the unit square, with y upwards. */
  embed(graphic: Graphic): number {
    let number = graphic.url ? this.byUrl.get(graphic.url) : this.byIdentity.get(graphic);
    if (number === undefined) {
      number = this.write(graphic.content);
      if (graphic.url) this.byUrl.set(graphic.url, number);
      else this.byIdentity.set(graphic, number);
    }
    return number;
  }

  private write(content: Graphic["content"]): number {
    if (content.kind === "bitmap") return embedBitmap(content, this.objects);
    return content.kind === "pdf" ? embedPage(content, this.objects) : embedDrawing(content, this);
  }
}

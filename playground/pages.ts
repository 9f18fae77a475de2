import type { InspectedArea, SvgPage } from "platen";
import { element } from "./dom.ts";

/** One page on the screen. Its SVG is shown as an image, which can run nothing and fetch nothing. */
export class Sheet {
  readonly element: HTMLElement;
  width = 0;
  height = 0;
  areas: readonly InspectedArea[] = [];
  private readonly image = element("img", { alt: "", loading: "lazy", draggable: false });
  private svg = "";

  constructor(index: number) {
    const properties = { className: "page", tabIndex: 0, role: "application", ariaLabel: `Page ${index + 1}` };
    this.element = element("div", properties, this.image);
  }

  show({ width, height, svg, areas = [] }: SvgPage): void {
    Object.assign(this, { width, height, areas });
    if (svg === this.svg) return;
    this.svg = svg;
    this.element.style.setProperty("--width", `${width}pt`);
    this.element.style.aspectRatio = `${width} / ${height}`;
    URL.revokeObjectURL(this.image.src);
    this.image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  }

  remove(): void {
    URL.revokeObjectURL(this.image.src);
    this.element.remove();
  }
}

/** Pages are replaced where they stand, so the view neither scrolls nor blinks as the text changes. */
export class Pages {
  readonly sheets: Sheet[] = [];

  constructor(readonly element: HTMLElement) {}

  show(page: SvgPage): void {
    while (this.sheets.length <= page.index) {
      const sheet = new Sheet(this.sheets.length);
      this.sheets.push(sheet);
      this.element.append(sheet.element);
    }
    this.sheets[page.index].show(page);
  }

  /** A document that failed has no pages, and leaves the last good ones dimmed. */
  finish(pageCount: number): void {
    this.element.classList.toggle("stale", pageCount === 0);
    if (pageCount > 0) for (const sheet of this.sheets.splice(pageCount)) sheet.remove();
  }

  zoom(factor: string): void {
    this.element.classList.toggle("fit", factor === "fit");
    this.element.style.setProperty("--zoom", factor);
  }

  sheetOf(target: EventTarget | null): Sheet | undefined {
    return this.sheets.find((sheet) => sheet.element.contains(target as Node));
  }
}

// The page tree and page labels (ISO 32000-1 §7.7.3 and §12.4.2).
import type { PageArea } from "../../area/areas.ts";
import { inset, type PhysicalBox, type Sides } from "../../area/geometry.ts";
import type { Style } from "../../fo/style/style.ts";
import { detach } from "../../xml/tags.ts";
import { type Catalog, tree } from "./catalog.ts";
import type { PdfFile } from "./file.ts";
import { points, reference, textString } from "./syntax.ts";

/** A page whose dictionary waits for its pending lines, since they may have links. */
export class PdfPage {
  entries = "";
  annotations = "";
  pendingLines = 0;
  hasWaited = false;

  constructor(
    readonly object: number,
    /** The entries that it has in common with its neighbours, which share the string. */
    readonly common: string,
    readonly height: number,
    /** The points in a unit of its default space. */
    readonly unit: number,
    /** Its position in the file, from 0. */
    readonly index: number,
  ) {}
}

/** A box that is measured from the page's top left corner, as a rectangle in its default space. */
export function rectangleOn(page: PdfPage, { x, y, width, height }: PhysicalBox): string {
  const { unit } = page;
  const top = page.height - y;
  return `[${points(x / unit)} ${points((top - height) / unit)} ${points((x + width) / unit)} ${points(top / unit)}]`;
}

/** The page is the trim box. The bleed, and room for printer's marks, lie around it (§14.11.2). */
export function pageBoxes({ width, height, master }: PageArea): Record<string, PhysicalBox> {
  const { bleed, cropOffset, cropBox } = master.style;
  const trim = { x: 0, y: 0, width, height };
  if (!bleed && !cropOffset) return { MediaBox: trim };
  const around = (sides: Sides<number> | null): PhysicalBox => (sides ? inset(trim, sides, -1) : trim);
  const widest = (side: number): number => Math.max(bleed?.[side] ?? 0, cropOffset?.[side] ?? 0);
  const [media, bled] = [around([widest(0), widest(1), widest(2), widest(3)]), around(bleed)];
  const shown = { "media-box": media, "bleed-box": bled, "trim-box": trim }[cropBox];
  return { MediaBox: media, CropBox: shown, BleedBox: bled, TrimBox: trim };
}

const LONGEST_SIDE = 14_400_000;
/** Each divides 1000, so that a page's scale is written exactly. */
const UNITS = [1, 2, 4, 5, 8, 10, 20, 25, 40, 50, 100, 125];

/** Readers show no more than 14,400 units a side (Annex C), so a larger page needs units above a point. */
export function userUnit(area: PageArea): number {
  const { width, height } = pageBoxes(area).MediaBox;
  return UNITS.find((unit) => Math.max(width, height) <= unit * LONGEST_SIDE) ?? 250;
}

const PAGES_IN_A_NODE = 64;

const NUMERALS = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };

function roman(number: number): string {
  let text = "";
  let rest = number;
  for (const [numeral, value] of Object.entries(NUMERALS)) {
    text += numeral.repeat(Math.floor(rest / value));
    rest %= value;
  }
  return text;
}

/** The entries of a label dictionary that gives the page's label, but for /St. */
function labelStyle({ label, number }: PageArea): string {
  if (number > 0) {
    const digits = `${number}`;
    if (label === digits) return "/S/D";
    if (label.endsWith(digits)) return `/S/D/P${textString(label.slice(0, -digits.length))}`;
    if (number < 5000 && label.toLowerCase() === roman(number)) return label === label.toLowerCase() ? "/S/r" : "/S/R";
  }
  return `/P${textString(label)}`;
}

export class PageTree {
  private readonly nodes: { readonly object: number; readonly pages: number[] }[] = [];
  private readonly labels: [string, string][] = [];
  private common = "";
  private style = "";
  private nextNumber = 0;
  private last: { style: Style; width: number; height: number; boxes: string } | null = null;

  constructor(private readonly file: PdfFile) {}

  open(area: PageArea): PdfPage {
    if (area.index % PAGES_IN_A_NODE === 0) this.nodes.push({ object: this.file.reserve(), pages: [] });
    const node = this.nodes[this.nodes.length - 1];
    const unit = this.file.version < "1.6" ? 1 : userUnit(area);
    const common = `/Type/Page/Parent ${node.object} 0 R${this.boxesOf(area, unit)}${unit > 1 ? `/UserUnit ${unit}` : ""}`;
    if (common !== this.common) this.common = common;
    const page = new PdfPage(this.file.reserve(), this.common, area.height, unit, area.index);
    node.pages.push(page.object);
    this.label(area);
    return page;
  }

  /** Writes the page's dictionary, unless a line of it is pending. */
  close(page: PdfPage): void {
    const { object, common, entries, annotations, pendingLines } = page;
    if (pendingLines === 0)
      this.file.object(object, `<<${common}${entries}${annotations && `/Annots[${annotations}]`}>>`);
    // In one piece, it takes a fifth of the memory while it waits.
    else if (!page.hasWaited) page.entries = detach(entries);
    page.hasWaited = true;
  }

  write(catalog: Catalog): void {
    const { file, nodes, labels } = this;
    const root = nodes.length === 1 ? nodes[0].object : file.reserve();
    const node = (kids: number[], count: number) => `/Type/Pages/Count ${count}/Kids[${kids.map(reference).join(" ")}]`;
    let total = 0;
    for (const { object, pages } of nodes) {
      file.object(object, `<<${node(pages, pages.length)}${object === root ? "" : `/Parent ${root} 0 R`}>>`);
      total += pages.length;
    }
    const branches = nodes.map(({ object }) => object);
    if (nodes.length !== 1) file.object(root, `<<${node(branches, total)}>>`);
    catalog.entries.set("Pages", ` ${root} 0 R`);
    const areDefault = labels.length <= 1 && labels.every(([, label]) => label === "<</S/D/St 1>>");
    if (!areDefault) catalog.entries.set("PageLabels", tree(file, "Nums", labels));
  }

  private boxesOf(area: PageArea, unit: number): string {
    const { width, height, master } = area;
    const { last } = this;
    if (last?.style === master.style && last.width === width && last.height === height) return last.boxes;
    const entries = Object.entries(pageBoxes(area)).map(([name, box]) => {
      const corners = [box.x, height - box.y - box.height, box.x + box.width, height - box.y];
      return `/${name}[${corners.map((length) => points(length / unit)).join(" ")}]`;
    });
    this.last = { style: master.style, width, height, boxes: entries.join("") };
    return this.last.boxes;
  }

  private label(area: PageArea): void {
    const style = labelStyle(area);
    if (style !== this.style || area.number !== this.nextNumber) {
      this.labels.push([`${area.index}`, `<<${style}${style.startsWith("/S") ? `/St ${area.number}` : ""}>>`]);
    }
    this.style = style;
    this.nextNumber = area.number + 1;
  }
}

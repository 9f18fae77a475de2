// Blocks of HTML, in normal flow, flex containers and tables: as much of each as the labels of diagrams use.
import type { Figure } from "../../graphic.ts";
import { clipTo, grouped } from "../bounds.ts";
import type { Styled } from "../style.ts";
import { parseLength } from "../values.ts";
import { drawFrame, type Frame, frameOf, type LaidOut, moved, type Widths } from "./frame.ts";
import { type InlineBlocks, paragraphWidths, setParagraph } from "./lines.ts";
import { type Block, blockOf, type Paragraph } from "./tree.ts";

type FlowChild = Block | Paragraph;

/** The content box of a container. Its height is null while that depends on the content. */
interface Room {
  readonly width: number;
  readonly height: number | null;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
const across = (sides: readonly number[]): number => sides[1] + sides[3];
const down = (sides: readonly number[]): number => sides[0] + sides[2];

/** A table may hold cells without a row around them. */
const holdsCells = ({ display, children: [first] }: Block): boolean =>
  display === "table-row" || (display === "table" && first?.kind === "block" && first.display === "table-cell");

const isRow = ({ display, element }: Block): boolean =>
  display.endsWith("flex") && !element.own("flex-direction")?.startsWith("column");

const shrinksToFit = ({ display, element, image }: Block): boolean =>
  image !== null || display === "table" || display === "table-cell" || /-content$/.test(element.own("width") ?? "");

/** The share of spare room that an alignment of Flexbox, or of a table's cell, puts first. */
const shareOf = (align = ""): number =>
  /center|middle|around|evenly/.test(align) ? 0.5 : Number(/end|right|bottom/.test(align));

/** The size of the content box that a property such as max-width gives. */
function sizeOf(element: Styled, name: string, whole: number | null, insets: number): number | null {
  const text = element.own(name);
  const size = whole === null && text?.endsWith("%") ? null : parseLength(text, whole ?? 0, element);
  return size && Math.max(0, size - (element.own("box-sizing") === "border-box" ? insets : 0));
}

function bounded(
  element: Styled,
  side: "width" | "height",
  natural: number,
  whole: number | null,
  insets: number,
): number {
  const [least, given, most] = [`min-${side}`, side, `max-${side}`].map((name) => sizeOf(element, name, whole, insets));
  return Math.max(least ?? 0, Math.min(given ?? natural, most ?? Infinity));
}

/** Widths from the least to the most that each wants, as far as the room goes. */
function shared(wants: readonly Widths[], room: number): number[] {
  const [least, most] = [sum(wants.map((each) => each.least)), sum(wants.map((each) => each.most))];
  const share = most > least ? Math.max(0, Math.min(1, (room - least) / (most - least))) : 0;
  return wants.map((each) => each.least + (each.most - each.least) * share);
}

/** Boxes at their places, as one. */
function combined(
  boxes: readonly LaidOut[],
  places: readonly (readonly [number, number])[],
  width: number,
  height: number,
): LaidOut {
  const lines = boxes.flatMap(({ baselines }, at) => baselines?.map((baseline) => baseline + places[at][1]) ?? []);
  const items = boxes.flatMap((box, at) => moved(box.items, ...places[at]));
  return { width, height, baselines: lines.length > 0 ? [lines[0], lines[lines.length - 1]] : null, items };
}

class HtmlLayout implements InlineBlocks {
  private readonly known = new Map<FlowChild, Widths>();
  /** For each row of a table, the widths of the table's columns. */
  private readonly columns = new Map<FlowChild, number[]>();

  /** Of the margin box. */
  widthsOf(content: FlowChild): Widths {
    const widths =
      this.known.get(content) ??
      (content.kind === "block" ? this.outerWidths(content) : paragraphWidths(content, this));
    this.known.set(content, widths);
    return widths;
  }

  shrunk(content: FlowChild, width: number, height: number | null = null): LaidOut {
    const { least, most } = this.widthsOf(content);
    return this.layOut(content, { width, height }, Math.max(least, Math.min(most, width)));
  }

  /** One below the other, with the margins between them collapsed. */
  stack(children: readonly FlowChild[], room: Room): LaidOut {
    const places: [number, number][] = [];
    let [y, lastMargin] = [0, 0];
    const boxes = children.map((child) => {
      const element = child.kind === "block" ? child.element : null;
      const box =
        child.kind === "block" && shrinksToFit(child)
          ? this.shrunk(child, room.width, room.height)
          : this.layOut(child, room, room.width);
      const [top, , bottom] = element ? frameOf(element, room.width).margins : [0, 0, 0];
      const [isLeftFree, isRightFree] = ["left", "right"].map((side) => element?.own(`margin-${side}`) === "auto");
      y -= Math.max(0, Math.min(top, lastMargin));
      places.push([isLeftFree ? Math.max(0, room.width - box.width) / (isRightFree ? 2 : 1) : 0, y]);
      [y, lastMargin] = [y + box.height, bottom];
      return box;
    });
    return combined(boxes, places, room.width, y);
  }

  private outerWidths(block: Block): Widths {
    const { element, display } = block;
    const { margins, insets } = frameOf(element, 0);
    const inner = this.innerWidths(block);
    const outer = (width: number): number => {
      const size = bounded(element, "width", width, null, across(insets));
      return Math.max(size, display === "table" ? inner.least : 0) + across(insets) + across(margins);
    };
    return { least: outer(inner.least), most: outer(inner.most) };
  }

  private innerWidths(block: Block): Widths {
    const { image, element } = block;
    if (image) {
      const width =
        ((sizeOf(element, "height", null, 0) ?? pixelsOf(block, image.height)) * image.width) / image.height;
      return { least: width, most: width };
    }
    const columns = this.columnWidths(block);
    const wants = columns.length > 0 ? columns : block.children.map((child) => this.widthsOf(child));
    const join = columns.length > 0 || isRow(block) ? sum : largest;
    return { least: join(wants.map(({ least }) => least)), most: join(wants.map(({ most }) => most)) };
  }

  /** None unless the block has the rows or cells of a table. */
  private columnWidths(block: Block): Widths[] {
    const columns: Widths[] = [];
    for (const row of holdsCells(block) ? [block] : block.children) {
      if (row.kind !== "block" || !holdsCells(row) || (row !== block && row.display === "table")) continue;
      row.children.forEach((cell, at) => {
        const [{ least, most }, known] = [this.widthsOf(cell), columns[at]];
        columns[at] = { least: Math.max(least, known?.least ?? 0), most: Math.max(most, known?.most ?? 0) };
        if (cell.element.attribute("colspan") || cell.element.attribute("rowspan"))
          cell.element.document.omit("spans in HTML tables");
      });
    }
    return columns;
  }

  /** `usualWidth` is that of the margin box, unless the block has a width of its own. A cell has none. */
  private layOut(content: FlowChild, room: Room, usualWidth: number, cell?: { height: number }): LaidOut {
    if (content.kind === "paragraph") return setParagraph(content, usualWidth, this);
    const { element } = content;
    element.document.spend(64);
    const frame = frameOf(element, room.width);
    const { margins, insets } = frame;
    const usual = Math.max(0, usualWidth - across(margins) - across(insets));
    const width = cell ? usual : bounded(element, "width", usual, room.width, across(insets));
    const heightFor = (natural: number): number => bounded(element, "height", natural, room.height, down(insets));
    const hasHeight = sizeOf(element, "height", room.height, 0) !== null;
    const inner = this.contents(content, { width, height: hasHeight ? heightFor(0) : null });
    const isCell = content.display === "table-cell";
    const least = content.display.startsWith("table") ? inner.height : 0;
    const height = Math.max(heightFor(inner.height), least, (cell?.height ?? 0) - down(insets));
    const align = element.own("vertical-align") ?? element.attribute("valign") ?? (cell ? "middle" : "");
    return framed(content, frame, { ...inner, width, height }, isCell ? (height - inner.height) * shareOf(align) : 0);
  }

  private contents(block: Block, room: Room): LaidOut {
    const { image, display, children } = block;
    if (image) {
      const bounds = {
        x: 0,
        y: 0,
        width: room.width,
        height: room.height ?? (room.width * image.height) / image.width,
      };
      return { ...bounds, baselines: null, items: [{ kind: "picture", graphic: image, bounds }] };
    }
    if (display.endsWith("flex")) return this.flex(block, room);
    const wanted = shared(this.columnWidths(block), room.width);
    const widths = wanted.map((width) => (width * room.width) / (sum(wanted) || 1));
    if (holdsCells(block)) return this.row(block, room, this.columns.get(block) ?? widths);
    for (const row of children) if (row.kind === "block" && row.display === "table-row") this.columns.set(row, widths);
    return this.stack(children, room);
  }

  private row(block: Block, room: Room, widths: readonly number[]): LaidOut {
    const cellsAt = (height: number) =>
      block.children.map((cell, at) => this.layOut(cell, room, widths[at] ?? 0, { height }));
    const height = Math.max(room.height ?? 0, largest(cellsAt(0).map((cell) => cell.height)));
    const cells = cellsAt(height);
    return combined(
      cells,
      cells.map((_, at) => [sum(widths.slice(0, at)), 0]),
      room.width,
      height,
    );
  }

  /** On one line. Content that is too large overflows on both sides of a centre. */
  private flex(block: Block, room: Room): LaidOut {
    const { element, children } = block;
    const isAcross = isRow(block);
    const [justify, align] = [element.own("justify-content"), element.own("align-items") ?? "stretch"];
    const gap = parseLength(element.own("gap"), 0, element) ?? 0;
    const gaps = gap * Math.max(0, children.length - 1);
    const widths = shared(
      children.map((child) => this.widthsOf(child)),
      room.width - gaps,
    );
    const boxes = children.map((child, at) => {
      if (isAcross) return this.layOut(child, room, widths[at]);
      return /stretch|normal/.test(align)
        ? this.layOut(child, room, room.width)
        : this.shrunk(child, room.width, room.height);
    });
    const [lengths, breadths] = [
      boxes.map((box) => (isAcross ? box.width : box.height)),
      boxes.map((box) => (isAcross ? box.height : box.width)),
    ];
    const height = room.height ?? (isAcross ? largest(breadths) : sum(lengths) + gaps);
    const [length, breadth] = isAcross ? [room.width, height] : [height, room.width];
    const spare = length - sum(lengths) - gaps;
    const between = justify === "space-between" && boxes.length > 1 ? Math.max(0, spare) / (boxes.length - 1) : 0;
    let along = spare * shareOf(justify);
    const places = boxes.map((_, at): [number, number] => {
      const [start, side] = [along, (breadth - breadths[at]) * shareOf(align)];
      along += lengths[at] + gap + between;
      return isAcross ? [start, side] : [side, start];
    });
    return combined(boxes, places, room.width, height);
  }
}

const pixelsOf = ({ element }: Block, millipoints: number): number =>
  (millipoints * element.document.reading.settings.sourceResolution) / 72_000;

/** The bullet or number of a list's item, which ends a little before its content. */
function markerOf({ element, display }: Block, baseline: number): readonly Figure[] {
  const type =
    display === "list-item" ? (element.nearest("list-style-type")?.own("list-style-type") ?? "disc") : "none";
  if (type === "none") return [];
  const { node } = element;
  const number = (node.parent?.children.filter(({ name }) => name === node.name).indexOf(node) ?? 0) + 1;
  element.document.spend(node.parent?.children.length ?? 0);
  const characters = Array.from(/disc|circle|square/.test(type) ? "•" : `${number}.`, (text) => ({
    text,
    span: element,
    track: null,
    fitter: null,
  }));
  const marker: Paragraph = { kind: "paragraph", element, words: [{ characters, block: null, isLast: true }] };
  const box = new HtmlLayout().shrunk(marker, Infinity);
  return moved(
    box.items,
    -box.width - element.fontSize / (characters.length > 1 ? 4 : 2),
    baseline - (box.baselines?.[0] ?? 0),
  );
}

/** The margin box around a content box, whose content is `drop` below its top. */
function framed(block: Block, frame: Frame, content: LaidOut, drop: number): LaidOut {
  const { element } = block;
  const { margins, insets } = frame;
  const border = {
    x: margins[3],
    y: margins[0],
    width: content.width + across(insets),
    height: content.height + down(insets),
  };
  const [left, top] = [border.x + insets[3], border.y + insets[0] + drop];
  const inner = moved([...markerOf(block, content.baselines?.[0] ?? 0), ...content.items], left, top);
  const clips = /hidden|clip|scroll|auto/.test(element.own("overflow") ?? "");
  const items = [...drawFrame(element, frame, border), ...grouped(inner, clips ? clipTo(border) : {})];
  return {
    width: border.width + across(margins),
    height: border.height + down(margins),
    baselines: content.baselines && [content.baselines[0] + top, content.baselines[1] + top],
    items: grouped(items, { opacity: element.opacity("opacity") }),
  };
}

/** Nothing is clipped to the element, whose size was measured with fonts that may be narrower than these. */
export function drawForeignObject(element: Styled): readonly Figure[] {
  const [width, height] = [element.geometry("width", "x") ?? 0, element.geometry("height", "y") ?? 0];
  if (width <= 0 || height <= 0) return [];
  const { items } = new HtmlLayout().stack(blockOf(element).children, { width, height });
  return moved(items, element.geometry("x", "x") ?? 0, element.geometry("y", "y") ?? 0);
}

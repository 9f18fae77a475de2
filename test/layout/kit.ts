// Tables of small cases on the tiny page: 20 characters of 6 pt to a line, and 6 lines of 10 pt to a page.
import { expect, test } from "vitest";
import { type Area, AreaType, type BlockArea } from "../../src/area/areas.ts";
import { layOut } from "../checker/format.ts";
import {
  BASELINE,
  type Expectations,
  formatDocument,
  type TinyPage,
  tinyDocument,
  tinyRoot,
} from "../support/tiny-page.ts";

export { blocks } from "../support/tiny-page.ts";

export interface Case extends TinyPage, Expectations {
  /** The children of the one flow, or else whole `sequences`. */
  readonly flow?: string;
  readonly sequences?: string;
  /** Each page's lines, with "|" between them. */
  readonly pages?: readonly string[];
  /** Where words begin: from the left, from the top to their line's top, and on which page if not the first. */
  readonly at?: Readonly<Record<string, readonly [x: number, y: number, page?: number]>>;
  /** Each page's width and height. */
  readonly sizes?: readonly string[];
}

export const AXF = 'xmlns:axf="http://www.antennahouse.com/names/XSL/Extensions"';

const tenths = (points: number) => Math.round(points * 10) / 10 + 0;

export function cases(table: Readonly<Record<string, Case>>): void {
  test.each(Object.entries(table))("%s", async (_, { flow = "", sequences, pages, at, sizes, ...setup }) => {
    const result = await formatDocument(sequences ? tinyRoot(sequences, setup) : tinyDocument(flow, setup), setup);
    const places = Object.keys(at ?? {}).map((text) => {
      const { x, y, page } = result.word(text);
      return [text, [tenths(x), tenths(y - BASELINE), ...(page > 1 ? [page] : [])]];
    });
    expect({
      ...(pages && { pages: result.lines.map((lines) => lines.join("|")) }),
      ...(at && { at: Object.fromEntries(places) }),
      ...(sizes && { sizes: result.pages.map(({ width, height }) => `${width}x${height}`) }),
    }).toEqual({ pages, at, sizes });
    expect(pages ?? at ?? sizes).toBeDefined();
  });
}

/** One block with a line for each of "a1", "a2" and so on. */
export function lines(prefix: string, count: number, attributes = ""): string {
  const text = Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`).join("\n");
  return `<block linefeed-treatment="preserve" ${attributes}>${text}</block>`;
}

export const note = (call: string, body: string): string =>
  `<footnote><inline>${call}</inline><footnote-body>${body}</footnote-body></footnote>`;

/** Content that is not markup goes into a block. */
const content = (given: string) => (given.startsWith("<") ? given : `<block>${given}</block>`);

export const cell = (given: string, attributes = ""): string =>
  `<table-cell ${attributes}>${content(given)}</table-cell>`;

const cellOf = (given: string) => (given.startsWith("<table-cell") ? given : cell(given));

export const rowWith = (attributes: string, ...cells: string[]): string =>
  `<table-row ${attributes}>${cells.map(cellOf).join("")}</table-row>`;

export const row = (...cells: string[]): string => rowWith("", ...cells);

/** A row of one cell for each of "a1", "a2" and so on. */
export const rows = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, i) => row(`${prefix}${i + 1}`)).join("");

export const FIXED = 'table-layout="fixed" width="100%"';

/** `head` is what goes before the body: columns, a header and a footer. */
export const table = (body: string, attributes = FIXED, head = ""): string =>
  `<table ${attributes}>${head}<table-body>${body}</table-body></table>`;

export const header = (body: string): string => `<table-header>${body}</table-header>`;
export const footer = (body: string): string => `<table-footer>${body}</table-footer>`;

export const item = (label: string, body: string, attributes = ""): string =>
  `<list-item ${attributes}><list-item-label end-indent="label-end()">${content(label)}</list-item-label>
<list-item-body start-indent="body-start()">${content(body)}</list-item-body></list-item>`;

export const list = (items: string, attributes = ""): string => `<list-block ${attributes}>${items}</list-block>`;

export const master = (name: string, width: number, height: number, regions = "<region-body/>"): string =>
  `<simple-page-master master-name="${name}" page-width="${width}pt" page-height="${height}pt">${regions}</simple-page-master>`;

/** Pages by the first alternative that holds, each given as its master's name and its conditions, or else "page". */
export function alternatives(masters: string, ...choices: [master: string, conditions: string][]): TinyPage {
  const references = [...choices, ["page", ""]].map(
    ([name, conditions]) => `<conditional-page-master-reference master-reference="${name}" ${conditions}/>`,
  );
  const sequence = `<page-sequence-master master-name="pages"><repeatable-page-master-alternatives>${references.join("")}
</repeatable-page-master-alternatives></page-sequence-master>`;
  return { masters: masters + sequence, master: "pages" };
}

/** After the first page, pages of this size. */
export const thenPagesOf = (width: number, height: number): TinyPage =>
  alternatives(master("later", width, height), ["page", 'page-position="first"'], ["later", ""]);

/** The last line of each page is static content. */
export const withFooter = (text: string): TinyPage => ({
  regions: '<region-body margin-bottom="10pt"/><region-after extent="10pt"/>',
  statics: `<static-content flow-name="xsl-region-after"><block>${text}</block></static-content>`,
});

export const TWO_COLUMNS = '<region-body column-count="2" column-gap="0pt"/>';

const blocksIn = (area: Area): BlockArea[] =>
  area.type === AreaType.Block ? [area, ...area.children.flatMap(blocksIn)] : [];

/** Each page's block areas, in pre-order. */
export async function areasOf(flow: string, page: TinyPage = {}): Promise<BlockArea[][]> {
  const { pages, diagnostics } = await layOut(tinyDocument(flow, page));
  expect(diagnostics).toEqual([]);
  return pages.map(({ children }) => children.flatMap(blocksIn));
}

/** The visible rules of each page, as direction, start, before, length, width and style, in points. */
export async function rulesOf(flow: string, page: TinyPage = {}): Promise<string[][]> {
  return (await areasOf(flow, page)).map((areas) =>
    areas
      .flatMap(({ rules }) => rules ?? [])
      .map(({ inline, start, before, length, border }) => {
        const [x, y, size, width] = [start, before, length, border.width].map((value) => value / 1000);
        return `${inline ? "across" : "down"} ${x},${y} ${size} ${width}pt ${border.style}`;
      }),
  );
}

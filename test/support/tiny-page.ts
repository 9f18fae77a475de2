// Formats a few lines of FO on a page with trivial metrics, and reads the words back from the PDF.
//
// The page is 120 by 60 points with no margins, and the font is 10 pt Courier on 10 pt lines. So a character is 6 pt
// wide, a line holds 20 of them, a page holds 6 lines, and the baseline of line n (from 0) is at 10n + BASELINE.
import { expect } from "vitest";
import { createFormatter, type Diagnostic, type FormatterOptions } from "../../src/node/index.ts";
import { type Page, readPages, type Word } from "./read-pdf.ts";

/** Half the leading, plus Courier's ascender: (10 - 6.29 - 1.57) / 2 + 6.29. */
export const BASELINE = 7.36;

export interface TinyPage {
  /** In points. */
  readonly width?: number;
  readonly height?: number;
  /** The children of the page master, which is named "page". Default: a bare fo:region-body. */
  readonly regions?: string;
  /** More children of fo:layout-master-set. */
  readonly masters?: string;
  /** The master-reference. Default: "page". */
  readonly master?: string;
  /** What goes before the flow: fo:static-content, fo:title. */
  readonly statics?: string;
  /** More attributes for fo:page-sequence. */
  readonly sequence?: string;
}

export interface Expectations {
  /** The codes of the warnings that are expected, each once. Any other warning fails the test. */
  readonly warnings?: readonly string[];
  readonly options?: FormatterOptions;
  readonly baseUrl?: string | URL;
  readonly stylesheet?: string;
}

export interface Formatted {
  readonly bytes: Uint8Array;
  readonly diagnostics: Diagnostic[];
  readonly pages: Page[];
  /** Each page's lines. */
  readonly lines: string[][];
  /** The first word with this text, and its page from 1. Throws, showing the pages, if there is none. */
  word(text: string): Word & { page: number };
}

/** A document around the children of fo:root that follow the masters. FO is the default namespace, and also "fo:". */
export function tinyRoot(content: string, page: TinyPage = {}): string {
  const { width = 120, height = 60, regions = "<region-body/>", masters = "" } = page;
  return `<root xmlns="http://www.w3.org/1999/XSL/Format" xmlns:fo="http://www.w3.org/1999/XSL/Format"
 xmlns:fox="http://xmlgraphics.apache.org/fop/extensions" font-family="Courier" font-size="10pt" line-height="10pt">
<layout-master-set><simple-page-master master-name="page" page-width="${width}pt" page-height="${height}pt">${regions}
</simple-page-master>${masters}</layout-master-set>${content}</root>`;
}

/** A document around the children of one flow, which begin on line 5. */
export function tinyDocument(flow: string, page: TinyPage = {}): string {
  const { master = "page", statics = "", sequence = "" } = page;
  const start = `<page-sequence master-reference="${master}" ${sequence}>${statics}<flow flow-name="xsl-region-body">`;
  return tinyRoot(`${start}\n${flow}</flow></page-sequence>`, page);
}

/** One block for each of "a1", "a2" and so on. */
export function blocks(prefix: string, count: number, attributes = ""): string {
  return Array.from({ length: count }, (_, i) => `<block ${attributes}>${prefix}${i + 1}</block>`).join("");
}

export async function formatDocument(source: string | Uint8Array, expectations: Expectations = {}): Promise<Formatted> {
  const { warnings = [], options, baseUrl, stylesheet } = expectations;
  const formatter = await createFormatter({ systemFonts: false, ...options });
  const { bytes, pageCount, diagnostics } = await formatter.format(source, { baseUrl, stylesheet });
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  expect(codes.sort(), diagnostics.map(({ message }) => message).join("\n")).toEqual(warnings.toSorted());
  const pages = await readPages(bytes);
  expect(pages).toHaveLength(pageCount);
  const lines = pages.map((page) => page.lines);
  function word(text: string): Word & { page: number } {
    for (const [index, { words }] of pages.entries()) {
      const found = words.find((candidate) => candidate.text === text);
      if (found) return { ...found, page: index + 1 };
    }
    throw new Error(`no word "${text}" in ${JSON.stringify(lines, null, 1)}`);
  }
  return { bytes, diagnostics, pages, lines, word };
}

export function formatFlow(flow: string, setup: TinyPage & Expectations = {}): Promise<Formatted> {
  return formatDocument(tinyDocument(flow, setup), setup);
}

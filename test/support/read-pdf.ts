// Reads a PDF back with pdf.js, which shares no code with the writer.
import { fileURLToPath } from "node:url";
import { getDocument, OPS, type PDFDocumentProxy, Util } from "pdfjs-dist/legacy/build/pdf.mjs";
import { type Glyph, readGlyphs } from "../../src/cli/compare/glyphs.ts";

/** In points from the page's top left corner. `y` is the baseline. */
export interface Word {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly size: number;
}

export interface Page {
  readonly width: number;
  readonly height: number;
  /** In the order they are painted. */
  readonly words: Word[];
  /** The words of each baseline, from the top and from the left, joined by one space. */
  readonly lines: string[];
}

const STANDARD_FONTS = fileURLToPath(new URL("../../node_modules/pdfjs-dist/standard_fonts/", import.meta.url));

const round = (points: number) => Math.round(points * 100) / 100 + 0;

/** Lends out the pdf.js document, for links, outlines, metadata and operators. */
export async function withPdf<T>(bytes: Uint8Array, read: (pdf: PDFDocumentProxy) => Promise<T>): Promise<T> {
  const options = { standardFontDataUrl: STANDARD_FONTS, stopAtErrors: true, isEvalSupported: false, verbosity: 0 };
  const task = getDocument({ data: new Uint8Array(bytes), ...options });
  try {
    return await read(await task.promise);
  } finally {
    await task.destroy();
  }
}

/** A word ends at a space, and wherever the next glyph is more than 0.15 em from where it would follow. */
function wordsOf(glyphs: readonly Glyph[]): Word[] {
  const groups: Glyph[][] = [];
  let previous: Glyph | null = null;
  for (const glyph of glyphs) {
    const isSpace = /^\s+$/.test(glyph.text);
    const follows = previous && Math.hypot(glyph.x - previous.endX, glyph.y - previous.endY) <= 0.15 * glyph.size;
    if (!isSpace) groups[follows ? groups.length - 1 : groups.push([]) - 1].push(glyph);
    previous = isSpace ? null : glyph;
  }
  return groups.map((group) => {
    const [{ x, y, size }, last] = [group[0], group[group.length - 1]];
    const width = Math.hypot(last.endX - x, last.endY - y);
    const text = group.map((glyph) => glyph.text).join("");
    return { text, x: round(x), y: round(y), width: round(width), size: round(size) };
  });
}

function linesOf(words: readonly Word[]): string[] {
  const baselines = [...new Set(words.map((word) => word.y))].sort((a, b) => a - b);
  const sorted = words.toSorted((a, b) => a.x - b.x);
  return baselines.map((y) => sorted.flatMap((word) => (word.y === y ? [word.text] : [])).join(" "));
}

async function readPage(pdf: PDFDocumentProxy, number: number): Promise<Page> {
  const page = await pdf.getPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  const words = wordsOf(await readGlyphs({ OPS, Util }, page));
  return { width: round(width), height: round(height), words, lines: linesOf(words) };
}

export function readPages(bytes: Uint8Array): Promise<Page[]> {
  return withPdf(bytes, (pdf) => Promise.all(Array.from({ length: pdf.numPages }, (_, i) => readPage(pdf, i + 1))));
}

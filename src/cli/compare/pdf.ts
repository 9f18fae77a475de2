// A PDF's pages through pdf.js, which is an optional package.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type * as PdfJs from "pdfjs-dist";
import { fatal } from "../../base/diagnostics.ts";
import { reason } from "../../node/files.ts";
import { optional } from "../../node/optional.ts";
import { unreadable } from "../../node/read-file.ts";
import { type Glyph, readGlyphs } from "./glyphs.ts";

/** Later versions need a later Node than platen does. */
const PACKAGE = "pdfjs-dist@4.10";

export interface Reader {
  readonly pdfJs: typeof PdfJs;
  /** The package's, which has the standard fonts. */
  readonly folder: string;
}

export function loadReader(): Promise<Reader> {
  return optional("platen compare", [PACKAGE], async () => {
    const manifest = createRequire(import.meta.url).resolve("pdfjs-dist/package.json");
    const { version } = JSON.parse(readFileSync(manifest, "utf8"));
    if (version.localeCompare("4.10", "en", { numeric: true }) < 0) {
      const hint = `Run "npm install ${PACKAGE}" where platen is installed.`;
      throw fatal("package-missing", `platen compare needs a later pdfjs-dist than ${version}`, null, hint);
    }
    await optional("platen compare", ["@napi-rs/canvas"], async () => createRequire(manifest)("@napi-rs/canvas"));
    return { pdfJs: await import("pdfjs-dist/legacy/build/pdf.mjs"), folder: dirname(manifest) };
  });
}

export interface Picture {
  readonly columns: number;
  readonly rows: number;
  /** Pixels a point. */
  readonly scale: number;
  /** Red, green, blue and alpha. */
  readonly pixels: Uint8ClampedArray;
  png(): Buffer;
}

export interface Page {
  /** In points. */
  readonly width: number;
  readonly height: number;
  /** Those that are on the page. */
  readonly glyphs: readonly Glyph[];
  draw(scale: number): Promise<Picture>;
}

interface CanvasFactory {
  create(
    columns: number,
    rows: number,
  ): { canvas: { toBuffer(type: string): Buffer }; context: CanvasRenderingContext2D };
}

export class Pdf {
  private last: PdfJs.PDFPageProxy | null = null;

  static async open(reader: Reader, path: string, password: string | undefined): Promise<Pdf> {
    const { pdfJs, folder } = reader;
    const data = {
      standardFontDataUrl: `${folder}/standard_fonts/`,
      cMapUrl: `${folder}/cmaps/`,
      wasmUrl: `${folder}/wasm/`,
    };
    const document = await reading(path, () => {
      const options = { ...data, password, isEvalSupported: false, verbosity: 0 };
      return pdfJs.getDocument({ ...options, data: new Uint8Array(readFileSync(path)) }).promise;
    });
    return new Pdf(reader, path, document);
  }

  private constructor(
    private readonly reader: Reader,
    private readonly path: string,
    private readonly document: PdfJs.PDFDocumentProxy,
  ) {}

  get pageCount(): number {
    return this.document.numPages;
  }

  /** From 1, or null past the last. The page before it is let go. */
  async page(number: number): Promise<Page | null> {
    this.last?.cleanup();
    if (number > this.pageCount) return null;
    return reading(this.path, async () => {
      const page = await this.document.getPage(number);
      this.last = page;
      const { width, height } = page.getViewport({ scale: 1 });
      const glyphs = (await readGlyphs(this.reader.pdfJs, page)).filter(
        ({ x, y, size }) => x > -size && y > -size && x < width + size && y < height + size,
      );
      return { width, height, glyphs, draw: (scale) => reading(this.path, () => this.draw(page, scale)) };
    });
  }

  close(): Promise<void> {
    return this.document.loadingTask.destroy();
  }

  private async draw(page: PdfJs.PDFPageProxy, scale: number): Promise<Picture> {
    const viewport = page.getViewport({ scale });
    const [columns, rows] = [viewport.width, viewport.height].map((length) => Math.max(1, Math.floor(length)));
    const { canvas, context } = (this.document.canvasFactory as CanvasFactory).create(columns, rows);
    await page.render({ canvasContext: context, viewport }).promise;
    const pixels = context.getImageData(0, 0, columns, rows).data;
    return { columns, rows, scale, pixels, png: () => canvas.toBuffer("image/png") };
  }
}

async function reading<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const { name } = error as Error;
    if (name === "PasswordException") throw unreadable(path, "it needs its password (--password)");
    throw unreadable(path, name === "InvalidPDFException" ? "it is not a whole PDF" : reason(error));
  }
}

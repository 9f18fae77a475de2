import type { Drawing } from "./drawing.ts";

/** An image or drawing, ready to be placed. A formatter decodes each once and shares it between documents. */
export interface Graphic {
  /** The intrinsic size, in millipoints. */
  readonly width: number;
  readonly height: number;
  /** How far a formula reaches below its baseline, in millipoints; null for anything without one. */
  readonly depth: number | null;
  /**
   * Where it came from, or "" for an fo:instream-foreign-object. A data: URI is shortened to a digest. Within one
   * document, graphics with the same URL are the same.
   */
  readonly url: string;
  /** Whether it is a page of a PDF or TIFF, and not the last. */
  readonly hasNextPage?: boolean;
  readonly content: Bitmap | Drawing | PdfPage;
}

export type ColorModel = "gray" | "rgb" | "cmyk";

export const CHANNELS: Readonly<Record<ColorModel, number>> = { gray: 1, rgb: 3, cmyk: 4 };

/** Compressed pixels, from the top left. */
export interface Bitmap {
  readonly kind: "bitmap";
  readonly columns: number;
  readonly rows: number;
  readonly model: ColorModel;
  /** For each sample: 1, 2, 4, 8 or 16. */
  readonly bits: number;
  /** "jpeg" is a whole file; "png" is a zlib stream of filtered rows, as in the IDAT chunks of a plain PNG. */
  readonly encoding: "jpeg" | "png";
  readonly data: Uint8Array;
  /** When present, a pixel is one sample, which indexes these RGB triples. */
  readonly palette: Uint8Array | null;
  /** Whether samples run from full ink to none, as in Adobe's CMYK JPEGs. */
  readonly inverted: boolean;
  /** Gray, and of the same size. */
  readonly alpha: Bitmap | null;
  /** An ICC profile as a zlib stream, if the colours are not sRGB. */
  readonly profile: Uint8Array | null;
  /** How the pixels are turned and mirrored for display: 1 to 8, as in EXIF. */
  readonly orientation: number;
}

/** PDF syntax, in which an object stands for a reference to it. The pages of one file share their objects. */
export type PdfSyntax = readonly (string | PdfObject)[];

export interface PdfObject {
  /** For a stream, the entries of its dictionary other than /Length. */
  readonly syntax: PdfSyntax;
  readonly stream: Uint8Array | null;
}

/** A page of another PDF file. */
export interface PdfPage {
  readonly kind: "pdf";
  /** A form XObject that fills the unit square. */
  readonly form: PdfObject;
}

// What passes between the page and its worker.
import type { Diagnostic, SvgPage } from "platen";

export interface Attachment {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type Request =
  | { readonly kind: "files"; readonly files: readonly Attachment[] }
  | { readonly kind: "svg" | "pdf"; readonly id: number; readonly source: string };

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  /** 0 if the document failed. */
  readonly pageCount: number;
  readonly milliseconds: number;
  readonly pdf?: Uint8Array<ArrayBuffer>;
}

/** A reply with neither a page nor an outcome is a sign of life. */
export interface Reply {
  readonly id: number;
  readonly page?: SvgPage;
  readonly outcome?: Outcome;
}

/** Later pages are counted, and are in the PDF. */
export const MOST_SHOWN_PAGES = 200;

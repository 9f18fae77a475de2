// What passes between the page and its worker.
import type { Diagnostic, SvgPage } from "platen";

export interface Attachment {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Job {
  readonly source: string;
  /** As bytes, since text that does not begin with "<" would be taken for a URL. */
  readonly stylesheet?: Uint8Array;
}

export interface Order extends Job {
  readonly id: number;
  readonly kind: "svg" | "pdf" | "fo";
}

export type Request = Order | { readonly kind: "files"; readonly files: readonly Attachment[] };

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  /** 0 if the document failed. */
  readonly pageCount: number;
  readonly milliseconds: number;
  readonly pdf?: Uint8Array<ArrayBuffer>;
  readonly fo?: string;
}

/** A reply with neither a page nor an outcome is a sign of life. */
export interface Reply {
  readonly id: number;
  readonly page?: SvgPage;
  readonly outcome?: Outcome;
}

/** Later pages are counted, and are in the PDF. */
export const MOST_SHOWN_PAGES = 200;

/** The `file` of a place in the XSLT tab. */
export const STYLESHEET = "stylesheet";

/** The name of the added file that a URL stands for. */
export function fileName(url: string): string {
  const name = url.slice(url.lastIndexOf("/") + 1);
  try {
    // A "%" that starts no escape stands for itself.
    return decodeURIComponent(name.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return name;
  }
}

// The options for PDF output. These types are part of the public interface.

export const PDF_PROFILES = [
  "PDF/A-1a",
  "PDF/A-1b",
  "PDF/A-2a",
  "PDF/A-2b",
  "PDF/A-2u",
  "PDF/A-3a",
  "PDF/A-3b",
  "PDF/A-3u",
  "PDF/A-4",
  "PDF/A-4f",
  "PDF/UA-1",
] as const;
export const PERMISSIONS = [
  "print",
  "print-high-quality",
  "copy",
  "edit",
  "annotate",
  "fill-forms",
  "accessibility",
  "assemble",
] as const;
export const RELATIONSHIPS = ["Source", "Data", "Alternative", "Supplement", "Unspecified"] as const;

export const isMimeType = (text: string): boolean => /^[\w+.-]{1,40}\/[\w+.-]{1,86}$/.test(text);

export type PdfProfile = (typeof PDF_PROFILES)[number];
export type Permission = (typeof PERMISSIONS)[number];

export interface Attachment {
  /** Its file name, by which `embedded-file:` links refer to it. */
  readonly name: string;
  /** Text is written as UTF-8. */
  readonly content: string | Uint8Array;
  /** Default: by the name's extension. */
  readonly mimeType?: string;
  readonly description?: string;
  /** What it is to the document. Default: "Unspecified". */
  readonly relationship?: (typeof RELATIONSHIPS)[number];
}

/** Always AES-256. */
export interface Encryption {
  /** Opens the file. Default: none is needed. */
  readonly userPassword?: string;
  /** Opens it without restrictions. Default: a random one. */
  readonly ownerPassword?: string;
  /** What readers are asked not to allow. */
  readonly deny?: readonly Permission[];
}

/** On a formatter, these are the defaults for its documents. */
export interface PdfDefaults {
  /** The standard to meet, or a level of PDF/A together with PDF/UA-1. A document that cannot meet it fails. */
  readonly pdfProfile?: PdfProfile | readonly PdfProfile[];
  /** Whether to write the logical structure. PDF/UA-1 and the "a" levels always do. Default: false. */
  readonly tagged?: boolean;
  readonly encryption?: Encryption;
}

export interface PdfOptions extends PdfDefaults {
  readonly attachments?: readonly Attachment[];
  /** An invoice's XML, which makes the PDF a Factur-X or ZUGFeRD invoice. */
  readonly facturX?: string | Uint8Array;
}

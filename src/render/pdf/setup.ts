import type { Diagnostics } from "../../base/diagnostics.ts";
import type { Resources } from "../../base/host.ts";

export interface PdfSetup {
  /** The creation date. With the same date, the same document gives the same bytes. */
  readonly date: Date;
  readonly producer: string;
  /** For colour profiles and attachments. */
  readonly resources: Resources;
  readonly diagnostics: Diagnostics;
  readonly embedStandardFonts: boolean;
}

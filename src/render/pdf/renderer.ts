import type { LineArea, PageArea } from "../../area/areas.ts";
import type { Host } from "../../base/host.ts";
import type { DocumentInfo } from "../../fo/tree.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Renderer, Write } from "../renderer.ts";

export interface PdfOptions {
  /** The creation date. With the same date, the same document gives the same bytes. */
  readonly date: Date;
  readonly producer: string;
}

/** What a formatter's PDF documents share. */
export class PdfCache {
  constructor(
    readonly kernel: Kernel,
    readonly host: Host,
  ) {}
}

export class PdfRenderer implements Renderer {
  constructor(
    readonly cache: PdfCache,
    readonly write: Write,
    readonly options: PdfOptions,
  ) {}

  page(_page: PageArea): void {}
  settle(_line: LineArea): void {}
  async finish(_info: DocumentInfo): Promise<void> {}
}

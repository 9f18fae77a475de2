import type { Host } from "../../base/host.ts";
import { Compositor } from "../../kernel/compositor.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { Hyphenation } from "./hyphenation.ts";

/** What a formatter keeps for setting lines. */
export class Typesetter {
  readonly compositor: Compositor;
  readonly hyphenation: Hyphenation;
  private segmenter: Intl.Segmenter | null = null;

  constructor(kernel: Kernel, host: Host) {
    this.compositor = new Compositor(kernel);
    this.hyphenation = new Hyphenation(kernel, host);
  }

  /** Finds the words of scripts that put no spaces between them. */
  words(): Intl.Segmenter {
    this.segmenter ??= new Intl.Segmenter("th", { granularity: "word" });
    return this.segmenter;
  }
}

// Turns a language's patterns into the kernel's table, the first time that a line needs them.
import { Patterns } from "../../../assembly/records/paragraph.ts";
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import type { Style } from "../../fo/style/style.ts";
import type { PatternLibrary } from "../../hyphenation/library.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { addPatterns } from "../../kernel/patterns.ts";

export class Hyphenation {
  private readonly tables = new Map<Uint8Array, number>();

  constructor(
    private readonly kernel: Kernel,
    private readonly library: PatternLibrary,
  ) {}

  /** The address of the style's table, or `Patterns.None` with a warning. May throw `Pending`. */
  load({ language, country }: Style, at: Place, diagnostics: Diagnostics): number {
    const file = this.library.find(language, country, at, diagnostics);
    if (!file) return Patterns.None;
    const address = this.tables.get(file) ?? addPatterns(this.kernel, file);
    this.tables.set(file, address);
    return address;
  }
}

// Finds a language's patterns and turns them into the kernel's table, the first time that a line needs them.
import { Patterns } from "../../../assembly/records/paragraph.ts";
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import type { Host } from "../../base/host.ts";
import { onDemand } from "../../base/pending.ts";
import type { Style } from "../../fo/style/style.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { addPatterns } from "../../kernel/patterns.ts";

export const languageTag = ({ language, country }: Style): string =>
  country ? `${language}-${country.toLowerCase()}` : language;

export class Hyphenation {
  /** The name of the pattern file for each language tag that has one. */
  private readonly index: () => Uint8Array;
  private names: Map<string, string> | null = null;
  private readonly files = new Map<string, () => Uint8Array>();
  private readonly tables = new Map<string, number>();

  constructor(
    private readonly kernel: Kernel,
    private readonly host: Host,
  ) {
    this.index = onDemand(() => host.asset("hyphenation/index.json"));
  }

  /** The address of the style's table, or `Patterns.None` with a warning. May throw `Pending`. */
  load(style: Style, at: Place, diagnostics: Diagnostics): number {
    this.names ??= new Map(Object.entries(JSON.parse(new TextDecoder().decode(this.index()))));
    const name = this.names.get(languageTag(style)) ?? this.names.get(style.language);
    if (name !== undefined) return this.tables.get(name) ?? this.read(name);
    const message = style.language
      ? `there are no hyphenation patterns for the language "${style.language}"`
      : "text is not hyphenated because it has no language";
    const hint =
      'Set language or xml:lang to one that docs/text.md lists, such as "en", or put soft hyphens in the text.';
    diagnostics.warnOnce("hyphenation-unavailable", message, at, hint);
    return Patterns.None;
  }

  private read(name: string): number {
    const file = this.files.get(name) ?? onDemand(() => this.host.asset(`hyphenation/${name}.bin`));
    this.files.set(name, file);
    const address = addPatterns(this.kernel, file());
    this.files.delete(name);
    this.tables.set(name, address);
    return address;
  }
}

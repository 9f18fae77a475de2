// Finds a language's patterns: the caller's, those that ship with platen, or those of the package `hyphen`.
import type { Diagnostics, Place } from "../base/diagnostics.ts";
import type { Eventually, Host } from "../base/host.ts";
import { onDemand } from "../base/pending.ts";
import type { Limits } from "../base/settings.ts";

/** A file of the caller's. */
export interface OwnPatterns {
  /** For messages. */
  readonly name: string;
  /** The languages that it is for, in lower case: as it spells them, such as "de-ch-1901", and as a style does. */
  readonly tags: readonly [written: string, plain: string];
  read(): Eventually<Uint8Array>;
}

export interface PatternSources {
  readonly own: readonly OwnPatterns[];
  /** What hyphen/patterns/NAME.js exports, or null if the package is not installed. */
  readonly packaged?: (name: string) => unknown;
}

/** Why a language has no patterns. */
export interface Lack {
  readonly message: string;
  readonly hint: string;
}

/** Their patterns are under the GPL, the LGPL or no licence. */
const PACKAGED = ["cs", "hy", "id", "lv", "mk", "ro", "sk"];

function unknownLanguage(language: string): Lack {
  const message = language
    ? `there are no hyphenation patterns for the language "${language}"`
    : "text is not hyphenated because it has no language";
  const hint =
    'Set language or xml:lang to one that docs/text.md lists, such as "en", or give patterns (hyphenation, --hyphenation).';
  return { message, hint };
}

type Found = Uint8Array | Lack;

/** Its methods may throw `Pending`. */
export class PatternLibrary {
  /** The name of the shipped file for each language tag that has one. */
  private shipped: ReadonlyMap<string, string> | null = null;
  private readonly index: () => Uint8Array;
  /** There are only so many files, and so only so many keys. */
  private readonly loads = new Map<string, () => Found>();

  constructor(
    private readonly host: Pick<Host, "asset">,
    private readonly sources: PatternSources,
    private readonly limits: Limits,
  ) {
    this.index = onDemand(() => host.asset("hyphenation/index.json"));
  }

  /** A file for the kernel, the same object each time; or null with a warning. */
  find(language: string, country: string, at: Place, diagnostics: Diagnostics): Uint8Array | null {
    const tags = country ? [`${language}-${country.toLowerCase()}`, language] : [language];
    const found = this.choose(tags, language);
    if (!("hint" in found)) return found;
    diagnostics.warnOnce("hyphenation-unavailable", found.message, at, found.hint);
    return null;
  }

  private choose(tags: readonly string[], language: string): Found {
    this.shipped ??= new Map(Object.entries<string>(JSON.parse(new TextDecoder().decode(this.index()))));
    const { shipped } = this;
    const name = tags.map((tag) => shipped.get(tag)).find(Boolean) ?? PACKAGED.find((other) => other === language);
    const usual = () => (name === undefined ? unknownLanguage(language) : this.usual(name));
    const { own } = this.sources;
    const file = tags
      .flatMap((tag) => [
        own.find(({ tags }) => tags[0] === tag),
        own.find(({ tags }) => tags[0] === shipped.get(tag)),
        own.find(({ tags }) => tags[1] === tag),
      ])
      .find(Boolean);
    if (!file) return usual();
    return this.once(`${own.indexOf(file)} ${name}`, async () =>
      (await import("./convert.ts")).convertOwn(file, this.limits, usual),
    );
  }

  private usual(name: string): Found {
    return this.once(name, () =>
      PACKAGED.includes(name)
        ? import("./convert.ts").then(({ convertPackaged }) => convertPackaged(name, this.sources.packaged))
        : this.host.asset(`hyphenation/${name}.bin`),
    );
  }

  private once(key: string, load: () => Eventually<Found>): Found {
    const get = this.loads.get(key) ?? onDemand(load);
    this.loads.set(key, get);
    return get();
  }
}

// The option `hyphenation`, as files that are each read when a line first needs its language.
import type { OwnPatterns } from "../hyphenation/library.ts";
import type { FormatterOptions, HyphenationSource } from "./interface.ts";
import { invalidOption } from "./options.ts";
import type { Platform } from "./platform.ts";
import { readChecked, type XmlAccess } from "./xml-access.ts";

const TAG = /^([a-z]{2,3})(?:-([a-z]{2})\b)?(?:-[a-z\d]+)*$/;

function tagsOf(language: string): OwnPatterns["tags"] | null {
  const [written, code, country] = TAG.exec(language.toLowerCase().replaceAll("_", "-")) ?? [];
  return written ? [written, country ? `${code}-${country}` : code] : null;
}

/** As FOP names its files, "de_CH.xml", or as hyph-utf8 does, "hyph-de-ch-1901.tex". */
const tagsInName = (url: string) => tagsOf(/\/(?:hyph[-_])?([^/.]*)\.(?:xml|tex)(?:[?#].*)?$/i.exec(url)?.[1] ?? "");

function filesOf(given: HyphenationSource, position: number, platform: Platform, access: XmlAccess): OwnPatterns[] {
  const { source, language } =
    typeof given === "string" || given instanceof URL ? { source: given, language: null } : given;
  const named = language === null ? null : tagsOf(language);
  if (language !== null && !named) throw invalidOption(`"${language}" is not a language such as "de" or "de-CH"`);
  if (typeof source !== "string" && !(source instanceof URL)) {
    return named ? [{ name: `hyphenation[${position}]`, tags: named, read: () => new Uint8Array(source) }] : [];
  }
  const url = access.urlOf(source);
  const fileAt = (at: string, name: string, tags: OwnPatterns["tags"] | null): OwnPatterns[] =>
    tags ? [{ name, tags, read: () => readChecked(access.trusted([at]), at) }] : [];
  const listed = named ? null : platform.namesIn?.(url);
  const folder = String(source).replace(/[\\/]?$/, "/");
  if (listed)
    return listed.flatMap((name) => fileAt(url + encodeURIComponent(name), folder + name, tagsInName(`/${name}`)));
  const files = fileAt(url, String(source), named ?? tagsInName(url));
  if (files.length > 0) return files;
  const hint = 'Name a folder, or a file such as "de.xml" or "hyph-de.tex", or give the file\'s language with it.';
  throw invalidOption(`"${source}" is not a folder of hyphenation patterns, and its name tells no language`, hint);
}

export function ownPatterns(
  { hyphenation = [] }: FormatterOptions,
  platform: Platform,
  access: XmlAccess,
): OwnPatterns[] {
  return hyphenation.flatMap((given, position) => filesOf(given, position, platform, access));
}

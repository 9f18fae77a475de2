// Makes files for the kernel of patterns that do not ship with platen. This module is loaded on demand.
import { whenReady } from "../base/pending.ts";
import type { Limits } from "../base/settings.ts";
import { decodePatterns, encodePatterns, type Packaged, unpackPatterns } from "./file.ts";
import type { Lack, OwnPatterns, PatternSources } from "./library.ts";
import { PatternFlaw, type PatternText, readPatterns } from "./read.ts";

function unusable({ name }: OwnPatterns, error: unknown): Lack {
  const place = error instanceof PatternFlaw && error.line ? `${name}:${error.line}` : name;
  const message = `the hyphenation patterns in ${place} cannot be used: ${(error as Error).message}`;
  return { message, hint: "Until that is put right, their language is not hyphenated." };
}

/** A file that has only exceptions adds them to the language's `usual` patterns. */
export async function convertOwn(
  file: OwnPatterns,
  limits: Limits,
  usual: () => Uint8Array | Lack,
): Promise<Uint8Array | Lack> {
  const [language] = file.tags[1].split("-");
  let text: PatternText;
  try {
    text = readPatterns(await file.read(), language, limits);
  } catch (error) {
    return unusable(file, error);
  }
  const base = text.levels.size === 0 ? await whenReady(usual) : null;
  const patterns = base && !("hint" in base) ? decodePatterns(base) : text.levels;
  try {
    return encodePatterns(
      { levels: new Map([...patterns, ...text.exceptions]), equivalents: text.equivalents },
      language,
    );
  } catch (error) {
    return unusable(file, error);
  }
}

export function convertPackaged(language: string, packaged: PatternSources["packaged"]): Uint8Array | Lack {
  const exported = packaged?.(language);
  // Older versions of the package export an object.
  if (Array.isArray(exported)) return encodePatterns(unpackPatterns(exported as unknown as Packaged), language);
  const message = `the hyphenation patterns for "${language}" do not ship with platen, because of their licence`;
  const hint = packaged
    ? 'Run "npm install hyphen@^1.14" where platen is installed, or give patterns (hyphenation, --hyphenation).'
    : "Give them in the option hyphenation.";
  return { message, hint };
}

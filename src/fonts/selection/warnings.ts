// What font selection says to a document. A formatter's caches outlive documents, so they keep `Notice`s to repeat.
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import type { Damage } from "../typeface.ts";
import { nameCodePoint } from "../unicode/characters.ts";
import type { FontStack, Member } from "./stack.ts";

export interface Notice {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
}

export function report(notices: readonly Notice[], at: Place | null, diagnostics: Diagnostics): void {
  for (const { code, message, hint } of notices) diagnostics.warnOnce(code, message, at, hint);
}

export function damagedFont({ message }: Damage): Notice {
  return { code: "font-damaged", message, hint: "Replace or remove the file." };
}

export function missingFamily({ skipped, primary }: FontStack): Notice {
  const names = skipped.map((name) => `"${name}"`).join(" or ");
  return {
    code: "font-not-found",
    message: `there is no font named ${names}; ${primary.face.family} is used instead`,
    hint: 'Supply it with the fonts option or --fonts. "platen fonts" lists what is available.',
  };
}

export function fallback({ primary }: FontStack, member: Member): Notice {
  return {
    code: "font-fallback",
    message: `${primary.face.family} lacks some characters, which are set in ${member.face.family}`,
    hint: "To choose the font yourself, add one that has them to font-family.",
  };
}

export function missingGlyph(code: number): Notice {
  const character = String.fromCodePoint(code);
  const shown = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? ` "${character}"` : "";
  return {
    code: "glyph-missing",
    message: `no font has the character ${nameCodePoint(code)}${shown}`,
    hint: "Install a font that has it, or supply one with the fonts option or --fonts.",
  };
}

import { type FormatError, fatal, type Place } from "../../../base/diagnostics.ts";
import type { PdfOptions } from "../options.ts";

/** The standards that a file is to meet. */
export interface Profile {
  /** The part of PDF/A, or 0. */
  readonly part: number;
  /** Its conformance level in capitals, or "". */
  readonly level: string;
  /** PDF/UA-1. */
  readonly isAccessible: boolean;
}

export const NO_PROFILE: Profile = { part: 0, level: "", isAccessible: false };

export const archiveName = ({ part, level }: Profile): string => `PDF/A-${part}${level.toLowerCase()}`;

/** `problem` goes on from the standard's name. */
export function violation(standard: string, problem: string, at: Place | null, hint: string): FormatError {
  return fatal("pdf-profile-violation", `${standard} ${problem}`, at, hint);
}

/** Refuses options that contradict each other. */
export function profileOf({ pdfProfile = [], facturX, encryption }: PdfOptions): Profile {
  const names = new Set([pdfProfile].flat());
  const isAccessible = names.delete("PDF/UA-1");
  const refuse = (message: string, hint: string) => fatal("invalid-option", message, null, hint);
  if (names.size > 1) throw refuse(`a file cannot be both ${[...names].join(" and ")}`, "Name one level of PDF/A.");
  const [name = facturX === undefined ? "" : "PDF/A-3b"] = names;
  const profile = { part: Number(name[6] ?? 0), level: name.slice(7).toUpperCase(), isAccessible };
  if (facturX !== undefined && profile.part !== 3) {
    throw refuse(`a Factur-X invoice is PDF/A-3, not ${name}`, "Leave the profile out, or name a level of PDF/A-3.");
  }
  if (isAccessible && profile.part === 4) {
    throw refuse(`a file cannot be both ${name} and PDF/UA-1`, "PDF/UA-1 goes with PDF/A-1, 2 and 3.");
  }
  if (encryption && name) throw refuse(`${name} allows no encryption`, "Leave out the encryption or the profile.");
  if (isAccessible && encryption?.deny?.includes("accessibility")) {
    throw refuse("PDF/UA-1 requires that screen readers may read the file", 'Do not deny "accessibility".');
  }
  return profile;
}

import type { Diagnostics } from "../base/diagnostics.ts";
import { onDemand, Pending } from "../base/pending.ts";
import type { Budget } from "./budget.ts";
import type { External } from "./external.ts";
import { type Expected, FileText } from "./file-text.ts";
import { type Site, warnInvalid } from "./flaw.ts";
import { type Input, openInput } from "./input.ts";
import { TextWindow } from "./window.ts";

export const ALLOW_EXTERNAL = "The option externalXml, or --external-xml, has it read.";

export interface ExternalId {
  readonly systemId: string;
  readonly publicId: string;
  /** The URL of the file that names it. */
  readonly base: string;
}

export interface ExternalFile {
  readonly url: string;
  readonly bytes: Uint8Array;
  /** False if the same content has been read before. */
  readonly isNew: boolean;
}

/** What an attempt to read costs, in characters, unless it brings something new. */
const COST_OF_OPENING = 256;
const MOST_KEPT = 64;
const LARGEST_KEPT = 1 << 16;

/** By content, since one file can have any number of URLs. */
function fingerprint(bytes: Uint8Array): string {
  let hash = 0;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return `${bytes.length} ${hash}`;
}

/** Returns the failure of `attempt`, unless that is only `Pending`. */
export function orFailure<T>(attempt: () => T): T | Error {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Pending) throw error;
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** The files that one document refers to. Its methods throw `Pending`, and return what else goes wrong. */
export class Files {
  /** The file that is awaited, and small ones, which tend to be used again. */
  private readonly kept = new Map<string, () => Uint8Array>();
  private readonly seen = new Set<string>();

  constructor(private readonly external: External) {}

  locate({ systemId, publicId, base }: ExternalId): string | Error {
    return orFailure(() => this.external.locate(systemId, publicId, base));
  }

  /** A file is input the first time, and expansion after that. */
  read(url: string | Error, budget: Budget): ExternalFile | Error {
    const bytes = url instanceof Error ? url : this.load(url);
    if (bytes instanceof Error) {
      budget.spend(COST_OF_OPENING);
      return bytes;
    }
    const isNew = this.seen.size < this.seen.add(fingerprint(bytes)).size;
    if (!isNew) budget.spend(COST_OF_OPENING + bytes.length);
    return { url: String(url), bytes, isNew };
  }

  private load(url: string): Uint8Array | Error {
    const get = this.kept.get(url) ?? onDemand(() => this.external.read(url));
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    this.kept.set(url, get);
    const bytes = orFailure(get);
    if (!(bytes instanceof Error) && bytes.length > LARGEST_KEPT) this.kept.delete(url);
    return bytes;
  }
}

export function openWindow(
  input: Input | Uint8Array,
  expected: Expected,
  { url, referrer }: Pick<Site, "url" | "referrer">,
  diagnostics: Diagnostics,
): TextWindow {
  const text = new FileText("read" in input ? input : openInput(input), expected, (flaw) =>
    warnInvalid(diagnostics, flaw, { line: 1, column: 1, url, referrer }),
  );
  return TextWindow.onFile(text, url, referrer);
}

/** The reference itself if it cannot be resolved. */
export function resolveUrl(reference: string, base: string): string {
  try {
    return new URL(reference, base || undefined).href;
  } catch {
    return reference;
  }
}

/** Up to and with the last "/". */
export const folderOf = (url: string): string => url.slice(0, url.lastIndexOf("/") + 1);

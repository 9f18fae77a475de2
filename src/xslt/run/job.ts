import type { Diagnostics } from "../../base/diagnostics.ts";
import type { Eventually } from "../../base/host.ts";
import type { Limits } from "../../base/settings.ts";
import type { External } from "../../xml/external.ts";
import type { Input } from "../../xml/input.ts";

/** A node-set arrives as the string values of its nodes. */
export type SuppliedFunction = (...args: (string | number | boolean | string[])[]) => unknown;

/** What document() may read. Each method throws an Error that is fit to show. */
export interface Shelf {
  resolve(reference: string, base: string): string;
  /** A `Refusal` ends the transformation. After any other error it goes on without the document. */
  read(url: string): Eventually<Uint8Array>;
}

/** What one transformation is given. */
export interface Job {
  readonly source: Input;
  /** The source's own, or "". */
  readonly url: string;
  readonly parameters: Readonly<Record<string, string>>;
  /** By namespace and local name. */
  readonly functions: Readonly<Record<string, Readonly<Record<string, SuppliedFunction>>>>;
  readonly date: Date;
  readonly limits: Limits;
  readonly diagnostics: Diagnostics;
  readonly shelf: Shelf;
  readonly external: External | null;
  readonly hasSignal: boolean;
  /** Resolves after the event loop has had a turn. */
  pause(): Promise<void>;
}

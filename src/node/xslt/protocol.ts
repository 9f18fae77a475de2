// What passes between the formatter's thread and the one that runs SaxonJS.
import type { MessagePort } from "node:worker_threads";
import type { Diagnostic } from "../../base/diagnostics.ts";
import type { Limits } from "../../base/settings.ts";

export interface Setup {
  readonly limits: Limits;
  /** SaxonJS reads files synchronously, so the thread sleeps on `bell` until an `Answer` is in `answers`. */
  readonly bell: Int32Array;
  readonly answers: MessagePort;
}

export type Answer = { readonly bytes: Uint8Array } | { readonly refusal: string };

/** The compiler is a command, and so runs only once in a thread. */
export interface Compile {
  readonly kind: "compile";
  readonly path: string;
}

export interface Transform {
  readonly kind: "transform";
  /** The compiled stylesheet as JSON, or null for the same as last time. */
  readonly compiled: string | null;
  /** The URLs of its files. */
  readonly modules: readonly string[];
  readonly source: string;
  readonly baseUrl: string;
  readonly parameters: Readonly<Record<string, string>>;
}

export type Task = Compile | Transform;

export type Report =
  | { readonly kind: "read"; readonly url: string }
  | { readonly kind: "message"; readonly text: string }
  | { readonly kind: "done"; readonly text: string }
  | { readonly kind: "failed"; readonly diagnostic: Diagnostic };

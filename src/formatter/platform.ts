import type { Diagnostic, Diagnostics } from "../base/diagnostics.ts";
import type { Host, Resources } from "../base/host.ts";
import type { Chunk } from "../xml/input.ts";

/** What a caller lets documents read, besides the files below their own folder. */
export interface Access {
  /** Folders; "*" is every local file. */
  readonly roots: readonly (string | URL)[];
  readonly network: boolean;
}

/** One document's XML, to be turned into FO. */
export interface Transformation {
  readonly stylesheet: string | URL;
  readonly parameters: Readonly<Record<string, string>>;
  readonly source: readonly Chunk[];
  readonly baseUrl: string | URL | undefined;
  readonly resources: Resources;
  readonly diagnostics: Diagnostics;
  readonly signal?: AbortSignal;
}

/** Where a formatter runs. */
export interface Platform {
  readonly host: Host;
  /** What one document may read. */
  resources(baseUrl: string | URL | undefined, signal: AbortSignal | undefined): Resources;
  /** Resolves after the event loop has had a turn. */
  nextTurn(): Promise<void>;
  transform?(transformation: Transformation): Promise<string>;
  /** From setting up, to be repeated to each document. */
  readonly warnings?: readonly Diagnostic[];
}

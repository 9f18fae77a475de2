import type { Host, Resources } from "../base/host.ts";

/** What a caller lets documents read, besides the files below their own folder. */
export interface Access {
  /** Folders; "*" is every local file. */
  readonly roots: readonly (string | URL)[];
  readonly network: boolean;
}

/** Where a formatter runs. */
export interface Platform {
  readonly host: Host;
  /** What one document may read. */
  resources(baseUrl: string | URL | undefined, signal: AbortSignal | undefined): Resources;
  /** Resolves after the event loop has had a turn. */
  nextTurn(): Promise<void>;
}

import type { Host, Resources } from "../base/host.ts";

/** Where a formatter runs. */
export interface Platform {
  readonly host: Host;
  /** What one document may read. */
  resources(baseUrl: string | URL | undefined, signal: AbortSignal | undefined): Resources;
  /** Resolves after the event loop has had a turn. */
  nextTurn(): Promise<void>;
}

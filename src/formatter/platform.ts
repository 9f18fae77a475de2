import type { Diagnostic } from "../base/diagnostics.ts";
import type { Host, Resources } from "../base/host.ts";
import type { Job } from "../xslt/run/job.ts";

/** What a caller lets documents read, besides the files below their own folder. */
export interface Access {
  /** Folders; "*" is every local file. */
  readonly roots: readonly (string | URL)[];
  readonly network: boolean;
}

/** An engine for XSLT 2.0 and 3.0. Stylesheets are named by their URLs, and read through `files`. */
export interface LaterXslt {
  isInstalled(): boolean;
  compile(url: string, files: Resources): Promise<unknown>;
  transform(url: string, files: Resources, job: Job, signal: AbortSignal | undefined): Promise<string>;
}

/** Where a formatter runs. */
export interface Platform {
  readonly host: Host;
  readonly access: Access;
  /** What one document may read. */
  resources(baseUrl: string | URL | undefined, signal: AbortSignal | undefined): Resources;
  /** The same under other rules, and relative to `baseUrl` whatever a configuration says. */
  confined(baseUrl: string | URL | undefined, access: Access, signal?: AbortSignal): Resources;
  /** Resolves after the event loop has had a turn. */
  nextTurn(): Promise<void>;
  readonly laterXslt?: LaterXslt;
  /** The names in a local folder of the caller's, in order. Null for any other URL. */
  namesIn?(url: string): string[] | null;
  /** What hyphen/patterns/NAME.js exports, or null if that package is not installed. */
  readonly packagedPatterns?: (name: string) => unknown;
  /** From setting up, to be repeated to each document. */
  readonly warnings?: readonly Diagnostic[];
}

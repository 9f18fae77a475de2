import type { Eventually } from "../base/host.ts";

/** The way to what a document refers to: its DTD, external entities and included files. */
export interface External {
  /** The absolute URL for an identifier, by the catalogs or else relative to `base`. */
  locate(systemId: string, publicId: string, base: string): string;
  /** Throws or rejects with an Error whose message is fit to show, if the file is refused or missing. */
  read(url: string): Eventually<Uint8Array>;
  /** Whether xi:include is processed. It is not in stylesheet modules. */
  readonly includes: boolean;
}

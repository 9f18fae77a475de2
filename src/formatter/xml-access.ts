// What the XML reader and a stylesheet may read: policy 6.
import type { Diagnostics } from "../base/diagnostics.ts";
import { type Eventually, Refusal, type Resources } from "../base/host.ts";
import { onDemand } from "../base/pending.ts";
import type { Limits } from "../base/settings.ts";
import type { Catalogs } from "../xml/catalog.ts";
import type { External } from "../xml/external.ts";
import { folderOf, orFailure } from "../xml/files.ts";
import type { FormatterOptions } from "./interface.ts";
import { invalidOption } from "./options.ts";
import type { Platform } from "./platform.ts";

/** What could lead out of the folder that a catalog rewrites an address to. */
const CLIMBS = /(?:\.|%2e){2}|%2f|%5c|\\/i;

/** `version` checks access, and tells a resolver's answer to `read`. */
export function readChecked(resources: Resources, url: string): Eventually<Uint8Array> {
  resources.version(url);
  return resources.read(url);
}

/** One formatter's catalogs, and its rules for what XML refers to. Its methods may throw `Pending`. */
export class XmlAccess {
  private readonly catalogs: (() => Catalogs) | null;
  private loaded: Catalogs | null = null;

  constructor(
    private readonly platform: Platform,
    private readonly options: Pick<FormatterOptions, "catalogs" | "externalXml">,
    limits: Limits,
  ) {
    const locations = [...(options.catalogs ?? [])];
    const load = async (): Promise<Catalogs> => {
      const { Catalogs } = await import("../xml/catalog.ts");
      const urls = locations.map((location) => this.urlOf(location));
      this.loaded = new Catalogs(urls, (url) => readChecked(this.trusted(urls), url), limits);
      return this.loaded;
    };
    this.catalogs = locations.length > 0 ? onDemand(load) : null;
  }

  urlOf(location: string | URL): string {
    try {
      return this.platform.confined(location, this.platform.access).resolve("");
    } catch {
      throw invalidOption(`"${location}" is not a valid URL`);
    }
  }

  /** For what the caller chose, and what that refers to: any local file, and in a browser the folders of `urls` too. */
  trusted(urls: readonly string[], signal?: AbortSignal): Resources {
    const remote = urls.filter((url) => /^https?:/.test(url)).map(folderOf);
    return this.platform.confined(
      undefined,
      { roots: ["*", ...remote], network: this.platform.access.network },
      signal,
    );
  }

  /** What the catalogs map an absolute URL to, if anything. */
  mapUri(url: string): string | null {
    return this.catalogs && !CLIMBS.test(url) ? this.catalogs().uri(url) : null;
  }

  /** `url` is the system identifier, made absolute. */
  mapEntity(systemId: string, publicId: string, url: string): string | null {
    if (!this.catalogs) return null;
    const written = CLIMBS.test(systemId) ? "" : systemId;
    return this.catalogs().entity(written, publicId) ?? this.mapUri(url);
  }

  /**
   * Null unless `externalXml` is on. "Every local file" does not count here, and nor does the network. A file that is
   * a stylesheet's, in one of its `folders`, and not the document's, may refer to others there.
   */
  external(
    baseUrl: string | URL | undefined,
    signal: AbortSignal | undefined,
    folders: readonly string[] = [],
  ): External | null {
    if (!this.options.externalXml) return null;
    const roots = this.platform.access.roots.filter((root) => root !== "*");
    const own = this.platform.confined(baseUrl, { roots, network: false }, signal);
    /** What a catalog names, and what that refers to below its folder, as a DTD does to its modules. */
    const named = new Set<string>();
    const besideStylesheet = new Set<string>();
    const isStylesheets = (url: string) =>
      folders.some((folder) => url.startsWith(folder)) && orFailure(() => own.version(url)) instanceof Refusal;
    return {
      includes: true,
      locate: (systemId, publicId, base) => {
        const url = own.resolve(systemId, base || undefined);
        const mapped = this.mapEntity(systemId, publicId, url);
        if (mapped) named.add(mapped);
        else if (named.has(base) && url.startsWith(folderOf(base)) && !CLIMBS.test(url)) named.add(url);
        else if (isStylesheets(base) && isStylesheets(url)) besideStylesheet.add(url);
        return mapped ?? url;
      },
      read: (url) => {
        if (named.has(url)) return readChecked(this.trusted([url], signal), url);
        if (besideStylesheet.has(url)) return this.readBelow(folders, url, signal);
        try {
          return readChecked(own, url);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          throw new Refusal(
            "external XML is read only below the document's folder and the allowed roots (allowedRoots, --allow-root), " +
              "and where a catalog says",
          );
        }
      },
    };
  }

  readBelow(folders: readonly string[], url: string, signal: AbortSignal | undefined): Eventually<Uint8Array> {
    return readChecked(this.platform.confined(undefined, { roots: folders, network: false }, signal), url);
  }

  /** Whether document() may read a file because a catalog names it. */
  get trustsCatalogs(): boolean {
    return this.options.externalXml === true;
  }

  reportProblems(diagnostics: Diagnostics): void {
    for (const { url, message } of this.loaded?.problems ?? []) {
      diagnostics.warnOnce("catalog-unreadable", `the catalog ${url} is left out: ${message}`, null);
    }
  }
}

import { readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Eventually, Refusal, type Resources } from "../base/host.ts";
import { download } from "../formatter/download.ts";
import type { Access } from "../formatter/platform.ts";
import { isBelow, locate, plainBytes, reason, statOrNull, versionOf } from "./files.ts";

const NO_ACCESS: Access = { roots: [], network: false };

function inWords<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw new Error(reason(error));
  }
}

/** A folder is its own base, with or without a slash at its end. */
function baseOf(baseUrl: string | URL): string {
  const place = locate(baseUrl);
  if (typeof place !== "string") return place.href;
  return pathToFileURL(!place.endsWith(sep) && statOrNull(place)?.isDirectory() ? join(place, sep) : place).href;
}

/** A "%" that starts no escape stands for itself. */
export function pathOf(url: URL): string | null {
  try {
    return fileURLToPath(url.href.replace(/%(?![0-9a-f]{2})/gi, "%25"));
  } catch {
    return null;
  }
}

/** One document's view of the file system and the network. Nothing is looked at until the document refers to it. */
export class NodeResources implements Resources {
  private knownBase: string | undefined;
  private namedFolders: string[] | undefined;
  private realFolders: string[] | undefined;

  constructor(
    private readonly baseUrl?: string | URL,
    private readonly access: Access = NO_ACCESS,
    private readonly signal?: AbortSignal,
  ) {}

  /** Without a `baseUrl`, references are relative to the current folder, which is not thereby allowed. */
  private get base(): string {
    this.knownBase ??= baseOf(this.baseUrl ?? ".");
    return this.knownBase;
  }

  /** Documents often hold file names where URLs belong: "%", "#" and "?" are literal if only that names a file. */
  resolve(reference: string, base?: string): string {
    try {
      if (reference === "" && base === undefined && !this.base.includes("#")) return this.base;
      const against = base === undefined ? this.base : new URL(base, this.base);
      const written = /^[a-z]:[\\/]/i.test(reference) ? `file:///${reference}` : reference;
      const url = new URL(written, against);
      if (url.protocol !== "file:" || !/[%#?]/.test(written) || this.exists(url)) return url.href;
      const literal = new URL(written.replace(/[%#?]/g, encodeURIComponent), against);
      return this.exists(literal) ? literal.href : url.href;
    } catch {
      throw new Error("it is not a valid URL");
    }
  }

  version(url: string): string | null {
    if (!url.startsWith("file:")) {
      this.checkNetwork(url);
      return null;
    }
    return versionOf(this.find(url).stats);
  }

  read(url: string): Eventually<Uint8Array> {
    if (!url.startsWith("file:")) {
      this.checkNetwork(url);
      return download(url, this.signal);
    }
    const { path } = this.find(url);
    return inWords(() => plainBytes(readFileSync(path)));
  }

  private checkNetwork(url: string): void {
    if (!/^https?:/.test(url)) throw new Refusal(`${url.split(":")[0]}: URLs are not supported`);
    if (!this.access.network) throw new Refusal("network access is off (see the allowNetwork option, --allow-network)");
  }

  private folders(): string[] {
    const own = this.baseUrl !== undefined && this.base.startsWith("file:") ? [new URL(".", this.base)] : [];
    const places = [...own, ...this.access.roots].map(locate);
    return places.filter((place) => typeof place === "string" && place !== "").map((path) => resolve(path as string));
  }

  /** A folder is allowed as it was named, and with its symbolic links followed. Only the second needs the disk. */
  private allows(path: string): boolean {
    if (this.access.roots.includes("*")) return true;
    this.namedFolders ??= this.folders();
    if (this.namedFolders.some((folder) => isBelow(path, folder))) return true;
    this.realFolders ??= this.namedFolders.filter(statOrNull).map((folder) => realpathSync.native(folder));
    return this.realFolders.some((folder) => isBelow(path, folder));
  }

  /** Judged by name alone, so that a refusal does not tell whether the file exists. A host is a Windows share. */
  private permittedPath(url: URL): string | null {
    if (url.host && !this.access.network && url.host !== new URL(this.base).host) return null;
    const path = pathOf(url);
    return path !== null && this.allows(path) ? path : null;
  }

  private exists(url: URL): boolean {
    const path = this.permittedPath(url);
    return path !== null && statOrNull(path) !== null;
  }

  private find(url: string): { path: string; stats: Stats } {
    const named = this.permittedPath(new URL(url));
    if (named === null) throw new Refusal(this.refusal());
    const path = this.access.roots.includes("*") ? named : inWords(() => realpathSync.native(named));
    if (!this.allows(path)) throw new Refusal(this.refusal());
    const stats = inWords(() => statSync(path));
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
    return { path, stats };
  }

  private refusal(): string {
    if (this.access.roots.includes("*")) return "it is not a local file";
    return this.baseUrl === undefined && this.access.roots.length === 0
      ? "no file may be read without the baseUrl or allowedRoots option"
      : "it is outside the folders that the document may read (see the allowedRoots option)";
  }
}

import { readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Eventually, Resources } from "../base/host.ts";
import { download } from "./download.ts";
import { locate, plainBytes, reason } from "./files.ts";

/** What a caller lets documents read, besides the files below their own folder. */
export interface Access {
  /** Folders; "*" is every local file. */
  readonly roots: readonly (string | URL)[];
  readonly network: boolean;
}

const NO_ACCESS: Access = { roots: [], network: false };

const statOrNull = (path: string): Stats | null => {
  try {
    return statSync(path, { throwIfNoEntry: false }) ?? null;
  } catch {
    return null;
  }
};

const isBelow = (path: string, folder: string) => path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** A folder is its own base, with or without a slash at its end. */
function baseOf(baseUrl: string | URL): string {
  const place = locate(baseUrl);
  if (typeof place !== "string") return place.href;
  return pathToFileURL(statOrNull(place)?.isDirectory() ? join(place, sep) : place).href;
}

/**
 * The paths that a file URL may mean. Documents often hold file names where they should hold URLs, so "%", "#" and "?"
 * may be the name's own characters.
 */
function candidatePaths(url: URL): string[] {
  const literal = (text: string) => text.replace(/%(?![0-9a-f]{2})|[#?]/gi, encodeURIComponent);
  const readings = [url.href, literal(url.href)];
  return [...new Set(readings)].flatMap((reading) => {
    try {
      return [fileURLToPath(reading)];
    } catch {
      return [];
    }
  });
}

function decodeDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(",");
  if (comma < 0) throw new Error("the data: URL has no comma");
  const body = Buffer.from(url.slice(comma + 1))
    .toString("latin1")
    .replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return new Uint8Array(Buffer.from(body, /;\s*base64\s*$/i.test(url.slice(0, comma)) ? "base64" : "latin1"));
}

/** One document's view of the file system and the network. Nothing is looked at until the document refers to it. */
export class NodeResources implements Resources {
  private knownBase: string | undefined;
  private knownFolders: string[] | undefined;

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

  resolve(reference: string, base?: string): string {
    if (/^data:/i.test(reference)) return `data:${reference.slice(5)}`;
    try {
      const against = base && !base.startsWith("data:") ? new URL(base, this.base) : this.base;
      const url = new URL(/^[a-z]:[\\/]/i.test(reference) ? `file:///${reference}` : reference, against);
      if (url.protocol !== "file:" || !/%[0-9a-f]{2}/i.test(reference)) return url.href;
      const literal = new URL(reference.replaceAll("%", "%25"), against);
      return this.permitted(url).some(statOrNull) || !this.permitted(literal).some(statOrNull)
        ? url.href
        : literal.href;
    } catch {
      throw new Error("it is not a valid URL");
    }
  }

  version(url: string): string | null {
    if (url.startsWith("data:")) return "";
    if (!url.startsWith("file:")) {
      this.checkNetwork(url);
      return null;
    }
    const { stats } = this.find(url);
    return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
  }

  read(url: string): Eventually<Uint8Array> {
    if (url.startsWith("data:")) return decodeDataUrl(url);
    if (!url.startsWith("file:")) {
      this.checkNetwork(url);
      return download(url, this.signal);
    }
    const { path } = this.find(url);
    try {
      return plainBytes(readFileSync(path));
    } catch (error) {
      throw new Error(reason(error));
    }
  }

  private checkNetwork(url: string): void {
    if (!/^https?:/.test(url)) throw new Error(`${url.split(":")[0]}: URLs are not supported`);
    if (!this.access.network) throw new Error("network access is off (see the allowNetwork option, --allow-network)");
  }

  /** The allowed folders, both as they were named and with their symbolic links followed. */
  private folders(): string[] {
    if (this.knownFolders) return this.knownFolders;
    const own = this.baseUrl !== undefined && this.base.startsWith("file:") ? [new URL(".", this.base)] : [];
    this.knownFolders = [...own, ...this.access.roots].flatMap((root) => {
      const path = locate(root);
      return typeof path === "string" && statOrNull(path) ? [resolve(path), realpathSync.native(path)] : [];
    });
    return this.knownFolders;
  }

  private allows(path: string): boolean {
    return this.access.roots.includes("*") || this.folders().some((folder) => isBelow(path, folder));
  }

  /** Judged by name alone, so that a refusal does not tell whether the file exists. */
  private permitted(url: URL): string[] {
    return url.host && !this.access.network && url.host !== new URL(this.base).host
      ? []
      : candidatePaths(url).filter((path) => this.allows(path));
  }

  private find(url: string): { path: string; stats: Stats } {
    const candidates = this.permitted(new URL(url));
    if (candidates.length === 0) throw new Error(this.refusal());
    for (const candidate of candidates) {
      const stats = statOrNull(candidate);
      if (!stats) continue;
      const path = realpathSync.native(candidate);
      if (!this.allows(path)) throw new Error(this.refusal());
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
      return { path, stats };
    }
    throw new Error(`there is no such file in ${dirname(candidates[0])}`);
  }

  private refusal(): string {
    return this.baseUrl === undefined && this.access.roots.length === 0
      ? "no file may be read without the baseUrl or allowedRoots option"
      : "it is outside the folders that the document may read (see the allowedRoots option)";
  }
}

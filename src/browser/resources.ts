import { Refusal, type Resources } from "../base/host.ts";
import { download } from "../formatter/download.ts";
import type { Access } from "../formatter/platform.ts";

/** One document's view of the web: what is below its own folder or an allowed root, as in Node. */
export class BrowserResources implements Resources {
  constructor(
    private readonly baseUrl: string | URL | undefined,
    private readonly access: Access,
    private readonly signal: AbortSignal | undefined,
  ) {}

  private get base(): URL {
    return new URL(this.baseUrl ?? "", location.href);
  }

  resolve(reference: string, base?: string): string {
    try {
      return new URL(reference, base ?? this.base).href;
    } catch {
      throw new Error("it is not a valid URL");
    }
  }

  /** Only the browser's own cache knows whether a URL's content has changed. */
  version(url: string): null {
    this.check(url);
    return null;
  }

  read(url: string): Promise<Uint8Array> {
    this.check(url);
    // A redirect could lead out of the allowed folders.
    return download(url, this.signal, this.access.network ? "follow" : "error");
  }

  private check(url: string): void {
    // Only the page itself can make a blob URL, and nobody can guess one.
    if (url.startsWith("blob:")) return;
    if (this.access.network && /^https?:/.test(url)) return;
    const own = this.baseUrl === undefined ? [] : [new URL(".", this.base)];
    const folders = [...own, ...this.access.roots].map((root) =>
      new URL(root === "*" ? "/" : root, location.href).href.replace(/\/?$/, "/"),
    );
    // A server may decode an escaped slash, and then follow the ".." beside it.
    if (!/%(2f|5c)/i.test(new URL(url).pathname) && folders.some((folder) => url.startsWith(folder))) return;
    throw new Refusal(
      "it is outside what the document may fetch (see the baseUrl, allowedRoots and allowNetwork options)",
    );
  }
}

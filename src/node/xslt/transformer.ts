import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FormatError, fatal } from "../../base/diagnostics.ts";
import type { Resources } from "../../base/host.ts";
import type { Limits } from "../../base/settings.ts";
import { abortable } from "../../formatter/abortable.ts";
import type { Transformation } from "../../formatter/platform.ts";
import { locate } from "../files.ts";
import { NodeResources } from "../resources.ts";
import { compileStylesheet, type Stylesheet, versionOrNull } from "./stylesheet.ts";
import { SaxonThread } from "./thread.ts";

const MOST_STYLESHEETS = 32;

/** document() reads what the document may, and what lies beside the stylesheet's modules. */
async function readFor({ versions }: Stylesheet, resources: Resources, url: string): Promise<Uint8Array> {
  try {
    resources.version(url);
    return await resources.read(url);
  } catch (error) {
    const folders = [...versions.keys()]
      .filter((module) => module.startsWith("file:"))
      .map((module) => new URL(".", module));
    if (!folders.some((folder) => url.startsWith(folder.href))) throw error;
    return new NodeResources(undefined, { roots: folders, network: false }).read(url);
  }
}

/** One formatter's stylesheets. Each is compiled when first used, and again when one of its files has changed. */
export class Transformer {
  private readonly stylesheets = new Map<string, Promise<Stylesheet>>();
  private thread: SaxonThread | null = null;
  /** The stylesheet that the thread has. */
  private loaded: Stylesheet | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  /** `files` gives access to the stylesheets' modules. */
  constructor(
    private readonly files: () => Resources,
    private readonly limits: Limits,
  ) {}

  async transform(transformation: Transformation): Promise<string> {
    const { signal } = transformation;
    const stylesheet = await abortable(this.stylesheetAt(transformation.stylesheet), signal);
    const result = this.queue.then(() => this.run(stylesheet, transformation));
    this.queue = result.catch(() => {});
    return abortable(result, signal);
  }

  async stylesheetAt(location: string | URL): Promise<Stylesheet> {
    const place = locate(location);
    const url = (typeof place === "string" ? pathToFileURL(resolve(place)) : place).href;
    const files = this.files();
    const known = this.stylesheets.get(url);
    const stylesheet = known && (await known);
    if (stylesheet && [...stylesheet.versions].every(([module, was]) => versionOrNull(files, module) === was))
      return stylesheet;
    // Another call may have begun to compile it again in the meantime.
    const current = this.stylesheets.get(url);
    if (current && current !== known) return current;
    if (this.stylesheets.size >= MOST_STYLESHEETS) this.stylesheets.clear();
    const compiling = compileStylesheet(url, files, this.limits);
    this.stylesheets.set(url, compiling);
    compiling.catch(() => this.stylesheets.delete(url));
    return compiling;
  }

  private async run(stylesheet: Stylesheet, transformation: Transformation): Promise<string> {
    const { source, parameters, resources, diagnostics, signal } = transformation;
    signal?.throwIfAborted();
    const baseUrl = new NodeResources(transformation.baseUrl).resolve("");
    if (!this.thread || this.thread.hasEnded) [this.thread, this.loaded] = [new SaxonThread(this.limits), null];
    const compiled = this.loaded === stylesheet ? null : stylesheet.code;
    this.loaded = stylesheet;
    let lastMessage = "";
    const message = (text: string): void => {
      lastMessage = text;
      diagnostics.warnOnce("xslt-message", text, null);
    };
    const read = (url: string) => readFor(stylesheet, resources, url);
    try {
      return await this.thread.run(
        { kind: "transform", compiled, modules: [...stylesheet.versions.keys()], source, baseUrl, parameters },
        { read, message, signal },
      );
    } catch (error) {
      if (!(error instanceof FormatError && /Terminated with/.test(error.message))) throw error;
      throw fatal("xslt-failed", `the stylesheet stopped with the message: ${lastMessage}`, null);
    }
  }
}

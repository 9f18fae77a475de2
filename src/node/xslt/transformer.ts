import { FormatError, fatal } from "../../base/diagnostics.ts";
import type { Resources } from "../../base/host.ts";
import { whenReady } from "../../base/pending.ts";
import type { Limits } from "../../base/settings.ts";
import type { Job } from "../../xslt/run/job.ts";
import { NodeResources } from "../resources.ts";
import { normalizer } from "./normalize.ts";
import { compileStylesheet, type Stylesheet, versionOrNull } from "./stylesheet.ts";
import { SaxonThread } from "./thread.ts";

const MOST_STYLESHEETS = 32;

/** document() reads what the document may, and what lies beside the stylesheet's modules. */
async function readFor({ versions }: Stylesheet, { shelf }: Job, url: string): Promise<Uint8Array> {
  try {
    return await shelf.read(await whenReady(() => shelf.resolve(url, "")));
  } catch (error) {
    const folders = [...versions.keys()]
      .filter((module) => module.startsWith("file:"))
      .map((module) => new URL(".", module));
    if (!folders.some((folder) => url.startsWith(folder.href))) throw error;
    return new NodeResources(undefined, { roots: folders, network: false }).read(url);
  }
}

/** One formatter's stylesheets for SaxonJS. Each is compiled when first used, and again when one of its files has changed. */
export class SaxonTransformer {
  private readonly stylesheets = new Map<string, Promise<Stylesheet>>();
  private thread: SaxonThread | null = null;
  /** The stylesheet that the thread has. */
  private loaded: Stylesheet | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly limits: Limits) {}

  async transform(url: string, files: Resources, job: Job, signal: AbortSignal | undefined): Promise<string> {
    const stylesheet = await this.compile(url, files);
    const { limits, diagnostics, external } = job;
    const source = await whenReady(normalizer(job.source, { url: job.url, limits, diagnostics, external }));
    const result = this.queue.then(() => this.run(stylesheet, source, job, signal));
    this.queue = result.catch(() => {});
    return result;
  }

  /** `files` gives access to the stylesheet's modules. */
  async compile(url: string, files: Resources): Promise<Stylesheet> {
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

  private async run(
    stylesheet: Stylesheet,
    source: string,
    job: Job,
    signal: AbortSignal | undefined,
  ): Promise<string> {
    const { parameters, diagnostics } = job;
    signal?.throwIfAborted();
    const baseUrl = job.url || new NodeResources().resolve("");
    if (!this.thread || this.thread.hasEnded) [this.thread, this.loaded] = [new SaxonThread(this.limits), null];
    const compiled = this.loaded === stylesheet ? null : stylesheet.code;
    this.loaded = stylesheet;
    let lastMessage = "";
    const message = (text: string): void => {
      lastMessage = text;
      diagnostics.warnOnce("xslt-message", text, null);
    };
    const read = (url: string) => readFor(stylesheet, job, url);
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

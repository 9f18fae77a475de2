import { Diagnostics, FormatError, fatal } from "../base/diagnostics.ts";
import { Pending } from "../base/pending.ts";
import { parseTree } from "../fo/parse.ts";
import { Graphics } from "../graphics/graphics.ts";
import { Paginator } from "../layout/page/paginate.ts";
import type { Input } from "../xml/input.ts";
import { abortable } from "./abortable.ts";
import type { Engine } from "./engine.ts";
import type { FoSource } from "./fo-source.ts";
import type { FormatOptions, Summary } from "./interface.ts";
import type { Platform } from "./platform.ts";
import { createRenderer } from "./renderers.ts";
import type { Outbox, Sink } from "./sink.ts";
import type { Sources } from "./sources.ts";

/** How long a document keeps the thread before timers, I/O and other documents get a turn. */
const TURN_MS = 20;

/** One document on its way through an engine. Its bytes go to `outbox`, and from there to `sink` if there is one. */
export class DocumentRun {
  private readonly diagnostics: Diagnostics;
  /** What `onPage` has thrown. */
  private callersError: unknown = null;

  constructor(
    private readonly platform: Platform,
    private readonly engine: Engine,
    private readonly sources: Sources,
    private readonly options: FormatOptions,
    private readonly outbox: Outbox,
    private readonly sink: Sink | null,
  ) {
    this.diagnostics = new Diagnostics(engine.tools.settings.strict);
  }

  async format(input: Input): Promise<Summary> {
    const { diagnostics, sources } = this;
    diagnostics.list.push(...(this.platform.warnings ?? []));
    const source = await sources.open(input, this.options, diagnostics);
    try {
      const pageCount = await this.render(source);
      sources.access.reportProblems(diagnostics);
      return { pageCount, diagnostics: diagnostics.list.map(source.locate) };
    } catch (error) {
      throw error instanceof FormatError ? error.moved(source.locate(error.diagnostic)) : error;
    }
  }

  /** Returns the number of pages. */
  private async render(source: FoSource): Promise<number> {
    const { engine, diagnostics, options } = this;
    const resources = this.platform.resources(options.baseUrl, options.signal);
    const surroundings = { resources, diagnostics, placeOf: source.placeOf };
    const renderer = await createRenderer(engine, this.watched(options), this.outbox.write, surroundings);
    const graphics = new Graphics(engine.graphics, resources, diagnostics);
    engine.tools.fonts.reportDamage(diagnostics);
    const tree = await this.retry(() => parseTree(source.open, engine.styles, diagnostics, engine.tools.settings));
    const paginator = await this.retry(() => new Paginator(engine.tools, tree, graphics, diagnostics, renderer));
    await this.paginate(paginator, source);
    const finished = renderer.finish(tree.info).catch((error) => Promise.reject(this.explain(error)));
    await abortable(finished, options.signal);
    await this.flush();
    return paginator.pageCount;
  }

  private watched(options: FormatOptions): FormatOptions {
    const { onPage } = options;
    if (!onPage) return options;
    return {
      ...options,
      onPage: (page) => {
        try {
          onPage(page);
        } catch (error) {
          this.callersError = error;
          throw error;
        }
      },
    };
  }

  private async paginate(paginator: Paginator, source: FoSource): Promise<void> {
    const step = () => paginator.step();
    // Node takes long to load `performance`. The wall clock will do, even if it is set back.
    let turnBegan = Date.now();
    let reported = 0;
    for (let more = true; more; ) {
      more = await this.retry(step);
      source.settle();
      const { pageCount } = paginator;
      this.checkPageCount(pageCount);
      if (pageCount > reported) this.options.onProgress?.({ pageCount, bytesRead: source.input.bytesRead });
      reported = pageCount;
      if (this.sink) await this.flush();
      if (more && Math.abs(Date.now() - turnBegan) > TURN_MS) {
        await this.platform.nextTurn();
        turnBegan = Date.now();
      }
    }
  }

  private checkPageCount(pageCount: number): void {
    const most = this.engine.tools.settings.limits.pages;
    if (pageCount <= most) return;
    const hint = "If that is intended, raise limits.pages.";
    throw fatal("limit-exceeded", `the document has more than ${most} pages`, null, hint);
  }

  private async flush(): Promise<void> {
    const wait = this.outbox.length > 0 && this.sink?.write(this.outbox.take());
    if (wait) await abortable(wait, this.options.signal);
  }

  /** Runs `attempt` until it no longer throws `Pending`, unless the signal stops it first. */
  private async retry<T>(attempt: () => T): Promise<T> {
    const { signal } = this.options;
    for (;;) {
      signal?.throwIfAborted();
      try {
        return attempt();
      } catch (error) {
        if (!(error instanceof Pending)) throw this.explain(error);
        await abortable(error.ready, signal);
      }
    }
  }

  /** A trap or an exhausted stack becomes a diagnostic. Anything else, such as a source stream's error, stays as it is. */
  private explain(error: unknown): unknown {
    const { page } = this.diagnostics;
    // The engine remembers a failed download, which may well work for the next document.
    if (error instanceof FormatError && error.diagnostic.code === "asset-unreadable") this.engine.spoiled = true;
    if (error instanceof FormatError || error === this.callersError) return error;
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) return error;
    this.engine.spoiled = true;
    const message = `formatting broke down${page > 0 ? ` on page ${page}` : ""}: ${error.message}`;
    const hint = "The document may be too large or too deeply nested. If it is not, please report this as a bug.";
    return Object.assign(fatal("internal-error", message, null, hint), { cause: error });
  }
}

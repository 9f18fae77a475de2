import { Diagnostics, FormatError, fatal } from "../base/diagnostics.ts";
import { Pending } from "../base/pending.ts";
import { parseTree } from "../fo/parse.ts";
import type { FoTree } from "../fo/tree.ts";
import { Graphics } from "../graphics/graphics.ts";
import type { FoElement } from "../jsx/element.ts";
import type { Misfit, Register } from "../layout/page/citations.ts";
import { Paginator } from "../layout/page/paginate.ts";
import type { Source } from "../xml/input.ts";
import { abortable } from "./abortable.ts";
import type { Engine } from "./engine.ts";
import type { FoSource, Origin } from "./fo-source.ts";
import type { FormatOptions, Summary } from "./interface.ts";
import type { Platform } from "./platform.ts";
import { createRenderer } from "./renderers.ts";
import type { Outbox, Sink } from "./sink.ts";
import type { Sources } from "./sources.ts";

/** How long a document keeps the thread before timers, I/O and other documents get a turn. */
const TURN_MS = 20;

/** New page numbers can move pages again, and so might never come to rest. */
const MOST_LAYOUTS = 4;

function reportMisfit(misfit: Misfit, diagnostics: Diagnostics): void {
  const message = misfit.isIndex
    ? "the index lacks pages that come after it, or has moved them"
    : "a page number that was not yet known does not suit the room that was kept for it";
  const hint =
    "platen lays out again to mend that, unless the input or the output is a stream or volumes, or compat is fop.";
  diagnostics.warnOnce("citation-misfit", message, misfit, hint);
}

/** One document on its way through an engine. Its bytes go to `outbox`, and from there to `sink` if there is one. */
export class DocumentRun {
  /** Those of the present layout. */
  private diagnostics!: Diagnostics;
  /** What `onPage`, `onPng`, `onVolume` or a component has thrown. */
  private callersError: unknown = null;
  private readonly rethrow = (error: unknown): never => {
    this.callersError = error;
    throw error;
  };

  constructor(
    private readonly platform: Platform,
    private readonly engine: Engine,
    private readonly sources: Sources,
    private readonly options: FormatOptions,
    private readonly outbox: Outbox,
    private readonly sink: Sink | null,
  ) {}

  /** Lays the document out again, with the page numbers that it found, if not knowing them has spoilt something. */
  async format(source: Source | FoElement): Promise<Summary> {
    const origin = await this.sources.originOf(source, this.rethrow);
    let outcome = await this.attempt(origin, this.options, null);
    // The FO has been shown, and later places still refer to it.
    const options = this.options.onTransformed ? { ...this.options, onTransformed() {} } : this.options;
    for (let count = 1; count < MOST_LAYOUTS && this.gainsByAnother(outcome.register); count++) {
      const again = origin.again();
      if (again === null || options.onVolume || this.sink?.rewind() === false) break;
      this.outbox.clear();
      outcome = await this.attempt(again, options, outcome.register);
    }
    const { pageCount, register, locate } = outcome;
    for (const misfit of register.misfits) reportMisfit(misfit, this.diagnostics);
    this.sources.access.reportProblems(this.diagnostics);
    return { pageCount, diagnostics: this.diagnostics.list.map(locate) };
  }

  private gainsByAnother({ misfits }: Register): boolean {
    return misfits.some(({ isIndex }) => isIndex || !this.engine.tools.settings.departures.citationsKeepBreaks);
  }

  private async attempt(origin: Origin, options: FormatOptions, forecast: Register | null) {
    let source: FoSource | undefined;
    this.diagnostics = new Diagnostics(this.engine.tools.settings.strict);
    this.diagnostics.list.push(...(this.platform.warnings ?? []));
    try {
      source = await origin.open(options, this.diagnostics);
      const { pageCount, register } = await this.render(source, forecast);
      return { pageCount, register, locate: source.locate };
    } catch (error) {
      throw source && error instanceof FormatError ? error.moved(source.locate(error.diagnostic)) : error;
    } finally {
      origin.close();
    }
  }

  private async render(source: FoSource, forecast: Register | null): Promise<Paginator> {
    const { engine, diagnostics, options } = this;
    const resources = this.platform.resources(options.baseUrl, options.signal);
    const surroundings = { resources, diagnostics, placeOf: source.placeOf, info: () => tree.infoSoFar() };
    const renderer = await createRenderer(engine, this.watched(options), this.outbox.write, surroundings);
    const graphics = new Graphics(engine.graphics, resources, diagnostics);
    engine.tools.fonts.reportDamage(diagnostics);
    const tree: FoTree = await this.retry(() =>
      parseTree(source.open, engine.styles, diagnostics, engine.tools.settings, () => source.input.settle()),
    );
    const paginator = await this.retry(
      () => new Paginator(engine.tools, tree, graphics, diagnostics, renderer, forecast),
    );
    await this.paginate(paginator, source);
    if (tree.info.volumeBreak && !options.onVolume && (options.output ?? "pdf") === "pdf") {
      const hint = "For a file each, use the flag --volumes or the option onVolume.";
      diagnostics.warnOnce("idle-property", "the volumes are written as one PDF", tree.info.volumeBreak, hint);
    }
    const finished = renderer.finish(tree.info).catch((error) => Promise.reject(this.explain(error)));
    await abortable(finished, options.signal);
    await this.flush();
    return paginator;
  }

  private watched(options: FormatOptions): FormatOptions {
    const { onPage, onPng, onVolume } = options;
    const { rethrow } = this;
    if (onVolume) return { ...options, onVolume: (volume) => Promise.resolve(volume).then(onVolume).catch(rethrow) };
    if (onPng && options.output === "png")
      return { ...options, onPng: (page) => Promise.resolve(page).then(onPng).catch(rethrow) };
    if (!onPage) return options;
    return {
      ...options,
      onPage: (page) => {
        try {
          onPage(page);
        } catch (error) {
          rethrow(error);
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

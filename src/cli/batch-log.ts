import type { Diagnostic } from "../base/diagnostics.ts";
import type { AtomicFile } from "../node/atomic-file.ts";
import { peakMegabytes } from "../node/memory.ts";
import { fileChunks } from "../node/read-file.ts";
import type { FileJob, Outcome } from "../service/pool/protocol.ts";
import type { Verbosity } from "./job.ts";
import { count, ProgressLine } from "./progress.ts";
import { report } from "./report.ts";
import { hasColor, isInteractive } from "./terminal.ts";

/** Thousands of documents from one template tend to have the same warning. */
const MOST_WARNED_DOCUMENTS = 5;

function rethrow(error?: Error): void {
  if (error) throw error;
}

/** Tells the user how a batch goes, and writes its JSON report as it does, so that nothing gathers in memory. */
export class BatchLog {
  private readonly totals = { formatted: 0, failed: 0, skipped: 0, pages: 0, warnings: 0 };
  private readonly began = performance.now();
  private readonly progress: ProgressLine;
  private warnedDocuments = 0;
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly verbosity: Verbosity,
    private readonly json: AtomicFile | null,
  ) {
    this.progress = new ProgressLine(verbosity !== "quiet" && isInteractive() ? process.stderr : null);
    this.json?.write(Buffer.from('{"version":1,"documents":['), rethrow);
  }

  skip(job: FileJob): void {
    this.add(job, "skipped", {});
  }

  record(job: FileJob, outcome: Outcome): void {
    if ("error" in outcome) {
      this.print(job, [outcome.error]);
      this.add(job, "failed", { diagnostics: [outcome.error] });
      return;
    }
    const { pageCount, diagnostics, milliseconds } = outcome;
    this.totals.pages += pageCount;
    this.totals.warnings += diagnostics.length;
    if (diagnostics.length > 0 && this.verbosity !== "quiet") {
      if (++this.warnedDocuments <= MOST_WARNED_DOCUMENTS || this.verbosity === "verbose") this.print(job, diagnostics);
    }
    this.add(job, "formatted", { pageCount, milliseconds: Math.round(milliseconds * 10) / 10, diagnostics });
  }

  /** Returns whether no document failed. */
  finish(): boolean {
    const { formatted, failed, skipped, pages, warnings } = this.totals;
    const seconds = Math.round(performance.now() - this.began) / 1000;
    const summary = JSON.stringify({ ...this.totals, seconds, peakMegabytes: Math.round(peakMegabytes()) });
    this.progress.clear();
    this.json?.write(Buffer.from(`\n],"summary":${summary}}\n`), rethrow);
    this.json?.end(rethrow);
    if (this.verbosity === "quiet") return failed === 0;
    const hidden = this.verbosity === "verbose" ? 0 : this.warnedDocuments - MOST_WARNED_DOCUMENTS;
    if (hidden > 0) process.stderr.write(`${count(hidden, "more document")} with warnings; --verbose lists them.\n`);
    const parts = [
      `${count(formatted, "document")} formatted (${count(pages, "page")}) in ${seconds.toFixed(2)} s`,
      skipped > 0 && `${skipped} skipped`,
      failed > 0 && `${failed} failed`,
      warnings > 0 && count(warnings, "warning"),
    ];
    process.stderr.write(`${parts.filter(Boolean).join(", ")}\n`);
    return failed === 0;
  }

  private add({ input, output }: FileJob, status: "formatted" | "failed" | "skipped", details: object): void {
    const separator = this.done++ > 0 ? ",\n" : "\n";
    this.json?.write(Buffer.from(separator + JSON.stringify({ input, output, status, ...details })), rethrow);
    this.totals[status]++;
    const { failed } = this.totals;
    this.progress.update(`${this.done} of ${this.total}${failed ? `, ${failed} failed` : ""}`, this.done / this.total);
  }

  private print({ input }: FileJob, diagnostics: readonly Diagnostic[]): void {
    const style = { color: hasColor(), verbose: this.verbosity === "verbose" };
    this.progress.clear();
    process.stderr.write(report({ name: input, reread: () => fileChunks(input) }, diagnostics, style));
  }
}

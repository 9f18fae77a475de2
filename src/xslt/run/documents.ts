import { Diagnostics, FormatError } from "../../base/diagnostics.ts";
import { Refusal } from "../../base/host.ts";
import { onDemand, Pending } from "../../base/pending.ts";
import type { External } from "../../xml/external.ts";
import { type Input, openInput } from "../../xml/input.ts";
import { readXml, type XmlReader } from "../../xml/reader.ts";
import { Fault } from "../fault.ts";
import type { Stylesheet } from "../stylesheet/stylesheet.ts";
import { DocumentWriter } from "../tree/build.ts";
import type { Forest } from "../tree/forest.ts";
import type { Job } from "./job.ts";

/** A document on its way into the forest. */
export class Reading {
  private readonly writer: DocumentWriter;
  private readonly reader: XmlReader;

  constructor(
    forest: Forest,
    stylesheet: Stylesheet,
    input: Input,
    {
      url,
      external,
      limits,
      diagnostics,
    }: { url: string; external: External | null } & Pick<Job, "limits" | "diagnostics">,
  ) {
    this.writer = new DocumentWriter(forest, url, stylesheet.strips);
    this.reader = readXml(input, this.writer, stylesheet.sourceTags, {
      url,
      external,
      limits,
      diagnostics,
      expects: "xml",
    });
  }

  /** Reads one more piece. Returns the root after the last. */
  advance(): number | null {
    return this.reader.advance() ? null : this.writer.finish();
  }
}

/** The documents that document() has asked for: the root of each, or why there is none. */
export class Documents {
  private readonly known = new Map<string, number | Error>();
  /** By base and reference. */
  private readonly resolved = new Map<string, Map<string, string>>();
  private readonly fetches = new Map<string, () => Uint8Array>();
  private unfinished: { readonly url: string; readonly reading: Reading; readonly warnings: Diagnostics } | null = null;

  constructor(
    private readonly forest: Forest,
    private readonly stylesheet: Stylesheet,
    private readonly job: Job,
  ) {}

  resolve(reference: string, base: string): string {
    const urls = this.resolved.get(base) ?? new Map<string, string>();
    const url = urls.get(reference) ?? this.job.shelf.resolve(reference, base);
    this.resolved.set(base, urls.set(reference, url));
    return url;
  }

  noteSource(root: number): void {
    if (this.job.url !== "") this.known.set(this.job.url, root);
  }

  /** Throws a `Fault` if the document is refused or malformed, and returns an Error if it cannot be had. */
  at(url: string): number | Error {
    if (!this.known.has(url)) this.begin(url);
    this.finish();
    const found = this.known.get(url) as number | Error;
    if (found instanceof Refusal) throw new Fault(`cannot read ${url}: ${found.message}`);
    if (found instanceof FormatError) throw new Fault(`${url}:${found.message}`, found.diagnostic.hint);
    return found;
  }

  /** Goes on with a document that had to wait for an entity, before anything else is added to the forest. */
  finish(): void {
    if (!this.unfinished) return;
    const { url, reading, warnings } = this.unfinished;
    let root: number | null = null;
    try {
      while (root === null) root = reading.advance();
      this.known.set(url, root);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.known.set(url, error);
    }
    this.unfinished = null;
    this.job.diagnostics.list.push(...warnings.list.map((warning) => ({ ...warning, file: url })));
  }

  private begin(url: string): void {
    const { forest, stylesheet, job } = this;
    const own = stylesheet.modules.get(url);
    const fetch = this.fetches.get(url) ?? onDemand(() => own?.bytes ?? job.shelf.read(url));
    this.fetches.set(url, fetch);
    let bytes: Uint8Array;
    try {
      bytes = fetch();
    } catch (error) {
      if (error instanceof Pending) throw error;
      this.known.set(url, error instanceof Error ? error : new Error(String(error)));
      return;
    }
    this.fetches.delete(url);
    const warnings = new Diagnostics(false);
    const options = {
      url,
      limits: job.limits,
      diagnostics: warnings,
      external: own ? stylesheet.external : job.external,
    };
    this.unfinished = { url, warnings, reading: new Reading(forest, stylesheet, openInput(bytes), options) };
  }
}

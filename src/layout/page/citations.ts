// What the pages so far have established, and the lines that wait for more.
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Citations, Folio, IndexEntry } from "../context.ts";
import type { Line } from "../inline/line.ts";
import type { Findings, Sighting } from "./landmarks.ts";

/** An object's first and last pages, by each page-citation-strategy. */
interface Whereabouts {
  readonly id: string;
  readonly first: Folio;
  all: Folio;
  normal: Folio;
  "non-blank": Folio;
  isClosed: boolean;
}

interface OpenEntry extends IndexEntry {
  last: Folio;
}

/** No XML id has a space in it. */
const pageId = (folio: Folio): string => `page ${folio.index + 1}`;

const refIdOf = (citation: FoNode): string => citation.targets?.refId ?? "";

const pagesOf = (entries: readonly IndexEntry[]): string =>
  entries.map(({ first, last }) => `${first.index} ${first.label} ${last.index} ${last.label}`).join();

/** A place where the pages are not as they would be had all page numbers been known. */
export interface Misfit extends Place {
  readonly isIndex: boolean;
}

const MOST_MISFITS = 100;

export class Register implements Citations {
  /** Lines whose citations are now all known. */
  readonly ready: Line[] = [];
  readonly misfits: Misfit[] = [];
  /** What each index reference has shown. */
  private readonly listed: (Place & { readonly key: string; readonly pages: string })[] = [];
  private readonly folios: Folio[] = [];
  private readonly ids = new Map<string, Whereabouts>();
  private readonly scales = new Map<string, readonly [number, number]>();
  private readonly keys = new Map<string, OpenEntry[]>();
  private readonly ranges = new Map<string, OpenEntry>();
  /** Objects whose last normal area is placed, but whose footnotes or floats may not be. */
  private closing: Whereabouts[] = [];
  /** By the id that they wait for: to appear, and to end. */
  private readonly waitingForFirst = new Map<string, Line[]>();
  private readonly waitingForLast = new Map<string, Line[]>();

  constructor(public forecast: Register | null) {}

  folio(citation: FoNode): Folio | null {
    const found = this.ids.get(refIdOf(citation));
    if (!found || citation.kind !== "page-number-citation-last") return found?.first ?? null;
    return found.isClosed ? found[citation.style.pageCitationStrategy] : null;
  }

  scale(citation: FoNode): number | null {
    return this.scales.get(refIdOf(citation))?.[citation.style.scaleOption === "width" ? 0 : 1] ?? null;
  }

  indexEntries(key: string): readonly IndexEntry[] {
    return (this.forecast ?? this).keys.get(key) ?? [];
  }

  noteIndex({ line, column }: FoNode, key: string, entries: readonly IndexEntry[]): void {
    this.listed.push({ line, column, key, pages: pagesOf(entries) });
  }

  noteMisfit({ line, column }: Place, isIndex = false): void {
    if (isIndex || this.misfits.length < MOST_MISFITS) this.misfits.push({ line, column, isIndex });
  }

  has(id: string): boolean {
    return this.ids.has(id);
  }

  folioAt(index: number): Folio {
    return (this.forecast ?? this).folios[index];
  }

  /** Records a page, and returns its id if an index may link to it. `isSettled` is false while asides wait. */
  addPage(folio: Folio, findings: Findings, isBlank: boolean, isSettled: boolean): string | null {
    this.folios.push(folio);
    let isIndexed = this.ranges.size > 0;
    for (const range of this.ranges.values()) range.last = folio;
    for (const [id, width, height] of findings.scales) this.scales.set(id, [width, height]);
    for (const sighting of findings.sightings) {
      this.addId(sighting, folio, isBlank);
      if (sighting.isNormal && this.addKey(sighting.node, folio)) isIndexed = true;
    }
    if (isSettled) this.closeAll();
    for (const line of findings.lines) if (line.awaits && line.area.isPending) this.enlist(line);
    return isIndexed ? pageId(folio) : null;
  }

  /** Lets every line that still waits go, with a warning. */
  finish(diagnostics: Diagnostics): void {
    this.closing = [...this.waitingForLast.keys()].flatMap((id) => this.ids.get(id) ?? []);
    this.closeAll();
    for (const line of [...this.waitingForFirst.values(), ...this.waitingForLast.values()].flat()) {
      for (const citation of line.awaits ?? []) {
        if (this.isKnown(citation)) continue;
        const what = citation.kind === "scaling-value-citation" ? "graphic" : "object on a page";
        diagnostics.warnOnce(
          "unresolved-reference",
          `no ${what} has the id "${refIdOf(citation)}"`,
          citation,
          "Check the ref-id.",
        );
      }
      this.ready.push(line);
    }
    this.waitingForFirst.clear();
    this.waitingForLast.clear();
    for (const shown of this.listed.splice(0)) {
      if (shown.pages !== pagesOf(this.keys.get(shown.key) ?? [])) this.noteMisfit(shown, true);
    }
    this.forecast = null;
  }

  private addId({ node, isLast, isNormal }: Sighting, folio: Folio, isBlank: boolean): void {
    const id = node.targets?.id;
    if (!id) return;
    let known = this.ids.get(id);
    if (!known) {
      known = { id, first: folio, all: folio, normal: folio, "non-blank": folio, isClosed: false };
      this.ids.set(id, known);
      this.wake(this.waitingForFirst, id);
    } else if (!known.isClosed) {
      known.all = folio;
      if (!isBlank) known["non-blank"] = folio;
      if (!isBlank && isNormal) known.normal = folio;
    }
    if (isLast) this.closing.push(known);
  }

  private addKey({ kind, targets, style }: FoNode, folio: Folio): boolean {
    if (kind === "index-range-end") this.ranges.delete(targets?.refId ?? "");
    if (!targets?.indexKey) return false;
    const entries = this.keys.get(targets.indexKey) ?? [];
    this.keys.set(targets.indexKey, entries);
    if (kind !== "index-range-begin" && entries.at(-1)?.last === folio) return true;
    const entry = { first: folio, last: folio, indexClass: style.indexClass, id: pageId(folio) };
    entries.push(entry);
    if (kind === "index-range-begin") this.ranges.set(targets.id, entry);
    return true;
  }

  private closeAll(): void {
    for (const known of this.closing.splice(0)) {
      known.isClosed = true;
      this.wake(this.waitingForLast, known.id);
    }
  }

  private isKnown(citation: FoNode): boolean {
    return (citation.kind === "scaling-value-citation" ? this.scale(citation) : this.folio(citation)) !== null;
  }

  private wake(waiting: Map<string, Line[]>, id: string): void {
    const lines = waiting.size > 0 ? waiting.get(id) : undefined;
    if (!lines) return;
    waiting.delete(id);
    for (const line of lines) this.enlist(line);
  }

  private enlist(line: Line): void {
    const unknown = line.awaits?.find((citation) => !this.isKnown(citation));
    if (!unknown) {
      this.ready.push(line);
      return;
    }
    const waiting = unknown.kind === "page-number-citation-last" ? this.waitingForLast : this.waitingForFirst;
    const lines = waiting.get(refIdOf(unknown));
    if (lines) lines.push(line);
    else waiting.set(refIdOf(unknown), [line]);
  }
}

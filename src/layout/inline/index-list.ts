// fo:index-page-citation-list (XSL 1.1 §6.10.7).
import { BoxFlag, BoxKind } from "../../../assembly/records/paragraph.ts";
import { childrenOf, type FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import type { Folio, IndexEntry, Layout } from "../context.ts";
import type { Builder } from "./builder.ts";

export interface Inserter {
  readonly builder: Builder;
  insert(source: FoNode | null, style: Style): void;
  folio(folio: Folio, node: FoNode, style: Style): void;
  styleOf(node: FoNode): Style;
}

/** Consecutive pages from one fo:index-key-reference. */
interface Cited extends IndexEntry {
  readonly reference: FoNode;
}

const keyOf = (reference: FoNode): string => reference.targets?.refIndexKey ?? "";

/** An rx:page-index may name its one key itself. */
function referencesOf(list: FoNode): FoNode[] {
  return keyOf(list) === "" ? childrenOf(list, "index-key-reference") : [list];
}

/** One item for each page that a reference cites (§6.10.6). */
function pagesOf(layout: Layout, reference: FoNode): Cited[] {
  const pages = new Map<number, Cited>();
  for (const entry of layout.citations.indexEntries(keyOf(reference))) {
    for (let index = entry.first.index; index <= entry.last.index; index++) {
      const folio = layout.citations.folioAt(index);
      if (!pages.has(index)) pages.set(index, { ...entry, first: folio, last: folio, reference });
    }
  }
  return [...pages.values()];
}

/** Steps A and B: each group is one page, or the pages of a range. */
function groupPages(layout: Layout, list: FoNode): Cited[][] {
  const { style } = list;
  const references = referencesOf(list);
  let pages = references.flatMap((reference) => pagesOf(layout, reference));
  pages.sort((a, b) => a.first.index - b.first.index);
  if (style.mergePagesAcrossIndexKeyReferences === "merge") {
    pages = pages.filter((page, i, all) => i === 0 || all[i - 1].first.index !== page.first.index);
  }
  const groups: Cited[][] = [];
  const open = new Map<string, Cited[]>();
  for (const page of pages) {
    const family = style.mergeRangesAcrossIndexKeyReferences === "merge" ? 0 : references.indexOf(page.reference);
    const key = `${family} ${page.indexClass}`;
    // A reference inherits this from the list, unless it is an rx:index-item that has its own.
    const group = page.reference.style.mergeSequentialPageNumbers === "merge" ? open.get(key) : undefined;
    if (group?.at(-1)?.first.index === page.first.index - 1) group.push(page);
    else open.set(key, groups[groups.push([page]) - 1]);
  }
  const ranges = groups.flatMap((group) => (group.length < 3 ? group.map((page) => [page]) : [group]));
  return ranges.sort((a, b) => a[0].first.index - b[0].first.index);
}

function addPage(inserter: Inserter, { reference, first, id }: Cited): void {
  const { builder } = inserter;
  const style = inserter.styleOf(reference);
  const [prefix] = childrenOf(reference, "index-page-number-prefix");
  const [suffix] = childrenOf(reference, "index-page-number-suffix");
  if (prefix) {
    inserter.insert(prefix, prefix.style);
    builder.bond();
  }
  const box = builder.open(BoxKind.Neutral, reference, style);
  if (style.pageNumberTreatment === "link") {
    box.link = { id, uri: "", newWindow: false, placementOffset: 0 };
    box.flags |= BoxFlag.Notable;
  }
  inserter.folio(first, reference, style);
  builder.close();
  if (suffix) {
    builder.bond();
    inserter.insert(suffix, suffix.style);
  }
}

/** Stylesheets cite keys that may not exist, such as one for preferred pages, so only an empty list is a fault. */
function noteKeys({ citations, diagnostics }: Layout, { paragraph }: Builder, list: FoNode, isEmpty: boolean): void {
  for (const reference of referencesOf(list)) {
    const key = keyOf(reference);
    const entries = citations.indexEntries(key).map((entry) => ({ ...entry }));
    paragraph.ownExtras.warnings ??= [];
    paragraph.ownExtras.warnings.push(() => {
      citations.noteIndex(reference, key, entries);
      const hint = "Check the ref-index-key.";
      if (isEmpty)
        diagnostics.warn("index-key-unknown", `no page is known to have the index-key "${key}"`, reference, hint);
    });
  }
}

export function addIndexList(layout: Layout, inserter: Inserter, list: FoNode): void {
  const { builder } = inserter;
  layout.tree.complete(list);
  const [listSeparator] = childrenOf(list, "index-page-citation-list-separator");
  const [rangeSeparator] = childrenOf(list, "index-page-citation-range-separator");
  const separate = (separator: FoNode | undefined, text: string): void => {
    if (separator) inserter.insert(separator, separator.style);
    else builder.text(list, text, inserter.styleOf(list));
  };
  const groups = groupPages(layout, list);
  builder.paragraph.dependsOnPage = true;
  noteKeys(layout, builder, list, groups.length === 0);
  // An empty list still makes a line, because it may have entries by the time that the line finds its page.
  if (groups.length === 0) separate(undefined, "\u200b");
  for (const [index, group] of groups.entries()) {
    if (index > 0) separate(listSeparator, list.style.listSeparator);
    addPage(inserter, group[0]);
    if (group.length === 1) continue;
    builder.bond();
    separate(rangeSeparator, list.style.rangeSeparator);
    builder.bond();
    addPage(inserter, group[group.length - 1]);
  }
}

// axf:suppress-duplicate-page-number: an index entry that is made of page-number-citations shows each page once.
import { isBlockLevel } from "../../fo/kinds.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import { following } from "../block/cursor.ts";
import type { Layout } from "../context.ts";

interface Citation {
  readonly node: FoNode;
  /** The page's index or, while that is not known, the id. */
  readonly page: number | string;
  /** The punctuation since the citation before. Null if there is none before it, or if anything else lies between. */
  readonly separator: readonly FoNode[] | null;
}

const WORD = /[\p{L}\p{N}]/u;
const DASH = /[\p{Pd}~]/u;

const isSpan = ({ kind }: FoNode): boolean => kind === "inline" || kind === "basic-link" || kind === "wrapper";
const endsRange = (citation?: Citation): boolean => citation?.separator?.some(({ text }) => DASH.test(text)) ?? false;

function citationsFrom({ tree, citations }: Layout, block: FoNode, first: FoNode): Citation[] {
  const found: Citation[] = [];
  let separator: FoNode[] | null = null;
  let node: FoNode | null = first;
  while (node && !isBlockLevel(node.kind)) {
    if (node.kind === "page-number-citation" || node.kind === "page-number-citation-last") {
      found.push({ node, page: citations.folio(node)?.index ?? `${node.kind} ${node.targets?.refId}`, separator });
      separator = [];
    } else if (node.kind === "#text" && !WORD.test(node.text)) separator?.push(node);
    else if (!isSpan(node)) separator = null;
    node = (isSpan(node) && tree.firstChild(node)) || following(tree, node, block);
  }
  return found;
}

/** The citation, or the link or inline around it that holds nothing else. */
function wholeOf(citation: FoNode): FoNode {
  let node = citation;
  while (node.parent && isSpan(node.parent) && node.parent.firstChild === node && !node.next) {
    if (node.parent.features & Feature.Landmark) break;
    node = node.parent;
  }
  return node;
}

/** The nodes to leave out of the paragraph that begins at `first`: repeated citations, with the separator before each. */
export function repeatedPages(layout: Layout, block: FoNode, first: FoNode): ReadonlySet<FoNode> | null {
  if (!block.style.suppressDuplicatePageNumber) return null;
  const citations = citationsFrom(layout, block, first);
  const omitted = new Set<FoNode>();
  const shown = new Set<Citation["page"]>();
  let last = citations[0];
  for (const [index, citation] of citations.entries()) {
    const { node, page, separator } = citation;
    if (!separator) shown.clear();
    // An end of a range goes only if the range still reads right: "1-1" is "1", and "1, 1-3" is "1-3".
    const isRangeEnd = endsRange(citation);
    const isSpare =
      isRangeEnd || endsRange(citations[index + 1])
        ? page === last.page && (isRangeEnd || !endsRange(last))
        : shown.has(page);
    if (separator && isSpare && !(node.features & Feature.Landmark)) {
      for (const part of [...separator, wholeOf(node)]) omitted.add(part);
    } else {
      shown.add(page);
      last = citation;
    }
  }
  return omitted;
}

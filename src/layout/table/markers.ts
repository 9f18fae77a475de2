// fo:retrieve-table-marker (XSL 1.1 §6.13.7).
import type { FoNode } from "../../fo/node.ts";
import type { Cursor } from "../block/cursor.ts";
import type { Candidates, MarkerSet } from "../markers.ts";

interface MarkedFragment {
  /** The cursor that it resumes at. Placing it again replaces it, and all after it. */
  readonly from: Cursor | null;
  readonly page: number;
  readonly markers: MarkerSet;
}

/** The room kept for a header and a footer whose size depends on the rows between them. */
export interface Reservation {
  header: number;
  footer: number;
  page: number;
  /** How often the page has been composed again for its sake. */
  retries: number;
}

function merge(earlier: MarkerSet, later: MarkerSet): MarkerSet {
  const merged = new Map(earlier);
  for (const [name, candidates] of later) {
    const before = earlier.get(name);
    const lastStarting = candidates.lastStarting ?? before?.lastStarting ?? null;
    merged.set(name, { ...candidates, lastStarting, lastEnding: candidates.lastEnding ?? before?.lastEnding ?? null });
  }
  return merged;
}

/** One table's markers so far. */
export class TableMarkers {
  /** By the first row of the fragment. */
  readonly reservations = new WeakMap<FoNode, Reservation>();
  private earlierPages: MarkerSet = new Map();
  private fragments: MarkedFragment[] = [];

  /** Notes a fragment, and returns what answers the retrievals in its header and footer. */
  retrieverFor(from: Cursor | null, page: number, markers: MarkerSet): (retriever: FoNode) => FoNode | null {
    if (!from) this.earlierPages = new Map();
    const again = from ? this.fragments.findIndex((fragment) => fragment.from === from) : 0;
    const before = again < 0 ? this.fragments : this.fragments.slice(0, again);
    for (const fragment of before)
      if (fragment.page < page) this.earlierPages = merge(this.earlierPages, fragment.markers);
    this.fragments = [...before.filter((fragment) => fragment.page === page), { from, page, markers }];
    const onPage = this.fragments.map((fragment) => fragment.markers).reduce(merge);
    const scopes = { table: merge(this.earlierPages, onPage), page: onPage, "table-fragment": markers };
    return ({ kind, style }) => {
      if (kind !== "retrieve-table-marker") return null;
      const name = style.retrieveClassName;
      return prefer(
        style.retrievePositionWithinTable,
        markers.get(name),
        scopes[style.retrieveBoundaryWithinTable].get(name),
      );
    };
  }
}

function prefer(position: string, here: Candidates | undefined, scope: Candidates | undefined): FoNode | null {
  if (!scope) return null;
  if (position === "first-starting") return here?.firstStarting ?? here?.first ?? scope.last;
  if (position === "first-including-carryover") return here?.first ?? scope.last;
  return (position === "last-starting" ? scope.lastStarting : scope.lastEnding) ?? scope.last;
}

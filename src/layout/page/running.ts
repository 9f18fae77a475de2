// fo:retrieve-marker (XSL 1.1 §6.13.6).
import type { FoNode } from "../../fo/node.ts";
import type { MarkerSet } from "../markers.ts";

/** The last marker of each class on the pages so far. */
export class RunningMarkers {
  private readonly last = new Map<string, { readonly marker: FoNode; readonly sequence: FoNode }>();

  addPage(markers: MarkerSet, sequence: FoNode): void {
    for (const [name, { last }] of markers) this.last.set(name, { marker: last, sequence });
  }

  /** For a page that has `markers`. */
  retrieve({ kind, style }: FoNode, markers: MarkerSet, sequence: FoNode): FoNode | null {
    if (kind !== "retrieve-marker") return null;
    const here = markers.get(style.retrieveClassName);
    if (here) {
      switch (style.retrievePosition) {
        case "first-starting-within-page":
          return here.firstStarting ?? here.first;
        case "first-including-carryover":
          return here.first;
        case "last-starting-within-page":
          return here.lastStarting ?? here.last;
        case "last-ending-within-page":
          return here.lastEnding ?? here.last;
      }
    }
    const earlier = this.last.get(style.retrieveClassName);
    const { retrieveBoundary } = style;
    const isInScope =
      retrieveBoundary === "document" || (retrieveBoundary === "page-sequence" && earlier?.sequence === sequence);
    return isInScope ? (earlier?.marker ?? null) : null;
  }
}

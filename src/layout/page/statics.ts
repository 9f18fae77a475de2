// Static content, and the markers that it retrieves (XSL 1.1 §6.4.20, §6.13.6).

import type { Area } from "../../area/areas.ts";
import { mapped } from "../../base/list.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import { placeAbsolutes } from "../block/absolutes.ts";
import { pageLevelIn } from "../block/anchors.ts";
import { type BlockLayout, UNBREAKABLE } from "../block/context.ts";
import { fillContents } from "../block/fill.ts";
import { fillGalley, referenceBay, Stack } from "../block/stack.ts";
import { reportOverflow } from "../block/viewport.ts";
import { isBySide } from "../inline/rules.ts";
import { asidesIn } from "./asides.ts";
import type { Region } from "./regions.ts";

export type Retrieve = (retriever: FoNode) => FoNode | null;

/** Static content with markers in place of its retrievers, and the questions and answers that made it so. */
interface Filled {
  readonly copy: FoNode;
  readonly retrievals: readonly (readonly [retriever: FoNode, marker: FoNode | null])[];
}

/** The areas that a region got from contents that look the same on every page. */
interface LastingAreas {
  readonly contents: readonly FoNode[];
  readonly children: Area[];
}

const CHANGING = Feature.PageDependent | Feature.OutOfLine | Feature.Landmark;

/** One page-sequence's static content. A running head is set again only when it changes. */
export class Statics {
  private readonly filled = new Map<FoNode, Filled>();
  private readonly placed = new Map<FoNode, LastingAreas>();

  withMarkers(layout: BlockLayout, content: FoNode, retrieve: Retrieve): FoNode {
    if (!(content.features & Feature.RetrieveMarker)) return content;
    const known = this.filled.get(content);
    if (known?.retrievals.every(([retriever, marker]) => retrieve(retriever) === marker)) return known.copy;
    const retrievals: [FoNode, FoNode | null][] = [];
    const copy = layout.tree.withMarkers(content, (retriever) => {
      const marker = retrieve(retriever);
      retrievals.push([retriever, marker]);
      return marker;
    });
    this.filled.set(content, { copy, retrievals });
    return copy;
  }

  /** Fills a region with its static content. Returns the `Feature`s of what it placed. */
  place(layout: BlockLayout, region: Region, retrieve: Retrieve): number {
    const contents = mapped(region.statics, (content) => this.withMarkers(layout, content, retrieve));
    const known = this.placed.get(region.node);
    if (known?.contents.every((content, index) => content === contents[index])) {
      region.area.children = known.children;
      return 0;
    }
    const features = contents.reduce((sum, content) => sum | content.features, 0);
    const deedCount = layout.deeds.count;
    placeContents(layout, region, features & Feature.OutOfLine ? contents.concat(notesIn(layout, contents)) : contents);
    const isLasting = !(features & CHANGING) && layout.deeds.count === deedCount && !contents.some(dependsOnSide);
    if (isLasting) this.placed.set(region.node, { contents, children: region.area.children });
    return features;
  }
}

/** Whether anything in it is aligned with the binding, and so differs between odd and even pages. */
function dependsOnSide(node: FoNode): boolean {
  const { textAlign, textAlignFirst, textAlignLast } = node.style;
  if (isBySide(textAlign) || isBySide(textAlignFirst) || isBySide(textAlignLast)) return true;
  for (let child = node.firstChild; child; child = child.next) if (dependsOnSide(child)) return true;
  return false;
}

/** Footnotes have no place in static content, so their bodies follow it. */
function notesIn(layout: BlockLayout, contents: readonly FoNode[]): FoNode[] {
  const notes = asidesIn(
    contents.flatMap((content) => pageLevelIn(content)),
    "footnote",
  );
  for (const note of notes) {
    layout.diagnostics.invalid("misplaced-footnote", "a footnote in static content is set after that content", note);
  }
  return notes;
}

function placeContents(layout: BlockLayout, { area, reference, node }: Region, contents: readonly FoNode[]): void {
  const bay = referenceBay("region", contents[0], reference);
  const stack = new Stack(fillGalley(layout, UNBREAKABLE, bay, null, contents, fillContents));
  const excess = stack.fit(area, reference.blockSize, node.style);
  placeAbsolutes(layout, area, stack.outOfLine, reference, reference.blockSize);
  reportOverflow(layout, area, node, excess);
}

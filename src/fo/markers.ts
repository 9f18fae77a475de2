import { TreeBuilder, type Workshop } from "./builder.ts";
import type { Kind } from "./kinds.ts";
import { meaningOf } from "./meaning.ts";
import { Feature, FoNode } from "./node.ts";
import type { Computed } from "./properties/declaration.ts";

const isRepeated = (kind: Kind) => kind === "table-header" || kind === "table-footer";

/** See `FoTree.withMarkers`. The copy is built as the original was, so retrieved content is made regular too. */
export function withMarkers(workshop: Workshop, node: FoNode, retrieve: (retriever: FoNode) => FoNode | null): FoNode {
  const copy = new FoNode(node.kind, node.style, node.parent, node.line, node.column);
  const builder = new TreeBuilder(workshop, copy, null);

  function copyChildren(parent: FoNode, isRetrieved: boolean): void {
    for (let child = parent.firstChild; child; child = child.next) {
      if (child.kind === "#text") builder.text(child.text);
      else if (child.kind !== "retrieve-marker" && child.kind !== "retrieve-table-marker")
        copyObject(child, isRetrieved);
      else {
        // A marker may not retrieve another, which could go on for ever.
        const marker = isRetrieved ? null : retrieve(child);
        if (marker) copyChildren(marker, true);
      }
    }
  }

  function copyObject(source: FoNode, isRetrieved: boolean): void {
    const { declaration } = source.style as Computed;
    if (source.parent?.kind === "marker" && isRepeated(source.kind) && isRepeated(builder.top.node.kind)) {
      // The retriever was a child of the table, and has been given a header or footer already.
      copyChildren(source, true);
      return;
    }
    if (!builder.open(meaningOf(declaration, source.targets), source.line, source.column)) return;
    const target = builder.top.node;
    if (target.kind === source.kind) {
      target.foreign = source.foreign;
      if (source.markers) builder.attachMarkers(source.markers);
    }
    copyChildren(source, isRetrieved);
    builder.close();
  }

  copy.targets = node.targets;
  copy.foreign = node.foreign;
  copy.markers = node.markers;
  copy.features = node.features & Feature.Landmark;
  copyChildren(node, false);
  builder.close();
  return copy;
}

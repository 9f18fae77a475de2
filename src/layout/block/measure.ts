// How narrow and how wide content can be, for what sizes itself: automatic tables, floats and inline containers.
import { isBlockLevel } from "../../fo/kinds.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import { resolveLength } from "../../fo/values/values.ts";
import type { Extent } from "../context.ts";
import { collectParagraph, isBlankBetweenBlocks } from "../inline/collect.ts";
import { measureParagraph } from "../inline/extent.ts";
import type { Paragraph } from "../inline/paragraph.ts";
import { isPageLevel, isSideFloat } from "./anchors.ts";
import type { BlockLayout } from "./context.ts";
import { following } from "./cursor.ts";

export const NO_EXTENT: Extent = { narrowest: 0, widest: 0 };

export function widen({ narrowest, widest }: Extent, by: number): Extent {
  return { narrowest: narrowest + by, widest: widest + by };
}

/** The extent of two things that are stacked. */
export function either(a: Extent, b: Extent): Extent {
  return { narrowest: Math.max(a.narrowest, b.narrowest), widest: Math.max(a.widest, b.widest) };
}

/**
 * The room that indents take, whatever the reference area's size. The end-indent that label-end() gives depends on
 * that size alone, so a label counts for nothing beside its body.
 */
export function indentsOf({ style }: FoNode): number {
  return resolveLength(style.startIndent, 0) + resolveLength(style.endIndent, 0);
}

/** Calls `paragraph` and `block` for the content of `container`, in order. */
export function walkContent(
  layout: BlockLayout,
  container: FoNode,
  paragraph: (paragraph: Paragraph) => void,
  block: (node: FoNode) => void,
): void {
  for (let node = layout.tree.firstChild(container); node; ) {
    if (isBlockLevel(node.kind)) {
      block(node);
      node = following(layout.tree, node, container);
    } else if (isBlankBetweenBlocks(layout, container, node)) node = node.next;
    else {
      const found = collectParagraph(layout, container, node);
      paragraph(found);
      node = found.stop;
    }
  }
}

/** The extent of the children of `container`, from the edges of the nearest reference area. */
export function measureContent(layout: BlockLayout, container: FoNode): Extent {
  const indents = container.kind === "block" ? indentsOf(container) : 0;
  let extent = NO_EXTENT;
  walkContent(
    layout,
    container,
    (paragraph) => {
      if (!paragraph.isEmpty) extent = either(extent, widen(measureParagraph(layout, paragraph), indents));
    },
    (block) => {
      extent = either(extent, layout.objects.measure(layout, block));
    },
  );
  if (!(container.features & Feature.OutOfLine)) return extent;
  const around = container.kind === "list-item-body" ? indentsOf(container) : indents;
  for (const float of sideFloatsIn(container)) {
    const { narrowest, widest } = measureContent(layout, float);
    extent = {
      narrowest: Math.max(extent.narrowest, narrowest + around),
      widest: Math.max(extent.widest, around) + widest,
    };
  }
  return extent;
}

/** Those of its own paragraphs. */
function sideFloatsIn(parent: FoNode, found: FoNode[] = []): FoNode[] {
  for (let child = parent.firstChild; child; child = child.next) {
    if (isSideFloat(child)) found.push(child);
    else if (!isBlockLevel(child.kind) && !isPageLevel(child) && child.kind !== "inline-container")
      sideFloatsIn(child, found);
  }
  return found;
}

/** The size that content takes when it is to be no wider than it needs, and if possible than `available`. */
export function shrinkToFit({ narrowest, widest }: Extent, available: number): number {
  return Math.max(narrowest, Math.min(widest, available));
}

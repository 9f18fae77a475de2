// The calls into inline layout. All of them may throw `Pending`.
import type { FoNode } from "../../fo/node.ts";
import type { Extent, Layout } from "../context.ts";
import { collectContent } from "./collect.ts";
import { composeLines, measureAroundString, measureContent } from "./compose.ts";
import type { Content } from "./content.ts";
import type { Line, Measure, Paragraph } from "./line.ts";
import { collectPlain, PlainParagraph } from "./plain.ts";
import { rulesOf } from "./rules.ts";

/**
 * The inline content from `first`, which is a child of `block` or, after a block inside an inline, a deeper descendant.
 * `beginsBlock` is false if a block-level object comes before it.
 */
export function collectParagraph(
  layout: Layout,
  block: FoNode,
  first: FoNode,
  beginsBlock = first === block.firstChild,
): Paragraph {
  const plain = collectPlain(layout, block, first, beginsBlock);
  if (plain) return plain;
  const content = collectContent(layout, block, first, beginsBlock);
  content.dependsOnPage ||= rulesOf(block.style).dependsOnPage;
  return content;
}

/** The lines from `offset` on. Of a huge paragraph, only a window of at least eight. */
export function breakLines(layout: Layout, paragraph: Paragraph, offset: number, measure: Measure): Line[] {
  if (paragraph instanceof PlainParagraph) return paragraph.breakLines(layout, offset, measure);
  if (paragraph.isEmpty) return [];
  const content = paragraph as Content;
  // Offsets refer to the text, which therefore changes only until the first line is on a page.
  if (content.renew && offset === 0) content.renewed = content.renew();
  return composeLines(layout, content.renewed ?? content, offset, measure);
}

export function measureParagraph(layout: Layout, paragraph: Paragraph): Extent {
  if (paragraph instanceof PlainParagraph) return paragraph.measure(layout);
  return paragraph.isEmpty ? { narrowest: 0, widest: 0 } : measureContent(layout, paragraph as Content);
}

/** The room that the lines need before the string, and from its start on. A line without it lies wholly before. */
export function sizeBeforeString(
  layout: Layout,
  paragraph: Paragraph,
  string: string,
): { before: number; after: number } {
  // A block that is itself aligned on a string is never plain.
  if (paragraph.isEmpty || paragraph instanceof PlainParagraph) return { before: 0, after: 0 };
  return measureAroundString(layout, paragraph as Content, string);
}

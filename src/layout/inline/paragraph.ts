import type { FoNode } from "../../fo/node.ts";
import type { Extent, Layout } from "../context.ts";
import type { Line, Measure, Paragraph } from "./line.ts";

export function collectParagraph(_layout: Layout, _block: FoNode, _first: FoNode): Paragraph {
  throw new Error("inline layout is not built yet");
}

export function breakLines(_layout: Layout, _paragraph: Paragraph, _offset: number, _measure: Measure): Line[] {
  throw new Error("inline layout is not built yet");
}

export function measureParagraph(_layout: Layout, _paragraph: Paragraph): Extent {
  throw new Error("inline layout is not built yet");
}

export function sizeBeforeString(
  _layout: Layout,
  _paragraph: Paragraph,
  _string: string,
): { before: number; after: number } {
  throw new Error("inline layout is not built yet");
}

// fox:external-document: each page of a PDF or TIFF, or one picture, becomes a page of its own size.
import type { FoNode } from "../../fo/node.ts";
import type { ExternalPage } from "../../fo/tree.ts";
import type { Length } from "../../fo/values/values.ts";
import type { Layout } from "../context.ts";

const fixed = (...lengths: (Length | string)[]) => lengths.find((length) => typeof length === "number");

/** Gives the node its page-sequences, and returns their masters. A file that cannot be read leaves a blank page. */
export function readExternal(
  { tree, graphics, settings }: Pick<Layout, "tree" | "graphics" | "settings">,
  node: FoNode,
): FoNode[] {
  const { style } = node;
  const file = node.targets?.src ?? "";
  const wantedWidth = fixed(style.inlineProgressionDimension.optimum, style.contentWidth);
  const wantedHeight = fixed(style.blockProgressionDimension.optimum, style.contentHeight);
  const pages: ExternalPage[] = [];
  for (let hasMore = true; hasMore && pages.length <= settings.limits.pages; ) {
    const src = pages.length === 0 ? file : `${file}#page=${pages.length + 1}`;
    const graphic = graphics.external(src, node);
    const { width = settings.pageWidth, height = settings.pageHeight } = graphic ?? {};
    pages.push({
      src,
      width: wantedWidth ?? Math.round(wantedHeight === undefined ? width : (wantedHeight * width) / height),
      height: wantedHeight ?? Math.round(wantedWidth === undefined ? height : (wantedWidth * height) / width),
    });
    hasMore = graphic?.hasNextPage === true && !file.includes("#");
  }
  tree.complete(node);
  return tree.addPages(node, pages);
}

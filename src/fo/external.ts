import { TreeBuilder, type Workshop } from "./builder.ts";
import type { Kind } from "./kinds.ts";
import { meaningOf, noTargets } from "./meaning.ts";
import { FoNode, type Targets } from "./node.ts";
import type { Computed } from "./properties/declaration.ts";
import type { ExternalPage } from "./tree.ts";

/** Undoes whatever fo:root passes on that could move the picture. */
const BARE_BLOCK = ["font-size", "0", "line-height", "0", "text-indent", "0", "start-indent", "0", "end-indent", "0"];
const FITTED = ["content-width", "scale-to-fit", "content-height", "scale-to-fit", "text-align", "center"];
const NUMBERING = /^(format|letter-value|grouping-s\w+)$/;

/** See `FoTree.addPages`. */
export function addPages(workshop: Workshop, node: FoNode, pages: readonly ExternalPage[]): FoNode[] {
  const { line, column } = node;
  const { specified } = (node.style as Computed).declaration;
  const given = (names: RegExp) => [...specified].flatMap(([name, { text }]) => (names.test(name) ? [name, text] : []));
  const masterSet = new FoNode("layout-master-set", node.style, null, line, column);
  const [masters, sequences] = [masterSet, node].map((host) => new TreeBuilder(workshop, host, null));

  function nest(builder: TreeBuilder, levels: [Kind, string[], Targets?][]): FoNode {
    const nodes = levels.map(([kind, attributes, targets]) => {
      builder.open(meaningOf(workshop.styles.declare(kind, attributes), targets), line, column);
      return builder.top.node;
    });
    for (const _ of levels) builder.close();
    return nodes[0];
  }

  return pages.map(({ src, width, height }, index) => {
    const [across, down] = [`${width}mpt`, `${height}mpt`];
    const name = `external ${across} ${down}`;
    const first = index === 0 ? given(/^initial-page-number$/) : [];
    const last = index === pages.length - 1 ? given(/^force-page-count$/) : [];
    nest(sequences, [
      ["page-sequence", ["master-reference", name, "writing-mode", "lr-tb", ...given(NUMBERING), ...first, ...last]],
      ["flow", ["flow-name", "xsl-region-body"]],
      ["block", BARE_BLOCK],
      [
        "external-graphic",
        ["width", across, "height", down, ...FITTED],
        { ...noTargets(), src, altText: node.targets?.altText ?? "" },
      ],
    ]);
    return nest(masters, [
      ["simple-page-master", ["master-name", name, "page-width", across, "page-height", down, "writing-mode", "lr-tb"]],
      ["region-body", []],
    ]);
  });
}

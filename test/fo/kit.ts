import { expect } from "vitest";
import { type Diagnostic, Diagnostics, FormatError } from "../../src/base/diagnostics.ts";
import { DEFAULT_SETTINGS, type Limits } from "../../src/base/settings.ts";
import type { FoNode } from "../../src/fo/node.ts";
import { parseTree, Styles } from "../../src/fo/parse.ts";
import type { Style } from "../../src/fo/style/style.ts";
import { parsedSource } from "../../src/formatter/fo-source.ts";
import { openInput, type Source } from "../../src/xml/input.ts";

export const NAMESPACES =
  `xmlns="http://www.w3.org/1999/XSL/Format" xmlns:fox="http://xmlgraphics.apache.org/fop/extensions"
  xmlns:axf="http://www.antennahouse.com/names/XSL/Extensions" xmlns:rx="http://www.renderx.com/XSL/Extensions"`.replace(
    /\s+/g,
    " ",
  );
export const MASTERS =
  '<layout-master-set><simple-page-master master-name="m"><region-body/></simple-page-master></layout-master-set>';

export const inRoot = (content: string) => `<root ${NAMESPACES}>${content}</root>`;
export const sequence = (content: string) =>
  `<page-sequence master-reference="m"><flow flow-name="xsl-region-body">${content}</flow></page-sequence>`;
export const inFlow = (content: string) => inRoot(MASTERS + sequence(content));

export interface Choices {
  readonly strict?: boolean;
  readonly limits?: Partial<Limits>;
  readonly styles?: Styles;
}

export function open(source: Source, { strict = false, limits, styles = new Styles() }: Choices = {}) {
  const diagnostics = new Diagnostics(strict);
  const settings = { ...DEFAULT_SETTINGS, limits: { ...DEFAULT_SETTINGS.limits, ...limits } };
  return {
    tree: parseTree(
      parsedSource(openInput(source), { limits: settings.limits, diagnostics, url: "", external: null }).open,
      styles,
      diagnostics,
      settings,
    ),
    warnings: diagnostics.list,
  };
}

export function parse(source: Source, choices?: Choices) {
  const { tree, warnings } = open(source, choices);
  const root = tree.root();
  tree.complete(root);
  return { tree, root, warnings, codes: warnings.map(({ code }) => code), info: tree.info };
}

export function refusal(source: Source, choices?: Choices): Diagnostic {
  try {
    parse(source, choices);
  } catch (error) {
    if (error instanceof FormatError) return error.diagnostic;
    throw error;
  }
  throw new Error("The document was accepted.");
}

export function children(node: FoNode): FoNode[] {
  const all = [];
  for (let child = node.firstChild; child; child = child.next) all.push(child);
  return all;
}

export function descendants(node: FoNode): FoNode[] {
  return children(node).flatMap((child) => [child, ...descendants(child)]);
}

export function find(root: FoNode, idOrKind: string): FoNode {
  const node = descendants(root).find(({ targets, kind }) => targets?.id === idOrKind || kind === idOrKind);
  if (!node) throw new Error(`There is no ${idOrKind} in ${outline(root)}`);
  return node;
}

/** A node's content, as in `block("a" inline("b"))`. */
export function outline(node: FoNode): string {
  const describe = (child: FoNode) =>
    child.kind === "#text" ? JSON.stringify(child.text) : child.kind + (child.firstChild ? `(${outline(child)})` : "");
  return children(node).map(describe).join(" ");
}

/** The style of the object with the id "x" in a flow, which must give no warning. */
export function styleIn(content: string): Style {
  const { root, warnings } = parse(inFlow(content));
  expect(warnings).toEqual([]);
  return find(root, "x").style;
}

/** The style of a block, inside blocks with the attributes before its own. */
export function styleOf(...levels: string[]): Style {
  const own = `<block id="x" ${levels.pop()}/>`;
  return styleIn(levels.reduceRight((inner, attributes) => `<block ${attributes}>${inner}</block>`, own));
}

// XSLT 1.0 §12.
import { Pending } from "../../base/pending.ts";
import { Fault } from "../fault.ts";
import { decimalFormatter } from "../format/decimal.ts";
import { remembering } from "../remember.ts";
import type { Frame } from "../run/frame.ts";
import type { Element } from "../stylesheet/element.ts";
import { NO_NODE, NO_NODES } from "../tree/forest.ts";
import { expandedName, XSLT_NAMESPACE } from "../tree/names.ts";
import {
  asFirstNode,
  asNumber,
  asText,
  constant,
  type Evaluate,
  type Expression,
  Needs,
  Type,
} from "../xpath/expression.ts";
import { inDocumentOrder, isNodeSet, toText, type Value } from "../xpath/values.ts";
import { builtin, type CallSite, type Library } from "./builtin.ts";
import { ofFirstNode } from "./xpath.ts";

const PROPERTIES = new Map([
  [expandedName(XSLT_NAMESPACE, "version"), "1.0"],
  [expandedName(XSLT_NAMESPACE, "vendor"), "platen"],
]);

function key([name, { evaluate }]: readonly Expression[], { within }: CallSite): Evaluate<Value> {
  const nameAt = asText(name);
  const keyNamed = remembering((written) => {
    const found = within.stylesheet.keys.get(within.element.expand(written));
    if (!found) throw new Fault(`there is no key named "${written}"`);
    return found;
  });
  return (node, frame) => {
    const { forest } = frame;
    const table = keyNamed(nameAt(node, frame)).tableFor(forest.rootOf(node), frame);
    const value = evaluate(node, frame);
    if (!isNodeSet(value) || value.length === 1) return table.get(toText(value, forest)) ?? NO_NODES;
    const texts = new Set(value.map((each) => forest.stringOf(each)));
    return inDocumentOrder([...texts].flatMap((text) => table.get(text) ?? []));
  };
}

/** The root of a document, or nothing. */
function open(reference: string, base: string, site: Element, frame: Frame): number[] {
  const { run } = frame.machine;
  const without = (what: string, { message }: Error): number[] => {
    run.recover(`cannot read ${what}, so document() gives no nodes: ${message}`, site, frame.node);
    return [];
  };
  let url = base;
  try {
    if (reference.trim() !== "") url = run.documents.resolve(reference.trim(), base);
  } catch (error) {
    if (error instanceof Pending) throw error;
    return without(reference, error as Error);
  }
  const found = run.documents.at(url);
  return typeof found === "number" ? [found] : without(url, found);
}

function document([{ evaluate }, baseNodes]: readonly Expression[], { within }: CallSite): Evaluate<Value> {
  const { element } = within;
  const baseNode = baseNodes && asFirstNode(baseNodes);
  return (node, frame) => {
    const { forest } = frame;
    const value = evaluate(node, frame);
    const holder = baseNode ? baseNode(node, frame) : NO_NODE;
    if (baseNodes && holder === NO_NODE) return NO_NODES;
    const base = holder === NO_NODE ? null : forest.urlOf(holder);
    if (!isNodeSet(value)) return open(toText(value, forest), base ?? element.url, element, frame);
    return inDocumentOrder(
      value.flatMap((each) => open(forest.stringOf(each), base ?? forest.urlOf(each), element, frame)),
    );
  };
}

function formatNumber(
  [number, pattern, name = constant("")]: readonly Expression[],
  { within }: CallSite,
): Evaluate<Value> {
  const [numberAt, patternAt, nameAt] = [asNumber(number), asText(pattern), asText(name)];
  const formatsNamed = remembering((written) => {
    const symbols = within.stylesheet.decimalFormats.get(written && within.element.expand(written));
    if (!symbols) throw new Fault(`there is no decimal format named "${written}"`);
    return remembering((text) => decimalFormatter(text, symbols));
  });
  return (node, frame) => formatsNamed(nameAt(node, frame))(patternAt(node, frame))(numberAt(node, frame));
}

export const XSLT_FUNCTIONS: Library = {
  current: builtin(0, 0, Type.Nodes, () => (_, frame) => [frame.node], Needs.Frame),
  document: builtin(1, 2, Type.Nodes, document),
  key: builtin(2, 2, Type.Nodes, key, Needs.Node),
  "format-number": builtin(2, 3, Type.Text, formatNumber),
  "generate-id": ofFirstNode((node) => `N${node}`),
  "system-property": builtin(1, 1, Type.Text, ([name], { within }) => {
    const nameAt = asText(name);
    return (node, frame) => PROPERTIES.get(within.element.expand(nameAt(node, frame))) ?? "";
  }),
  "unparsed-entity-uri": builtin(
    1,
    1,
    Type.Text,
    ([name]) => {
      const nameAt = asText(name);
      return (node, frame) => frame.forest.treeOf(node).unparsedEntities.get(nameAt(node, frame)) ?? "";
    },
    Needs.Node,
  ),
};

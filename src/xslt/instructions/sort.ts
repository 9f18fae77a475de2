// XSLT 1.0 §10.
import { collationKeys } from "../format/collation.ts";
import type { Frame } from "../run/frame.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import type { NodeSet } from "../tree/forest.ts";
import { asNodes, asNumber, asText, CONTEXT_NODE, type Evaluate, type Expression } from "../xpath/expression.ts";

/** Compares two nodes by their indexes. */
type Order = (first: number, second: number) => number;

/** NaN comes before every number. */
function compareNumbers(first: number, second: number): number {
  if (first < second) return -1;
  return first > second ? 1 : Number(Number.isNaN(second)) - Number(Number.isNaN(first));
}

function sortKey(within: Surroundings): (nodes: NodeSet, frame: Frame) => Order {
  const { element } = within;
  const select = element.attribute("select") === undefined ? CONTEXT_NODE : within.expression("select");
  const [text, number] = [asText(select), asNumber(select)];
  const settings = ["data-type", "order", "lang", "case-order"].map((name) =>
    asText(within.valueTemplate(element.attribute(name) ?? "")),
  );
  return (nodes, frame) => {
    const [type, order, lang, caseOrder] = settings.map((setting) => setting(frame.node, frame).trim());
    const sign = order === "descending" ? -1 : 1;
    if (type === "number") {
      const numbers = frame.map(nodes, number);
      return (first, second) => sign * compareNumbers(numbers[first], numbers[second]);
    }
    const collate = collationKeys(lang, caseOrder === "upper-first" || caseOrder === "lower-first" ? caseOrder : "");
    const keys = frame.map(nodes, text).map((key) => collate(key));
    return (first, second) => (keys[first] < keys[second] ? -sign : keys[first] === keys[second] ? 0 : sign);
  };
}

/** The selected nodes, in the order that the element's xsl:sort children ask for. */
export function inOrder(within: Surroundings, selection: Expression): Evaluate<NodeSet> {
  const selected = asNodes(selection);
  const select: Evaluate<NodeSet> = (node, frame) => frame.forest.withNamespacesInPlace(selected(node, frame));
  const keys = within.element.elements("sort").map((each) => each.reading(() => sortKey(within.at(each))));
  if (keys.length === 0) return select;
  return (node, frame) => {
    const nodes = select(node, frame);
    if (nodes.length < 2) return nodes;
    const order = keys
      .map((key) => key(nodes, frame))
      .reduce((major, minor) => (first, second) => major(first, second) || minor(first, second));
    return nodes
      .map((_, index) => index)
      .sort(order)
      .map((index) => nodes[index]);
  };
}

// The four types of XPath 1.0 and the fifth of XSLT, and the conversions between them (XPath 1.0 §4.2 to §4.4).
import { unitAt } from "../../base/text.ts";
import { Fault } from "../fault.ts";
import { Fragment } from "../result/fragment.ts";
import type { Forest, NodeSet } from "../tree/forest.ts";

export type Value = string | number | boolean | NodeSet | Fragment;

export const isNodeSet = (value: Value): value is NodeSet => Array.isArray(value);

/** Never with an exponent. */
export function writeNumber(number: number): string {
  const text = String(number);
  const size = Math.abs(number);
  if ((size >= 1e-6 && size < 1e21) || !text.includes("e")) return text;
  const [mantissa, exponent] = String(size).split("e");
  const digits = mantissa.replace(".", "");
  const plain = size > 1 ? digits.padEnd(Number(exponent) + 1, "0") : `0.${"0".repeat(-Number(exponent) - 1)}${digits}`;
  return number < 0 ? `-${plain}` : plain;
}

const DECIMAL = /^[ \t\r\n]*-?(?:\d+\.?\d*|\.\d+)[ \t\r\n]*$/;

/** So few digits make a whole number that is exact, as the power of ten is, and so their quotient is rightly rounded. */
const EXACT_DIGITS = 15;

export function readNumber(text: string): number {
  const { length } = text;
  let digits = 0;
  let scale = 0;
  let at = 0;
  for (; at < length && length <= EXACT_DIGITS; at++) {
    const digit = unitAt(text, at) - 0x30;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (text[at] === "." && scale === 0 && at > 0) scale = 1;
    else break;
  }
  if (at === length && at > 0) return scale === 0 ? digits : digits / scale;
  return DECIMAL.test(text) ? Number(text) : NaN;
}

export function toText(value: Value, forest: Forest): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return writeNumber(value);
  if (typeof value === "boolean") return value ? "true" : "false";
  if (value instanceof Fragment) return value.stringValue;
  return value.length > 0 ? forest.stringOf(value[0]) : "";
}

/** The string of each node, or of the value. */
export const textsOf = (value: Value, forest: Forest): string[] =>
  isNodeSet(value) ? value.map((node) => forest.stringOf(node)) : [toText(value, forest)];

export function toNumber(value: Value, forest: Forest): number {
  if (typeof value === "number") return value;
  return typeof value === "boolean" ? Number(value) : readNumber(toText(value, forest));
}

export function toBoolean(value: Value): boolean {
  return isNodeSet(value) ? value.length > 0 : Boolean(value);
}

/** A result tree fragment is taken as its root, as every later version of XSLT takes it. */
export function toNodes(value: Value, forest: Forest): NodeSet {
  if (isNodeSet(value)) return value;
  if (value instanceof Fragment) return [value.rootIn(forest)];
  const shown = typeof value === "string" ? `string "${value.slice(0, 40)}"` : `${typeof value} ${value}`;
  throw new Fault(`the ${shown} is used where nodes are needed`);
}

/** The index of the first node that does not come before `node`. */
export function indexFrom(nodes: NodeSet, node: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle] < node) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function includes(nodes: NodeSet, node: number): boolean {
  const index = indexFrom(nodes, node);
  return index < nodes.length && nodes[index] === node;
}

export function inDocumentOrder(nodes: number[]): NodeSet {
  let ordered = 1;
  while (ordered < nodes.length && nodes[ordered - 1] < nodes[ordered]) ordered++;
  if (ordered >= nodes.length) return nodes;
  return nodes.sort((a, b) => a - b).filter((node, index) => index === 0 || node !== nodes[index - 1]);
}

/** Nodes must be added in document order. */
export function addNode<Key>(table: Map<Key, number[]>, key: Key, node: number): void {
  const nodes = table.get(key);
  if (!nodes) table.set(key, [node]);
  else if (nodes[nodes.length - 1] !== node) nodes.push(node);
}

export function sizeOfUnion(left: NodeSet, right: NodeSet): number {
  if (left.length > right.length) return sizeOfUnion(right, left);
  let size = right.length;
  for (const node of left) if (!includes(right, node)) size++;
  return size;
}

export function union(left: NodeSet, right: NodeSet): NodeSet {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  const nodes: number[] = [];
  let i = 0;
  let j = 0;
  while (i < left.length && j < right.length) {
    const node = Math.min(left[i], right[j]);
    nodes.push(node);
    if (left[i] === node) i++;
    if (right[j] === node) j++;
  }
  while (i < left.length) nodes.push(left[i++]);
  while (j < right.length) nodes.push(right[j++]);
  return nodes;
}

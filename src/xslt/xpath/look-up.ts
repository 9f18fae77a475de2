// A predicate such as [@code = $code], asked of one long list again and again, gets an index as if it were a key.
import { Fault } from "../fault.ts";
import type { Frame } from "../run/frame.ts";
import { NO_NODES, type NodeSet } from "../tree/forest.ts";
import { type Evaluate, type Expression, isFixed, Needs, Type } from "./expression.ts";
import { addNode, inDocumentOrder, readNumber, textsOf, type Value } from "./values.ts";

/** A list is searched this often before it is indexed. */
const SEARCHES = 3;

/** Nodes by the strings of their keys, and by those as numbers. */
type Table = ReadonlyMap<string | number, NodeSet>;

/** How often a list has been searched, or its index. */
export type Index = number | Table;

const isKey = ({ type, needs }: Expression): boolean =>
  needs === Needs.Node && (type === Type.Nodes || type === Type.Text);

export class LookUp {
  private constructor(
    private readonly key: Evaluate<Value>,
    private readonly wanted: Evaluate<Value>,
  ) {}

  /** For the two sides of "=", if one depends on nothing but the node, and the other not on the node. */
  static of(left: Expression, right: Expression): LookUp | null {
    const [key, wanted] = isKey(left) ? [left, right] : [right, left];
    return isKey(key) && isFixed(wanted) ? new LookUp(key.evaluate, wanted.evaluate) : null;
  }

  /** A part of `list` that has every node for which the sides are equal. */
  narrow(list: NodeSet, frame: Frame): NodeSet {
    const indexes = frame.lists.indexesOf(list);
    let index = indexes.get(this) ?? 0;
    if (typeof index === "number" && index < SEARCHES) {
      indexes.set(this, index + 1);
      return list;
    }
    try {
      const wanted = this.wanted(list[0], frame);
      if (typeof wanted === "boolean") return list;
      if (typeof index === "number") index = this.tableOf(list, frame);
      const table = index;
      indexes.set(this, table);
      const values = typeof wanted === "number" ? [wanted] : [...new Set(textsOf(wanted, frame.forest))];
      if (values.length === 1) return table.get(values[0]) ?? NO_NODES;
      return inDocumentOrder(values.flatMap((value) => table.get(value) ?? NO_NODES));
    } catch (error) {
      // An earlier condition may keep the search from ever reaching the fault.
      if (!(error instanceof Fault)) throw error;
      return list;
    }
  }

  private tableOf(list: NodeSet, frame: Frame): Table {
    const table = new Map<string | number, number[]>();
    for (const node of list) {
      for (const text of textsOf(this.key(node, frame), frame.forest)) {
        addNode(table, text, node);
        const number = readNumber(text);
        if (!Number.isNaN(number)) addNode(table, number, node);
      }
    }
    return table;
  }
}

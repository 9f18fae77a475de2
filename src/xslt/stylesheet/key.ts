// XSLT 1.0 §12.2.
import { Fault } from "../fault.ts";
import type { Frame } from "../run/frame.ts";
import type { NodeSet } from "../tree/forest.ts";
import type { Evaluate } from "../xpath/expression.ts";
import type { Selector } from "../xpath/lists.ts";
import { addNode, isNodeSet, toText, type Value } from "../xpath/values.ts";
import type { Element } from "./element.ts";
import type { Stylesheet } from "./stylesheet.ts";
import { Surroundings } from "./surroundings.ts";

export type KeyTable = ReadonlyMap<string, NodeSet>;

/** The xsl:key elements of one name. */
export class Key {
  readonly elements: Element[] = [];
  private compiled: { readonly match: Selector; readonly use: Evaluate<Value> }[] | null = null;

  constructor(
    private readonly stylesheet: Stylesheet,
    private readonly name: string,
  ) {}

  compile(): NonNullable<Key["compiled"]> {
    this.compiled ??= this.elements.map((element) => {
      const within = Surroundings.atTop(this.stylesheet, element);
      return element.reading(() => ({
        match: within.pattern(element.required("match")),
        use: within.expression("use").evaluate,
      }));
    });
    return this.compiled;
  }

  tableFor(root: number, frame: Frame): KeyTable {
    const { keys } = frame.machine.run;
    let tables = keys.get(this.name);
    const known = tables?.get(root);
    if (known) return known;
    if (known === null) throw new Fault(`the key "${this.name}" is defined in terms of itself`);
    tables ??= new Map();
    keys.set(this.name, tables.set(root, null));
    try {
      const table = this.build(root, frame.at(root));
      tables.set(root, table);
      return table;
    } catch (error) {
      tables.delete(root);
      throw error;
    }
  }

  private build(root: number, frame: Frame): KeyTable {
    const { forest } = frame;
    const table = new Map<string, number[]>();
    const definitions = this.compile();
    for (let node = root, end = forest.ends[root]; node < end; node++) {
      frame.node = node;
      for (const { match, use } of definitions) {
        if (!match.takes(node, frame)) continue;
        const value = use(node, frame);
        if (!isNodeSet(value)) addNode(table, toText(value, forest), node);
        else for (const each of value) addNode(table, forest.stringOf(each), node);
      }
    }
    return table;
  }
}

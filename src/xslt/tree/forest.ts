// All the trees of one transformation. A node is its index, so document order is the order of numbers.
import { XML_NAMESPACE } from "../../xml/tags.ts";
import { type Bindings, inForce, type Name, type Names } from "./names.ts";

/** The kinds that can be children come first, and so lack `NOT_A_CHILD`. */
export const enum NodeKind {
  Element,
  Text,
  Comment,
  Instruction,
  Root,
  Attribute,
  Namespace,
}

export const NOT_A_CHILD = 4;
export const KIND_MASK = 7;
export const NO_NODE = -1;

/** A node's kind and expanded name in one number, so that a node test is one comparison. */
export const typeOf = (kind: NodeKind, name: Name): number => (name.id << 3) | kind;

/** In document order, and never changed once it has been handed on. */
export type NodeSet = readonly number[];
export const NO_NODES: NodeSet = [];

export class Tree {
  readonly ids = new Map<string, number>();
  readonly unparsedEntities = new Map<string, string>();
  /** From which node on the nodes come from which file. */
  readonly files: { readonly from: number; readonly url: string }[];

  constructor(
    readonly root: number,
    url: string,
    /** For a tree that the stylesheet made: the node that it was working on. */
    readonly madeAt = NO_NODE,
  ) {
    this.files = [{ from: root, url }];
  }
}

const FIRST_CAPACITY = 1024;

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/** An element is followed by its attributes, and then by its children. */
export class Forest {
  size = 0;
  types: Int32Array = new Int32Array(FIRST_CAPACITY);
  parents: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** The index after a node's last descendant. */
  ends: Int32Array = new Int32Array(FIRST_CAPACITY);
  lines: Int32Array = new Int32Array(FIRST_CAPACITY);
  private nameIndexes: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** An index in `trees` for a root, in `bindings` for an element, and else in `strings`. */
  private details: Int32Array = new Int32Array(FIRST_CAPACITY);
  private readonly trees: Tree[] = [];
  private readonly bindings: (Bindings | null)[] = [null];
  private readonly strings: string[] = [];
  private readonly namespaceNodes = new Map<number, NodeSet>();

  constructor(readonly names: Names) {}

  addRoot(url: string, madeAt?: number): Tree {
    const tree = new Tree(this.size, url, madeAt);
    this.add(NodeKind.Root, this.names.list[0], NO_NODE, 0, this.trees.push(tree) - 1);
    return tree;
  }

  addElement(name: Name, parent: number, line: number, bindings: Bindings | null): number {
    if (this.bindings[this.bindings.length - 1] !== bindings) this.bindings.push(bindings);
    return this.add(NodeKind.Element, name, parent, line, this.bindings.length - 1);
  }

  addLeaf(kind: NodeKind, name: Name, parent: number, value: string): number {
    return this.add(kind, name, parent, this.lines[parent], this.strings.push(value) - 1);
  }

  kindOf(node: number): NodeKind {
    return this.types[node] & KIND_MASK;
  }

  nameOf(node: number): Name {
    return this.names.list[this.nameIndexes[node]];
  }

  bindingsOf(element: number): Bindings | null {
    return this.bindings[this.details[element]];
  }

  rootOf(node: number): number {
    const { parents } = this;
    let root = node;
    while (parents[root] !== NO_NODE) root = parents[root];
    return root;
  }

  treeOf(node: number): Tree {
    return this.trees[this.details[this.rootOf(node)]];
  }

  /** The file that a node was read from. */
  urlOf(node: number): string {
    const { files } = this.treeOf(node);
    const isLeaf = this.kindOf(node) === NodeKind.Namespace;
    let index = files.length - 1;
    while (files[index].from > (isLeaf ? this.parents[node] : node)) index--;
    return files[index].url;
  }

  stringOf(node: number): string {
    const { types, details, strings } = this;
    const kind = types[node] & KIND_MASK;
    if (kind !== NodeKind.Element && kind !== NodeKind.Root) return strings[details[node]];
    let text = "";
    for (let at = node + 1, end = this.ends[node]; at < end; at++) {
      if (types[at] === NodeKind.Text) text += strings[details[at]];
    }
    return text;
  }

  attributeOf(node: number, type: number): number {
    const { types } = this;
    for (let at = node + 1, end = this.ends[node]; at < end && (types[at] & KIND_MASK) === NodeKind.Attribute; at++) {
      if (types[at] === type) return at;
    }
    return NO_NODE;
  }

  /** The index after a node's attributes. */
  contentOf(node: number): number {
    const { types } = this;
    const end = this.ends[node];
    let at = node + 1;
    while (at < end && (types[at] & KIND_MASK) === NodeKind.Attribute) at++;
    return at;
  }

  /** Few stylesheets ask for these, so they are made when one does. They come after their tree in document order. */
  namespacesOf(node: number): NodeSet {
    if (this.kindOf(node) !== NodeKind.Element) return NO_NODES;
    let nodes = this.namespaceNodes.get(node);
    if (!nodes) {
      const declared = inForce(this.bindingsOf(node)).filter(({ prefix }) => prefix !== "xml");
      nodes = [{ prefix: "xml", namespace: XML_NAMESPACE }, ...declared].map(({ prefix, namespace }) =>
        this.addLeaf(NodeKind.Namespace, this.names.get("", prefix), node, namespace),
      );
      this.namespaceNodes.set(node, nodes);
    }
    return nodes;
  }

  /** For going through nodes: with namespace nodes, which come last, moved to just after their elements. */
  withNamespacesInPlace(nodes: NodeSet): NodeSet {
    if (nodes.length < 2 || this.kindOf(nodes[nodes.length - 1]) !== NodeKind.Namespace) return nodes;
    const placeOf = (node: number) => (this.kindOf(node) === NodeKind.Namespace ? this.parents[node] + 0.5 : node);
    return nodes.slice().sort((a, b) => placeOf(a) - placeOf(b));
  }

  private add(kind: NodeKind, name: Name, parent: number, line: number, detail: number): number {
    if (this.size === this.types.length) this.grow();
    const node = this.size++;
    this.types[node] = typeOf(kind, name);
    this.nameIndexes[node] = name.index;
    this.parents[node] = parent;
    this.ends[node] = node + 1;
    this.lines[node] = line;
    this.details[node] = detail;
    return node;
  }

  private grow(): void {
    this.types = doubled(this.types);
    this.nameIndexes = doubled(this.nameIndexes);
    this.parents = doubled(this.parents);
    this.ends = doubled(this.ends);
    this.lines = doubled(this.lines);
    this.details = doubled(this.details);
  }
}

// Random documents and random queries. Each query comes with its answer, worked out the slow way from the specifications.
import { seeded } from "../fonts/kit.ts";
import { forEach, print } from "./support.ts";

type Random = (bound: number) => number;
const pick = <Item>(random: Random, items: readonly Item[]): Item => items[random(items.length)];

interface Node {
  /** An element's name, "@" and an attribute's, "text()", "comment()", or "/". */
  readonly name: string;
  /** Of an attribute. */
  readonly value: string;
  readonly order: number;
  readonly parent: Node | null;
  readonly attributes: Node[];
  readonly children: Node[];
}

const isElement = ({ name }: Node): boolean => name.length === 1 && name !== "/";

/** Every node but the root shows its order: an element in @n, and the others in their text. */
function randomTree(random: Random, size: number): { xml: string; nodes: Node[] } {
  const nodes: Node[] = [];
  const add = (name: string, parent: Node | null, value = ""): Node => {
    const node = { name, value, order: nodes.length, parent, attributes: [], children: [] };
    (name.startsWith("@") ? parent?.attributes : parent?.children)?.push(node);
    nodes.push(node);
    return node;
  };
  const element = (parent: Node, depth: number): string => {
    const node = add(pick(random, ["a", "a", "b", "c"]), parent);
    let xml = `<${node.name} n="${add("@n", node, String(node.order)).value}"`;
    xml += random(4) ? ` v="${add("@v", node, String(random(4))).value}">` : ">";
    const width = depth === 0 ? Infinity : depth > 3 ? 0 : random(12) === 0 ? 70 : random(3);
    for (let i = 0; i < width && nodes.length < size; i++) {
      const kind = random(8);
      if (kind === 0) xml += `<!--${add("comment()", node).order}-->`;
      else if (kind === 1 && node.children.at(-1)?.name !== "text()") xml += add("text()", node).order;
      else xml += element(node, width === 70 ? 4 : depth + 1);
    }
    return `${xml}</${node.name}>`;
  };
  return { xml: element(add("/", null), 0), nodes };
}

const above = ({ parent }: Node): Node[] => (parent ? [parent, ...above(parent)] : []);
const below = (node: Node): Node[] => node.children.flatMap((child) => [child, ...below(child)]);
const siblings = (node: Node): Node[] => (node.parent?.children.includes(node) ? node.parent.children : []);
const ordered = (nodes: Node[]): Node[] => [...new Set(nodes)].sort((a, b) => a.order - b.order);
const after = (node: Node): Node[] => siblings(node).filter(({ order }) => order > node.order);
const before = (node: Node): Node[] => siblings(node).filter(({ order }) => order < node.order);
const subtrees = (nodes: Node[]): Node[] => ordered(nodes.flatMap((node) => [node, ...below(node)]));
const valuesOf = (nodes: Node[]): string[] =>
  nodes.flatMap(({ attributes }) => attributes.filter(({ name }) => name === "@v").map(({ value }) => value));

const AXES = Object.entries<(node: Node) => Node[]>({
  self: (node) => [node],
  child: (node) => node.children,
  parent: (node) => above(node).slice(0, 1),
  ancestor: above,
  "ancestor-or-self": (node) => [node, ...above(node)],
  descendant: below,
  "descendant-or-self": (node) => [node, ...below(node)],
  "following-sibling": after,
  "preceding-sibling": (node) => before(node).reverse(),
  following: (node) => subtrees([node, ...above(node)].flatMap(after)),
  preceding: (node) => subtrees([node, ...above(node)].flatMap(before)).reverse(),
});

/** $i is a local variable, and $g a global one. */
interface Context {
  readonly current: Node;
  readonly i: number;
}
const GLOBAL = 2;

type Written<Meaning> = readonly [text: string, meaning: Meaning];
type Predicate = (node: Node, position: number, size: number, context: Context) => boolean;
type Select = (node: Node, context: Context) => Node[];

const shares = (first: string[], second: string[]): boolean => first.some((value) => second.includes(value));

const STEADY: readonly Written<Predicate>[] = [
  ["1", (_, position) => position === 1],
  ["2", (_, position) => position === 2],
  ["$g", (_, position) => position === GLOBAL],
  ["last()", (_, position, size) => position === size],
  ["last() - 1", (_, position, size) => position === size - 1],
  ["position() > 1", (_, position) => position > 1],
  ["position() < 3", (_, position) => position < 3],
  ["2.5 >= position()", (_, position) => position <= 2.5],
  ["position() >= 1.5", (_, position) => position >= 1.5],
  ["position() != 2", (_, position) => position !== 2],
  ["position() < last()", (_, position, size) => position < size],
  ["position() mod 2 = 0", (_, position) => position % 2 === 0],
  ["position() > 1 and position() <= 40", (_, position) => position > 1 && position <= 40],
  ["position() < 9 and @v", (node, position) => position < 9 && valuesOf([node]).length > 0],
  ["number(@v)", (node, position) => valuesOf([node])[0] === String(position)],
  ["@v", (node) => valuesOf([node]).length > 0],
  ["@v = 1", (node) => valuesOf([node])[0] === "1"],
  ["@v = $g", (node) => valuesOf([node])[0] === String(GLOBAL)],
  ["not(*)", (node) => !node.children.some(isElement)],
  ["*[2]", (node) => node.children.filter(isElement).length > 1],
  ["not(@v = preceding-sibling::*/@v)", (node) => !shares(valuesOf([node]), valuesOf(before(node)))],
];
const PREDICATES: readonly Written<Predicate>[] = [
  ...STEADY,
  ["$i", (_, position, __, { i }) => position === i],
  ["position() <= $i", (_, position, __, { i }) => position <= i],
  ["$i < position()", (_, position, __, { i }) => position > i],
  ["@v = $i", (node, _, __, { i }) => valuesOf([node])[0] === String(i)],
  ["string($i) = */@v", (node, _, __, { i }) => valuesOf(node.children).includes(String(i))],
  ["@v = current()/@v", (node, _, __, { current }) => shares(valuesOf([node]), valuesOf([current]))],
  ["@v = current()/*/@v", (node, _, __, { current }) => shares(valuesOf([node]), valuesOf(current.children))],
];

function filtered(random: Random, [text, select]: Written<Select>, count: number, all = PREDICATES): Written<Select> {
  if (count === 0) return [text, select];
  const [written, holds] = pick(random, all);
  const narrower: Select = (node, context) =>
    select(node, context).filter((each, index, { length }) => holds(each, index + 1, length, context));
  return filtered(random, [`${text}[${written}]`, narrower], count - 1, all);
}

function step(random: Random, [axis, walk]: (typeof AXES)[number], all = PREDICATES): Written<Select> {
  const test = pick(random, ["a", "a", "b", "*", "*", "node()", "text()"]);
  const passes = (node: Node) => test === "node()" || (test === "*" ? isElement(node) : node.name === test);
  const written = axis === "child" ? test : `${axis}::${test}`;
  return filtered(random, [written, (node) => walk(node).filter(passes)], random(3), all);
}

function joined([first, outer]: Written<Select>, joint: string, [second, inner]: Written<Select>): Written<Select> {
  const starts: Select = joint === "/" ? outer : (node, context) => subtrees(outer(node, context));
  return [
    first + joint + second,
    (node, context) => ordered(starts(node, context).flatMap((at) => inner(at, context))),
  ];
}

const ROOT: Written<Select> = ["", (node) => [above(node).at(-1) ?? node]];
const CHILD = AXES[1];

function path(random: Random, depth = 0): Written<Select> {
  const [text, select] = step(random, pick(random, AXES));
  const first: Written<Select> = [text, (node, context) => ordered(select(node, context))];
  switch (random(depth === 0 ? 8 : 6)) {
    case 0:
      return joined(ROOT, "//", step(random, CHILD));
    case 1:
      return joined(first, pick(random, ["/", "//"]), step(random, CHILD));
    case 2:
      return joined(
        filtered(random, [`(${text})`, first[1]], 1, STEADY.slice(0, 5)),
        "/",
        step(random, pick(random, AXES)),
      );
    case 6: {
      const [inner, nodes] = path(random, 1);
      return filtered(random, [`(${inner})`, nodes], 1 + random(2));
    }
    case 7: {
      const [other, nodes] = path(random, 1);
      return [`${text} | ${other}`, (node, context) => ordered([...select(node, context), ...nodes(node, context)])];
    }
    default:
      return first;
  }
}

/** A pattern, with the nodes that it matches. */
function pattern(random: Random, root: Node): Written<Set<Node>> {
  const alternatives = Array.from({ length: 1 + random(2) }, () => {
    let written = joined(ROOT, "//", step(random, CHILD, STEADY));
    if (random(3) === 0) written = joined(written, pick(random, ["/", "//"]), step(random, CHILD, STEADY));
    return written;
  });
  return [
    alternatives.map(([text]) => text.slice(2).replaceAll("<", "&lt;")).join(" | "),
    new Set(alternatives.flatMap(([, select]) => select(root, { current: root, i: 0 }))),
  ];
}

export interface Query {
  readonly body: string;
  readonly declarations: string;
  readonly expected: string;
}

const ORDER = "sum(@n | self::text() | self::comment())";

/** Asks for a path in each of the ways that have a shortcut. */
function pathQuery(random: Random): Written<(node: Node, i: number) => string> {
  const [text, select] = path(random);
  const uses = `concat(count(${text}), boolean(${text}), name(${text}), @v = (${text})/@v, count(. | ${text}))`;
  const answer = (current: Node, i: number): string => {
    const nodes = select(current, { current, i });
    const name = nodes[0] && isElement(nodes[0]) ? nodes[0].name : "";
    const isShared = shares(valuesOf([current]), valuesOf(nodes));
    const orders = nodes.map(({ order }) => `${order} `).join("");
    return `${orders}${nodes.length}${nodes.length > 0}${name}${isShared}${new Set([current, ...nodes]).size}`;
  };
  return [forEach(text, print(`concat(${ORDER}, ' ')`)) + print(uses), answer];
}

function numberQuery(random: Random, nodes: Node[]): Written<(node: Node) => string> {
  const [text, counted] = pattern(random, nodes[0]);
  const level = pick(random, ["single", "multiple", "any"]);
  const answer = (node: Node): string => {
    if (level === "any") return String(nodes.slice(0, node.order + 1).filter((each) => counted.has(each)).length);
    const levels = [node, ...above(node)].filter((each) => counted.has(each)).slice(0, level === "single" ? 1 : 99);
    const numbers = levels.map((each) => 1 + before(each).filter((sibling) => counted.has(sibling)).length);
    return numbers.reverse().join(".");
  };
  return [`<xsl:number level="${level}" count="${text}"/>`, answer];
}

function ruleQuery(random: Random, nodes: Node[]): Query {
  const [text, matched] = pattern(random, nodes[0]);
  return {
    body: '<xsl:apply-templates select="//node()" mode="m"/>',
    declarations: `<xsl:template match="node()" mode="m" priority="-1">.</xsl:template>
      <xsl:template match="${text}" mode="m">x</xsl:template>`,
    expected: below(nodes[0]).reduce((all, node) => all + (matched.has(node) ? "x" : "."), ""),
  };
}

/** A document of about `size` nodes, and queries of which each is asked at about six of its elements. */
export function randomQueries(seed: number, size: number, count: number): { xml: string; queries: Query[] } {
  const random = seeded(seed);
  const { xml, nodes } = randomTree(random, size);
  const elements = nodes.filter(isElement);
  const stride = Math.ceil(elements.length / 6);
  const starts = elements.filter((_, index) => index % stride === 0);
  const query = (): Query => {
    const kind = random(6);
    if (kind === 0) return ruleQuery(random, nodes);
    const [body, answer] = kind === 1 ? numberQuery(random, nodes) : pathQuery(random);
    return {
      body: forEach(
        `(//*)[(position() - 1) mod ${stride} = 0]`,
        `<xsl:variable name="i" select="position()"/>${body};`,
      ),
      declarations: "",
      expected: starts.map((node, index) => `${answer(node, index + 1)};`).join(""),
    };
  };
  const global = `<xsl:variable name="g" select="${GLOBAL}"/>`;
  const queries = Array.from({ length: count }, query);
  return { xml, queries: queries.map((each) => ({ ...each, declarations: each.declarations + global })) };
}

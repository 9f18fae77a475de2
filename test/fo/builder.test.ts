import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { whenReady } from "../../src/base/pending.ts";
import { FORMATTING_OBJECTS } from "../../src/fo/kinds.ts";
import { Feature, type FoNode } from "../../src/fo/node.ts";
import { Styles } from "../../src/fo/parse.ts";
import { contentOf, Holds, Level } from "../../src/fo/structure/content.ts";
import {
  children,
  descendants,
  find,
  inFlow,
  inRoot,
  MASTERS,
  open,
  outline,
  parse,
  refusal,
  sequence,
} from "./kit.ts";

const cell = (text: string, attributes = "") => `<table-cell ${attributes}><block>${text}</block></table-cell>`;
const row = (text: string) => `<table-row>${cell(text)}</table-row>`;
const part = (name: string, text: string) => `<table-${name}>${row(text)}</table-${name}>`;
const body = (content: string) => `<table><table-body>${content}</table-body></table>`;
const item = (name: string, text: string) => `<list-item-${name}><block>${text}</block></list-item-${name}>`;
const list = (content: string) => `<list-block><list-item>${content}</list-item></list-block>`;
const brief = (node: FoNode) =>
  outline(node)
    .replace(/(table|list-item|list)-/g, "")
    .replace(/block\(("\w+")\)/g, "$1");

describe("valid content", () => {
  test.each([
    [" <block> a <inline>b</inline></block> ", 'block(" a " inline("b"))'],
    [
      body(cell("a") + cell("b", 'ends-row="true"') + cell("c")),
      'table(body(row(cell("a") cell("b")) row(cell("c"))))',
    ],
    [
      body(cell("a", 'starts-row="true"') + cell("b", 'starts-row="true"')),
      'table(body(row(cell("a")) row(cell("b"))))',
    ],
    [body(cell("a") + cell("b", 'column-number="1"')), 'table(body(row(cell("a")) row(cell("b"))))'],
    [
      `<block><multi-switch> <multi-case starting-state="hide">a</multi-case> <multi-case><multi-toggle>b</multi-toggle></multi-case>
      <multi-case>c</multi-case></multi-switch></block>`,
      'block(wrapper(wrapper(wrapper("b"))))',
    ],
    [
      '<multi-switch><multi-case starting-state="hide"><block>a</block></multi-case><multi-case starting-state="hide"/></multi-switch>',
      'wrapper(wrapper("a"))',
    ],
    ['<float><block/></float><float axf:float="start"><block/></float>', "wrapper(block) float(block)"],
    [
      '<float float="before"><block/></float><float float="left"><float float="before"><block/></float></float>',
      "float(block) float(wrapper(block))",
    ],
    [
      `<table>${'<retrieve-table-marker retrieve-class-name="a"/>'.repeat(2)}${part("body", "a")}</table>`,
      'table(header(retrieve-marker) footer(retrieve-marker) body(row(cell("a"))))',
    ],
    [body(`<change-bar-begin change-bar-class="c"/>${row("a")}`), 'table(body(row(cell(change-bar-begin "a"))))'],
    [body(`${row("a")}<change-bar-end change-bar-class="c"/>`), 'table(body(row(cell("a")))) change-bar-end'],
  ])("%s", (content, expected) => {
    expect(brief(find(parse(inFlow(content), { strict: true }).root, "flow"))).toBe(expected);
  });
});

describe("recovery", () => {
  test.each([
    ["a<inline>b</inline><block>c</block>d", 'block("a" inline("b")) "c" "d"', "misplaced-content"],
    [body("<table-row><table-cell/></table-row>"), "table(body(row(cell)))", "missing-content"],
    [body(""), "table(body)", "missing-content"],
    ["<table/>", "table(body)", "missing-content"],
    [body("<table-row><table-cell>a</table-cell></table-row>"), 'table(body(row(cell("a"))))', "misplaced-content"],
    [body("<table-row><block>a</block></table-row>"), 'table(body(row(cell("a"))))', "misplaced-content"],
    [`<table>${row("a")}${row("b")}</table>`, 'table(body(row(cell("a")) row(cell("b"))))', "misplaced-content"],
    [`${row("a")}<block>b</block>`, 'table(body(row(cell("a")))) "b"', "misplaced-content"],
    [body(`<wrapper>${row("a")}</wrapper>`), 'table(body(row(cell("a"))))', "misplaced-content"],
    [
      body(`<table-row>${cell("a", 'number-rows-spanned="2"')}</table-row>`),
      'table(body(row(cell("a"))))',
      "span-past-end",
    ],
    [
      `<table>${part("body", "a")}${part("footer", "b")}<table-column/></table>`,
      'table(column footer(row(cell("b"))) body(row(cell("a"))))',
      "misplaced-content",
    ],
    [list(item("body", "b")), 'block(item(label body("b")))', "missing-content"],
    [list(item("body", "b") + item("label", "a")), 'block(item(label("a") body("b")))', "misplaced-content"],
    [
      list(item("label", "a") + item("body", "b") + item("label", "c") + item("body", "d")),
      'block(item(label("a") body("b")) item(label("c") body("d")))',
      "misplaced-content",
    ],
    ["<footnote><inline/><block>a</block></footnote>", 'footnote(inline footnote-body("a"))', "misplaced-content"],
    ['<block id="a"/><block id="a"/>', "block block", "duplicate-id"],
    ["<block><basic-link>a</basic-link></block>", 'block(basic-link("a"))', "missing-property"],
    ["<block><page-number-citation/></block>", "block(page-number-citation)", "missing-property"],
    ["<block><blok>a</blok></block>", '"a"', "unknown-element"],
    ["<block><region-body/></block>", "block", "misplaced-content"],
    [
      '<block>a<br xmlns=""/><b xmlns="">b</b><span xmlns="">c</span></block>',
      'block("a" block inline("b") "c")',
      "unknown-element",
    ],
    ['<block><svg xmlns="http://www.w3.org/2000/svg"/></block>', "block(instream-foreign-object)", "misplaced-content"],
  ])("%s", (content, expected, code) => {
    const { root, codes } = parse(inFlow(content));
    expect(brief(find(root, "flow"))).toBe(expected);
    expect(new Set(codes)).toEqual(new Set([code]));
    expect(refusal(inFlow(content), { strict: true }).code).toBe(code);
  });

  test("a wrapper around rows still passes on its properties", () => {
    const { root } = parse(inFlow(body(`<wrapper font-size="5pt">${row("a")}</wrapper>${row("b")}`)));
    expect(children(find(root, "table-body")).map(({ style }) => style.fontSize)).toEqual([5000, 12_000]);
  });

  test("masters and static content are moved before the flow", () => {
    const late = sequence("<block/>").replace("</flow>", '</flow><static-content flow-name="s"/>');
    expect(outline(parse(inRoot(late + MASTERS)).root)).toMatch(
      /^layout-master-set.* page-sequence\(static-content flow/,
    );
  });

  test("a footer after a body too long to hold back becomes its last rows", () => {
    const source = inFlow(`<table><table-body>${row("a").repeat(1000)}</table-body>${part("footer", "b")}</table>`);
    expect(children(find(parse(source).root, "table")).map(({ kind }) => kind)).toEqual(["table-body", "table-body"]);
  });

  test("a document without masters or pages is refused", () => {
    expect(refusal(inRoot(MASTERS)).message).toContain("no fo:page-sequence");
    expect(refusal(inRoot(sequence("<block/>"))).message).toContain("no fo:layout-master-set");
  });

  test("any nesting of objects gives a regular tree, and text is kept or reported", () => {
    const kind = fc.oneof(
      fc.constantFrom(...FORMATTING_OBJECTS),
      fc.constantFrom(...FORMATTING_OBJECTS.filter((name) => /^(table|list|footnote|block|inline|wrapper)/.test(name))),
    );
    const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
      content: fc
        .array(fc.oneof({ maxDepth: 5 }, fc.constant("§"), tie("element")), { maxLength: 4 })
        .map((all) => all.join("")),
      element: fc.tuple(kind, tie("content")).map(([name, inner]) => `<${name}>${inner}</${name}>`),
    }));
    const styles = new Styles();
    const isRegular = (source: string) => {
      const { root, warnings } = parse(inFlow(source), { styles });
      const nodes = descendants(root);
      for (const node of nodes) expectRegular(node);
      if (/marker|multi-|foreign/.test(source) || warnings.some(({ message }) => message.includes("left out"))) return;
      expect(nodes.map(({ text }) => text).join("")).toBe(source.replace(/[^§]/g, ""));
    };
    fc.assert(fc.property(content, isRegular), { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
  });
});

function expectRegular(node: FoNode): void {
  let host = node;
  while (host.kind === "wrapper") host = host.parent as FoNode;
  const { holds, children: ranks, mandatory } = contentOf(host.kind);
  const kinds = children(node).map(({ kind }) => kind);
  const order = kinds.map((kind) => ranks.get(kind) ?? Number.NaN);
  const fits =
    holds === Holds.Listed
      ? order.every((rank, i) => rank >= (order[i - 1] ?? 0)) && mandatory.every((kind) => kinds.includes(kind))
      : kinds.every((kind) => {
          const { level } = contentOf(kind);
          return level === Level.Other
            ? kind === "initial-property-set"
            : level !== Level.Inline || holds === Holds.Mixed;
        });
  const isPair = node.kind === "list-item" || node.kind === "footnote";
  const isLinked = node.complete && children(node).every(({ parent }) => parent === node);
  if (!fits || !isLinked || (isPair && kinds.length !== 2)) throw new Error(`${node.kind} holds ${outline(node)}`);
}

test.each([
  [body(`<table-row>${cell("a", 'number-columns-spanned="9999"')}</table-row>`), "limits.tableColumns"],
  ['<table><table-column number-columns-repeated="1000000000"/></table>', "limits.tableColumns"],
  [body(`<table-row>${cell("a", 'number-rows-spanned="1e9"')}</table-row>`), "limits.rowSpan"],
  ["<table-cell>".repeat(300) + "</table-cell>".repeat(300), "limits.depth"],
])("%.80s is past a limit", (content, limit) => {
  expect(refusal(inFlow(content))).toMatchObject({ code: "limit-exceeded", hint: expect.stringContaining(limit) });
});

test("features are summed upwards, but not out of a marker", () => {
  const { root } = parse(
    inFlow(
      '<block><marker marker-class-name="a"><page-number/></marker><inline><float float="left"><block/></float></inline></block>',
    ),
  );
  expect(find(root, "flow").features).toBe(Feature.Landmark | Feature.OutOfLine);
  expect(find(root, "block").markers?.[0].features).toBe(Feature.PageDependent);
});

describe("withMarkers", () => {
  const retrieved = (host: string, marked: string, hostKind = "x") => {
    const { tree, root } = parse(
      inFlow(`${host}<block id="m" font-size="30pt"><marker marker-class-name="a">${marked}</marker></block>`),
    );
    const original = find(root, hostKind);
    const before = outline(original);
    const marker = find(root, "m").markers?.[0] ?? null;
    const copy = tree.withMarkers(original, ({ style }) => (style.retrieveClassName === "a" ? marker : null));
    expect(outline(original)).toBe(before);
    expect(copy).toMatchObject({ parent: original.parent, complete: true });
    return copy;
  };
  const retriever = (name: string) => `<retrieve-marker retrieve-class-name="${name}"/>`;

  test("refines the marker's children where they are retrieved", () => {
    const marked = 'b<inline font-size="50%"><page-number/></inline>';
    const copy = retrieved(`<block id="x" font-size="8pt">a${retriever("a")}${retriever("none")}</block>`, marked);
    expect(outline(copy)).toBe('"ab" inline(page-number)');
    expect(find(copy, "inline").style.fontSize).toBe(4000);
    expect(copy.features).toBe(Feature.Landmark | Feature.PageDependent);
  });

  test("makes them regular there", () => {
    expect(outline(retrieved(`<block-container id="x">${retriever("a")}</block-container>`, "b"))).toBe('block("b")');
    const header =
      '<table><table-header id="x"><retrieve-table-marker retrieve-class-name="a"/></table-header></table>';
    expect(brief(retrieved(header, ` ${cell("a")} `))).toBe('row(cell("a"))');
    const table = `<table><retrieve-table-marker retrieve-class-name="a"/>${part("body", "b")}</table>`;
    expect(brief(retrieved(table, part("header", "a"), "table-header"))).toBe('row(cell("a"))');
  });

  test("does not retrieve from within a marker", () => {
    expect(outline(retrieved(`<block id="x">${retriever("a")}</block>`, `b${retriever("a")}`))).toBe('"b"');
  });
});

describe("streaming", () => {
  const rows = Array.from({ length: 5000 }, (_, i) => row(`${i}`)).join("");

  test("reads only a little past what is asked for", () => {
    const { tree } = open(inFlow(body(rows)).replace("</flow>", "</wrong>"));
    let node = tree.next(tree.firstChild(tree.root()) as FoNode) as FoNode;
    while (node.kind !== "table-body") node = tree.firstChild(node) as FoNode;
    expect(children(node).length).toBeLessThan(1500);
    expect(() => tree.complete(tree.root())).toThrow("</wrong>");
  });

  test("a stream gives the same tree, while finished nodes are dropped", async () => {
    const source = inFlow(body(rows.repeat(4)));
    async function* pieces() {
      for (let at = 0; at < source.length; at += 999) yield source.slice(at, at + 999);
    }
    const { tree } = open(pieces());
    let text = "";
    async function visit(node: FoNode): Promise<void> {
      text += node.text;
      for (let child = await whenReady(() => tree.firstChild(node)); child; ) {
        const done: FoNode = child;
        if (done.complete) text += [done, ...descendants(done)].map((each) => each.text).join("");
        else await visit(done);
        child = await whenReady(() => tree.next(done));
        if (child) [node.firstChild, done.next] = [child, null];
      }
    }
    await visit(await whenReady(() => tree.root()));
    expect(text).toBe(rows.replace(/<[^>]*>/g, "").repeat(4));
  });
});

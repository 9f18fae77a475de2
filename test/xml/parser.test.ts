import fc from "fast-check";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { FormatError } from "../../src/base/diagnostics.ts";
import type { XmlSink } from "../../src/xml/sink.ts";
import { TagCache } from "../../src/xml/tags.ts";
import { find, inFlow, outline, parse, refusal } from "../fo/kit.ts";
import { errorOf, inPieces, read, readInto } from "./kit.ts";

const flowOf = (source: string | Uint8Array) => outline(find(parse(source, { strict: true }).root, "flow"));
const declared = (encoding: string, text: string) =>
  `<?xml version="1.0" encoding="${encoding}"?>${inFlow(`<block>${text}</block>`)}`;

describe("encodings", () => {
  const long = "é€𝒳".repeat(20_000);
  test.each<[string, Uint8Array | string, string]>([
    ["UTF-8 across pieces", Buffer.from(declared("UTF-8", long)), long],
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${declared("utf-8", "é")}`), "é"],
    ["a string with a byte-order mark", `\ufeff${declared("ISO-8859-1", "€")}`, "€"],
    ["UTF-16LE", Buffer.from(`\ufeff${declared("UTF-16", long)}`, "utf16le"), long],
    ["UTF-16BE without a mark", Buffer.from(declared("UTF-16", "é"), "utf16le").swap16(), "é"],
    ["ISO-8859-1", Buffer.from(declared("ISO-8859-1", "é"), "latin1"), "é"],
    ["windows-1252", Buffer.from(declared("windows-1252", "\x80\x93"), "latin1"), "€“"],
    ["windows-1251", Buffer.from(declared("windows-1251", "\xff"), "latin1"), "я"],
    ["Shift_JIS", Buffer.from(declared("Shift_JIS", "\x93\xfa".repeat(20_001)), "latin1"), "日".repeat(20_001)],
  ])("%s", (_, source, text) => {
    expect(flowOf(source) === `block("${text}")`).toBe(true);
  });

  test("bytes that contradict the declaration are named", () => {
    const latin1 = Buffer.from(declared("UTF-8", "\n\nabé"), "latin1");
    expect(refusal(latin1)).toMatchObject({ code: "bad-encoding", line: 3, column: 3 });
    expect(parse(Buffer.from(declared("ISO-8859-1", "é"))).codes).toEqual(["encoding-mismatch"]);
    expect(refusal(Buffer.from(declared("EBCDIC", ""))).code).toBe("unknown-encoding");
  });
});

test("line ends, CDATA, comments and prefixes make no difference", () => {
  const content =
    '<x:block xmlns:x="http://www.w3.org/1999/XSL/Format">a\r\n<!-- c --><![CDATA[<b>]]><?p?>&#x41;&amp;\r</x:block>';
  expect(flowOf(inFlow(content))).toBe('block("a\\n<b>A&\\n")');
});

describe("entities", () => {
  const withSubset = (subset: string, content: string) => `<!DOCTYPE root [${subset}]>${inFlow(content)}`;

  test("internal ones expand in text and attributes, with markup", () => {
    const subset = `<!ENTITY size "9pt"><!ENTITY nbsp "&#160;"><!ENTITY name "<inline font-size='&size;'>a&nbsp;</inline>">`;
    const source = withSubset(subset, "<block>x&name;y</block>");
    expect(flowOf(source)).toBe('block("x" inline("a\u00a0") "y")');
    expect(find(parse(source).root, "inline").style.fontSize).toBe(9000);
  });

  test.each([
    ['<!ENTITY e SYSTEM "other.xml">', "external-entity"],
    ['<!ENTITY e "&e;">', "malformed-xml"],
    ['<!ENTITY e "<inline>">', "malformed-xml"],
    ["", "undefined-entity"],
    [`<!ENTITY a "${"a".repeat(100)}"><!ENTITY e "${"&a;".repeat(100)}">`, "limit-exceeded"],
  ])("%.40s is refused", (subset, code) => {
    expect(refusal(withSubset(subset, "<block>&e;</block>"), { limits: { entityExpansion: 5000 } }).code).toBe(code);
  });
});

test.each([
  ["", "not-fo", "is empty"],
  ["%PDF-1.7\n%abcdefghijklmnop", "not-fo", "is a PDF file"],
  ["<!DOCTYPE html><html></html>", "not-fo", "is HTML"],
  ["invoice.fo", "not-fo", "is not XML"],
  ["<invoice/>", "not-fo", "its root element is <invoice>"],
  ["<fo:root/>", "malformed-xml", "the prefix of fo:root is not declared"],
  [inFlow("\n<block></inline>"), "malformed-xml", "</inline> does not match <block> from line 2"],
  [inFlow("<block>R & D</block>"), "malformed-xml", '"&" does not begin a reference'],
  [inFlow("<block>\u0001</block>"), "malformed-xml", "U+0001 is not allowed"],
  [inFlow("<block>&#11;</block>"), "malformed-xml", "&#11; stands for U+000B, which is not allowed"],
  [inFlow('<block id="&#xFFFF;"/>'), "malformed-xml", "&#xFFFF; stands for U+FFFF, which is not allowed"],
  [inFlow("<block>&#x110000;</block>"), "malformed-xml", "beyond the last character"],
  [inFlow("<block>&#55357;&#56832;</block>"), "malformed-xml", "U+D83D, which is half of an emoji"],
  [inFlow(`<block>${"😀".slice(0, 1)}</block>`), "malformed-xml", "U+D83D is not allowed: it is half of an emoji"],
  [inFlow(`<block id="${"😀".slice(1)}"/>`), "malformed-xml", "U+DE00 is not allowed: it is half of an emoji"],
  [inFlow('<block id="a" id="b"/>'), "malformed-xml", "id is given twice"],
  [inFlow("<block/>").slice(0, -7), "malformed-xml", "ends before <root>"],
  [`${inFlow("<block/>")}${" ".repeat(70_000)}x`, "malformed-xml", "outside of root"],
])("the message names the cause: %#", (source, code, cause) => {
  expect(refusal(source)).toMatchObject({ code, message: expect.stringContaining(cause) });
});

test.each([
  ["<a>\n𝒳 < b</a>", 2, 4],
  ["<a>\r\n𝒳\u0001</a>", 2, 2],
  ['<a\n  b="R & D <c>"/>', 2, 8],
  ['<a\n  b="1 < 2"/>', 2, 8],
  ["<a\n  b=1/>", 2, 5],
  ['<a b="1"c="2"/>', 1, 9],
  ['<a b="x" c="&d;"/>', 1, 13],
  ["<a>x&#11;</a>", 1, 9],
  ["<a>\n <b></a>", 2, 5],
  ["<a>x]]></a>", 1, 7],
  ["<a><!-- -- --></a>", 1, 11],
  ["<a/>\n<b/>", 2, 3],
  ["<a/>\ntext", 2, 4],
  ["<a>\n<b>text", 2, 7],
  ['<!DOCTYPE a [<!ENTITY e "<b>">]>\n<a> &e;</a>', 2, 5],
])("the error in %j is at %d:%d, however the input is cut", (source, line, column) => {
  for (const size of [1, 2, 3, 7, 999]) {
    const padded = `<?xml version="1.0"?>\n${source}`;
    expect(errorOf(padded, {}, inPieces(padded, [size]))).toMatchObject({ line: line + 1, column });
  }
});

test("XML 1.1 has references to control characters and more line ends, which 1.0 does not learn from it", () => {
  const cache = new TagCache<true>();
  const root = '<a>\u0085\u2028<b c="&#1;"/></a>';
  expect(read(`<?xml version="1.1"?>${root}`, { cache }).xml).toBe('<a>\n\n<b c="\u0001"></b></a>');
  expect(errorOf(root, { cache }).message).toContain("U+0001");
});

test("depth and attribute size have adjustable limits", () => {
  const nested = inFlow("<block>".repeat(2000) + "</block>".repeat(2000));
  expect(refusal(nested).hint).toContain("limits.depth");
  expect(parse(nested, { limits: { depth: 3000 } }).warnings).toEqual([]);
  const long = inFlow(`<block id="${"a".repeat(200)}"/>`);
  expect(refusal(long, { limits: { attributeSize: 100 } }).hint).toContain("limits.attributeSize");
});

test("remembered tags have the events and places that saxes gives, for any cut into pieces", () => {
  const text = fc.constantFrom(
    "t",
    " ",
    "\n",
    "\r\n",
    "]",
    "]]>",
    "&lt;",
    "&#65;",
    "&",
    ">",
    "é",
    "𝒳",
    "\u0001",
    "<!--c-->",
    "<",
  );
  const value = fc.constantFrom("1", "a b", "", ">", "/", "'", "<", "\n", "\t", "&amp;", "é", "𝒳", "\u0002");
  const attribute = fc
    .tuple(fc.constantFrom(" ", " ", " ", "\n", ""), fc.constantFrom("id", "k", "l", "p:k", "1"), value)
    .map(([gap, name, content]) => `${gap}${name}="${content}"`);
  const { element } = fc.letrec<{ element: string }>((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom("a", "ab", "p:a"),
        fc.oneof(fc.constant([]), fc.array(attribute, { maxLength: 2 })),
        fc.array(fc.oneof({ maxDepth: 3 }, fc.constant("t\n"), text, tie("element"), tie("element")), { maxLength: 3 }),
      )
      .map(
        ([name, all, inner]) => `<${name}${all.join("")}${inner.length > 0 ? `>${inner.join("")}</${name}>` : "/>"}`,
      ),
  }));
  const cache = new TagCache<true>();
  const agrees = (content: string, other: string, size: number) => {
    const source = `<r xmlns:p="u">${content}${content}${content.replaceAll('id="', `id="${other}`)}</r>`;
    expect(placedEvents(source, size, cache)).toBe(plainEvents(source));
  };
  const size = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constant(9999));
  fc.assert(fc.property(element, value, size, agrees), { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) });
});

function plainEvents(source: string): string {
  const events: string[] = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ uri, local, attributes }) => {
    const pairs = Object.values(attributes)
      .filter(({ prefix }) => prefix !== "xmlns")
      .flatMap((each) => [each.uri ? `{${each.uri}}${each.local}` : each.local, each.value]);
    const lines = source.slice(0, source.lastIndexOf("<", parser.position - 1) + 1).split("\n");
    events.push(`(${lines.length}:${[...lines[lines.length - 1]].length} {${uri}}${local} ${pairs}|`);
  });
  parser.on("text", (text) => void events.push(text));
  parser.on("closetag", () => void events.push(")"));
  try {
    parser.write(source).close();
  } catch {
    return "malformed";
  }
  return events.join("");
}

function placedEvents(source: string, size: number, cache: TagCache<true>): string {
  const events: string[] = [];
  const sink: XmlSink<true> = {
    start(tag, line, column) {
      tag.meaning = true;
      tag.variable = tag.attributes.indexOf("id") + 1;
      events.push(`(${line}:${column} {${tag.namespace}}${tag.localName} ${tag.attributes}|`);
    },
    text: (text) => void events.push(text),
    end: () => void events.push(")"),
  };
  const { reader } = readInto(inPieces(source, [size]), sink, { cache });
  try {
    while (reader.advance());
  } catch (error) {
    if (error instanceof FormatError) return "malformed";
    throw error;
  }
  return events.join("");
}

import { expect, test } from "vitest";
import { errorOf, FOLDER, inMemory, read, readSlowly, TranscriptOfFiles, XI } from "./kit.ts";

const book = (content: string) => `<a ${XI}>${content}</a>`;
const files = {
  "b.xml": '<?xml version="1.0"?>\n<!--c--><b>1</b>\n',
  "part/c.xml": `<c ${XI}><xi:include href="d.xml"/><xi:include href="../b.xml"/></c>`,
  "part/d.xml": "<d/>",
  "part/based.xml": '<d xml:base="art/"/>',
  "part/alias.xml": `<xi:include ${XI} href="d.xml"/>`,
  "ids.xml": `<!DOCTYPE r [<!ATTLIST p id ID #IMPLIED>]>
    <r ${XI}><p id="one">1</p><p id="two">2<q/><q xml:id="three">3</q></p><xi:include href="b.xml"/></r>`,
  "code.txt": "\ufeffa < b",
  "latin.txt": Buffer.from("é", "latin1"),
  "loop.xml": `<l ${XI}>\n<xi:include href="loop.xml"><xi:fallback/></xi:include></l>`,
  "broken.xml": "<b>\n</c>",
  "control.txt": "\n\u000c",
};

test.each([
  ["a document", 'x<xi:include href="b.xml">unused<e/></xi:include>y', "x<!--c--><b>1</b>y"],
  [
    "nested ones, with their bases",
    '<xi:include href="part/c.xml"/>',
    '<c xml:base="part/c.xml"><d></d><!--c--><b xml:base="../b.xml">1</b></c>',
  ],
  ["an own base", '<xi:include href="part/based.xml"/>', '<d xml:base="part/art/"></d>'],
  ["the includer's base", '<e xml:base="part/"><xi:include href="d.xml"/></e>', '<e xml:base="part/"><d></d></e>'],
  ["an include as a root", '<xi:include href="part/alias.xml"/>', '<d xml:base="part/d.xml"></d>'],
  ["text", '<xi:include href="code.txt" parse="text"/>', "a &#60; b"],
  ["text in an encoding", '<xi:include href="latin.txt" parse="text" encoding="ISO-8859-1"/>', "é"],
  [
    "ids",
    '<xi:include href="ids.xml" xpointer="one"/><xi:include href="ids.xml" xpointer="three"/>',
    '<p id="one">1</p><q xml:id="three">3</q>',
  ],
  ["child sequences", '<xi:include href="ids.xml" xpointer="element(no) element(two/1)"/>', "<q></q>"],
  ["a part that was itself included", '<xi:include href="ids.xml" xpointer="element(/1/3)"/>', "<b>1</b>"],
  ["id()", `<xi:include href="ids.xml" xpointer="xpointer(id('one'))"/>`, '<p id="one">1</p>'],
  [
    "fallbacks",
    '<xi:include href="no.xml"><xi:fallback>x<e id="1"/><xi:include href="part/d.xml"/></xi:fallback></xi:include>',
    'x<e id="1"></e><d xml:base="part/d.xml"></d>',
  ],
  ["a fallback for a pointer", '<xi:include href="ids.xml" xpointer="no"><xi:fallback/></xi:include>', ""],
  ["a part of the same document", '<e>1</e><xi:include xpointer="element(/1/1)"/>', "<e>1</e><e>1</e>"],
])("includes %s", async (_, content, xml) => {
  const all = { ...files, "main.xml": book(content) };
  expect(read(book(content), { files: all })).toMatchObject({ xml: `<a>${xml}</a>`, warnings: [] });
  expect(await readSlowly(book(content), all)).toBe(`<a>${xml}</a>`);
});

test("an included document has its own namespaces and places", () => {
  const source = `<a xmlns="urn:a" ${XI}>\n <xi:include href="b.xml"/><e/></a>`;
  expect(read(source, { files })).toMatchObject({
    namespaces: ["urn:a", "", "urn:a"],
    places: ["a 1:1", "b 2:2", "e 2:28"],
  });
  expect(read(source, { files }, new TranscriptOfFiles()).places.join()).toBe("a 1:1,b.xml,b 2:9,back,e 2:28");
});

test.each([
  ['href="no.xml"', "include-failed", '"no.xml" cannot be included: there is no such file'],
  ['href="ids.xml" xpointer="xpointer(//p)"', "include-failed", "only ids and element() are supported"],
  ['href="ids.xml#one"', "include-failed", "chosen with xpointer"],
  ['href="b.xml" parse="html"', "include-failed", 'not "html"'],
  ["", "include-failed", "needs an href"],
  ['href="latin.txt" parse="text"', "include-failed", "not valid UTF-8"],
  ['href="loop.xml"', "include-failed", `includes itself (in ${FOLDER}loop.xml, line 2)`],
  ['href="broken.xml"', "malformed-xml", `(in ${FOLDER}broken.xml, line 2)`],
  ['href="control.txt" parse="text"', "malformed-xml", `U+000C is not allowed (in ${FOLDER}control.txt, line 2)`],
])("refuses %s", (attributes, code, cause) => {
  const error = errorOf(book(`\n  <xi:include ${attributes}/>`), { files });
  expect(error).toMatchObject({ code, line: 2, column: 3, message: expect.stringContaining(cause) });
});

test("an include that is not processed says so, except in a stylesheet", () => {
  const source = book('\n<xi:include href="b.xml"/>\n<xi:include href="b.xml"/>');
  expect(read(source).warnings).toMatchObject([2, 3].map((line) => ({ code: "xml-skipped", line })));
  const kept = read(source, { external: { ...inMemory(files), includes: false } });
  expect(kept).toMatchObject({ xml: expect.stringContaining("<xi:include"), warnings: [] });
});

test.each([
  ["whole files", (level: number) => `href="${level}"`],
  ["files under many URLs", (level: number, turn: number) => `href="${level}?${turn}"`],
  ["parts", (level: number) => `href="${level}" xpointer="element(/1)"`],
])("the limit stops a pyramid of %s", (_, attributes) => {
  const includes = (level: number) => Array.from({ length: 9 }, (_, i) => `<xi:include ${attributes(level, i)}/>`);
  const levels = Array.from({ length: 13 }, (_, i) => [i, book(i > 0 ? includes(i - 1).join("") : "")]);
  const setup = { files: Object.fromEntries(levels), limits: { entityExpansion: 100_000 } };
  expect(errorOf(book('<xi:include href="12"/>'), setup).hint).toContain("limits.entityExpansion");
});

test("depth counts through includes", () => {
  const source = book('<xi:include href="part/c.xml"/>');
  expect(errorOf(source, { files, limits: { depth: 2 } }).hint).toContain("limits.depth");
  expect(read(source, { files, limits: { depth: 3 } }).places).toHaveLength(4);
});

test("every chapter may have a large DTD", () => {
  const chapters = Array.from({ length: 20 }, (_, i) => `<!DOCTYPE c SYSTEM "c.dtd" [<!ENTITY n "${i}">]><c>&n;</c>`);
  const all = { ...Object.fromEntries(chapters.entries()), "c.dtd": `<!--${" ".repeat(5000)}-->` };
  const source = book(chapters.map((_, i) => `<xi:include href="${i}"/>`).join(""));
  expect(read(source, { files: all, limits: { entityExpansion: 10_000 } }).xml).toContain("<c>19</c>");
});

// The engine's shortcuts give what the slow way gives, and its loops do not use the stack.
import { expect, test } from "vitest";
import { check } from "./cases.ts";
import { randomQueries } from "./random.ts";
import { forEach, print, textOf } from "./support.ts";

// Lists are kept beyond 32 nodes, and subtrees are looked up beyond 1,024.
test.each([
  [20, 100],
  [200, 200],
  [1300, 40],
])("random paths, patterns and numbers on a tree of %i nodes", async (size, count) => {
  const { xml, queries } = randomQueries(size, size, count);
  for (const { body, declarations, expected } of queries) {
    expect(await textOf(body, declarations, xml), body + declarations).toBe(expected);
  }
});

const rows = (count: number): string =>
  `<d>${Array.from({ length: count }, (_, i) => `<r i="${i}" g="0${i % 5}"><t>${i}</t></r>`).join("")}</d>`;
const ROWS = rows(100);

/** Asks at each of the first six rows, so that the last three answers come from an index. */
const sixTimes = (expression: string): string =>
  forEach("r[position() <= 6]", `<xsl:variable name="n" select="position()"/>${print(expression)};`);
const OTHER = '<xsl:variable name="other"><d><r/></d></xsl:variable>';

check(
  "indexes and remembered paths",
  [
    ["a string is compared as a string", "count(../r[@g = string($n)])", "0;0;0;0;0;0;"],
    ["a number is compared as a number", "count(../r[@g = $n - 2])", "0;20;20;20;20;20;"],
    ["a boolean is compared as a boolean", "count(../r[@g = ($n > 4)])", "0;0;0;0;100;100;"],
    ["NaN equals nothing", "count(../r[name() = $n div 0 * 0])", "0;0;0;0;0;0;"],
    ["several nodes are wanted", "count(../r[@g = current()/preceding-sibling::r/@g])", "0;20;40;60;80;100;"],
    ["a node has several keys", "count(../r[(@i | t) = $n])", "1;1;1;1;1;1;"],
    ["other conditions still hold", "count(../r[@i < 50 and @g = current()/@g][t > 9])", "8;8;8;8;8;8;"],
    ["a fault behind a false condition", "count(../r[@z and @g = $n/@g])", "0;0;0;0;0;0;"],
    ["an order is mirrored", "preceding-sibling::r/@i > 2", "false;false;false;false;true;true;"],
    ["a boolean meets an empty axis", "preceding-sibling::r = false()", "true;false;false;false;false;false;"],
    ["the last batch is searched", "following::t = 95 + $n", "true;true;true;true;false;false;"],
    ["the first node is far away", "following-sibling::r/t[. > 90 + $n]", "92;93;94;95;96;97;"],
    ["the first of a union", "(following::t | ../r[3]/t)[1]", "1;2;2;2;2;2;"],
    ["each tree has its own root", "count((/ | exsl:node-set($other))[count(/d/r) = 1])", "1;1;1;1;1;1;"],
  ].map(([name, expression, expected]) => [name, sixTimes(expression), expected, OTHER, ROWS]),
);

const call = (value: string): string =>
  `<xsl:call-template name="t"><xsl:with-param name="p" select="${value}"/></xsl:call-template>`;
const template = (condition: string, body: string): string =>
  `<xsl:template name="t"><xsl:param name="p"/><xsl:if test="${condition}">${body}</xsl:if></xsl:template>`;
const lengthOf = (body: string): string => `<xsl:variable name="v">${body}</xsl:variable>${print("string-length($v)")}`;

check("deep recursion", [
  ["tail calls", lengthOf(call("100000")), "100000", template("$p", `x${call("$p - 1")}`)],
  ["other calls", lengthOf(call("50000")), "50000", template("$p", `${call("$p - 1")}x`)],
  [
    "fragments in fragments",
    `<xsl:variable name="v">${call("20000")}</xsl:variable>${print("count(exsl:node-set($v)//e)")}`,
    "20000",
    template("$p", `<xsl:variable name="v">${call("$p - 1")}</xsl:variable><e><xsl:copy-of select="$v"/></e>`),
  ],
  [
    "a function's tail calls",
    print("my:f(50000)"),
    "done",
    `<func:function name="my:f"><xsl:param name="n"/><xsl:if test="$n"><func:result select="my:f($n - 1)"/></xsl:if>
     <func:result select="'done'"/></func:function>`,
  ],
  [
    "over the rest of a list",
    lengthOf(call("r")),
    "1000",
    template("$p", `x${call("$p[position() > 1]")}`),
    rows(1000),
  ],
  [
    "with the same call made again and again at the bottom",
    lengthOf(call("300")),
    "600",
    `${template("$p", `<xsl:call-template name="x"/>${call("$p - 1")}<xsl:call-template name="x"/>`)}
     <xsl:template name="x">x</xsl:template>`,
  ],
]);

test("start tags stay right when an attribute has more values than are remembered", async () => {
  const body = forEach("r", '<e a="1" g="{@g}" i="{@i}"><xsl:attribute name="a">2</xsl:attribute></e>');
  const expected = Array.from({ length: 100 }, (_, i) => `<e a="2" g="0${i % 5}" i="${i}"/>`).join("");
  expect(await textOf(body, "", ROWS)).toBe(expected);
  expect(await textOf(body, "", ROWS)).toBe(expected);
});

test("a pattern's predicate is asked once a node, though it might be a position", async () => {
  let calls = 0;
  const functions = { "urn:my": { f: () => ++calls === 100 } };
  const rules = '<xsl:template match="r"/><xsl:template match="r[my:f()]">x</xsl:template>';
  expect(await textOf("<xsl:apply-templates/>", rules, ROWS, { functions })).toBe("x");
  expect(calls).toBe(100);
});

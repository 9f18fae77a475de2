// What is wrong with a stylesheet is told with its place. A body is on line 2, and declarations are on line 3.
import { expect, test } from "vitest";
import { formatter, print, run, SOURCE } from "./support.ts";

const failure = (code: string, line: number, words: string) => ({
  diagnostic: { code, line, message: expect.stringContaining(words) },
});

test.each([
  [print("1 +"), "it ends where a name or a value should be"],
  [print("1 2"), "there is 2 where an operator should be"],
  [print("a[1"), 'where "]" should be'],
  [print("up::a"), "where an axis should be"],
  [print("$z"), "there is no variable or parameter $z here"],
  [`<e><xsl:variable name="v"/></e>${print("$v")}`, "there is no variable or parameter $v here"],
  [print("z:a"), "the prefix z is not declared"],
  [print("not()"), "not() takes 1 argument, not 0"],
  [print("concat(1)"), "concat() takes 2 or more arguments, not 1"],
  [print("substring(1)"), "substring() takes 2 to 3 arguments, not 1"],
  ['<e a="{"/>', "is not closed"],
  ["<xsl:if/>", "xsl:if needs the attribute test"],
  ['<xsl:variable name="1"/>', '"1" is not a valid name'],
  ["<xsl:choose><e/></xsl:choose>", "e cannot stand in xsl:choose"],
  ["<xsl:novel/>", "xsl:novel is not an instruction of XSLT 1.0"],
  ['<xsl:call-template name="z"/>', 'there is no template named "z"'],
  ['<e xsl:use-attribute-sets="z"/>', 'there is no attribute set named "z"'],
  ['<xsl:number level="z"/>', 'the level "z" is not single, multiple or any'],
  ['<xsl:number count=".."/>', '".." is not a pattern'],
  ["<func:result/>", "func:result can stand only in a function"],
])("%s is invalid", async (body, words) => {
  await expect(run(body)).rejects.toMatchObject(failure("xslt-invalid", 2, words));
});

test.each([
  ["<xsl:template/>", "xsl:template needs the attribute match or name"],
  ['<xsl:template match="a" priority="high"/>', 'the priority "high" is not a number'],
  ['<xsl:template match="self::a"/>', '"self::a" is not a pattern'],
  ['<xsl:if test="1"/>', "xsl:if cannot stand at the top"],
  ['<xsl:decimal-format digit="##"/>', 'digit must be one character, not "##"'],
  ["<xsl:include/>", "xsl:include needs the attribute href"],
])("the declaration %s is invalid", async (declaration, words) => {
  await expect(run("", declaration)).rejects.toMatchObject(failure("xslt-invalid", 3, words));
});

test("a set that uses itself, and a document that is no stylesheet", async () => {
  const set = '<xsl:attribute-set name="s" use-attribute-sets="s"/>';
  await expect(run('<e xsl:use-attribute-sets="s"/>', set)).rejects.toThrow('the attribute set "s" uses itself');
  await expect(formatter.transform(SOURCE, { stylesheet: "<e/>" })).rejects.toThrow("its root element is <e>");
});

const CALL = '<xsl:call-template name="t"/>';

test.each([
  [print("count('a')"), "", 2, 'the string "a" is used where nodes are needed'],
  ['<xsl:for-each select="1"/>', "", 2, "the number 1 is used where nodes are needed"],
  [print("key('z', 1)"), "", 2, 'there is no key named "z"'],
  [print("format-number(1, '0', 'z')"), "", 2, 'there is no decimal format named "z"'],
  [print("my:z()"), "", 2, "there is no function my:z()"],
  ['<my:e xsl:extension-element-prefixes="my"/>', "", 2, "the extension element my:e is not supported"],
  ['<xsl:message terminate="yes">no <e>more</e></xsl:message>', "", 2, "stopped with the message: no more"],
  [print("$g"), '<xsl:variable name="g" select="$g"/>', 3, "the variable $g is defined in terms of itself"],
  [print("$g"), '<xsl:variable name="g"><xsl:apply-imports/></xsl:variable>', 3, "there is no current template rule"],
  [print("key('k', 1)"), `<xsl:key name="k" match="a" use="key('k', 1)"/>`, 2, "is defined in terms of itself"],
  [CALL, `<xsl:template name="t">${CALL}</xsl:template>`, 3, '"t" calls itself without end'],
  [
    '<xsl:apply-templates select="a"/>',
    '<xsl:template match="a"><xsl:apply-templates select=".."/></xsl:template>',
    expect.any(Number),
    "calls itself without end",
  ],
  [
    CALL,
    '<xsl:template name="t"><xsl:param name="p" select="0"/><xsl:call-template name="t">' +
      '<xsl:with-param name="p" select="$p + 1"/></xsl:call-template></xsl:template>',
    3,
    "templates call each other more than 500000 deep",
  ],
  [
    print("my:f()"),
    '<func:function name="my:f"><func:result select="1 + my:f()"/></func:function>',
    3,
    "functions nest too deep",
  ],
])("%s fails when it is reached: %s", async (body, declarations, line, words) => {
  await expect(run(body, declarations)).rejects.toMatchObject(failure("xslt-failed", line, words));
});

test.each([
  [() => ({}), "my:f() must return a string, a number or a boolean"],
  [() => Promise.reject(new Error("late")), "and not later"],
  [() => JSON.parse("{"), "my:f() failed: "],
])("a supplied function that misbehaves is named", async (f, words) => {
  const result = run(print("my:f()"), "", SOURCE, { functions: { "urn:my": { f } } });
  await expect(result).rejects.toMatchObject(failure("xslt-failed", 2, words));
});

test.each([
  ['<e>t<xsl:attribute name="a"/></e>', "<e>t</e>", "the attribute a does not come at the start of an element"],
  ['<e><xsl:attribute name="xmlns"/></e>', "<e/>", '"xmlns" cannot name an attribute'],
  ['<xsl:element name="{1}">t</xsl:element>', "t", '"1" cannot name an element'],
  ['<xsl:processing-instruction name="xml"/>', "", '"xml" cannot name a processing instruction'],
  [print("count(dyn:evaluate('1 +'))"), "0", "so it gives no nodes"],
])("%s is recovered from", async (body, text, words) => {
  expect(await run(body)).toMatchObject({ text, diagnostics: [failure("xslt-recovered", 2, words).diagnostic] });
});

test("a message is a warning that names the current node", async () => {
  const { diagnostics } = await run(
    `<xsl:for-each select="//c"><xsl:message>${print(".")}</xsl:message></xsl:for-each>`,
  );
  expect(diagnostics).toMatchObject([{ code: "xslt-message", message: "3", line: 2, node: { path: "/doc/a[2]/c" } }]);
});

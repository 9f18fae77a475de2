// Stylesheets of several files, and document(). Every file comes from a resolver, at once or later.
import { describe, expect, test } from "vitest";
import { createFormatter } from "../../src/node/index.ts";
import { forEach, list, print, SOURCE, stylesheetOf } from "./support.ts";

const moduleOf = (declarations: string): string =>
  `<xsl:transform version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${declarations}</xsl:transform>`;
const rule = (text: string, more = ""): string =>
  `<xsl:template match="c" ${more}>${text}<xsl:apply-imports/></xsl:template>`;

const FILES: Readonly<Record<string, string>> = {
  "low.xsl": moduleOf(`${rule("low ", 'priority="9"')}<xsl:variable name="g" select="'low'"/>`),
  "high.xsl": moduleOf(`${rule("high ")}<xsl:variable name="g" select="'high'"/>`),
  "sub/outer.xsl": moduleOf(`<xsl:import href="../low.xsl"/><xsl:template name="t">${print("document('1.xml')")}
    </xsl:template>`),
  "loop.xsl": moduleOf('<xsl:include href="loop.xsl"/>'),
  "literal.xsl": `<e xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${print("//c")}</e>`,
  "1.xml": "<f>one</f>",
  "2.xml": "<f>two</f>",
  "3.xml": '<f to="sub/next.xml">three</f>',
  "sub/1.xml": "<f>below</f>",
  "sub/next.xml": '<f to="1.xml"/>',
  "broken.xml": "<f>",
};

const OWN = "document(concat(@id, '.xml'))";
const APPLY = '<xsl:apply-templates select="//c"/>';
const importing = (...files: string[]): string => files.map((file) => `<xsl:import href="${file}"/>`).join("");

describe.each(["at once", "later"])("when files come %s", (when) => {
  async function run(body: string, declarations = "") {
    const read = (url: string): Uint8Array => {
      const name = url.replace("memory:/", "");
      const text = name === "main.xsl" ? stylesheetOf(body, declarations) : FILES[name];
      if (text === undefined) throw new Error("there is no such file");
      return new TextEncoder().encode(text);
    };
    const formatter = await createFormatter({ resolver: when === "later" ? async (url) => read(url) : read });
    return formatter.transform(SOURCE, {
      stylesheet: new URL("memory:/main.xsl"),
      baseUrl: new URL("memory:/source.xml"),
    });
  }

  test.each([
    ["a later import goes first", APPLY + print("$g"), importing("low.xsl", "high.xsl"), "high 3high"],
    ["precedence goes before priority", APPLY, importing("low.xsl") + rule("own "), "own low 3"],
    ["an included module's imports count", APPLY, `<xsl:include href="sub/outer.xsl"/>${rule("own ")}`, "own low 3"],
    ["an included rule is an own one", APPLY, `<xsl:include href="low.xsl"/>${rule("own ")}`, "low 3"],
    ["a literal result element is a module", "", importing("literal.xsl"), "<e>3</e>"],
    ["a string is relative to its module", '<xsl:call-template name="t"/>', importing("sub/outer.xsl"), "below"],
    ["a node is relative to its document", print("document(document(document('3.xml')/f/@to)/f/@to)"), "", "below"],
    ["a second argument gives the base", print("document('1.xml', document('sub/next.xml'))"), "", "below"],
    ["a document is read once", print("count(document('1.xml') | document('sub/../1.xml'))"), "", "1"],
    ["the source is known by its URL", print("count(/ | document('source.xml'))"), "", "1"],
    [
      "in a start tag",
      forEach("a", `<e i="{@id}" f="{${OWN}}"/>`),
      "",
      '<e i="1" f="one"/><e i="2" f="two"/><e i="3" f="three"/>',
    ],
    ["in a predicate", list(`a[position() > 1 and ${OWN} = 'three']/@id`), "", "id=3;"],
    ["in a sort key", forEach("a", `<xsl:sort select="${OWN}"/>${print("@id")}`), "", "132"],
    [
      "in a pattern",
      '<xsl:apply-templates select="a"/>',
      `<xsl:template match="a[${OWN} = 'two']">!</xsl:template>`,
      "one210!7",
    ],
    ["in a key", list("key('k', 'two')/@id"), `<xsl:key name="k" match="a" use="${OWN}"/>`, "id=2;"],
    [
      "in a global",
      print("$g"),
      `<xsl:variable name="g">${forEach("//a", `-${print(OWN)}`)}</xsl:variable>`,
      "-one-two-three",
    ],
    [
      "in a function",
      `x${print("my:f()")}`,
      `<func:function name="my:f"><func:result>${forEach("a", print(OWN))}</func:result></func:function>`,
      "xonetwothree",
    ],
  ])("%s", async (_, body, declarations, text) => {
    expect(await run(body, declarations)).toEqual({ text, diagnostics: [] });
  });

  test("a missing document gives no nodes, and a warning", async () => {
    const warning = { code: "xslt-recovered", message: expect.stringContaining("none.xml") };
    expect(await run(print("count(document('none.xml'))"))).toMatchObject({ text: "0", diagnostics: [warning] });
  });

  test.each([
    [print("document('broken.xml')"), "", "broken.xml:1:"],
    ["", importing("none.xsl"), "cannot read the stylesheet memory:/none.xsl"],
    ["", importing("loop.xsl"), "loop.xsl includes itself"],
  ])("%s%s fails", async (body, declarations, words) => {
    await expect(run(body, declarations)).rejects.toThrow(words);
  });
});

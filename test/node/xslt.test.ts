import { readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createFormatter, type FormatOptions } from "../../src/node/index.ts";
import { scratchFolder } from "../support/machine.ts";
import { readPages } from "../support/read-pdf.ts";
import { tinyDocument } from "../support/tiny-page.ts";

beforeEach(() => void vi.stubEnv("PLATEN_CACHE_DIR", ""));
afterEach(() => void vi.unstubAllEnvs());

const NAMESPACES = `xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
  xmlns:exsl="http://exslt.org/common" xmlns:f="urn:f"`;
const module = (version: string, content: string) =>
  `<xsl:stylesheet version="${version}" ${NAMESPACES}>${content}</xsl:stylesheet>`;
const page = (flow: string) =>
  `<xsl:template match="/">${tinyDocument(flow, { width: 600, height: 300 })}</xsl:template>`;
const values = (...expressions: string[]) =>
  expressions.map((text) => `<block><xsl:value-of select="${text}"/></block>`).join("");

async function setUp(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder({ "data/.keep": "", ...files });
  const formatter = await createFormatter({ systemFonts: false });
  const defaults = { stylesheet: join(folder, "xsl/main.xsl"), baseUrl: join(folder, "data/in.xml") };
  const format = (xml: string | Uint8Array, options?: FormatOptions) =>
    formatter.format(xml, { ...defaults, ...options });
  const lines = async (xml: string | Uint8Array, options?: FormatOptions) =>
    (await readPages((await format(xml, options)).bytes))[0].lines;
  return { folder, format, lines };
}

const failure = (code: string, message: RegExp) => ({ diagnostic: { code, message: expect.stringMatching(message) } });

test("XSLT 1.0 gives what Xalan does, with imports and with entities as DocBook has them", async () => {
  const expected = {
    "format-number(//n, '#,##0.00')": "1,234,567.50",
    "round(//n)": "1234568",
    "//n * 2": "2469135",
    "substring('abcde', $two, //n[2])": "bcd",
    "$p + 1": "8",
    "concat($p * 2, 'pt')": "14pt",
    "$p + 1 = 8": "true",
    "function-available('exsl:node-set')": "true",
    "exsl:node-set($two)": "2",
    "&first;": "1234567.5",
    "concat(//processing-instruction('p'), //comment(), //@xml:lang, /*/@e)": "abdeé",
  };
  const more = '<block><xsl:number value="$two" format="i"/></block><block><xsl:call-template name="deep"/></block>';
  const { lines } = await setUp({
    "xsl/main.xsl": `<!DOCTYPE xsl:stylesheet [<!ENTITY % shared SYSTEM "lib/shared.ent">%shared;]>
      ${module("1.0", `<xsl:import href="lib/base.xsl"/>${page(values(...Object.keys(expected)) + more)}`)}`,
    "xsl/lib/shared.ent": '<!-- It\'s shared. -->\n<!ENTITY first "//n[1]">',
    "xsl/lib/base.xsl": module(
      "1.0",
      `<xsl:param name="p"/><xsl:variable name="two">2</xsl:variable><xsl:template name="deep"><xsl:param name="n" select="3000"/>
      <xsl:if test="$n"><xsl:call-template name="deep"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
      <xsl:if test="$n = 1">bottom</xsl:if></xsl:if></xsl:template>`,
    ),
  });
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE a [<!ENTITY e "é">]>
    <a xml:lang="de" e="&e;"><?p a?><!--b--><n>1234567.5</n><n>3</n></a>`;
  expect(await lines(Buffer.from(xml, "latin1"), { parameters: { p: "7" } })).toEqual([
    ...Object.values(expected),
    "ii",
    "bottom",
  ]);
});

test("XSLT 2.0 and 3.0, for many documents at once, and again after a change", async () => {
  const library = (factor: number) =>
    module(
      "2.0",
      `<xsl:function name="f:times"><xsl:param name="n"/><xsl:sequence select="$n * ${factor}"/></xsl:function>`,
    );
  const flow = `<xsl:for-each-group select="//*:n" group-by="@k"><block xsl:expand-text="yes">{@k || ':' || f:times(sum(current-group())) + $add}</block></xsl:for-each-group>`;
  const { folder, lines } = await setUp({
    "xsl/main.xsl": module("3.0", `<xsl:include href="f.xsl"/><xsl:param name="add" as="xs:integer"/>${page(flow)}`),
    "xsl/f.xsl": library(2),
  });
  const xml = '<a><n k="x">1</n><n k="y">5</n><n k="x">2</n></a>';
  const all = await Promise.all(["0", "100"].map((add) => lines(xml, { parameters: { add } })));
  expect(all).toEqual([
    ["x:6", "y:10"],
    ["x:106", "y:110"],
  ]);
  writeFileSync(join(folder, "xsl/f.xsl"), library(10));
  expect(await lines(xml, { parameters: { add: "0" } })).toEqual(["x:30", "y:50"]);
});

test("what the data names is read under the access policy, and failures harm no later document", async () => {
  const body = `<xsl:if test="/stop"><xsl:message terminate="yes">No customer</xsl:message></xsl:if>
    <xsl:if test="/note"><xsl:message>Take care</xsl:message></xsl:if>
    <xsl:if test="/write"><xsl:result-document href="out.xml"><a/></xsl:result-document></xsl:if>
    <xsl:if test="/spin"><xsl:value-of select="count((1 to 99999) ! (1 to 99999)[. mod 7 = 8])"/></xsl:if>
    ${values("document(/doc/@href), /text/unparsed-text(resolve-uri(@href, base-uri())), document('words.xml')")}`;
  const { folder, format, lines } = await setUp({
    "xsl/main.xsl": module("3.0", page(body)),
    "xsl/words.xml": "<a>words</a>",
    "data/near.xml": "<a>near</a>",
    "data/entity.xml": '<!DOCTYPE xsl:a [<!ENTITY % e SYSTEM "e.ent">%e;]><a>&e;</a>',
    "data/e.ent": '<!ENTITY e "loaded">',
    "outside.xml": "<a>outside</a>",
  });
  symlinkSync(join(folder, "outside.xml"), join(folder, "data/link.xml"));
  expect(await lines('<doc href="near.xml"/>')).toEqual(["near words"]);
  expect(await lines('<doc href="outside.xml"/>', { baseUrl: folder })).toEqual(["outside words"]);
  for (const xml of ['<doc href="../outside.xml"/>', '<doc href="link.xml"/>', '<text href="../outside.xml"/>']) {
    await expect(format(xml)).rejects.toMatchObject(failure("xslt-failed", /outside the folders/));
  }
  await expect(format('<doc href="entity.xml"/>')).rejects.toMatchObject(failure("xslt-failed", /&e; is not declared/));
  const entity = '<!DOCTYPE a [<!ENTITY e SYSTEM "near.xml">]><a>&e;</a>';
  await expect(format(entity)).rejects.toMatchObject(failure("external-entity", /never loaded/));
  await expect(format("<a>\n</b>")).rejects.toMatchObject({ diagnostic: { code: "malformed-xml", line: 2 } });
  await expect(format("<write/>")).rejects.toMatchObject(failure("xslt-failed", /may not write/));
  await expect(format("<stop/>")).rejects.toMatchObject(failure("xslt-failed", /No customer/));
  await expect(format("<spin/>", { signal: AbortSignal.timeout(100) })).rejects.toMatchObject({ name: "TimeoutError" });
  expect((await format("<note/>")).diagnostics).toMatchObject([{ code: "xslt-message", message: "Take care" }]);
});

test.each([
  ["a function", values("upper-case('later')")],
  ["an expression", values("if (/a) then 'LATER' else ''")],
  ["an instruction", `<xsl:for-each-group select="//n" group-by="1"><block>LATER</block></xsl:for-each-group>`],
  [
    "an attribute",
    `<xsl:variable name="v" as="element()"><b>LATER</b></xsl:variable>${values("$v/self::*[name() = 'b']")}`,
  ],
])("a stylesheet that says 1.0 and has %s of 2.0 goes to SaxonJS, and its numbers stay right", async (_, flow) => {
  const numbers = values("format-number(//n, '0.00')", "round(//n)", "//n * 2", "count(exsl:node-set(/))");
  const { lines } = await setUp({ "xsl/main.xsl": module("1.0", page(flow + numbers)) });
  expect(await lines("<a><n>1234567.5</n></a>")).toEqual(["LATER", "1234567.50", "1234568", "2469135", "1"]);
});

test("one that asks before it uses a later function stays with our engine", async () => {
  const guarded = `<xsl:if test="function-available('upper-case')">${values("upper-case('a')")}</xsl:if>`;
  const { lines } = await setUp({
    "xsl/main.xsl": module("1.0", page(guarded + values("system-property('xsl:vendor')"))),
  });
  expect(await lines("<a/>")).toEqual(["platen"]);
});

test("progress is reported while SaxonJS compiles", async () => {
  const { format } = await setUp({ "xsl/main.xsl": module("3.0", page("<block>a</block>")) });
  const stages = new Set<string | undefined>();
  await format("<a/>", { onProgress: ({ stage }) => stages.add(stage) });
  expect(stages).toContain("compiling");
});

test("a stylesheet that is wrong or missing is named", async () => {
  const { folder, format } = await setUp({ "xsl/main.xsl": module("1.0", page(values("$nowhere"))) });
  await expect(format("<a/>")).rejects.toMatchObject({
    diagnostic: {
      code: "xslt-invalid",
      message: expect.stringMatching(/nowhere/),
      file: expect.stringMatching(/main\.xsl$/),
      line: 6,
    },
  });
  await expect(format("<a/>", { stylesheet: join(folder, "no.xsl") })).rejects.toMatchObject(
    failure("xslt-invalid", /no such file/),
  );
});

test("another formatter takes the compiled stylesheet from the disk, unless that is damaged", async () => {
  const { folder, lines } = await setUp({ "xsl/main.xsl": module("3.0", page("<block>compiled</block>")) });
  const cache = join(folder, "cache");
  vi.stubEnv("PLATEN_CACHE_DIR", cache);
  const again = async () => (await setUp({})).lines("<a/>", { stylesheet: join(folder, "xsl/main.xsl") });
  expect(await lines("<a/>")).toEqual(["compiled"]);
  const [entry] = readdirSync(cache).map((name) => join(cache, name));
  const { ino } = statSync(entry);
  expect(await again()).toEqual(["compiled"]);
  expect(statSync(entry).ino).toBe(ino);
  writeFileSync(entry, "{");
  expect(await again()).toEqual(["compiled"]);
});

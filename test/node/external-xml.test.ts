// Policy for DTDs, entities, XInclude, catalogs and document().
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createFormatter, type FormatterOptions } from "../../src/node/index.ts";
import { scratchFolder } from "../support/machine.ts";
import { formatDocument, tinyDocument } from "../support/tiny-page.ts";

const sheet = (
  select: string,
  rest = "",
) => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  ${rest}<xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template></xsl:stylesheet>`;
const entity = (systemId: string) => `<!DOCTYPE a [<!ENTITY e SYSTEM "${systemId}">]><a>&e;</a>`;
const include = (href: string) => `<a><include xmlns="http://www.w3.org/2001/XInclude" href="${href}"/></a>`;
const code = (expected: string) => ({ diagnostic: { code: expected } });

function setUp() {
  const folder = scratchFolder({
    "data/near.xml": "<b>near</b>",
    "data/a.dtd": '<!ATTLIST a kind CDATA "default">',
    "outside.xml": "<b>outside</b>",
    "xsl/text.xsl": sheet("concat(/a, /a/@kind)"),
    "xsl/open.xsl": sheet("document(/a/@href)"),
    "xsl/typed.xml": entity("words.xml"),
    "beside.xsl": sheet("/a"),
    "xsl/words.xml": "<b>words</b>",
    "xsl/layer.xsl": sheet("$word", '<xsl:import href="http://example.org/lib/base.xsl"/>'),
    "lib/base.xsl": sheet("1", '<xsl:include href="more.xsl"/>'),
    "lib/more.xsl": sheet("1", `<xsl:variable name="word" select="'imported'"/>`),
    "lib/known.dtd": '<!ENTITY % module SYSTEM "known.mod">%module;',
    "lib/known.mod": '<!ENTITY e "catalogued">',
    "terms/terms.xml": "<b>terms</b>",
    "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <rewriteSystem systemIdStartString="http://example.org/lib/" rewritePrefix="lib/"/>
      <rewriteSystem systemIdStartString="urn:lib:" rewritePrefix="lib/"/>
      <uri name="urn:terms" uri="terms/terms.xml"/><public publicId="-//Example//DTD Known//EN" uri="lib/known.dtd"/></catalog>`,
  });
  symlinkSync(join(folder, "outside.xml"), join(folder, "data/link.xml"));
  const baseUrl = join(folder, "data/in.xml");
  async function transform(xml: string, options: FormatterOptions, name = "text") {
    const formatter = await createFormatter(options);
    const { text, diagnostics } = await formatter.transform(xml, {
      stylesheet: join(folder, `xsl/${name}.xsl`),
      baseUrl,
    });
    return [text, ...diagnostics.map(({ code }) => code)];
  }
  return { folder, baseUrl, transform, catalogs: [join(folder, "catalog.xml")] };
}

test("by default nothing is read, and what is skipped says so", async () => {
  const { transform } = setUp();
  await expect(transform(entity("near.xml"), {})).rejects.toMatchObject(code("external-entity"));
  expect(await transform(include("near.xml"), {})).toEqual(["", "xml-skipped"]);
  expect(await transform('<!DOCTYPE a SYSTEM "a.dtd"><a/>', {})).toEqual(["", "xml-skipped"]);
  expect(await transform('<!DOCTYPE a [<!ATTLIST a kind CDATA "own">]><a/>', {})).toEqual(["own"]);
});

test("externalXml reads below the document's folder, for FO as for data", async () => {
  const { transform, baseUrl } = setUp();
  const options = { externalXml: true };
  expect(await transform(entity("near.xml"), options)).toEqual(["near"]);
  expect(await transform(include("near.xml"), options)).toEqual(["near"]);
  expect(await transform('<!DOCTYPE a SYSTEM "a.dtd"><a/>', options)).toEqual(["default"]);
  const fo = `<!DOCTYPE root [<!ENTITY e SYSTEM "near.xml">]>${tinyDocument("<block>&e;</block>")}`;
  expect((await formatDocument(fo, { options, baseUrl, warnings: ["unknown-element"] })).lines).toEqual([["near"]]);
});

test("it reads elsewhere only below a root that is named, whatever else is allowed", async () => {
  const { transform, folder } = setUp();
  const options = { externalXml: true, allowedRoots: ["*"] };
  for (const place of ["../outside.xml", "link.xml", pathToFileURL(join(folder, "outside.xml")).href]) {
    await expect(transform(entity(place), options)).rejects.toMatchObject(code("external-entity"));
    await expect(transform(include(place), options)).rejects.toMatchObject(code("include-failed"));
    expect(await transform(entity(place), { ...options, allowedRoots: [folder] })).toEqual(["outside"]);
  }
});

test("a catalog leads to stylesheets and DTDs, with their modules, and to nothing above them", async () => {
  const { transform, catalogs } = setUp();
  expect(await transform("<a/>", { catalogs }, "layer")).toEqual(["imported"]);
  await expect(transform("<a/>", {}, "layer")).rejects.toMatchObject({
    diagnostic: { code: "xslt-invalid", line: 2, hint: expect.stringContaining("catalog") },
  });
  const options = { catalogs, externalXml: true };
  expect(await transform('<!DOCTYPE a PUBLIC "-//Example//DTD Known//EN" "x.dtd"><a>&e;</a>', options)).toEqual([
    "catalogued",
  ]);
  for (const place of [
    "http://example.org/lib/../outside.xml",
    "urn:lib:../outside.xml",
    "urn:lib:%2e%2E/outside.xml",
  ]) {
    await expect(transform(entity(place), options)).rejects.toMatchObject(code("external-entity"));
  }
});

test("a catalog that cannot be read is named", async () => {
  const { transform, folder } = setUp();
  expect(await transform("<a>x</a>", { catalogs: [join(folder, "absent.xml")] })).toEqual(["x", "catalog-unreadable"]);
});

test("document() reads what the document may, and what is beside the stylesheet", async () => {
  const { transform, catalogs } = setUp();
  const open = (href: string, options = {}) => transform(`<a href="${href}"/>`, options, "open");
  expect(await open("near.xml")).toEqual(["near"]);
  expect(await open("../xsl/words.xml")).toEqual(["words"]);
  expect(await open("absent.xml")).toEqual(["", "xslt-recovered"]);
  for (const href of ["../outside.xml", "../absent.xml", "link.xml", "../xsl/%2e%2e/outside.xml"]) {
    await expect(open(href)).rejects.toMatchObject(code("xslt-failed"));
  }
  await expect(open("urn:terms", { catalogs })).rejects.toMatchObject(code("xslt-failed"));
  expect(await open("urn:terms", { catalogs, externalXml: true })).toEqual(["terms"]);
});

test("a stylesheet's own data may use the entities beside it, and the document may not", async () => {
  const { transform } = setUp();
  expect(await transform('<a href="../xsl/typed.xml"/>', { externalXml: true }, "open")).toEqual(["words"]);
  await expect(transform(entity("../outside.xml"), { externalXml: true }, "../beside")).rejects.toMatchObject(
    code("external-entity"),
  );
});

test("a resolver that answers later serves modules, entities and document()", async () => {
  const files = new Map([
    ["app://x/a.xsl", sheet("concat(/a, document('d.xml'), $word)", '<xsl:import href="b.xsl"/>')],
    [
      "app://x/b.xsl",
      sheet("1", `<xsl:variable name="word"><xsl:value-of select="document('d.xml')"/></xsl:variable>`),
    ],
    ["app://x/d.xml", entity("e.txt")],
    ["app://x/e.txt", "e"],
  ]);
  const resolver = async (url: string) => Buffer.from(files.get(url) ?? "");
  const formatter = await createFormatter({ resolver, externalXml: true });
  const { text } = await formatter.transform(entity("e.txt"), { stylesheet: "app://x/a.xsl", baseUrl: "app://x/" });
  expect(text).toBe("eee");
});

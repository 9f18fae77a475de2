import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createFormatter } from "../../src/node/index.ts";
import { compileStylesheets } from "../../src/service/stylesheets.ts";
import { hasProgram, scratchFolder } from "../support/machine.ts";
import { readPages } from "../support/read-pdf.ts";

const BOOK = join(import.meta.dirname, "book");
const CATALOG = "/etc/xml/catalog";
const INSTALLED = ["stylesheet/docbook-xsl", "stylesheet/docbook-xsl-ns", "schema/dtd/4.5"];
const hasAll = hasProgram("xsltproc") && INSTALLED.every((name) => existsSync(`/usr/share/xml/docbook/${name}`));

/** The book as DocBook 5 has it: in a namespace, with xml:id, and with no DTD. */
function versionFive(): string {
  const convert = (text: string) =>
    text
      .replace(/<!DOCTYPE book [^[]*\[/, '<!DOCTYPE book [<!ENTITY mdash "—"><!ENTITY frac12 "½">')
      .replace(/<(book|chapter)\b/, '<$1 xmlns="http://docbook.org/ns/docbook" xmlns:xl="http://www.w3.org/1999/xlink"')
      .replace(/ (id|lang)=/g, " xml:$1=")
      .replaceAll("bookinfo", "info")
      .replace(/<ulink url=(.*?)<\/ulink>/, "<link xl:href=$1</link>");
  return scratchFolder(
    Object.fromEntries(readdirSync(BOOK).map((name) => [name, convert(readFileSync(join(BOOK, name), "utf8"))])),
  );
}

const layer = (edition: string) => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="http://docbook.sourceforge.net/release/${edition}/current/fo/docbook.xsl"/>
  <xsl:param name="section.autolabel" select="1"/><xsl:param name="fop1.extensions" select="1"/>
  <xsl:template match="*[local-name() = 'warning']">!<xsl:apply-imports/></xsl:template></xsl:stylesheet>`;

/**
 * One tag a line, with generated ids numbered as they come. xsltproc writes numbers to 15 digits, where XPath and Xalan
 * write up to 17. When DocBook XSL changes a book's namespace, it asks xsltproc for the folder of its pictures.
 */
function canonical(fo: string): string {
  const ids = new Map<string, number>();
  return execFileSync("xmllint", ["--exc-c14n", "-"], { input: fo, encoding: "utf8" })
    .replace(/\b(?:id[mp]?|N)\d+\b/g, (id) => `id${ids.get(id) ?? ids.set(id, ids.size).get(id)}`)
    .replace(/\d+\.\d{14,}/g, (number) => String(Number(Number(number).toPrecision(15))))
    .replace(/url\([^)]*examples\//g, "url(")
    .replaceAll("<", "\n<");
}

describe.skipIf(!hasAll)("DocBook XSL, imported by its http address", () => {
  test.each([
    ["xsl", 4],
    ["xsl-ns", 5],
    ["xsl", 5],
    ["xsl-ns", 4],
  ])("%s gives the FO that xsltproc does, for a book in DocBook %i", async (edition, version) => {
    const stylesheet = join(scratchFolder({ "layer.xsl": layer(edition) }), "layer.xsl");
    const baseUrl = join(version === 4 ? BOOK : versionFive(), "book.xml");
    const theirs = execFileSync("xsltproc", ["--nonet", "--xinclude", stylesheet, baseUrl], {
      encoding: "utf8",
      stdio: "pipe",
    });
    const formatter = await createFormatter({ externalXml: true, catalogs: [CATALOG] });
    const { text, diagnostics } = await formatter.transform(readFileSync(baseUrl), { stylesheet, baseUrl });
    expect(text).toContain("250 copies &amp; 10 overs");
    expect(canonical(text)).toBe(canonical(theirs));
    expect(diagnostics.filter(({ code }) => code !== "xslt-message")).toEqual([]);
  });

  test("the book's index cites its pages", async () => {
    const baseUrl = join(BOOK, "book.xml");
    const formatter = await createFormatter({ externalXml: true, catalogs: [CATALOG], allowedRoots: ["examples"] });
    const { bytes } = await formatter.format(readFileSync(baseUrl), { stylesheet: layer("xsl"), baseUrl });
    const pages = (await readPages(bytes)).map(({ lines }) => lines);
    const page = pages.find((lines) => lines.some((line) => line.includes("Lift the rollers")));
    expect(pages.at(-1)?.join("\n")).toContain(`Rollers, ${page?.at(-1)}`);
  });

  test("all of it compiles, as a service has it do at its start", async () => {
    const stylesheet = join(scratchFolder({ "layer.xsl": layer("xsl-ns") }), "layer.xsl");
    await expect(compileStylesheets([stylesheet], { catalogs: [CATALOG] })).resolves.toBeUndefined();
  });
});

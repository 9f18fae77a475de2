import { expect, test } from "vitest";
import { whenReady } from "../../src/base/pending.ts";
import { DEFAULT_SETTINGS } from "../../src/base/settings.ts";
import { Catalogs } from "../../src/xml/catalog.ts";
import { FOLDER, inMemory } from "./kit.ts";

const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const files = {
  "main.xml": catalog(`
    <rewriteSystem systemIdStartString="http://a.example/" rewritePrefix="short/"/>
    <rewriteSystem systemIdStartString="http://a.example/long/" rewritePrefix="long/"/>
    <system systemId="http://a.example/long/a b.dtd" uri="exact.dtd"/>
    <systemSuffix systemIdSuffix="/end.dtd" uri="suffix.dtd"/>
    <public publicId="-//A//DTD One//EN" uri="one.dtd"/>
    <group prefer="system" xml:base="group/"><public publicId="two" uri="two.dtd"/></group>
    <uri name="urn:style" uri="style.xsl"/>
    <rewriteURI uriStartString="http://u.example/" rewritePrefix="u/"/>
    <uriSuffix uriSuffix="/end.xsl" uri="suffix.xsl"/>
    <delegateSystem systemIdStartString="http://d.example/" catalog="sub/delegate.xml"/>
    <delegatePublic publicIdStartString="-//D//" catalog="sub/delegate.xml"/>
    <delegateURI uriStartString="urn:d:" catalog="sub/delegate.xml"/>
    <nextCatalog catalog="missing.xml"/><nextCatalog catalog="broken.xml"/><nextCatalog catalog="next.xml"/>`),
  "sub/delegate.xml": catalog(`
    <system systemId="http://d.example/d.dtd" uri="d.dtd"/><public publicId="-//D//P" uri="p.dtd"/>
    <uri name="urn:d:1" uri="1.xsl"/>`),
  "next.xml": catalog(`
    <system systemId="next" uri="next.dtd"/><system systemId="http://d.example/hidden" uri="hidden.dtd"/>
    <nextCatalog catalog="main.xml"/>`),
  "broken.xml": "<catalog",
};
const open = (read = inMemory(files).read) => new Catalogs([`${FOLDER}main.xml`], read, DEFAULT_SETTINGS.limits);

test.each([
  ["http://a.example/long/a%20b.dtd", "", "exact.dtd"],
  ["http://a.example/long/x.dtd", "-//A//DTD One//EN", "long/x.dtd"],
  ["http://a.example/end.dtd", "", "short/end.dtd"],
  ["http://b.example/end.dtd", "", "suffix.dtd"],
  ["other.dtd", " -//A//DTD\n One//EN", "one.dtd"],
  ["urn:publicid:-:A:DTD+One:EN", "", "one.dtd"],
  ["", "two", "group/two.dtd"],
  ["other.dtd", "two", null],
  ["http://d.example/d.dtd", "", "sub/d.dtd"],
  ["http://d.example/other.dtd", "-//D//P", "sub/p.dtd"],
  ["http://d.example/hidden", "", null],
  ["next", "", "next.dtd"],
])("the entity %j %j is %s", async (systemId, publicId, path) => {
  expect(open().entity(systemId, publicId)).toBe(path && FOLDER + path);
  const slow = open(inMemory(files, true).read);
  expect(await whenReady(() => slow.entity(systemId, publicId))).toBe(path && FOLDER + path);
});

test.each([
  ["urn:style", "style.xsl"],
  ["http://u.example/fo/a.xsl", "u/fo/a.xsl"],
  ["http://b.example/end.xsl", "suffix.xsl"],
  ["urn:d:1", "sub/1.xsl"],
  ["http://a.example/a.xsl", "short/a.xsl"],
  ["http://b.example/a.xsl", null],
])("the URI %s is %s", (url, path) => {
  expect(open().uri(url)).toBe(path && FOLDER + path);
});

test("catalogs are read once and only when needed, and those that fail are listed", () => {
  const asked: string[] = [];
  const catalogs = open((url) => {
    asked.push(url.slice(FOLDER.length));
    return inMemory(files).read(url);
  });
  catalogs.uri("urn:style");
  expect(asked).toEqual(["main.xml"]);
  catalogs.uri("unknown");
  catalogs.uri("unknown");
  expect(asked).toEqual(["main.xml", "missing.xml", "broken.xml", "next.xml"]);
  expect(catalogs.problems).toEqual([
    { url: `${FOLDER}missing.xml`, message: "there is no such file" },
    { url: `${FOLDER}broken.xml`, message: expect.stringContaining("malformed") },
  ]);
});

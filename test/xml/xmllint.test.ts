// libxml2 as the judge of what is well-formed, and of what it says.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FormatError } from "../../src/base/diagnostics.ts";
import { DEFAULT_SETTINGS } from "../../src/base/settings.ts";
import { Catalogs } from "../../src/xml/catalog.ts";
import type { External } from "../../src/xml/external.ts";
import { TagCache } from "../../src/xml/tags.ts";
import { hasProgram, scratchFolder } from "../support/machine.ts";
import { inPieces, read, Transcript, XI } from "./kit.ts";

const END = "<?end?>";
const readFile = (url: string) => readFileSync(new URL(url));
const onDisk: External = {
  locate: (systemId, _, base) => new URL(systemId, base).href,
  read: readFile,
  includes: true,
};

function xmllint(cwd: string, ...parameters: string[]) {
  return spawnSync("xmllint", ["--nonet", ...parameters], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
}

const some = (...parts: string[]) => fc.array(fc.constantFrom(...parts), { maxLength: 4 }).map((all) => all.join(""));
const ENTITIES = `<!ENTITY t "a\n b"><!ENTITY m "<b k='&t;'>&t;</b>"><!ENTITY q "&#38;#60;'"><!ENTITY x SYSTEM "x.ent">`;
const declarations = some(
  '<!ATTLIST a k CDATA "&u; " l NMTOKENS " 1  2">',
  "<!ATTLIST b k NMTOKENS #IMPLIED id NMTOKEN #IMPLIED>",
  '<!ATTLIST p:c l (x|y) #FIXED "x">',
  `<!ENTITY % p "<!ENTITY t 'first'>">%p;`,
  "<!ELEMENT a (#PCDATA|b)*>",
  "<!-- ]> ' -->",
  '<?p " ?>\r\n',
);
const prolog = fc
  .tuple(fc.constantFrom("", "\ufeff", '<?xml version="1.0" encoding="UTF-8"?>\n'), declarations)
  .map(([start, subset]) => `${start}<!DOCTYPE a [<!ENTITY u "u">${subset}${ENTITIES}]>`);
const references = ["&amp;", "&#10;", "&#x1F600;", "&t;", "&q;"];
const value = some("1", " ", "\n", "\r\n", "\t", ">", "é", "𝒳", ...references);
const text = some(
  "t",
  " ",
  "\r",
  "\n",
  "]",
  "é",
  "𝒳",
  "&m;",
  "&x;",
  "<!--c-->",
  "<?p d?>",
  "<![CDATA[<&]]>",
  ...references,
);
const attributes = fc
  .uniqueArray(fc.tuple(fc.constantFrom("id", "k", "l", "p:k", "é"), value, fc.constantFrom('"', '"', "'")), {
    maxLength: 2,
    selector: ([name]) => name,
  })
  .map((all) => all.map(([name, content, quote]) => ` ${name}=${quote}${content}${quote}`).join(""));
const { element } = fc.letrec<{ element: string }>((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom("a", "b", "p:c"),
      attributes,
      fc.array(fc.oneof({ maxDepth: 2 }, text, tie("element")), { maxLength: 3 }),
    )
    .map(([name, all, inner]) => `<${name}${all}${inner.length > 0 ? `>${inner.join("")}</${name}>` : "/>"}`),
}));
const insertion = fc.constantFrom("", "", ..."<>&;\"' \n/=!?-]#1\u0001\uffff", "--", "]]>", "<b>", "</b>", "&#11;");
const document = fc
  .tuple(prolog, element, fc.option(fc.noBias(fc.nat(9999)), { freq: 3 }), fc.nat(1), insertion)
  .map(([start, content, place, removed, inserted]) => {
    const characters = [...`${content}${content}</a><!--c-->`];
    if (place !== null) characters.splice(place % characters.length, removed, inserted);
    return `${start}<a xmlns:p="urn:p">${characters.join("")}${END}`;
  });

describe.skipIf(!hasProgram("xmllint"))("as xmllint does", () => {
  test("random documents, damaged or not and cut anywhere, are refused or read", () => {
    const numRuns = Number(process.env.FUZZ_RUNS ?? 2000);
    const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 5 });
    const samples = fc.sample(fc.tuple(document, sizes), { seed: 1, numRuns });
    const files = Object.fromEntries(samples.map(([source], index) => [`${index}.xml`, source]));
    const cwd = scratchFolder({ ...files, "x.ent": '<?xml encoding="UTF-8"?>x\r\n<b>&t;</b>' });
    const { stderr } = xmllint(cwd, "--noout", "--noent", "--dtdattr", ...Object.keys(files));
    const named = (pattern: RegExp) => new Set(Array.from(stderr.matchAll(pattern), (match) => match[1]));
    const refused = named(/^(\d+\.xml):\d+: parser error/gm);
    // Some names that Namespaces in XML forbids, such as "p:", are let through.
    const doubtful = named(/^(\d+\.xml):\d+: namespace error/gm);
    const accepted = Object.keys(files).filter((name) => !refused.has(name) && !doubtful.has(name));
    const canonical = xmllint(cwd, "--c14n", ...accepted).stdout.split(END);
    expect(Math.min(accepted.length, refused.size)).toBeGreaterThan(numRuns / 5);

    const cache = new TagCache<true>();
    for (const [index, [source, cuts]] of samples.entries()) {
      const name = `${index}.xml`;
      const input = inPieces(index % 2 ? source : Buffer.from(source), cuts);
      const setup = { cache, external: onDisk, url: pathToFileURL(`${cwd}/${name}`).href };
      const attempt = () => read(source, setup, new Transcript(), input).xml;
      if (refused.has(name)) expect(attempt, source).toThrow(FormatError);
      else if (!doubtful.has(name)) expect(attempt(), source).toBe(read(canonical[accepted.indexOf(name)] + END).xml);
    }
  });

  test("includes are put in, with their bases", () => {
    const cwd = scratchFolder({
      "book.xml": `<book ${XI}><xi:include href="one.xml"/><xi:include href="part/two.xml"/>
        <xi:include href="part/two.xml" xpointer="p"/><xi:include href="part/two.xml" parse="text"/>
        <xi:include href="none.xml"><xi:fallback><xi:include href="part/three.xml"/></xi:fallback></xi:include></book>`,
      "one.xml": "<?p?><one/><!--c-->",
      "part/two.xml": `<two ${XI}><p xml:id="p">p</p><xi:include href="three.xml"/></two>`,
      "part/three.xml": '<!DOCTYPE three [<!ATTLIST three k CDATA "3">]><three xml:base="art/"/>',
    });
    const url = pathToFileURL(`${cwd}/book.xml`).href;
    const expected = read(xmllint(cwd, "--xinclude", "--c14n", "book.xml").stdout).xml;
    expect(read(readFile(url), { external: onDisk, url }).xml).toBe(expected);
  });

  test.skipIf(!existsSync("/etc/xml/docbook-xml.xml"))("DocBook's DTD is found and applied", () => {
    const source = `<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "docbookx.dtd">
      <book id=" b "><literal>&mdash;&eacute;&euro;</literal><programlisting/><orderedlist/></book>`;
    const catalogs = new Catalogs(["file:///etc/xml/catalog"], readFile, DEFAULT_SETTINGS.limits);
    const locate = (systemId: string, publicId: string, base: string) =>
      catalogs.entity(systemId, publicId) ?? onDisk.locate(systemId, publicId, base);
    const { xml } = read(xmllint(scratchFolder({ "book.xml": source }), "--c14n", "book.xml").stdout);
    expect(xml).toContain('<literal moreinfo="none">—é€');
    expect(read(source, { external: { ...onDisk, locate } })).toMatchObject({ xml, warnings: [] });
  });
});

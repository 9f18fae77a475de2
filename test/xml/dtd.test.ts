import { describe, expect, test } from "vitest";
import { TagCache } from "../../src/xml/tags.ts";
import { errorOf, FOLDER, read, readSlowly, TranscriptOfFiles } from "./kit.ts";

const withSubset = (subset: string, root: string) => `<!DOCTYPE a [${subset}]>${root}`;

describe("the internal subset", () => {
  test.each([
    ["defaults", '<!ATTLIST a x CDATA "1" y CDATA #FIXED "2" z CDATA #IMPLIED>', '<a x="0"/>', '<a x="0" y="2"></a>'],
    ["the first declaration", '<!ATTLIST a x CDATA "1"><!ATTLIST a x CDATA "2">', "<a/>", '<a x="1"></a>'],
    ["an entity in a default", '<!ENTITY e "v&#10;w"><!ATTLIST a x CDATA "&e;&#10;">', "<a/>", '<a x="v w&#10;"></a>'],
    ["tokens", "<!ATTLIST a x NMTOKENS #IMPLIED>", '<a x=" 1\n 2 " y=" 1 "/>', '<a x="1 2" y=" 1 "></a>'],
    ["a parameter entity", `<!ENTITY % p "<!ENTITY e 'v'>">%p;`, "<a>&e;</a>", "<a>v</a>"],
    ["an escaped escape", '<!ENTITY e "&#38;#60;&amp;">', '<a x="&e;">&e;</a>', '<a x="&#60;&#38;">&#60;&#38;</a>'],
    ["closers in literals and comments", `<!-- ]>' --><?p ]>"?><!ENTITY e "]>">`, "<a>&e;</a>", "<a>]&#62;</a>"],
  ])("%s", (_, subset, root, xml) => {
    expect(read(withSubset(subset, root))).toMatchObject({ xml, warnings: [] });
  });

  test("a default can declare a namespace", () => {
    const subset = '<!ATTLIST a xmlns CDATA "urn:a" xmlns:p CDATA #FIXED "urn:p">';
    expect(read(withSubset(subset, "<a><p:b/><c/></a>")).namespaces).toEqual(["urn:a", "urn:p", "urn:a"]);
  });

  test("ids and unparsed entities are reported", () => {
    const subset = '<!ATTLIST a key ID #IMPLIED ref IDREF #IMPLIED><!ENTITY logo SYSTEM "art/logo.png" NDATA png>';
    const [{ ids, unparsedEntities }] = read(withSubset(subset, "<a/>")).declared;
    expect([...ids, ...unparsedEntities]).toEqual([
      ["a", "key"],
      ["logo", `${FOLDER}art/logo.png`],
    ]);
  });

  test("remembered tags do not carry declarations from one document to another", () => {
    const cache = new TagCache<true>();
    const root = '<a><b id="1"/><b id=" 2 "/></a>';
    const plain = '<a><b id="1"></b><b id=" 2 "></b></a>';
    expect(read(root, { cache }).xml).toBe(plain);
    const declared = withSubset('<!ATTLIST b id ID #IMPLIED x CDATA "0">', root);
    expect(read(declared, { cache }).xml).toBe('<a><b id="1" x="0"></b><b id="2" x="0"></b></a>');
    expect(read(root, { cache }).xml).toBe(plain);
  });

  test("what cannot be understood is skipped with a warning, or refused where files may be read", () => {
    const source = withSubset('\n<!ENTITY oops>\n<!ENTITY e "50% R&D">', "<a/>");
    expect(read(source).warnings).toMatchObject([{ code: "xml-skipped", line: 2, column: 1 }]);
    expect(errorOf(source, { files: {} })).toMatchObject({ code: "malformed-xml", line: 2, column: 1 });
  });
});

describe("external parts", () => {
  const files = {
    "dtd/a.dtd": `<?xml encoding="UTF-8"?>
      <!ENTITY % draft "IGNORE"><!ENTITY % kind "CDATA"><!ENTITY % more SYSTEM "more.ent">%more;
      <!ENTITY % common "role %kind; 'none'"><!ENTITY % value SYSTEM "value.ent"><!ENTITY % also SYSTEM "also.ent">
      <![%draft;[<![IGNORE[ <!junk ]]><!ENTITY state "draft">]]>
      <![ INCLUDE [<!ENTITY state "final">]]>
      <!ELEMENT a ANY><!ATTLIST a %common; %value; %also;>`,
    "dtd/more.ent": '<!ENTITY chapter SYSTEM "../one.xml">',
    "dtd/value.ent": 'v CDATA "1"',
    "dtd/also.ent": 'w CDATA "2"',
    "one.xml": Buffer.from('<?xml encoding="ISO-8859-1"?>é\r\n <b>&state;</b>', "latin1"),
  };
  const source = '<!DOCTYPE a SYSTEM "dtd/a.dtd">\n<a>x&chapter;y&chapter;<c/></a>';
  const xml = '<a role="none" v="1" w="2">xé\n <b>final</b>yé\n <b>final</b><c></c></a>';

  test("are read, at once or later", async () => {
    expect(read(source, { files })).toMatchObject({ xml, warnings: [] });
    expect(await readSlowly(source, files)).toBe(xml);
  });

  test("come after the internal subset", () => {
    const draft = '<!DOCTYPE a SYSTEM "dtd/a.dtd" [<!ENTITY % draft "INCLUDE">]><a>&state;</a>';
    expect(read(draft, { files }).xml).toContain(">draft<");
  });

  test("have their own places only for a sink that follows files", () => {
    expect(read(source, { files }).places.join()).toBe("a 2:1,b 2:5,b 2:15,c 2:24");
    const { places } = read(source, { files }, new TranscriptOfFiles());
    expect(places.join()).toBe("a 2:1,one.xml,b 2:2,back,one.xml,b 2:2,back,c 2:24");
  });

  test("that are not read say so", () => {
    const plain = '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % p SYSTEM "p.ent">%p;]><a/>';
    for (const setup of [{}, { files: {} }]) {
      expect(read(plain, setup).warnings).toMatchObject([
        { code: "xml-skipped", severity: "warning", message: expect.stringContaining("p.ent") },
        { code: "xml-skipped", severity: "warning", message: expect.stringContaining("a.dtd") },
      ]);
      expect(errorOf(withSubset('<!ENTITY e SYSTEM "e.xml">', "<a>&e;</a>"), setup).code).toBe("external-entity");
      expect(errorOf(source, setup)).toMatchObject({
        code: "undefined-entity",
        message: expect.stringContaining('the DTD "dtd/a.dtd", which may declare it, was not read'),
      });
    }
  });

  test.each([
    ["one.xml", "\n\n<b></c>", "does not match <b> from line 3", 2, 5],
    ["one.xml", "\n\n<b>", "the entity ends before <b>", 2, 5],
    ["one.xml", "\n\n</a>", "has no start tag", 2, 5],
    ["one.xml", "\n\n&chapter;", "refers to itself", 2, 5],
    ["dtd/more.ent", "\n\n<!ENTITY>", "cannot be understood", 1, 1],
    ["dtd/more.ent", "\n\n%more;", "refers to itself", 1, 1],
    ["dtd/more.ent", "\n\n\u0001", "U+0001", 1, 1],
  ])("an error in %s names the file and line: %j", (name, text, cause, line, column) => {
    const error = errorOf(source, { files: { ...files, [name]: text } });
    expect(error).toMatchObject({ code: "malformed-xml", line, column, message: expect.stringContaining(cause) });
    expect(error.message).toContain(`(in ${FOLDER}${name}, line 3)`);
  });
});

describe("limits", () => {
  const limits = { entityExpansion: 100_000 };
  const levels = (declare: (level: number) => string) => Array.from({ length: 12 }, (_, i) => declare(i + 1)).join("");
  const pyramid = `<!ENTITY e0 "">${levels((i) => `<!ENTITY e${i} "${`&e${i - 1};`.repeat(9)}">`)}`;
  const parameters = (mark: string) =>
    `<!ENTITY % p0 " ">${levels((i) => `<!ENTITY % p${i} "${`${mark}p${i - 1};`.repeat(9)}">`)}`;
  const inFiles = Object.fromEntries(Array.from({ length: 13 }, (_, i) => [`${i}`, i ? `&e${i - 1};`.repeat(9) : ""]));

  test.each([
    ["empty entities in text", withSubset(pyramid, "<a>&e12;</a>")],
    ["empty entities in an attribute", withSubset(pyramid, '<a x="&e12;"/>')],
    ["entities in a default", withSubset(`${pyramid}<!ATTLIST a x CDATA "&e12;">`, "<a/>")],
    ["parameter entities in values", withSubset(parameters("%"), "<a/>")],
    ["parameter entities between declarations", withSubset(`${parameters("&#37;")}%p12;`, "<a/>")],
    ["parameter entities in a declaration", withSubset(`${parameters("&#37;")}<!ATTLIST a %p12;>`, "<a/>")],
    ["files", withSubset(`<!ENTITY e0 "">${levels((i) => `<!ENTITY e${i} SYSTEM "${i}">`)}`, "<a>&e12;</a>")],
    ["large defaults", withSubset(`<!ATTLIST b x CDATA "${"x".repeat(5000)}">`, `<a>${"<b/>".repeat(100)}</a>`)],
  ])("stop %s", (_, source) => {
    expect(errorOf(source, { files: inFiles, limits }).hint).toContain("limits.entityExpansion");
  });

  test("count elements in entities towards the depth", () => {
    const source = withSubset('<!ENTITY e "<b><b/></b>">', "<a><b>&e;</b></a>");
    expect(errorOf(source, { limits: { depth: 3 } }).hint).toContain("limits.depth");
    expect(read(source, { limits: { depth: 4 } }).places).toHaveLength(4);
  });

  test("let many small references and large files pass", () => {
    const spaces = read(withSubset('<!ENTITY nbsp "&#160;">', `<a>${"&nbsp;".repeat(600_000)}</a>`));
    expect(spaces.xml).toHaveLength(600_007);
    const files = { "e.xml": "x".repeat(200_000) };
    expect(read(withSubset('<!ENTITY e SYSTEM "e.xml">', "<a>&e;</a>"), { files, limits }).xml).toHaveLength(200_007);
  });
});

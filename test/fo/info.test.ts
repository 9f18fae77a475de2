import { expect, test } from "vitest";
import { descendants, find, inFlow, inRoot, MASTERS, outline, parse, sequence } from "./kit.ts";

function infoOf(head: string, content = "<block/>") {
  const { info, warnings } = parse(inRoot(MASTERS + head + sequence(content)));
  expect(warnings).toEqual([]);
  return info;
}

test("bookmarks", () => {
  const { bookmarks } = infoOf(`<bookmark-tree><bookmark internal-destination="a" starting-state="hide">
    <bookmark-title font-weight="bold" color="red"> One
    two </bookmark-title><bookmark external-destination="url('b.pdf')"><bookmark-title>Three</bookmark-title></bookmark>
    </bookmark></bookmark-tree>`);
  expect(bookmarks).toMatchObject([
    {
      title: "One two",
      internalDestination: "a",
      open: false,
      bold: true,
      color: { red: 1 },
      children: [{ title: "Three", externalDestination: "b.pdf", open: true }],
    },
  ]);
});

test.each([
  '<rx:outline><rx:bookmark internal-destination="a"><rx:bookmark-label>A</rx:bookmark-label></rx:bookmark></rx:outline>',
  '<fox:outline internal-destination="a"><fox:label>A</fox:label></fox:outline>',
])("the outline %s", (head) => {
  expect(infoOf(head).bookmarks).toMatchObject([{ title: "A", internalDestination: "a" }]);
});

test("axf:outline-level makes bookmarks of headings", () => {
  const { info, root } = parse(
    inFlow(`<block axf:outline-level="1" id="a">One <inline>1</inline></block>
      <block axf:outline-level="3" axf:outline-title="Two">2</block><block axf:outline-level="1" axf:outline-expand="false">3</block>`),
  );
  const ids = descendants(root).flatMap(({ targets }) => targets?.id ?? []);
  expect(info.bookmarks).toMatchObject([
    { title: "One 1", internalDestination: "a", children: [{ title: "Two", internalDestination: ids[1] }] },
    { title: "3", open: false, internalDestination: ids[2] },
  ]);
});

test("XMP, colour profiles, destinations and FOP's PDF elements", () => {
  const info = infoOf(`<declarations><color-profile color-profile-name="p" src="url(p.icc)"/>
    <x:xmpmeta xmlns:x="adobe:ns:meta/"><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <r:Description xmlns:d="http://purl.org/dc/elements/1.1/" xmlns:p="http://ns.adobe.com/pdf/1.3/" p:Keywords="k">
    <d:title><r:Alt><r:li>T</r:li><r:li>U</r:li></r:Alt></d:title><d:description>S</d:description>
    <d:creator><r:Seq><r:li>A</r:li><r:li>B</r:li></r:Seq></d:creator></r:Description></r:RDF></x:xmpmeta>
    <catalog xmlns="http://xmlgraphics.apache.org/fop/extensions/pdf"/></declarations><fox:destination internal-destination="d"/>`);
  expect(info).toMatchObject({ title: "T", author: "A, B", subject: "S", keywords: "k", destinations: ["d"] });
  expect(info).toMatchObject({ xmp: { name: "xmpmeta" }, pdfElements: [{ name: "catalog" }] });
  expect([...info.colorProfiles]).toEqual([["p", "p.icc"]]);
});

test("the document information of Antenna House and XEP", () => {
  const head =
    '<axf:document-info name="title" value="T"/><rx:meta-info><rx:meta-field name="author" value="A"/></rx:meta-info>';
  expect(infoOf(head)).toMatchObject({ title: "T", author: "A" });
});

test("a page-sequence gives the title and language that nothing else does", () => {
  const source = inFlow("<block/>").replace(
    'master-reference="m">',
    'master-reference="m" xml:lang="de-CH"><title>T</title>',
  );
  expect(parse(source).info).toMatchObject({ title: "T", language: "de-CH" });
});

test("XEP's index is read as XSL's", () => {
  const { root, warnings } = parse(
    inFlow(
      '<block id="x" rx:key="k"><rx:page-index><rx:index-item ref-key="k" link-back="true"/></rx:page-index></block>',
    ),
  );
  expect(warnings).toEqual([]);
  expect(outline(find(root, "x"))).toBe("index-page-citation-list(index-key-reference)");
  expect(find(root, "x").targets?.indexKey).toBe("k");
  expect(find(root, "index-key-reference")).toMatchObject({
    targets: { refIndexKey: "k" },
    style: { pageNumberTreatment: "link" },
  });
});

test.each(["a b%.png", "url(a b%.png)", " url( 'a b%.png' ) ", "url(&quot;a b%.png&quot;)"])("the source %s", (src) => {
  const { root } = parse(inFlow(`<block><external-graphic id="x" src="${src}" fox:alt-text="A"/></block>`));
  expect(find(root, "x").targets).toMatchObject({ src: "a b%.png", altText: "A" });
});

test("a foreign object is kept whole", () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="1"><text>a</text></svg>';
  const { root } = parse(inFlow(`<block><instream-foreign-object id="x"> ${svg} </instream-foreign-object></block>`));
  expect(find(root, "x").foreign).toMatchObject({ name: "svg", children: [{ name: "text", children: ["a"] }] });
});

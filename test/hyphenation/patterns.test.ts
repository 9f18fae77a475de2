import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/base/settings.ts";
import { decodePatterns, encodePatterns } from "../../src/hyphenation/file.ts";
import { PatternFlaw, readPatterns } from "../../src/hyphenation/read.ts";
import { createFormatter, type FormatterOptions } from "../../src/node/index.ts";
import { scratchFolder } from "../support/machine.ts";
import { platen, ROOT } from "../support/processes.ts";
import { readPages } from "../support/read-pdf.ts";
import { formatDocument, tinyDocument } from "../support/tiny-page.ts";

const TEX =
  "% Made up.\n\\message{xx}\n\\patterns{ % odd levels break\nb1c .ab2c d1é\nf1g h1i 2ij.\n}\n\\hyphenation{Ta-blecloth abcd}\n";
const XML = `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE hyphenation-info SYSTEM "hyphenation.dtd">
<hyphenation-info><hyphen-char value="="/><hyphen-min before="2" after="2"/><classes>aA éÉè</classes>
<exceptions>ta=blecloth ba<hyphen pre="k" no="c"/>ken</exceptions><patterns>b1c .ab2c d1é f1g h1i 2ij.</patterns></hyphenation-info>`;
const FOP_XML = Buffer.from(XML, "latin1");

/** Sets the word after filler of every length, in a line of 20 letters. */
function documentOf(word: string, tag: string): string {
  const blocks = [...word].map((_, count) => `<block>${"0".repeat(18 - count)} ${word}</block>`);
  return tinyDocument(`<block hyphenate="true" xml:lang="${tag}">${blocks.join("")}</block>`, { height: 600 });
}

/** The word, with a hyphen wherever a line ended in one. */
function marked(word: string, lines: readonly string[]): string {
  const points = lines.map((line) => /^0+ (.+)-$/.exec(line)?.[1].length);
  return [...word].map((letter, at) => (points.includes(at) ? `-${letter}` : letter)).join("");
}

async function hyphenated(words: string, tag: string, options: FormatterOptions): Promise<string> {
  const each = words.split(" ").map(async (word) => {
    const { lines } = await formatDocument(documentOf(word, tag), { options });
    return marked(word, lines.flat());
  });
  return (await Promise.all(each)).join(" ");
}

const own = (source: string | Uint8Array, language = "xx") => ({
  hyphenation: [{ source: Buffer.from(source), language }],
});

test.each([
  ["TeX", TEX],
  ["TeX with a byte-order mark and CRLF", `\ufeff${TEX.replaceAll("\n", "\r\n")}`],
  ["TeX with CR", TEX.replaceAll("\n", "\r")],
  ["TeX in UTF-16", Buffer.from(`\ufeff${TEX}`, "utf16le")],
  ["TeX with a comment in Latin-1", Buffer.concat([Buffer.from("% Müller\n", "latin1"), Buffer.from(TEX)])],
  ["FOP's XML", FOP_XML],
])("%s", async (_, file) => {
  expect(await hyphenated("abcdéfghij XBCDÉFGHIJK Tablecloth", "xx", own(file))).toBe(
    "abcd-éf-ghij XB-CD-ÉF-GH-IJK Ta-blecloth",
  );
});

test("FOP's classes and <hyphen>", async () => {
  expect(await hyphenated("aadèaa backen", "xx", own(FOP_XML))).toBe("aad-èaa ba-cken");
});

test("patterns replace those of their language, and exceptions alone add to them", async () => {
  expect(await hyphenated("hyphenation", "en", own("\\patterns{e1n}", "en"))).toBe("hyphe-nation");
  expect(await hyphenated("hyphenation platen", "en-US", own("\\hyphenation{pla-ten}", "en"))).toBe(
    "hy-phen-ation pla-ten",
  );
  expect(await hyphenated("koeficient platen", "cs", own("\\hyphenation{pl-aten}", "cs"))).toBe(
    "koe-fi-ci-ent pl-aten",
  );
});

test("a shipped exception with several hyphens", async () => {
  expect(await hyphenated("declination", "en", {})).toBe("dec-li-na-tion");
});

test("in a folder, names tell the language, the closest first", async () => {
  const rule = (pattern: string) => `\\patterns{${pattern}}`;
  const folder = scratchFolder({
    ...{ "hyph-de-1901.tex": rule("b1c"), "hyph-de-1996.tex": rule("c1d"), "de_CH.TEX": rule("d1e") },
    ...{ "hyph-xx-x-old.tex": rule("e1f"), "README.txt": "", "hyphenation.dtd": "", "fr.xml": "never read" },
  });
  const results = ["de", "de-AT", "de-CH", "xx"].map((tag) => hyphenated("abcdefgh", tag, { hyphenation: [folder] }));
  expect(await Promise.all(results)).toEqual(["abc-defgh", "abc-defgh", "abcd-efgh", "abcde-fgh"]);
});

test("the flag, hyphenation-base and hyphenation-pattern", async () => {
  const cwd = scratchFolder({
    ...{
      "conf/hy/xx.xml": FOP_XML,
      "conf/hy/old.xml": Buffer.from(XML.replace("f1g", "g1h"), "latin1"),
      "words.txt": "\\patterns{c1d}",
    },
    "conf/c.xconf":
      '<fop><hyphenation-base>hy</hyphenation-base><hyphenation-pattern lang="xx" country="YY">old</hyphenation-pattern></fop>',
  });
  const run = async (tag: string, flags: string) => {
    const { bytes } = await platen(`- ${flags}`.split(" "), { cwd, input: documentOf("acdfghh", tag) });
    return marked("acdfghh", (await readPages(bytes))[0].lines);
  };
  expect(await run("xx", "--hyphenation conf/hy/xx.xml")).toBe("acdf-ghh");
  expect(await run("xx", "--fop-config conf/c.xconf")).toBe("acdf-ghh");
  expect(await run("xx-YY", "--fop-config conf/c.xconf")).toBe("acdfg-hh");
  expect(await run("xx", "--fop-config conf/c.xconf --hyphenation xx=words.txt")).toBe("ac-dfghh");
});

test.each([
  ['\\patterns{a1b\n\\"a1b}', /\[0\]:2 .*needs TeX's macros/],
  ["\n\n\\patterns{a12b}", /\[0\]:3 .*"a12b" is not a pattern/],
  ["\\patterns{a1b", /\[0\]:1 .*is not closed/],
  [Buffer.from("\\patterns{\nä1b}", "latin1"), /\[0\]:2 .*not in UTF-8/],
  ["a1b", /has no patterns/],
  ["<hyphenation-info>\n<patterns></hyphenation-info>", /\[0\]:2 /],
  ["<fop/>", /not <hyphenation-info>/],
])("%s is a warning to each document", async (file, message) => {
  const formatter = await createFormatter(own(file));
  for (const _ of [1, 2]) {
    const { diagnostics } = await formatter.format(documentOf("abcdefgh", "xx"));
    expect(diagnostics).toMatchObject([{ code: "hyphenation-unavailable", message: expect.stringMatching(message) }]);
  }
});

test.each([["no-such-folder"], [{ source: "a.tex", language: "German" }], [{ source: "a.tex" }]])(
  "%j is refused",
  (source) =>
    expect(createFormatter({ hyphenation: [source as string] })).rejects.toMatchObject({
      diagnostic: { code: "invalid-option" },
    }),
);

test("a shipped file decodes to what it was made of", () => {
  const levels = decodePatterns(readFileSync(join(ROOT, "dist/hyphenation/en-us.bin")));
  expect(levels.get("hyph")).toEqual([0, 0, 3]);
  expect(decodePatterns(encodePatterns({ levels, equivalents: new Map() }, "en"))).toEqual(levels);
});

test("any edit of a file gives patterns or a flaw", () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.constantFrom("", "{", "}", "%", "\\", ".", "9", "-", "<", "\0", "😀", "a".repeat(300)),
  );
  const property = fc.property(fc.constantFrom(TEX, XML), fc.array(edit, { maxLength: 4 }), (text, edits) => {
    const letters = [...text];
    for (const [at, value] of edits) letters[at % letters.length] = value;
    try {
      const found = readPatterns(Buffer.from(letters.join("")), "xx", DEFAULT_SETTINGS.limits);
      expect(decodePatterns(encodePatterns(found, "xx"))).toEqual(found.levels);
    } catch (error) {
      if (!(error instanceof PatternFlaw)) throw error;
    }
  });
  fc.assert(property, { seed: 16, numRuns: 300 });
});

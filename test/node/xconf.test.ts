import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { OPS, Util } from "pdfjs-dist/legacy/build/pdf.mjs";
import { describe, expect, test } from "vitest";
import { readGlyphs } from "../../src/cli/compare/glyphs.ts";
import { FormatError } from "../../src/node/index.ts";
import { parseFopConfig } from "../../src/node/xconf/read.ts";
import { SRGB_PROFILE } from "../../src/render/pdf/profiles/srgb.ts";
import { RED_PIXEL } from "../graphics/samples.ts";
import { scratchFolder } from "../support/machine.ts";
import { ROOT } from "../support/processes.ts";
import { withPdf } from "../support/read-pdf.ts";
import { formatDocument, formatFlow, tinyDocument } from "../support/tiny-page.ts";

const COUSINE = readFileSync(join(ROOT, "node_modules/@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf"));

const forPdf = (content: string) => `<renderers><renderer mime="application/pdf">${content}</renderer></renderers>`;
const parse = (content: string) => parseFopConfig(`<fop version="1.0">\n${content}</fop>`, "/nowhere/fop.xconf");

const substituting = (from: string, to: string) =>
  `<fonts><substitutions><substitution><from ${from}/><to ${to}/></substitution></substitutions></fonts>`;

function configured(content: string, files: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder({ "conf/fop.xconf": `<fop version="1.0">${content}</fop>`, ...files });
  return { options: { fopConfig: join(folder, "conf/fop.xconf") }, baseUrl: join(folder, "doc/in.fo") };
}

const SETTINGS = `<strict-validation>true</strict-validation><source-resolution>96</source-resolution>
  <target-resolution>300</target-resolution><default-page-settings height="297mm" width="210mm"/>
  <base14-kerning>false</base14-kerning><accessibility>true</accessibility>
  <renderers><renderer mime="application/postscript"><fonts><font embed-url="no.ttf"/></fonts><odd/></renderer>
  <renderer mime="application/pdf"><filterList><value>flate</value></filterList><fonts><auto-detect/></fonts>
  <pdf-a-mode>PDF/A-2a</pdf-a-mode><pdf-ua-mode>PDF/UA-1</pdf-ua-mode><encryption-params><user-password>u</user-password>
  <noprint/><encryption-length>128</encryption-length></encryption-params></renderer></renderers>`;

test("settings become options, and other renderers are skipped", () => {
  const { options, warnings } = parse(SETTINGS);
  expect(warnings).toEqual([]);
  expect(options).toEqual({
    ...{ strict: true, sourceResolution: 96, pageWidth: "210mm", pageHeight: "297mm", kernStandardFonts: false },
    ...{
      systemFonts: true,
      fonts: [],
      fontSubstitutions: {},
      faceSubstitutions: [],
      tagged: true,
      pdfProfile: ["PDF/A-2a", "PDF/UA-1"],
    },
    encryption: { userPassword: "u", deny: ["print"] },
  });
});

test.each([
  ["<source-resolution>high</source-resolution>", /fop.xconf:2: <source-resolution> must be a number/],
  ["<strict-validation>maybe</strict-validation>", /true or false, not "maybe"/],
  ['<default-page-settings width="wide"/>', /must be a length/],
  [forPdf("<pdf-x-mode>PDF/X-3:2003</pdf-x-mode>"), /PDF\/X-3:2003/],
  [forPdf('<fonts><font><font-triplet name="a" weight="heavy"/></font></fonts>'), /not "heavy"/],
  ["<base>", /fop.xconf:2: .*does not match/],
])("%s is refused", (content, message) => expect(() => parse(content)).toThrow(message));

describe("in a formatter", () => {
  const directories = "<directory>../flat</directory><directory recursive='true'>../deep</directory>";
  test.each([
    [
      "a triplet",
      "Body",
      '<font embed-url="my%20font.ttf"><font-triplet name="Body" style="normal" weight="400"/></font>',
    ],
    ["a sub-font", "Body", '<font embed-url="file:my font.ttf" sub-font="Cousine"><font-triplet name="Body"/></font>'],
    [
      "a substitution",
      "Times",
      '<substitutions><substitution><from font-family="Times"/><to font-family="Courier"/></substitution></substitutions>',
    ],
  ])("%s chooses the font", async (_, family, fonts) => {
    const setup = configured(`<font-base>fonts</font-base>${forPdf(`<fonts>${fonts}</fonts>`)}`, {
      "conf/fonts/my font.ttf": COUSINE,
    });
    const { word } = await formatFlow(`<block font-family="${family}">illi</block>`, setup);
    expect(word("illi").width).toBeCloseTo(24, 1);
  });

  test("a folder's subfolders count only if it is recursive", () => {
    const folder = scratchFolder({ "flat/a.ttf": "", "flat/sub/b.ttf": "", "deep/sub/c.ttf": "" });
    const { options } = parseFopConfig(
      `<fop>${forPdf(`<fonts>${directories}</fonts>`)}</fop>`,
      join(folder, "conf/a.xconf"),
    );
    expect(options.fonts).toEqual([join(folder, "flat/a.ttf"), join(folder, "deep")]);
  });

  test("base is relative to the file, and takes the place of the document's folder", async () => {
    const setup = configured("<base>art</base><source-resolution>3</source-resolution>", {
      "conf/art/a.png": Buffer.from(RED_PIXEL.split(",")[1], "base64"),
    });
    const { word } = await formatFlow('<block><external-graphic src="a.png"/>after</block>', setup);
    expect(word("after").x).toBe(24);
  });

  test("options outrank it, and what it cannot do is a warning to each document", async () => {
    const { options } = configured(
      `<default-page-settings width="100pt" height="200pt"/>\n${forPdf("<merge-fonts>true</merge-fonts>")}`,
    );
    const document = tinyDocument("<block/>").replace(/page-width="\w+" page-height="\w+"/, "");
    const { pages, diagnostics } = await formatDocument(document, {
      options: { ...options, pageWidth: "50pt" },
      warnings: ["config-ignored"],
    });
    expect(pages).toMatchObject([{ width: 50, height: 200 }]);
    expect(diagnostics[0].message).toMatch(/fop.xconf:2: <merge-fonts>/);
  });
});

test.each([
  [forPdf("<version>1.3</version>"), /:2: <version> takes 1.4 to 1.7, not "1.3"/],
  [forPdf("<output-profile>C:\\no.icc</output-profile>"), /:2: cannot read the <output-profile>/],
  ["<hyphenation-base>http://</hyphenation-base>", /:2: cannot read the <hyphenation-base>/],
  ['<hyphenation-pattern lang="de">old</hyphenation-pattern>', /:2: there is no "old.xml"/],
  [substituting('font-family="a" font-weight="heavy"', 'font-family="b"'), /:2: a <substitution> is left out/],
])("%s is only a warning", (content, message) => {
  expect(parse(content).warnings).toMatchObject([{ code: "config-ignored", message: expect.stringMatching(message) }]);
});

// The faces are those that FOP 2.8 chooses, but for the last two rows.
test.each([
  [
    '"Helvetica" font-weight="bold"',
    '"Courier" font-style="italic"',
    "Helvetica",
    "Helvetica Courier-Oblique Helvetica-Oblique Helvetica-BoldOblique",
  ],
  ['"Own" font-weight="700..900"', '"Courier"', "Own, Times", "Times-Roman Courier Times-Italic Courier"],
  [
    '"Own" font-style="italic"',
    '"Courier" font-weight="bold"',
    "Own, Times",
    "Times-Roman Times-Bold Courier-Bold Courier-Bold",
  ],
  ['"Own"', '"None,Courier" font-weight="700..900"', "Own", "Courier-Bold Courier-Bold Courier-Bold Courier-Bold"],
  [
    '"Own" font-weight="400,700"',
    '"Courier" font-weight="400,700"',
    "Own",
    "Courier Courier-Bold Courier Courier-Bold",
  ],
  ['"Own"', '"Courier"', "Own", "Courier Courier-Bold Courier-Oblique Courier-BoldOblique"],
])("a substitution from %s to %s", async (from, to, family, faces) => {
  const styles = ["", "900", "italic", "italic bold"].map((style) => `<block font='${style} 10pt ${family}'>x</block>`);
  const { bytes } = await formatFlow(
    styles.join(""),
    configured(substituting(`font-family=${from}`, `font-family=${to}`)),
  );
  const glyphs = await withPdf(bytes, async (pdf) => readGlyphs({ OPS, Util }, await pdf.getPage(1)));
  expect(glyphs.map(({ fontName }) => fontName).join(" ")).toBe(faces);
});

describe("the PDF", () => {
  const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");

  test.each([
    ["1.5", {}, "1.5", []],
    ["1.4", { tagged: true }, "1.4", []],
    ["1.6", { pdfProfile: "PDF/A-2b" }, "1.6", []],
    ["1.6", { pdfProfile: "PDF/A-1b" }, "1.4", ["config-ignored"]],
    ["1.4", { encryption: {} }, "1.7", ["config-ignored"]],
  ] as const)("of version %s with %j is %s", async (version, more, header, warnings) => {
    const { options } = configured(forPdf(`<version>${version}</version>`));
    const { bytes } = await formatFlow("<block>a</block>", { options: { ...options, ...more }, warnings });
    expect(textOf(bytes).slice(0, 8)).toBe(`%PDF-${header}`);
    if (header === "1.4") expect(textOf(bytes)).not.toContain("/ObjStm");
  });

  const printer = Buffer.from(SRGB_PROFILE);
  printer.write("prtrCMYK", 12);
  printer.write("Coat", printer.indexOf("sRGB"));
  const withIntent = (icc: Uint8Array, warnings: string[]) => {
    const content = forPdf("<pdf-a-mode>PDF/A-2b</pdf-a-mode><output-profile>p.icc</output-profile>");
    return formatFlow('<block color="cmyk(0,1,1,0)">a</block>', {
      ...configured(content, { "conf/p.icc": icc }),
      warnings,
    });
  };

  test("has the output-profile as its intent, under which CMYK stays and RGB is sRGB", async () => {
    const text = textOf((await withIntent(printer, [])).bytes);
    const [, stream] = /\/Info\(Coat IEC61966-2\.1\)\/DestOutputProfile (\d+) /.exec(text) ?? [];
    expect(text).toContain(`\n${stream} 0 obj\n<</N 4/`);
    expect(text).toMatch(/\/Resources<<.*\/DefaultRGB\[\/ICCBased/);
  });

  test("has sRGB if the output-profile is cut short", async () => {
    const { bytes } = await withIntent(printer.subarray(0, 200), ["config-ignored", "cmyk-as-rgb"]);
    expect(textOf(bytes)).toContain("/Info(sRGB");
  });
});

test("any file gives options or a config-invalid error", () => {
  const fonts = `<fonts><font embed-url="a.ttf" kerning="yes"><font-triplet name="a" style="italic" weight="bold"/></font>
    <directory recursive="true">none</directory><substitutions><substitution><from font-family="a,b" font-weight="1..9" font-style="italic"/><to font-family="c"/></substitution></substitutions></fonts>`;
  const whole = `<fop><base>b</base><font-base>f</font-base><hyphenation-base>h</hyphenation-base><hyphenation-pattern lang="de">p</hyphenation-pattern>${SETTINGS}${forPdf(`${fonts}<version>1.4</version><output-profile>p</output-profile>`)}</fop>`;
  const odd = fc.constantFrom(
    "",
    "%",
    "%2f",
    "-1",
    "1e999",
    "http://",
    "file://host/x",
    "x:y",
    "__proto__",
    "constructor",
    "<",
    "<a/>",
    "&#0;",
    "C:\\a",
    "NaN",
  );
  const property = fc.property(fc.array(fc.tuple(fc.nat(), odd), { minLength: 1, maxLength: 3 }), (edits) => {
    const parts = whole.split(/((?<==")[^"]*|(?<=>)[^<\s]+)/);
    for (const [at, value] of edits) parts[1 + 2 * (at % (parts.length >> 1))] = value;
    try {
      expect(parseFopConfig(parts.join(""), "/nowhere/fop.xconf").options.fonts).toBeInstanceOf(Array);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      expect(error.diagnostic).toMatchObject({ code: "config-invalid", message: expect.stringMatching(/xconf:\d+: /) });
    }
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

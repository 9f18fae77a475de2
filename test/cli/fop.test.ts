import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parseFopArguments } from "../../src/cli/fop-arguments.ts";
import { FONTS } from "../fonts/kit.ts";
import { scratchFolder } from "../support/machine.ts";
import { platen, ROOT, Running } from "../support/processes.ts";
import { readPages } from "../support/read-pdf.ts";
import { tinyDocument } from "../support/tiny-page.ts";

const FO = tinyDocument("<block>hello</block>");
const XSL = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:param name="p"/>
  <xsl:template match="/">${tinyDocument('<block colour="red"><xsl:value-of select="concat(., $p)"/></block>')}</xsl:template></xsl:stylesheet>`;

async function fop(folder: string, line: string, input?: string) {
  const options = { cwd: folder, env: { PLATEN_CACHE_DIR: join(folder, "cache") } };
  const running = new Running(process.execPath, [join(ROOT, "dist/node/platen-fop.cjs"), ...line.split(" ")], options);
  running.child.stdin?.end(input);
  return { code: await running.ended, stderr: running.stderr, stdout: running.stdout, bytes: running.bytes };
}

const linesOf = async (pdf: Uint8Array) => (await readPages(pdf))[0].lines;

test.each([
  "in.fo out.pdf",
  "-pdf out.pdf -r -dpi 300 -fo in.fo",
  "in.fo -out application/pdf out.pdf",
  "-l de -cache fonts.cache -flush -conserve -nocs in.fo out.pdf",
])("%s", async (line) => {
  const folder = scratchFolder({ "in.fo": FO });
  expect(await fop(folder, line)).toMatchObject({ code: 0, stderr: "" });
  expect(await linesOf(readFileSync(join(folder, "out.pdf")))).toEqual(["hello"]);
});

test("standard streams, with FOP's defaults", async () => {
  const { bytes } = await fop(scratchFolder(), "- -", tinyDocument('<block font-family="Helvetica">AV</block>'));
  expect((await readPages(bytes))[0].words).toMatchObject([{ text: "AV", width: 13.34 }]);
});

test("XML with a stylesheet, in both commands", async () => {
  const folder = scratchFolder({ "in.xml": "<a>n</a>", "a.xsl": XSL });
  const formatted = await fop(folder, "-xml in.xml -xsl a.xsl -param p -1 -pdf -");
  expect(await linesOf(formatted.bytes)).toEqual(["n-1"]);
  expect(formatted.stderr).toMatch(/^a\.xsl:6:1: warning.*\n.*<block colour="red">.*\n.*\n {2}for: \/ \(in\.xml:1\)/);
  expect((await fop(folder, "-xml - -xsl a.xsl -foout -", "<a>piped</a>")).stdout).toMatch(/^<\?xml.*>piped<\/block>/s);
  const options = { cwd: folder, env: { PLATEN_CACHE_DIR: join(folder, "cache") } };
  const { bytes } = await platen("in.xml --xsl a.xsl --param p=a=b -o -".split(" "), options);
  expect(await linesOf(bytes)).toEqual(["na=b"]);
});

test("the FO that SaxonJS made is quoted", async () => {
  const folder = scratchFolder({ "in.xml": "<a>n</a>", "a.xsl": XSL.replace('version="1.0"', 'version="3.0"') });
  const { stderr } = await fop(folder, "-xml in.xml -xsl a.xsl -pdf out.pdf");
  expect(stderr).toMatch(/in\.xml \(transformed\):1:\d+: warning.*\n.*<block colour="red">/);
});

test("platen-fop reads external XML, platen does so when asked, and both take catalogs", async () => {
  const catalog = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="http://example.org/a.xsl" uri="a.xsl"/></catalog>`;
  const cwd = scratchFolder({
    "data/in.xml": '<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>',
    "data/far.xml": '<!DOCTYPE a [<!ENTITY e SYSTEM "../far/e.txt">]><a>&e;</a>',
    "data/e.txt": "near",
    "far/e.txt": "far",
    "a.xsl": XSL,
    "catalog.xml": catalog,
  });
  const run = async (line: string, env = {}) => {
    const { code, bytes, stderr } = await platen(`${line} -q -o -`.split(" "), { cwd, env });
    return code === 0 ? (await linesOf(bytes))[0] : stderr;
  };
  expect(await linesOf((await fop(cwd, "-catalog -xml data/in.xml -xsl a.xsl -pdf -")).bytes)).toEqual(["near"]);
  expect((await fop(cwd, "-xml data/far.xml -xsl a.xsl -pdf -")).stderr).toContain("--allow-root");
  expect(await run("data/in.xml --xsl a.xsl")).toContain("--external-xml");
  expect(await run("data/far.xml --xsl a.xsl --external-xml --allow-root far")).toBe("far");
  const byAddress = "data/in.xml --external-xml --xsl http://example.org/a.xsl";
  expect(await run(`${byAddress} --catalog catalog.xml`)).toBe("near");
  expect(await run(byAddress, { XML_CATALOG_FILES: "absent.xml catalog.xml" })).toBe("near");
});

test("-r overrides a strict configuration, and an error leaves no file", async () => {
  const files = {
    "in.fo": tinyDocument('<block colour="red"/>'),
    "c.xconf": "<fop><strict-validation>true</strict-validation></fop>",
  };
  const folder = scratchFolder(files);
  expect((await fop(folder, "-c c.xconf in.fo out.pdf")).code).toBe(1);
  expect(existsSync(join(folder, "out.pdf"))).toBe(false);
  expect(await fop(folder, "-c c.xconf -r -q in.fo out.pdf")).toMatchObject({ code: 0, stderr: "" });
});

test.each([
  ["in.fo -rtf out.rtf", /-rtf is not supported/],
  ["in.fo out.pdf -frob", /no option -frob/],
  ["in.fo", /name an output file/],
  ["-xml in.fo out.pdf", /-xml needs -xsl/],
  ["in.fo out.pdf -c", /-c takes FILE/],
  ["in.fo out.pdf -c no.xconf", /no\.xconf/],
  ["in.fo out.pdf -pdfprofile PDF/X-3:2003", /PDF\/X-3:2003/],
])("%s exits with 1", async (line, message) => {
  expect(await fop(scratchFolder({ "in.fo": FO }), line)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

test("-x and -d say more, and go on", async () => {
  const { code, stderr } = await fop(scratchFolder({ "in.fo": FO }), "-x -d -u secret in.fo out.pdf");
  expect(code).toBe(0);
  expect(stderr).toMatch(/^input: in.fo\nstylesheet: none\noutput: out.pdf\nconfiguration: none\nout.pdf: 1 page in/);
});

test("-nocs leaves Arabic letters unjoined, as each is alone", async () => {
  const folder = scratchFolder({
    "a.woff2": readFileSync(FONTS.amiri),
    "c.xconf": '<fop><fonts><font embed-url="a.woff2"><font-triplet name="A"/></font></fonts></fop>',
    "in.fo": tinyDocument('<block font-family="A"><block>ببب</block><block>ب</block></block>'),
  });
  const ratio = async (flags: string) => {
    const [three, one] = (await readPages((await fop(folder, `${flags} c.xconf in.fo -`)).bytes))[0].words;
    return three.width / one.width;
  };
  expect(await ratio("-nocs -c")).toBeCloseTo(3, 1);
  expect(await ratio("-c")).toBeLessThan(2);
});

test("embed-url is looked for beside the configuration, and then from the current folder", async () => {
  const font = (name: string) => `<font embed-url="${name}.ttf"><font-triplet name="${name}"/></font>`;
  const cousine = readFileSync(join(ROOT, "node_modules/@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf"));
  const folder = scratchFolder({
    ...{ "here.ttf": cousine, "conf/both.ttf": cousine, "both.ttf": readFileSync(FONTS.tinos) },
    "conf/c.xconf": `<fop><fonts>${font("here")}${font("both")}</fonts></fop>`,
    "in.fo": tinyDocument('<block font-family="here">illi</block><block font-family="both">illi</block>'),
  });
  const { bytes, stderr } = await fop(folder, "-c conf/c.xconf in.fo -");
  expect(stderr).toBe("");
  expect((await readPages(bytes))[0].words.map(({ width }) => Math.round(width))).toEqual([24, 24]);
});

test("the network is used only with --allow-network", async () => {
  let requests = 0;
  const server = createServer((_, response) => {
    requests++;
    response.end('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const source = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.svg`;
  const folder = scratchFolder({ "in.fo": tinyDocument(`<block><external-graphic src="${source}"/></block>`) });
  expect([(await fop(folder, "in.fo out.pdf")).stderr, requests]).toEqual([
    expect.stringContaining("--allow-network"),
    0,
  ]);
  expect([(await fop(folder, "--allow-network in.fo out.pdf")).stderr, requests]).toEqual(["", 1]);
});

test("-version", async () => {
  expect(await fop(scratchFolder(), "-version")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^platen \d/),
  });
});

test.each([
  [
    "-o secret -u -noprint -nocopy",
    { encryption: { ownerPassword: "secret", userPassword: "", deny: ["print", "copy"] } },
  ],
  ["-a -pdfprofile PDF/UA-1 -pdfa1b out.pdf", { tagged: true, pdfProfile: ["PDF/UA-1", "PDF/A-1b"] }],
])("%s", (line, options) => expect(parseFopArguments(line.split(" ")).formatter).toMatchObject(options));

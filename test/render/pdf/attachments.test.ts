import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../support/machine.ts";
import { platen, ROOT } from "../../support/processes.ts";
import { withPdf } from "../../support/read-pdf.ts";
import { declaring, lacks, render, TITLE } from "../kit.ts";
import { Objects } from "./objects.ts";
import { checkStructure } from "./structure.ts";

const INVOICE = join(ROOT, "examples/invoice.factur-x.xml");

async function attachmentsOf(pdf: Uint8Array): Promise<Record<string, string>> {
  const found: Record<string, { filename: string; content: Uint8Array }> | null = await withPdf(pdf, (document) =>
    document.getAttachments(),
  );
  return Object.fromEntries(
    Object.values(found ?? {}).map(({ filename, content }) => [filename, Buffer.from(content).toString()]),
  );
}

test("files come from the option, from a path and from a data: URI", async () => {
  const declarations = `<pdf:embedded-file src="url('sub/b.csv')"/><pdf:embedded-file filename="(c).txt" src="data:text/plain;base64,Yw=="/>`;
  const baseUrl = join(scratchFolder({ "sub/b.csv": "b" }), "in.fo");
  const pdf = await render(declaring(declarations, "<block>a</block>"), {
    baseUrl,
    attachments: [{ name: "ä.txt", content: "€" }],
  });
  expect(await attachmentsOf(pdf)).toEqual({ "ä.txt": "€", "b.csv": "b", "(c).txt": "c" });
});

test("a file outside the document's folder, a second of one name and a link to none are warned of", async () => {
  const baseUrl = join(scratchFolder({ "secret.txt": "s", "in/a.txt": "a" }), "in/in.fo");
  const declarations =
    '<pdf:embedded-file src="../secret.txt"/><pdf:embedded-file src="a.txt"/><pdf:embedded-file src="a.txt"/>';
  const flow = '<block><basic-link external-destination="embedded-file:secret.txt">a</basic-link></block>';
  const pdf = await render(declaring(declarations, flow), { baseUrl }, [
    "attachment-unreadable",
    "attachment-repeated",
    "unresolved-destination",
  ]);
  expect(await attachmentsOf(pdf)).toEqual({ "a.txt": "a" });
});

describe.skipIf(lacks("qpdf", "pdfdetach"))("read by other programs", () => {
  test("a link leads to its attachment, with its type and relationship", async () => {
    const declarations = `${TITLE}<pdf:embedded-file filename="a" src="data:,a" mime-type="text/x-a" relationship="Source" description="The a"/>`;
    const flow = '<block><basic-link external-destination="url(embedded-file:a)">a</basic-link></block>';
    const objects = new Objects(await render(declaring(declarations, flow), { pdfProfile: ["PDF/A-3a", "PDF/UA-1"] }));
    checkStructure(objects);
    const [[, annotation]] = objects.having("/Subtype", "/FileAttachment");
    expect(objects.get(annotation, "/FS")).toMatchObject({ "/AFRelationship": "/Source", "/Desc": "u:The a" });
    expect(objects.get(annotation, "/FS", "/EF", "/F", "/Subtype")).toBe("/text/x-a");
    expect(objects.get(annotation, "/AP", "/N", "/Subtype")).toBe("/Form");
  });

  test("the command makes a Factur-X invoice whose XML comes back byte for byte", async () => {
    const cwd = scratchFolder({ "hours.csv": "1" });
    const flags = ["--factur-x", INVOICE, "--attach", "hours.csv;relationship=Supplement", "-o", "out.pdf"];
    expect(await platen([join(ROOT, "examples/invoice.fo"), ...flags], { cwd })).toMatchObject({ code: 0, stderr: "" });
    execFileSync("pdfdetach", ["-saveall", "out.pdf"], { cwd });
    expect(readFileSync(join(cwd, "factur-x.xml")).equals(readFileSync(INVOICE))).toBe(true);
    const objects = new Objects(readFileSync(join(cwd, "out.pdf")));
    expect(objects.list(objects.catalog, "/AF").map((file) => objects.get(file, "/AFRelationship"))).toEqual([
      "/Alternative",
      "/Supplement",
    ]);
    const values = {
      DocumentType: "INVOICE",
      DocumentFileName: "factur-x.xml",
      Version: "1.0",
      ConformanceLevel: "EN 16931",
    };
    for (const [name, value] of Object.entries(values)) {
      expect(objects.xmp).toContain(`<fx:${name}>${value}</fx:${name}>`);
      expect(objects.xmp).toContain(`<pdfaProperty:name>${name}<`);
    }
    expect(objects.xmp).toMatch(/<pdfaid:part>3<.*<pdfaid:conformance>B</s);
  });
});

test.each([
  ["urn:factur-x.eu:1p0:minimum", "MINIMUM", "factur-x.xml"],
  ["urn:factur-x.eu:1p0:basicwl", "BASIC WL", "factur-x.xml"],
  ["urn:cen.eu:en16931:2017#compliant#urn:factur-x.eu:1p0:basic", "BASIC", "factur-x.xml"],
  ["urn:cen.eu:en16931:2017#conformant#urn:factur-x.eu:1p0:extended", "EXTENDED", "factur-x.xml"],
  ["urn:cen.eu:en16931:2017#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0", "XRECHNUNG", "xrechnung.xml"],
])("the guideline %s is %s", async (guideline, level, name) => {
  const facturX = readFileSync(INVOICE, "utf8").replace("urn:cen.eu:en16931:2017", guideline);
  const pdf = await render(declaring(TITLE, "<block>a</block>"), { facturX });
  expect(await attachmentsOf(pdf)).toEqual({ [name]: facturX });
  expect(
    await withPdf(pdf, async (document) => (await document.getMetadata()).metadata.get("fx:conformancelevel")),
  ).toBe(level);
});

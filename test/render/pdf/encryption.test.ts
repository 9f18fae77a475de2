import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { replaceStrings } from "../../../src/render/pdf/strings.ts";
import { byteString } from "../../../src/render/pdf/syntax.ts";
import { platen } from "../../support/processes.ts";
import { readPages, withPdf } from "../../support/read-pdf.ts";
import { declaring, lacks, render, runOn, xmp } from "../kit.ts";
import { Objects } from "./objects.ts";

const SOURCE = declaring(
  `${xmp("<dc:title>Secret (tïtle)</dc:title>")}<pdf:embedded-file filename="a.txt" src="data:,Secret"/>`,
  '<block font-family="Text"><basic-link external-destination="https://a.example/Secret(1)">Secret <page-number-citation ref-id="b"/></basic-link></block><block id="b" break-before="page">b</block>',
);

describe.skipIf(lacks("qpdf"))("qpdf", () => {
  test("opens the file with either password, and not without", async () => {
    const pdf = await render(SOURCE, { tagged: true, encryption: { userPassword: "öffnen", ownerPassword: "own" } });
    expect(Buffer.from(pdf).includes("Secret")).toBe(false);
    for (const flags of [[], ["--password=wrong"]])
      expect(() => new Objects(pdf, ...flags)).toThrow(/invalid password/);
    for (const password of ["öffnen", "own"]) {
      const objects = new Objects(pdf, `--password=${password}`);
      expect(objects.get(objects.trailer, "/Info", "/Title")).toBe("u:Secret (tïtle)");
      expect(objects.get(objects.having("/Subtype", "/Link")[0][1], "/A", "/URI")).toBe(
        "u:https://a.example/Secret(1)",
      );
      expect(objects.data(objects.having("/Type", "/EmbeddedFile")[0][0]).toString()).toBe("Secret");
      expect(objects.xmp).toContain("Secret");
    }
  });

  test("sees AES-256 and the permissions that the command asked for", async () => {
    const { bytes } = await platen(["-", "--owner-password", "own", "--deny", "copy,print-high-quality", "-q"], {
      input: SOURCE,
    });
    const report = runOn(bytes, "qpdf", "--show-encryption", "FILE").toString();
    expect(report).toMatch(/^R = 6\n.*stream encryption method: AESv3/s);
    expect(report.match(/^.*(?=: not allowed)/gm)).toEqual(["extract for any purpose", "print high resolution"]);
  });
});

test("pdf.js reads a file that needs no password as it reads the plain one", async () => {
  const pdf = await render(SOURCE, { encryption: { deny: ["edit"] } });
  expect(await readPages(pdf)).toEqual(await readPages(await render(SOURCE)));
  expect(await withPdf(pdf, (document) => document.getPermissions())).not.toContain(8);
});

test("every string in an object is found, whatever is in it", () => {
  const bytes = fc.string({ unit: fc.constantFrom(..."()\\<>\r\n/a7\xff") });
  const property = fc.property(bytes, bytes, (first, second) => {
    const found: string[] = [];
    const syntax = `<</A${byteString(first)}/B[<${Buffer.from(second, "latin1").toString("hex")}>]/C<</D(a(b)\\101\\n)>>>>`;
    expect(replaceStrings(syntax, (text) => `#${found.push(text)}`)).toBe("<</A#1/B[#2]/C<</D#3>>>>");
    expect(found).toEqual([first, second, "a(b)A\n"]);
  });
  fc.assert(property, { seed: 1 });
});

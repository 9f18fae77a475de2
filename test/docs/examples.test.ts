import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/processes.ts";
import { formatDocument } from "../support/tiny-page.ts";

/** Any warning fails the test. */
function example(name: string) {
  const baseUrl = join(ROOT, "examples", name);
  return formatDocument(readFileSync(baseUrl), { baseUrl });
}

test("the first example fits its page", async () => {
  expect((await example("hello.fo")).lines.map(([first]) => first)).toEqual(["Hello, page"]);
});

test("the invoice has its total and its page count", async () => {
  const [page] = (await example("invoice.fo")).lines;
  expect(page).toContain("Total €8,715.60");
  expect(page.at(-1)).toMatch(/Page 1 of 1$/);
});

test("the order's invoice has its taxes, its total and its due date", async () => {
  const [baseUrl, stylesheet] = ["order.xml", "order.xsl"].map((name) => join(ROOT, "examples", name));
  const [page] = (await formatDocument(readFileSync(baseUrl), { baseUrl, stylesheet })).lines;
  expect(page.slice(-5, -1)).toEqual([
    "VAT at 7% 567.00",
    "VAT at 20% 285.50",
    "Total in EUR 10,380.00",
    "Issued on 14 April 2025. Please pay by 14 May 2025.",
  ]);
});

test("the guide's contents cite the pages that its sections are on", async () => {
  const { lines } = await example("guide.fo");
  for (const [index, title] of ["Areas", "Spaces", "Keeps and breaks", "Pages"].entries()) {
    const page = lines.findIndex((texts) => texts.includes(`${index + 1} ${title}`)) + 1;
    expect(lines[0]).toContainEqual(expect.stringMatching(`^${title}[. ]+${page}$`));
  }
});

test("each page of the statement carries its last balance forward", async () => {
  const { lines } = await example("statement.fo");
  expect(lines).toHaveLength(4);
  for (const page of lines) {
    const [lastRow, footer] = page.slice(-3);
    expect(footer).toBe(`Balance carried forward ${lastRow.split(" ").at(-1)}`);
  }
});

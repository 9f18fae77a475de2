import type * as Platen from "../src/node/index.ts";

/**
 * One round: a new formatter, so that no word has been seen before, and every document through it. It refers to
 * nothing outside itself, since its text also runs in the browser.
 */
export async function formatAll(platen: typeof Platen, documents: readonly Uint8Array[]) {
  const formatter = await platen.createFormatter({ systemFonts: false });
  const total = { pages: 0, bytes: 0 };
  for (const document of documents) {
    const { pageCount, bytes } = await formatter.format(document);
    total.pages += pageCount;
    total.bytes += bytes.length;
  }
  return total;
}

import type * as Platen from "../src/node/index.ts";

/** A "new" formatter for each round has seen no word before, and has its fonts to load. A "warm" one does all rounds. */
export type Age = "new" | "warm";

/** Makes the function that does one round. It refers to nothing outside itself, since its text also runs in the browser. */
export function roundOf(platen: typeof Platen, documents: readonly Uint8Array[], age: Age, stylesheet?: string) {
  let formatter: Platen.Formatter | undefined;
  return async () => {
    if (!formatter || age === "new") formatter = await platen.createFormatter({ systemFonts: false });
    const total = { pages: 0, bytes: 0 };
    for (const document of documents) {
      const { pageCount, bytes } = await formatter.format(document, { stylesheet });
      total.pages += pageCount;
      total.bytes += bytes.length;
    }
    return total;
  };
}

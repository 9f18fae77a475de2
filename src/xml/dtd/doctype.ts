// The document type declaration (XML 1.0 §2.8).
import type { Budget } from "../budget.ts";
import { NAME } from "../characters.ts";
import type { ReadContext } from "../context.ts";
import { folderOf } from "../files.ts";
import type { Site } from "../flaw.ts";
import { TextWindow } from "../window.ts";
import { EXTERNAL_ID, unquoted } from "./declarations.ts";
import type { Dtd } from "./dtd.ts";
import { SubsetReader } from "./subsets.ts";

const OUTSIDE_SUBSET = /["'[>]/g;
const INSIDE_SUBSET = /["'\]]|<!--|<\?/g;
const CLOSERS: Readonly<Record<string, string>> = { '"': '"', "'": "'", "<!--": "-->", "<?": "?>" };
const HEAD = new RegExp(`^<!DOCTYPE\\s+${NAME}(?:\\s+${EXTERNAL_ID})?\\s*$`);
const MOST_DTDS = 16;

export interface Doctype {
  /** All of it, from "<" to ">". */
  readonly text: string;
  /** The indices in `text` of the brackets around the internal subset, or else both that of the ">". */
  readonly open: number;
  readonly close: number;
}

/** Null if the declaration at `start` does not end within `text`. */
export function doctypeAt(text: string, start: number): Doctype | null {
  let pattern = OUTSIDE_SUBSET;
  let open = 0;
  let close = 0;
  for (let at = start; ; ) {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    if (!found) return null;
    at = pattern.lastIndex;
    const index = at - 1 - start;
    if (found === ">") return { text: text.slice(start, at), open: open || index, close: close || index };
    if (found === "[") [pattern, open] = [INSIDE_SUBSET, open || index];
    else if (found === "]") [pattern, close] = [OUTSIDE_SUBSET, index];
    else {
      const end = text.indexOf(CLOSERS[found], at);
      if (end < 0) return null;
      at = end + CLOSERS[found].length;
    }
  }
}

/** Returns a function that reads the DTD, and after a `Pending` goes on where it was. */
export function dtdReader(
  { text, open, close }: Doctype,
  site: Site,
  isXml11: boolean,
  budget: Budget,
  context: ReadContext,
): () => Dtd {
  const key = `${folderOf(site.url)} ${text.slice(text.search(/SYSTEM|PUBLIC|[[>]/))}`;
  const known = context.dtds.get(key);
  if (known) return () => known;
  const subset = TextWindow.onExcerpt(text.slice(0, close), site);
  subset.at = Math.min(open + 1, close);
  const reader = new SubsetReader(context, budget, isXml11);
  const head = HEAD.exec(text.slice(0, open));
  if (!head || text.slice(close + 1, -1).trim() !== "") reader.complain("the DOCTYPE cannot be understood", site);
  const id = head?.[2] ? { publicId: unquoted(head[1]), systemId: unquoted(head[2]), base: site.url } : null;
  reader.begin(subset, id, site);
  return () => {
    const dtd = reader.read();
    if (context.dtds.size >= MOST_DTDS) context.dtds.clear();
    context.dtds.set(key, dtd);
    return dtd;
  };
}

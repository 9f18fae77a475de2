// What a file says about itself as a whole (ISO 32000-1 §7.7.2 and §14.3.3).
import type { PdfFile } from "./file.ts";

/** By key, without its solidus. A value begins with a delimiter or a space. */
export type Dictionary = Map<string, string>;

function dictionary(entries: Dictionary): string {
  let text = "<<";
  for (const [key, value] of entries) text += `/${key}${value}`;
  return `${text}>>`;
}

export class Catalog {
  readonly entries: Dictionary = new Map();
  readonly names: Dictionary = new Map();
  readonly preferences: Dictionary = new Map();
  readonly information: Dictionary = new Map();

  /** Writes the dictionaries, and returns their entries in the trailer. */
  write(file: PdfFile): string {
    const { entries, names, preferences, information } = this;
    entries.set("Type", "/Catalog");
    if (names.size > 0) entries.set("Names", dictionary(names));
    if (preferences.size > 0) entries.set("ViewerPreferences", dictionary(preferences));
    const root = `/Root ${file.add(dictionary(entries))} 0 R`;
    return information.size > 0 ? `${root}/Info ${file.add(dictionary(information))} 0 R` : root;
  }
}

const PAIRS_IN_A_LEAF = 1000;

/** A name or number tree (§7.9.6), from keys and values that are PDF syntax and in order. */
export function tree(file: PdfFile, kind: "Names" | "Nums", pairs: readonly (readonly [string, string])[]): string {
  const entries = (leaf: typeof pairs): string =>
    `/${kind}[${leaf.map(([key, value]) => `${key} ${value}`).join(" ")}]`;
  if (pairs.length <= PAIRS_IN_A_LEAF) return `<<${entries(pairs)}>>`;
  let kids = "";
  for (let from = 0; from < pairs.length; from += PAIRS_IN_A_LEAF) {
    const leaf = pairs.slice(from, from + PAIRS_IN_A_LEAF);
    kids += `${file.add(`<</Limits[${leaf[0][0]} ${leaf[leaf.length - 1][0]}]${entries(leaf)}>>`)} 0 R `;
  }
  return `<</Kids[${kids}]>>`;
}

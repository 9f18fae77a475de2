import type { TextArea } from "../../area/areas.ts";

/** Writes the indirect objects of one PDF file. PDF syntax is given as strings of Latin-1 characters. */
export interface PdfObjects {
  /** The colour space that DeviceRGB stands for, or "" if it stands for itself. */
  readonly defaultRgb: string;
  /** A new object number. It must be written, once, before the file ends. */
  reserve(): number;
  object(number: number, body: string): void;
  /** `entries` are the dictionary's, without the brackets and /Length. `data` is already encoded, and is only read. */
  stream(number: number, entries: string, data: Uint8Array): void;
  /** Like `stream`, but compresses `data` and adds the /Filter. */
  compressedStream(number: number, entries: string, data: Uint8Array): void;
}

/** The entry /Resources: `others`, and by category the name of each value. */
export function resourcesOf(
  { defaultRgb }: PdfObjects,
  others: string,
  named: ReadonlyMap<string, ReadonlyMap<string, string>> | null,
): string {
  const defaultSpaces = defaultRgb && `/DefaultRGB${defaultRgb}`;
  let entries = defaultSpaces && !named?.has("ColorSpace") ? `${others}/ColorSpace<<${defaultSpaces}>>` : others;
  for (const [category, names] of named ?? []) {
    entries += `/${category}<<${category === "ColorSpace" ? defaultSpaces : ""}`;
    for (const [value, name] of names) entries += `${name} ${value}`;
    entries += ">>";
  }
  return `/Resources<<${entries}>>`;
}

/** The document's fonts, for graphics that have text in them. */
export interface PdfText {
  /** The object number of the /Font dictionary that the resources of a form with text must refer to. */
  readonly fontDictionary: number;
  /**
   * A whole text object (BT to ET) that shows the glyphs from the origin along the x axis, in points with y upwards,
   * in the current fill colour. Only the run's font, glyphs, spacing and text are read. Put it between q and Q.
   */
  operators(run: TextArea): string;
}

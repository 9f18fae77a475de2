// pdf:catalog and pdf:info. A document is not trusted, so it sets only entries that are known to be harmless.
import type { Diagnostics } from "../../../base/diagnostics.ts";
import { childElements, textContent, type XmlElement } from "../../../xml/element.ts";
import type { Catalog, Dictionary } from "../catalog.ts";
import { pdfName, textString } from "../syntax.ts";

/** A value as PDF syntax, or "" if the text is not one. */
type Reader = (text: string) => string;

const oneOf =
  (names: string): Reader =>
  (text) =>
    names.split(" ").includes(text) ? `/${text}` : "";
const BOOLEAN: Reader = (text) => (text === "true" || text === "false" ? ` ${text}` : "");
const BOX = oneOf("MediaBox CropBox BleedBox TrimBox ArtBox");

/** ISO 32000-1 table 28. */
const CATALOG: Readonly<Record<string, Reader>> = {
  PageLayout: oneOf("SinglePage OneColumn TwoColumnLeft TwoColumnRight TwoPageLeft TwoPageRight"),
  PageMode: oneOf("UseNone UseOutlines UseThumbs FullScreen UseAttachments"),
  Lang: (text) => (/^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(text) ? textString(text) : ""),
};

/** Table 150. */
const PREFERENCES: Readonly<Record<string, Reader>> = {
  HideToolbar: BOOLEAN,
  HideMenubar: BOOLEAN,
  HideWindowUI: BOOLEAN,
  FitWindow: BOOLEAN,
  CenterWindow: BOOLEAN,
  DisplayDocTitle: BOOLEAN,
  PickTrayByPDFSize: BOOLEAN,
  NonFullScreenPageMode: oneOf("UseNone UseOutlines UseThumbs"),
  Direction: oneOf("L2R R2L"),
  PrintScaling: oneOf("None AppDefault"),
  Duplex: oneOf("Simplex DuplexFlipShortEdge DuplexFlipLongEdge"),
  ViewArea: BOX,
  ViewClip: BOX,
  PrintArea: BOX,
  PrintClip: BOX,
  NumCopies: (text) => (/^[1-9]\d{0,3}$/.test(text) ? ` ${text}` : ""),
  PrintPageRange: (text) => (/^(\d{1,9} \d{1,9}( |$))+$/.test(text) ? `[${text}]` : ""),
};

const STANDARD_INFORMATION = /^(Title|Author|Subject|Keywords|Creator|Producer|CreationDate|ModDate|Trapped|GTS_.*)$/;

const keyOf = (entry: XmlElement): string => entry.attributes.get("key") ?? "";

function ignore(entry: XmlElement, reason: string, diagnostics: Diagnostics, hint?: string): void {
  diagnostics.warnOnce("pdf-entry-ignored", `the PDF entry "${keyOf(entry)}" is ignored: ${reason}`, entry, hint);
}

function readEntry(
  entry: XmlElement,
  readers: Readonly<Record<string, Reader>>,
  into: Dictionary,
  diagnostics: Diagnostics,
): void {
  const key = keyOf(entry);
  const text = (entry.name === "array" ? childElements(entry) : [entry])
    .map((part) => textContent(part).trim())
    .join(" ");
  if (!Object.hasOwn(readers, key)) {
    ignore(entry, "it is not supported", diagnostics, `These are: ${Object.keys(readers).join(", ")}.`);
  } else if (readers[key](text)) into.set(key, readers[key](text));
  else ignore(entry, `"${text}" is not one of its values`, diagnostics);
}

export function readCatalog(element: XmlElement, catalog: Catalog, diagnostics: Diagnostics): void {
  for (const entry of childElements(element)) {
    if (keyOf(entry) !== "ViewerPreferences") readEntry(entry, CATALOG, catalog.entries, diagnostics);
    else
      for (const preference of childElements(entry))
        readEntry(preference, PREFERENCES, catalog.preferences, diagnostics);
  }
}

export function readInformation(element: XmlElement, catalog: Catalog, diagnostics: Diagnostics): void {
  for (const entry of childElements(element)) {
    const name = pdfName(keyOf(entry)).slice(1);
    if (name === "" || name.length > 127) ignore(entry, "a key has 1 to 127 bytes", diagnostics);
    else if (STANDARD_INFORMATION.test(name)) ignore(entry, "it is a standard one", diagnostics, "Give it in the XMP.");
    else catalog.information.set(name, textString(textContent(entry).trim()));
  }
}

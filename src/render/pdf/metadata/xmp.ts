// The metadata stream (ISO 32000-1 §14.3.2, ISO 19005-2 §6.6).
import type { Diagnostics } from "../../../base/diagnostics.ts";
import type { DocumentInfo } from "../../../fo/tree.ts";
import type { XmlElement } from "../../../xml/element.ts";
import { attribute, escapeXml } from "../../markup.ts";
import { archiveName, type Profile } from "../profiles/profile.ts";
import type { PdfSetup } from "../setup.ts";
import { itemsOf, type List, NAMESPACES, propertiesIn, splitName, type XmpProperty } from "./properties.ts";

const PREFIXES: ReadonlyMap<string, string> = new Map(Object.entries(NAMESPACES).map(([prefix, uri]) => [uri, prefix]));

/** The standard properties that a document may add, and their forms. */
const FORMS: Readonly<Record<string, List["container"] | "Text">> = {
  "dc:title": "Alt",
  "dc:description": "Alt",
  "dc:rights": "Alt",
  "dc:creator": "Seq",
  "dc:contributor": "Bag",
  "dc:publisher": "Bag",
  "dc:relation": "Bag",
  "dc:subject": "Bag",
  "dc:type": "Bag",
  "dc:coverage": "Text",
  "dc:identifier": "Text",
  "dc:source": "Text",
  "xmp:Nickname": "Text",
  "xmpRights:Owner": "Bag",
  "xmpRights:UsageTerms": "Alt",
  "xmpRights:WebStatement": "Text",
};

/** A file's claims to meet a standard are never copied from the document. */
const CLAIMS = /^http:\/\/(www\.aiim\.org\/pdf(a|ua|e)\/ns\/id|www\.npes\.org\/pdf(x|vt)\/ns\/id)/;
/** Schemas that PDF/A knows, and whose types it checks. */
const PREDEFINED = /^http:\/\/(ns\.adobe\.com|purl\.org\/dc\/elements|www\.aiim\.org\/pdfa)\//;

const keyOf = ({ namespace, name }: XmpProperty): string => `${PREFIXES.get(namespace) ?? namespace}:${name}`;

/** What the formatter knows. It has to agree with the information dictionary. */
function ownProperties(
  info: DocumentInfo,
  { date, producer }: PdfSetup,
  { part, level, isAccessible }: Profile,
): XmpProperty[] {
  const list = (container: List["container"], text: string) => text && { container, items: [{ text }] };
  const values = {
    "dc:format": "application/pdf",
    "dc:title": list("Alt", info.title),
    "dc:creator": list("Seq", info.author),
    "dc:description": list("Alt", info.subject),
    "dc:language": list("Bag", info.language),
    "pdf:Keywords": info.keywords,
    "pdf:Producer": producer,
    "xmp:CreatorTool": info.creator,
    "xmp:CreateDate": date.toISOString().replace(/\.\d+/, ""),
    "pdfaid:part": part > 0 ? `${part}` : "",
    "pdfaid:conformance": level,
    "pdfaid:rev": part === 4 ? "2020" : "",
    "pdfuaid:part": isAccessible ? "1" : "",
  };
  return Object.entries(values).flatMap(([key, value]) => {
    const [prefix, name] = key.split(":");
    return value ? [{ namespace: NAMESPACES[prefix as keyof typeof NAMESPACES], name, value }] : [];
  });
}

/** A document's property as it can be written, or null. */
function admitted(property: XmpProperty, profile: Profile, diagnostics: Diagnostics): XmpProperty | null {
  const { namespace, name, value, place = null } = property;
  const form = FORMS[keyOf(property)];
  const items = itemsOf(value);
  if (form)
    return items.length === 0
      ? null
      : { namespace, name, value: form === "Text" ? items[0].text : { container: form, items } };
  if (CLAIMS.test(namespace)) {
    if (namespace === NAMESPACES.pdfaid && profile.part > 0) return null;
    const message = "the document's XMP claims a standard that the PDF is not made to meet, so the claim is left out";
    diagnostics.warnOnce(
      "xmp-property-dropped",
      message,
      place,
      "Ask for the profile with --pdf-profile or pdfProfile.",
    );
    return null;
  }
  if (profile.part === 0 || (typeof value === "string" && !PREDEFINED.test(namespace))) return property;
  // The extension schemas are made anew.
  if (namespace === NAMESPACES.pdfaExtension || items.length === 0) return null;
  const message = `the XMP property "${keyOf(property)}" is left out, since it cannot be checked against ${archiveName(profile)}`;
  diagnostics.warnOnce("xmp-property-dropped", message, place, "Plain text in a namespace of your own is kept.");
  return null;
}

class Serializer {
  private readonly prefixes = new Map(PREFIXES);
  private used = new Set<string>();

  prefix(namespace: string): string {
    if (!this.prefixes.has(namespace)) this.prefixes.set(namespace, `ns${this.prefixes.size - PREFIXES.size + 1}`);
    return this.prefixes.get(namespace) ?? "";
  }

  description(properties: readonly XmpProperty[]): string {
    this.used = new Set();
    const body = properties.map((property) => `${this.property(property)}\n`).join("");
    this.used.delete(NAMESPACES.xml);
    const declarations = Array.from(this.used, (namespace) => attribute(`xmlns:${this.prefix(namespace)}`, namespace));
    return `<rdf:Description rdf:about=""${declarations.join("")}>\n${body}</rdf:Description>\n`;
  }

  private name(namespace: string, name: string): string {
    if (!namespace) return name;
    this.used.add(namespace);
    return `${this.prefix(namespace)}:${name}`;
  }

  private property({ namespace, name, value }: XmpProperty): string {
    if (typeof value !== "string" && "attributes" in value) return this.element(value);
    const tag = this.name(namespace, name);
    return `<${tag}>${typeof value === "string" ? escapeXml(value) : list(value)}</${tag}>`;
  }

  private element({ namespace, name, attributes, children }: XmlElement): string {
    const tag = this.name(namespace, name);
    const pairs = Array.from(attributes, ([key, value]) => ` ${this.name(...splitName(key))}="${escapeXml(value)}"`);
    const content = children.map((child) => (typeof child === "string" ? escapeXml(child) : this.element(child)));
    return `<${tag}${pairs.join("")}>${content.join("")}</${tag}>`;
  }
}

function list({ container, items }: List): string {
  const others = items.filter(({ language }) => language && language !== "x-default");
  const standard = items.find((item) => !others.includes(item)) ?? items[0];
  const entries =
    container === "Alt"
      ? [{ ...standard, language: "x-default" }, ...others]
      : items.map(({ text }) => ({ text, language: "" }));
  const lines = entries.map(
    ({ text, language = "" }) => `<rdf:li${attribute("xml:lang", language)}>${escapeXml(text)}</rdf:li>`,
  );
  return `<rdf:${container}>${lines.join("")}</rdf:${container}>`;
}

/** PDF/A-1 to 3 require a description of every schema that they do not know. */
function extensionSchemas(schemas: readonly (readonly XmpProperty[])[], serializer: Serializer): string {
  const fields = (prefix: string, values: Record<string, string>): string =>
    Object.entries(values)
      .map(([name, value]) => `<${prefix}:${name}>${escapeXml(value)}</${prefix}:${name}>`)
      .join("");
  const entries = schemas.map((properties) => {
    const { namespace } = properties[0];
    const prefix = serializer.prefix(namespace);
    const [valueType, category] = prefix === "pdfuaid" ? ["Integer", "internal"] : ["Text", "external"];
    const described = properties.map(
      ({ name }) =>
        `<rdf:li rdf:parseType="Resource">${fields("pdfaProperty", { name, valueType, category, description: name })}</rdf:li>\n`,
    );
    const schema =
      { fx: "Factur-X PDFA Extension Schema", pdfuaid: "PDF/UA identification schema" }[prefix] ?? namespace;
    const head = fields("pdfaSchema", { schema, namespaceURI: namespace, prefix });
    return `<rdf:li rdf:parseType="Resource">${head}<pdfaSchema:property><rdf:Seq>\n${described.join("")}</rdf:Seq></pdfaSchema:property></rdf:li>\n`;
  });
  const declarations = (["pdfaExtension", "pdfaSchema", "pdfaProperty"] as const).map((prefix) =>
    attribute(`xmlns:${prefix}`, NAMESPACES[prefix]),
  );
  const body = `<pdfaExtension:schemas><rdf:Bag>\n${entries.join("")}</rdf:Bag></pdfaExtension:schemas>`;
  return `<rdf:Description rdf:about=""${declarations.join("")}>\n${body}\n</rdf:Description>\n`;
}

/** `added` overrides what the document gives. */
export function xmpPacket(
  info: DocumentInfo,
  setup: PdfSetup,
  profile: Profile,
  added: readonly XmpProperty[],
): string {
  const properties = new Map([...ownProperties(info, setup, profile), ...added].map((own) => [keyOf(own), own]));
  for (const given of info.xmp ? propertiesIn(info.xmp) : []) {
    const key = keyOf(given);
    // A list of authors or translations says more than the information dictionary, which PDF/A-1 does not allow.
    if (properties.has(key) && !(key in FORMS && profile.part !== 1 && itemsOf(given.value).length > 1)) continue;
    const property = admitted(given, profile, setup.diagnostics);
    if (property) properties.set(key, property);
  }
  const schemas = new Map<string, XmpProperty[]>();
  for (const property of properties.values())
    schemas.set(property.namespace, [...(schemas.get(property.namespace) ?? []), property]);
  const serializer = new Serializer();
  const unknown =
    profile.part > 0 && profile.part < 4
      ? [...schemas.values()].filter(([{ namespace }]) => !PREDEFINED.test(namespace))
      : [];
  return (
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n' +
    `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="${NAMESPACES.rdf}">\n` +
    (unknown.length > 0 ? extensionSchemas(unknown, serializer) : "") +
    Array.from(schemas.values(), (schema) => serializer.description(schema)).join("") +
    '</rdf:RDF></x:xmpmeta>\n<?xpacket end="r"?>'
  );
}

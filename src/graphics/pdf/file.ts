// Another PDF file's objects and pages (ISO 32000-1 §7.3 to §7.7), parsed by pdf-lib.
import {
  decodePDFRawStream,
  PDFArray,
  type PDFContext,
  PDFDict,
  PDFName,
  PDFNumber,
  type PDFObject,
  PDFParser,
  PDFRawStream,
  PDFRef,
  type PDFStream,
} from "pdf-lib";
import type { PdfObject } from "../graphic.ts";
import type { Zlib } from "../reading.ts";

/** How much may be decompressed: a fixed amount, and more for each byte of the file. */
const BASE_ALLOWANCE = 64 << 20;
const ALLOWANCE_PER_BYTE = 50;

export const entry = (dictionary: PDFDict, key: string): PDFObject | undefined => dictionary.lookup(PDFName.of(key));

export const typeOf = (object: PDFObject | undefined, key = "Type"): string | undefined =>
  object instanceof PDFDict ? entry(object, key)?.toString() : undefined;

/** The members of an array, or else the one object. */
export function listOf(object: PDFObject | undefined): PDFObject[] {
  if (!(object instanceof PDFArray)) return object ? [object] : [];
  return object.asArray().flatMap((_, index) => object.lookup(index) ?? []);
}

/** Bounds what pdf-lib would take on trust. It reads objects in file order, so cross-references are not needed. */
class Parser extends PDFParser {
  private allowance: number;

  constructor(
    bytes: Uint8Array,
    private readonly zlib: Zlib,
  ) {
    super(bytes, Number.POSITIVE_INFINITY, true, true);
    this.allowance = BASE_ALLOWANCE + bytes.length * ALLOWANCE_PER_BYTE;
  }

  decode(stream: PDFRawStream): Uint8Array {
    let data = stream.contents;
    for (const filter of listOf(entry(stream.dict, "Filter"))) {
      const step = PDFRawStream.of(this.context.obj({ Filter: filter }), data);
      data =
        filter === PDFName.FlateDecode
          ? this.zlib.inflate(data, this.allowance)
          : (decodePDFRawStream(step)
              .getBytes(Math.min(this.allowance, data.length * 256) + 1)
              .slice() as Uint8Array);
      this.allowance -= data.length;
      if (this.allowance < 0) throw new RangeError("too much to decompress");
    }
    return data;
  }

  protected override parseDict(): PDFDict {
    const dictionary = super.parseDict();
    const length = dictionary.get(PDFName.Length);
    if (length instanceof PDFNumber && length.asNumber() < 0) dictionary.delete(PDFName.Length);
    return dictionary;
  }

  protected override parseDictOrStream(): PDFDict | PDFStream {
    const object = super.parseDictOrStream();
    if (!(object instanceof PDFRawStream)) return object;
    const { dict } = object;
    if (typeOf(dict) === "/XRef") {
      this.context.trailerInfo.Root = dict.get(PDFName.of("Root")) ?? this.context.trailerInfo.Root;
      dict.delete(PDFName.Type);
    }
    if (typeOf(dict) !== "/ObjStm") return object;
    const data = this.decode(object);
    dict.delete(PDFName.of("Filter"));
    return PDFRawStream.of(dict, data);
  }
}

/** An entry of a page, or of the nearest node above it that has it. */
export type Page = (key: string) => PDFObject | undefined;

export class ImportedFile {
  readonly pages: Page[] = [];
  private readonly copies = new Map<PDFObject, PdfObject>();

  private constructor(
    private readonly parser: Parser,
    private readonly context: PDFContext,
  ) {
    const catalog = context.lookup(context.trailerInfo.Root, PDFDict);
    this.gatherPages(entry(catalog, "Pages"), () => undefined, new Set());
  }

  static async parse(bytes: Uint8Array, zlib: Zlib): Promise<ImportedFile> {
    const parser = new Parser(bytes, zlib);
    return new ImportedFile(parser, await parser.parseDocument());
  }

  decode(stream: PDFRawStream): Uint8Array {
    return this.parser.decode(stream);
  }

  /** A dictionary's entries or any other object as syntax, with copies of all that it refers to. */
  syntaxOf(first: PDFObject | undefined): (string | PdfObject)[] {
    const queue: [PDFObject | undefined, (string | PdfObject)[]][] = [[first, []]];
    const write = (object: PDFObject | undefined, syntax: (string | PdfObject)[]): void => {
      if (object instanceof PDFRef) syntax.push(this.copyOf(object, queue));
      else if (object instanceof PDFArray) {
        syntax.push("[");
        for (const member of object.asArray()) write(member, syntax);
        syntax.push("]");
      } else if (object instanceof PDFDict || object instanceof PDFRawStream) {
        const isStream = object instanceof PDFRawStream;
        if (!isStream) syntax.push("<<");
        for (const [key, value] of (isStream ? object.dict : object).entries()) {
          if (isStream && key === PDFName.Length) continue;
          if (/^\/(?:StructParents?|PieceInfo|Metadata|F|FFilter|Ref|OPI)$/.test(key.toString()) && isStream) continue;
          syntax.push(key.toString());
          write(value, syntax);
        }
        if (!isStream) syntax.push(">>");
      } else syntax.push(object?.toString() ?? "null");
    };
    for (const [object, syntax] of queue) write(object, syntax);
    return queue[0][1];
  }

  /** A reference to a page would bring the whole file along, so it becomes null. */
  private copyOf(reference: PDFRef, queue: [PDFObject | undefined, (string | PdfObject)[]][]): string | PdfObject {
    const object = this.context.lookup(reference);
    if (!object || /^\/(?:Pages?|Catalog|Action|Annot)$/.test(typeOf(object) ?? "")) return "null";
    const known = this.copies.get(object);
    if (known) return known;
    const copy = { syntax: [], stream: object instanceof PDFRawStream ? object.contents : null };
    this.copies.set(object, copy);
    queue.push([object, copy.syntax]);
    return copy;
  }

  private gatherPages(node: PDFObject | undefined, above: Page, seen: Set<PDFObject>): void {
    if (!(node instanceof PDFDict) || seen.has(node)) return;
    seen.add(node);
    const page: Page = (key) => entry(node, key) ?? above(key);
    const children = entry(node, "Kids");
    if (!children) this.pages.push(page);
    for (const child of listOf(children)) this.gatherPages(child, page, seen);
  }
}

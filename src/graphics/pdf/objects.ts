// Finds the objects of another PDF file (ISO 32000-1 §7.5). They are read in file order, a later one replacing an earlier,
// so damaged cross-references do no harm.
import { latin1, type Zlib } from "../reading.ts";
import { type Dictionary, Reference, Stream, type Value, ValueReader } from "./syntax.ts";

/** How much may be decompressed: a fixed amount, and more for each byte of the file. */
const BASE_ALLOWANCE = 64 << 20;
const ALLOWANCE_PER_BYTE = 50;

const NEXT = /(?<!\d)(\d{1,10})\s+\d{1,5}\s+obj|trailer/g;
const WHOLE_NUMBER = /(?<!\d)(\d{1,10})\s+\d{1,5}\s+obj\s*(\d{1,10})\s*endobj/g;
const STREAM_START = /[ \t]*(?:\r\n|\r|\n)?/y;
const STREAM_END = /[\0\s]{0,8}endstream/y;
const FIRST_STREAM_END = /(?:\r\n|\r|\n)?endstream/g;
const OLDER_FILTER = /\/(?:LZW|ASCII85|ASCIIHex|RunLength)Decode/;

type Decode = (filter: string, data: Uint8Array, most: number) => Uint8Array;

async function loadOlderFilters(): Promise<Decode> {
  const { decodePDFRawStream, PDFContext, PDFRawStream } = await import("pdf-lib");
  return (filter, data, most) => {
    if (!OLDER_FILTER.test(filter)) throw new Error("the filter is not known");
    const stream = PDFRawStream.of(PDFContext.create().obj({ Filter: filter.slice(1) }), data);
    return decodePDFRawStream(stream)
      .getBytes(Math.min(most, data.length * 256) + 1)
      .slice() as Uint8Array;
  };
}

export class PdfObjects {
  root: Value | undefined;
  private readonly byNumber = new Map<number, Value>();
  private allowance: number;
  /** The objects that are whole numbers, since a stream's length may be one that comes after it. */
  private lengths: Map<number, number[]> | null = null;

  private constructor(
    private readonly bytes: Uint8Array,
    private readonly zlib: Zlib,
    private readonly decodeOlder: Decode | null,
  ) {
    this.allowance = BASE_ALLOWANCE + bytes.length * ALLOWANCE_PER_BYTE;
  }

  static async read(bytes: Uint8Array, zlib: Zlib): Promise<PdfObjects> {
    const text = latin1(bytes);
    const objects = new PdfObjects(bytes, zlib, OLDER_FILTER.test(text) ? await loadOlderFilters() : null);
    objects.scan(new ValueReader(text));
    return objects;
  }

  resolve(value: Value | undefined): Value | undefined {
    return value instanceof Reference ? this.byNumber.get(value.number) : value;
  }

  entry(holder: Value | undefined, key: string): Value | undefined {
    const dictionary = holder instanceof Stream ? holder.dictionary : holder;
    return dictionary instanceof Map ? this.resolve(dictionary.get(`/${key}`)) : undefined;
  }

  /** The members of an array, or else the one object. */
  listOf(value: Value | undefined): Value[] {
    return (Array.isArray(value) ? value : [value])
      .map((each) => this.resolve(each))
      .filter((each) => each !== undefined);
  }

  decode(stream: Stream): Uint8Array {
    let data = stream.contents;
    for (const filter of this.listOf(this.entry(stream, "Filter"))) {
      if (filter === "/FlateDecode") data = this.zlib.inflate(data, this.allowance);
      else if (this.decodeOlder) data = this.decodeOlder(String(filter), data, this.allowance);
      else throw new Error("the filter is not known");
      this.allowance -= data.length;
      if (this.allowance < 0) throw new RangeError("too much to decompress");
    }
    return data;
  }

  private scan(reader: ValueReader): void {
    for (let found = reader.match(NEXT); found; found = reader.match(NEXT)) {
      let value: Value;
      try {
        value = reader.value();
        if (value instanceof Map && reader.takes("stream")) value = this.stream(value, reader);
      } catch {
        // The page may do without it.
        continue;
      }
      const type = this.entry(value, "Type");
      if (found[1] === undefined || type === "/XRef") this.noteRoot(value instanceof Stream ? value.dictionary : value);
      else if (value instanceof Stream && type === "/ObjStm") this.unpack(value);
      else this.byNumber.set(Number(found[1]), value);
    }
    this.root =
      this.resolve(this.root) ??
      [...this.byNumber.values()].findLast((each) => this.entry(each, "Type") === "/Catalog");
  }

  private noteRoot(trailer: Value): void {
    if (trailer instanceof Map) this.root = trailer.get("/Root") ?? this.root;
  }

  /** The stated length holds if "endstream" is there. */
  private stream(dictionary: Dictionary, reader: ValueReader): Stream {
    reader.match(STREAM_START);
    const start = reader.at;
    const stated = dictionary.get("/Length");
    const lengths = stated instanceof Reference ? this.lengthsOf(stated, reader.text) : [Number(stated)];
    for (const length of lengths.filter((each) => Number.isInteger(each) && each >= 0)) {
      reader.at = start + length;
      if (reader.match(STREAM_END)) return new Stream(dictionary, this.bytes.subarray(start, start + length));
    }
    reader.at = start;
    const end = reader.match(FIRST_STREAM_END)?.index;
    if (end !== undefined) return new Stream(dictionary, this.bytes.subarray(start, end));
    reader.at = reader.text.length;
    throw new Error("a stream does not end");
  }

  private lengthsOf({ number }: Reference, text: string): number[] {
    if (!this.lengths) {
      this.lengths = new Map();
      for (const [, object, value] of text.matchAll(WHOLE_NUMBER)) {
        this.lengths.set(Number(object), [Number(value), ...(this.lengths.get(Number(object))?.slice(0, 7) ?? [])]);
      }
    }
    return this.lengths.get(number) ?? [];
  }

  private unpack(stream: Stream): void {
    const reader = new ValueReader(latin1(this.decode(stream)));
    const first = Number(this.entry(stream, "First"));
    const index = (reader.text.slice(0, first).match(/\d+/g) ?? []).map(Number);
    for (let at = 0; at + 1 < index.length; at += 2) {
      // Objects that overlap could be made to take any time.
      if (first + index[at + 1] < reader.at) continue;
      reader.at = first + index[at + 1];
      this.byNumber.set(index[at], reader.value());
    }
  }
}

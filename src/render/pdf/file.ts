// The file structure (ISO 32000-1 §7.5): objects leave as they are written, and only their offsets stay.
import type { Write } from "../renderer.ts";
import type { PdfObjects } from "./objects.ts";
import { hex, latin1Bytes } from "./syntax.ts";

/** Below this size, compression saves less than its own dictionary entry and call cost. */
const LEAST_TO_COMPRESS = 256;
const ENTRY_BYTES = 20;
const ENTRY = latin1Bytes("0000000000 00000 n \n");
const encoder = new TextEncoder();

/** Sees, and may change, what the objects are made of. */
export interface Filter {
  syntax(text: string): string;
  /** An object that goes into an object stream. */
  packed(text: string): void;
  /** A stream's bytes, after compression. */
  data(bytes: Uint8Array): Uint8Array;
}

/** Not a secure hash. The rotation lets a word's high bits reach the low ones. */
function absorb(digest: Int32Array, bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length & ~3;
  for (let at = 0; at < bytes.length; at += at < whole ? 4 : 1) {
    const lane = (at >> 2) & 3;
    const mixed = Math.imul(digest[lane] ^ (at < whole ? view.getInt32(at, true) : bytes[at]), 0x9e3779b1);
    digest[lane] = (mixed << 15) | (mixed >>> 17);
  }
  for (let lane = 0; lane < 8; lane++) digest[(lane + 1) & 3] += Math.imul(digest[lane & 3], 0x85ebca6b);
}

export class PdfFile implements PdfObjects {
  defaultRgb = "";
  /** By object number. */
  protected readonly offsets = [0];
  /** What is not yet written out: `used` bytes of `staging`, and then `text`. */
  private used = 0;
  private text: string;
  private flushed = 0;
  private encryption = "";
  /** Of all that has been written out. */
  private readonly digest = Int32Array.of(1, 2, 3, 4);

  /** Documents share `staging`, so each must `flush` before another can run. */
  constructor(
    private readonly write: Write,
    private readonly staging: Uint8Array,
    protected readonly deflate: (bytes: Uint8Array) => Uint8Array,
    readonly version: string,
    protected readonly filter: Filter | null,
  ) {
    this.text = `%PDF-${version}\n%\xe2\xe3\xcf\xd3\n`;
  }

  reserve(): number {
    return this.offsets.push(0) - 1;
  }

  object(number: number, body: string): void {
    this.begin(number);
    this.text += `${this.filter ? this.filter.syntax(body) : body}\nendobj\n`;
    if (this.text.length > this.staging.length >> 1) this.stageText();
  }

  /** Writes a new object, and returns its number. */
  add(body: string): number {
    const number = this.reserve();
    this.object(number, body);
    return number;
  }

  /** One of very many, which a file may pack together. Its body is a dictionary or an array. */
  smallObject(number: number, body: string): void {
    this.object(number, body);
  }

  stream(number: number, entries: string, data: Uint8Array): void {
    this.unfilteredStream(number, this.filter?.syntax(entries) ?? entries, this.filter?.data(data) ?? data);
  }

  compressedStream(number: number, entries: string, data: Uint8Array): void {
    if (data.length < LEAST_TO_COMPRESS) this.stream(number, entries, data);
    else this.stream(number, `${entries}/Filter/FlateDecode`, this.deflate(data));
  }

  /** Writes a new stream of short ASCII text, and returns its number. It is compressed only if it is long. */
  addText(entries: string, text: string): number {
    const number = this.reserve();
    if (text.length > 2048 || this.filter) this.compressedStream(number, entries, encoder.encode(text));
    else this.object(number, `<<${entries}/Length ${text.length}>>\nstream\n${text}\nendstream`);
    return number;
  }

  /** The one object that passes the filter by. */
  addEncryption(dictionary: string): void {
    const number = this.reserve();
    this.begin(number);
    this.text += `${dictionary}\nendobj\n`;
    this.encryption = `/Encrypt ${number} 0 R`;
  }

  flush(): void {
    this.stageText();
    this.flushStaged();
  }

  /** The file's identifier follows from its content. */
  end(trailerEntries: string): void {
    const start = this.crossReferences((size) => {
      this.flush();
      const id = `<${Array.from(this.digest, (word) => hex(word, 8)).join("")}>`;
      return `/Size ${size}${trailerEntries}${this.encryption}/ID[${id}${id}]`;
    });
    this.text += `startxref\n${start}\n%%EOF\n`;
    this.flush();
  }

  /** Writes them and the trailer, whose entries `trailer` gives, and returns where they begin. */
  protected crossReferences(trailer: (size: number) => string): number {
    const { offsets, position } = this;
    this.text += `xref\n0 ${offsets.length}\n0000000000 65535 f \n`;
    this.stageText();
    for (let number = 1; number < offsets.length; number++) this.stageEntry(offsets[number]);
    this.text = `trailer\n<<${trailer(offsets.length)}>>\n`;
    return position;
  }

  protected unfilteredStream(number: number, entries: string, data: Uint8Array): void {
    this.begin(number);
    this.text += `<<${entries}/Length ${data.length}>>\nstream\n`;
    this.stageText();
    this.stage(data);
    this.text = "\nendstream\nendobj\n";
  }

  protected get position(): number {
    return this.flushed + this.used + this.text.length;
  }

  private begin(number: number): void {
    this.offsets[number] = this.position;
    this.text += `${number} 0 obj\n`;
  }

  private stageEntry(offset: number): void {
    const { staging } = this;
    if (this.used + ENTRY_BYTES > staging.length) this.flushStaged();
    staging.set(ENTRY, this.used);
    for (let at = this.used + 9, rest = offset; rest > 0; rest = Math.floor(rest / 10)) staging[at--] += rest % 10;
    this.used += ENTRY_BYTES;
  }

  private stageText(): void {
    const { text } = this;
    this.text = "";
    // UTF-8 is the fast way, and is right when the text is ASCII.
    const { read, written } = encoder.encodeInto(text, this.staging.subarray(this.used));
    if (read === text.length && written === read) this.used += written;
    else this.stage(latin1Bytes(text));
  }

  private stage(bytes: Uint8Array): void {
    if (this.used + bytes.length > this.staging.length) this.flushStaged();
    if (bytes.length > this.staging.length) this.emit(new Uint8Array(bytes));
    else {
      this.staging.set(bytes, this.used);
      this.used += bytes.length;
    }
  }

  private flushStaged(): void {
    if (this.used > 0) this.emit(this.staging.slice(0, this.used));
    this.used = 0;
  }

  private emit(bytes: Uint8Array): void {
    this.flushed += bytes.length;
    absorb(this.digest, bytes);
    this.write(bytes);
  }
}

// Object streams and a cross-reference stream (ISO 32000-1 §7.5.7 and §7.5.8), for a structure's many small objects.
import { utf8Bytes } from "../../markup.ts";
import { PdfFile } from "../file.ts";
import { latin1Bytes } from "../syntax.ts";

const OBJECTS_IN_A_STREAM = 256;
/** A type, an offset or a stream's number, and an index. */
const FIELD_BYTES = [1, 5, 2];
const ENTRY_BYTES = 8;

/** A packed object's entry in `offsets` is negative: its stream's number and its index there, in one. */
export class PackedFile extends PdfFile {
  private pack = 0;
  private count = 0;
  private index = "";
  private bodies = "";

  override smallObject(number: number, body: string): void {
    if (this.count === 0) this.pack = this.reserve();
    this.offsets[number] = -(this.pack * OBJECTS_IN_A_STREAM + this.count);
    this.index += `${number} ${this.bodies.length} `;
    this.bodies += body;
    this.filter?.packed(body);
    if (++this.count === OBJECTS_IN_A_STREAM) this.writePack();
  }

  protected override crossReferences(trailer: (size: number) => string): number {
    if (this.count > 0) this.writePack();
    const number = this.reserve();
    const start = this.position;
    const { offsets } = this;
    offsets[number] = start;
    const entries = new DataView(new ArrayBuffer(offsets.length * ENTRY_BYTES));
    entries.setUint16(6, 0xffff);
    for (let object = 1, at = ENTRY_BYTES; object < offsets.length; object++, at += ENTRY_BYTES) {
      const offset = offsets[object];
      const place = offset < 0 ? Math.floor(-offset / OBJECTS_IN_A_STREAM) : offset;
      entries.setUint8(at, offset < 0 ? 2 : 1);
      entries.setUint8(at + 1, place / 2 ** 32);
      entries.setUint32(at + 2, place);
      entries.setUint16(at + 6, offset < 0 ? -offset % OBJECTS_IN_A_STREAM : 0);
    }
    const dictionary = `/Type/XRef/W[${FIELD_BYTES.join(" ")}]${trailer(offsets.length)}/Filter/FlateDecode`;
    this.unfilteredStream(number, dictionary, this.deflate(new Uint8Array(entries.buffer)));
    return start;
  }

  private writePack(): void {
    const text = this.index + this.bodies;
    const ascii = utf8Bytes(text);
    const bytes = ascii.length === text.length ? ascii : latin1Bytes(text);
    this.compressedStream(this.pack, `/Type/ObjStm/N ${this.count}/First ${this.index.length}`, bytes);
    this.count = 0;
    this.index = this.bodies = "";
  }
}

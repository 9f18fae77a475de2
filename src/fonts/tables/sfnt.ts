// The container of TrueType and OpenType fonts. Reading past the end of a table throws a RangeError.

export type Tables = ReadonlyMap<string, DataView>;

export interface TableRecord {
  readonly offset: number;
  readonly length: number;
}

export const HEADER_BYTES = 12;
export const RECORD_BYTES = 16;

export function viewOf(bytes: Uint8Array, offset = 0, length = bytes.length - offset): DataView {
  if (offset + length > bytes.length) throw new RangeError("past the end of the font");
  return new DataView(bytes.buffer, bytes.byteOffset + offset, length);
}

export function bytesOf(view: DataView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function tagAt(view: DataView, offset: number): string {
  return nameTag(view.getUint32(offset));
}

export function nameTag(tag: number): string {
  return String.fromCharCode(tag >>> 24, (tag >> 16) & 0xff, (tag >> 8) & 0xff, tag & 0xff);
}

export function numberTag(tag: string): number {
  return (tag.charCodeAt(0) << 24) | (tag.charCodeAt(1) << 16) | (tag.charCodeAt(2) << 8) | tag.charCodeAt(3);
}

/** Where the table directory of each face in a file begins, from the beginning of the file. */
export function faceOffsets(header: DataView): number[] {
  if (tagAt(header, 0) !== "ttcf") return [0];
  const count = header.getUint32(8);
  if (count > (header.byteLength - HEADER_BYTES) / 4) throw new RangeError("too many faces");
  return Array.from({ length: count }, (_, index) => header.getUint32(HEADER_BYTES + 4 * index));
}

export function readDirectory(view: DataView): Map<string, TableRecord> {
  if (!["\0\x01\0\0", "OTTO", "true"].includes(tagAt(view, 0))) {
    throw new Error("it is not a TrueType, OpenType, WOFF or WOFF2 font");
  }
  const records = new Map<string, TableRecord>();
  for (let i = 0, at = HEADER_BYTES; i < view.getUint16(4); i++, at += RECORD_BYTES) {
    records.set(tagAt(view, at), { offset: view.getUint32(at + 8), length: view.getUint32(at + 12) });
  }
  return records;
}

/** The tables of one face of a file. */
export function readTables(file: Uint8Array, index = 0): Tables {
  const records = readDirectory(viewOf(file, faceOffsets(viewOf(file))[index]));
  return new Map([...records].map(([tag, { offset, length }]) => [tag, viewOf(file, offset, length)]));
}

export function requireTable<T>(tables: ReadonlyMap<string, T>, tag: string): T {
  const table = tables.get(tag);
  if (!table) throw new Error(`it has no "${tag}" table`);
  return table;
}

const padded = (length: number): number => (length + 3) & ~3;

export function sfntLength(tables: Tables): number {
  return [...tables.values()].reduce((sum, table) => sum + RECORD_BYTES + padded(table.byteLength), HEADER_BYTES);
}

/** Writes a font file of `sfntLength` bytes, without checksums, and with only room for the table `skipped`. */
export function writeSfnt(tables: Tables, target: Uint8Array, skipped?: string): Uint8Array {
  const view = viewOf(target);
  view.setUint32(0, tables.has("glyf") ? 0x10000 : numberTag("OTTO"));
  view.setUint16(4, tables.size);
  let offset = HEADER_BYTES + RECORD_BYTES * tables.size;
  for (const [index, [tag, table]] of [...tables].sort(([a], [b]) => (a < b ? -1 : 1)).entries()) {
    const record = HEADER_BYTES + RECORD_BYTES * index;
    view.setInt32(record, numberTag(tag));
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, table.byteLength);
    if (tag !== skipped) target.set(bytesOf(table), offset);
    offset += padded(table.byteLength);
  }
  return target;
}

function checksum(view: DataView, start: number, length: number): number {
  let sum = 0;
  for (let at = start; at < start + length; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}

/** Completes what `writeSfnt` wrote, for strict readers. */
export function addChecksums(file: Uint8Array): Uint8Array {
  const view = viewOf(file);
  const records = readDirectory(view);
  const power = 31 - Math.clz32(records.size);
  view.setUint16(6, RECORD_BYTES << power);
  view.setUint16(8, power);
  view.setUint16(10, RECORD_BYTES * records.size - (RECORD_BYTES << power));
  const adjustment = requireTable(records, "head").offset + 8;
  view.setInt32(adjustment, 0);
  let total = 0;
  let record = HEADER_BYTES;
  for (const { offset, length } of records.values()) {
    const sum = checksum(view, offset, length);
    view.setInt32(record + 4, sum);
    total += sum;
    record += RECORD_BYTES;
  }
  view.setInt32(adjustment, (0xb1b0afba - total - checksum(view, 0, record)) | 0);
  return file;
}

/** The first index below `count` for which `isAtOrPast` holds, or `count`. It must hold from some index on. */
export function search(count: number, isAtOrPast: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isAtOrPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

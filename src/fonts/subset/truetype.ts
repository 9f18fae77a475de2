// Subsets of static TrueType outlines. Copying the glyphs here spares most documents from loading HarfBuzz's
// subsetter, which is 680 KB of code and reserves 65 MB.
import type { Subset } from "../face.ts";
import { addChecksums, bytesOf, requireTable, sfntLength, type Tables, viewOf, writeSfnt } from "../tables/sfnt.ts";

const enum Component {
  WordArguments = 0x01,
  Scale = 0x08,
  More = 0x20,
  TwoScales = 0x40,
  Matrix = 0x80,
  Instructions = 0x100,
}

/** The number of contours and the bounding box. */
const HEADER_BYTES = 10;
const LARGEST_SHORT_OFFSET = 0x1fffe;
const MOST_GLYPHS = 0xffff;
const MOST_COPIED_BYTES = 128 << 20;
const NONE: readonly number[] = [];
const EMPTY = new DataView(new ArrayBuffer(0));

function componentBytes(flags: number): number {
  const transform = flags & Component.Scale ? 2 : flags & Component.TwoScales ? 4 : flags & Component.Matrix ? 8 : 0;
  return (flags & Component.WordArguments ? 8 : 6) + transform;
}

/** The size of a glyph's parts, padded to an even number. */
function lengthOf(parts: readonly number[]): number {
  let length = 1;
  for (let index = 0; index < parts.length; index += 2) length += parts[index + 1] - parts[index];
  return length & ~1;
}

/** A copy of a table's first bytes. */
function copyOf(tables: Tables, tag: string, length: number): DataView {
  return viewOf(bytesOf(requireTable(tables, tag)).slice(0, length), 0, length);
}

/** The "glyf" and "loca" tables. A glyph that is damaged, like all those of a font of bitmaps, is empty. */
export class TrueTypeOutlines {
  private readonly outlines: DataView;
  private readonly locations: DataView;
  private readonly locationBytes: number;
  private readonly knownParts = new Map<number, readonly number[]>();

  constructor(
    private readonly tables: Tables,
    private readonly glyphCount: number,
  ) {
    this.outlines = tables.get("glyf") ?? EMPTY;
    this.locations = tables.has("glyf") ? requireTable(tables, "loca") : EMPTY;
    this.locationBytes = requireTable(tables, "head").getUint16(50) === 0 ? 2 : 4;
  }

  /** The top of a glyph's bounding box. */
  top(glyph: number): number {
    return this.parts(glyph).length > 0 ? this.outlines.getInt16(this.locate(glyph) + 8) : 0;
  }

  /** These glyphs, the missing glyph, and those that they are composed of. */
  closure(glyphs: readonly number[]): Uint16Array {
    const kept = new Set([0]);
    for (const glyph of glyphs) if (glyph < this.glyphCount) kept.add(glyph);
    for (const glyph of kept) {
      for (const at of this.components(glyph)) kept.add(this.outlines.getUint16(at + 2));
    }
    return new Uint16Array([...kept]).sort();
  }

  /** A font without hints, in which each glyph has its advance in `advances` and those of `blanks` are empty. */
  subset(glyphs: readonly number[], advances: Uint16Array, blanks: readonly number[] = []): Subset {
    const kept = this.withRepeats(this.closure(glyphs), glyphs);
    const indexes = new Map<number, number>();
    for (let index = kept.length - 1; index >= 0; index--) indexes.set(kept[index], index);
    const { glyf, loca, isLong } = this.copyGlyphs(kept, indexes, new Set(blanks));
    const [head, hhea] = [copyOf(this.tables, "head", 54), copyOf(this.tables, "hhea", 36)];
    const maxp = viewOf(new Uint8Array(32));
    bytesOf(maxp).set(bytesOf(requireTable(this.tables, "maxp")).subarray(0, 32));
    head.setUint16(50, Number(isLong));
    hhea.setUint16(34, kept.length);
    maxp.setUint32(0, 0x10000);
    maxp.setUint16(4, kept.length);
    const tables = new Map(Object.entries({ glyf, head, hhea, hmtx: this.metrics(kept, advances), loca, maxp }));
    const program = addChecksums(writeSfnt(tables, new Uint8Array(sfntLength(tables))));
    const selectors = new Uint16Array(glyphs.length);
    for (let index = 0; index < glyphs.length; index++) {
      const glyph = glyphs[index];
      const isRepeat = glyph === glyphs[index - 1] && glyph === kept[selectors[index - 1] + 1];
      selectors[index] = isRepeat ? selectors[index - 1] + 1 : (indexes.get(glyph) ?? 0);
    }
    return { format: "truetype", program, selectors, lost: glyphs.filter((glyph) => this.isDamaged(glyph)).length };
  }

  /** The missing glyph is never repeated, so that it stays the only one with index 0. */
  private withRepeats(kept: Uint16Array, glyphs: readonly number[]): Uint16Array {
    const repeats = glyphs.filter(
      (glyph, index) => glyph === glyphs[index - 1] && glyph > 0 && glyph < this.glyphCount,
    );
    return repeats.length === 0 ? kept : new Uint16Array([...kept, ...repeats].slice(0, MOST_GLYPHS)).sort();
  }

  private isDamaged(glyph: number): boolean {
    if (this.locations === EMPTY) return false;
    const isListed = (glyph + 2) * this.locationBytes <= this.locations.byteLength;
    return !isListed || (this.locate(glyph) !== this.locate(glyph + 1) && this.parts(glyph).length === 0);
  }

  private locate(glyph: number): number {
    return this.locationBytes === 2 ? 2 * this.locations.getUint16(2 * glyph) : this.locations.getUint32(4 * glyph);
  }

  /** The start and end of a glyph's data, but for its instructions: one range, or two for a simple glyph. */
  private parts(glyph: number): readonly number[] {
    let parts = this.knownParts.get(glyph);
    if (!parts) {
      parts = this.readParts(glyph);
      this.knownParts.set(glyph, parts);
    }
    return parts;
  }

  private readParts(glyph: number): number[] {
    const { outlines } = this;
    if ((glyph + 2) * this.locationBytes > this.locations.byteLength) return [];
    const start = this.locate(glyph);
    const end = Math.min(this.locate(glyph + 1), outlines.byteLength);
    if (start + HEADER_BYTES > end) return [];
    const contours = outlines.getInt16(start);
    if (contours === 0) return [start, start + HEADER_BYTES];
    let at = start + HEADER_BYTES;
    if (contours > 0) {
      at += 2 * contours + 2;
      const points = at <= end ? at + outlines.getUint16(at - 2) : end;
      return points < end ? [start, at, points, end] : [];
    }
    for (let flags: number = Component.More; flags & Component.More; at += componentBytes(flags)) {
      if (at + 4 > end || outlines.getUint16(at + 2) >= this.glyphCount) return [];
      flags = outlines.getUint16(at);
    }
    return at <= end ? [start, at] : [];
  }

  /** Where the record of each of a glyph's components is. */
  private components(glyph: number): readonly number[] {
    const parts = this.parts(glyph);
    if (parts.length !== 2) return NONE;
    const records: number[] = [];
    for (let at = parts[0] + HEADER_BYTES; at < parts[1]; ) {
      records.push(at);
      at += componentBytes(this.outlines.getUint16(at));
    }
    return records;
  }

  private copyGlyphs(kept: Uint16Array, indexes: ReadonlyMap<number, number>, blanks: ReadonlySet<number>) {
    const parts: (readonly number[])[] = [];
    let length = 0;
    for (const glyph of kept) {
      const own = this.parts(glyph);
      // The glyphs of a damaged font may overlap, and so come to any size.
      const isCopied = !blanks.has(glyph) && length + lengthOf(own) <= MOST_COPIED_BYTES;
      parts.push(isCopied ? own : NONE);
      if (isCopied) length += lengthOf(own);
    }
    const isLong = length > LARGEST_SHORT_OFFSET;
    // Some readers refuse an empty table.
    const bytes = new Uint8Array(Math.max(length, 4));
    const glyf = viewOf(bytes);
    const loca = viewOf(new Uint8Array((kept.length + 1) * (isLong ? 4 : 2)));
    const source = bytesOf(this.outlines);
    for (let index = 0, at = 0; index < kept.length; index++) {
      const { 0: start, 1: end, 2: from, 3: to } = parts[index];
      if (parts[index].length > 0) bytes.set(source.subarray(start, end), at);
      if (parts[index].length === 4) {
        glyf.setUint16(at + end - start - 2, 0);
        bytes.set(source.subarray(from, to), at + end - start);
      } else if (parts[index].length === 2) {
        for (const record of this.components(kept[index])) {
          const copy = at + record - start;
          glyf.setUint16(copy, glyf.getUint16(copy) & ~Component.Instructions);
          glyf.setUint16(copy + 2, indexes.get(glyf.getUint16(copy + 2)) ?? 0);
        }
      }
      at += lengthOf(parts[index]);
      if (isLong) loca.setUint32(4 * index + 4, at);
      else loca.setUint16(2 * index + 2, at >> 1);
    }
    return { glyf, loca, isLong };
  }

  private metrics(kept: Uint16Array, advances: Uint16Array): DataView {
    const source = requireTable(this.tables, "hmtx");
    const fullCount = requireTable(this.tables, "hhea").getUint16(34);
    const metrics = viewOf(new Uint8Array(4 * kept.length));
    for (let index = 0; index < kept.length; index++) {
      const glyph = kept[index];
      const bearing = glyph < fullCount ? 4 * glyph + 2 : 2 * (glyph + fullCount);
      metrics.setUint16(4 * index, advances[glyph]);
      if (bearing + 2 <= source.byteLength) metrics.setInt16(4 * index + 2, source.getInt16(bearing));
    }
    return metrics;
  }
}

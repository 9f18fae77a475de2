// Cuts CFF and variable fonts down with HarfBuzz's subsetter. This module is loaded on demand.

import type { Subset } from "../face.ts";
import type { Variation } from "../harfbuzz/harfbuzz.ts";
import { readAdvances } from "../tables/metrics.ts";
import { bytesOf, numberTag, readTables, requireTable, sfntLength, type Tables, writeSfnt } from "../tables/sfnt.ts";
import { readCids, readIndependentOutlines } from "./cff.ts";
import { TrueTypeOutlines } from "./truetype.ts";

type Exports = { readonly memory: WebAssembly.Memory } & Readonly<
  Record<`hb_${string}` | "malloc" | "_initialize", (...parameters: number[]) => number>
>;

export interface SubsetSource {
  readonly tables: Tables;
  readonly variations: readonly Variation[];
  readonly outlines: TrueTypeOutlines;
}

/** A font in the subsetter's memory. */
interface CopiedFace {
  readonly face: number;
  /** Makes sure that a glyph's outline is there. */
  supply(glyph: number): void;
}

/** hb_subset_flags_t. */
const enum Flag {
  NoHinting = 0x1,
  RetainGlyphIds = 0x2,
  NotdefOutline = 0x40,
  NoLayoutClosure = 0x200,
  DowngradeCff2 = 0x4000,
}

/** The subsetter is given only what draws glyphs, so it neither keeps nor spends time on the rest. */
const KEPT_TABLES = ["head", "hhea", "hmtx", "maxp", "loca", "glyf", "CFF ", "CFF2", "fvar", "avar", "gvar", "HVAR"];
const MEMORY_MODE_WRITABLE = 2;

const countGlyphs = (program: Uint8Array): number => readTables(program).get("maxp")?.getUint16(4) ?? 0;

/** The outlines of a CJK font run to 20 MB, so each is copied only when it is wanted, by the function returned. */
function copyTables(tables: Tables, file: Uint8Array): CopiedFace["supply"] {
  const table = tables.get("CFF ");
  const outlines = table && readIndependentOutlines(table);
  writeSfnt(tables, file, outlines ? "CFF " : undefined);
  if (!outlines) return () => {};
  const [source, target] = [table, requireTable(readTables(file), "CFF ")].map(bytesOf);
  const copy = (start: number, end?: number) => target.subarray(start).set(source.subarray(start, end));
  copy(0, outlines.offsetAt(0));
  copy(outlines.offsetAt(outlines.count));
  return (glyph) => {
    if (glyph < outlines.count) copy(outlines.offsetAt(glyph), outlines.offsetAt(glyph + 1));
  };
}

/** Bounds the search for a font's damaged glyphs. */
const MOST_TRIALS = 200;

export class Subsetter {
  private c: Exports;
  private faces = new Map<Tables, CopiedFace>();

  constructor(private readonly module: WebAssembly.Module) {
    this.c = this.start();
  }

  /** Leaves out the glyphs that are damaged. Throws if that is not enough. */
  subset(source: SubsetSource, glyphs: readonly number[]): Subset {
    // The module's memory cannot grow, so other fonts may have filled it.
    const whole = this.trySubset(source, glyphs, glyphs) ?? this.restart().trySubset(source, glyphs, glyphs);
    if (whole) return whole;
    let trials = 0;
    const soundOf = (some: readonly number[]): readonly number[] => {
      if (trials++ > MOST_TRIALS) return [];
      if (this.trySubset(source, some, [])) return some;
      const half = some.length >> 1;
      return half === 0 ? [] : [...soundOf(some.slice(0, half)), ...soundOf(some.slice(half))];
    };
    const part = this.trySubset(source, soundOf(glyphs), glyphs) ?? this.trySubset(source, [], glyphs);
    if (!part) throw new Error("its outlines cannot be embedded");
    return part;
  }

  private start(): Exports {
    const c = new WebAssembly.Instance(this.module).exports as Exports;
    c._initialize();
    return c;
  }

  private restart(): this {
    this.c = this.start();
    this.faces = new Map();
    return this;
  }

  /** A font with the glyphs of `included`, and selectors for those of `wanted`. */
  private trySubset(source: SubsetSource, included: readonly number[], wanted: readonly number[]): Subset | null {
    const kept = source.outlines.closure(included);
    // The subsetter does not tell the new indices, but it keeps the order. If it kept other glyphs than these, the
    // old indices have to stay.
    let program = this.cut(source, kept, 0);
    const isRenumbered = program !== null && countGlyphs(program) === kept.length;
    if (program && !isRenumbered) program = this.cut(source, kept, Flag.RetainGlyphIds);
    if (!program) return null;
    const indexes = new Map(Array.from(kept, (glyph, index) => [glyph, isRenumbered ? index : glyph]));
    const selectors = Uint16Array.from(wanted, (glyph) => indexes.get(glyph) ?? 0);
    const lost = wanted.filter((glyph) => !indexes.has(glyph)).length;
    const tables = readTables(program);
    if (tables.has("glyf")) {
      // The instance is a static font, whose glyphs can be repeated.
      const advances = readAdvances(tables);
      return { ...new TrueTypeOutlines(tables, advances.length).subset([...selectors], advances), lost };
    }
    const outlines = tables.get("CFF ");
    if (!outlines) return null;
    const cids = readCids(outlines, countGlyphs(program));
    return {
      format: "cff",
      program: bytesOf(outlines),
      selectors: cids ? selectors.map((i) => cids[i]) : selectors,
      lost,
    };
  }

  private cut(source: SubsetSource, glyphs: Uint16Array, flags: number): Uint8Array | null {
    try {
      return this.tryToCut(source, glyphs, flags);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      this.restart();
      return null;
    }
  }

  private tryToCut(source: SubsetSource, glyphs: Uint16Array, flags: number): Uint8Array | null {
    const { c } = this;
    const copied = this.faces.get(source.tables) ?? this.addFace(source.tables);
    const input = copied && c.hb_subset_input_create_or_fail();
    if (!input) return null;
    const { face } = copied;
    for (const glyph of glyphs) copied.supply(glyph);
    c.hb_subset_input_set_flags(
      input,
      flags | Flag.NoHinting | Flag.NotdefOutline | Flag.NoLayoutClosure | Flag.DowngradeCff2,
    );
    const set = c.hb_subset_input_glyph_set(input);
    for (const glyph of glyphs) c.hb_set_add(set, glyph);
    if (source.tables.has("fvar")) c.hb_subset_input_pin_all_axes_to_default(input, face);
    for (const [tag, value] of source.variations) {
      c.hb_subset_input_pin_axis_location(input, face, numberTag(tag), value);
    }
    const result = c.hb_subset_or_fail(face, input);
    c.hb_subset_input_destroy(input);
    if (!result) return null;
    const blob = c.hb_face_reference_blob(result);
    const program = new Uint8Array(c.memory.buffer, c.hb_blob_get_data(blob, 0), c.hb_blob_get_length(blob)).slice();
    c.hb_blob_destroy(blob);
    c.hb_face_destroy(result);
    return program.length > 0 ? program : null;
  }

  private addFace(tables: Tables): CopiedFace | null {
    const { c } = this;
    const kept = new Map([...tables].filter(([tag]) => KEPT_TABLES.includes(tag)));
    const length = sfntLength(kept);
    const address = c.malloc(length);
    if (!address) return null;
    const supply = copyTables(kept, new Uint8Array(c.memory.buffer, address, length));
    const face = c.hb_face_create(c.hb_blob_create(address, length, MEMORY_MODE_WRITABLE, 0, 0), 0);
    this.faces.set(tables, { face, supply });
    return { face, supply };
  }
}

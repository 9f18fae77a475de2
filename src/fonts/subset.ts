// Cuts fonts down with HarfBuzz's subsetter.
import { readCids } from "./cff.ts";
import type { Subset } from "./face.ts";
import { addComponents } from "./glyf.ts";
import type { Variation } from "./harfbuzz.ts";
import { bytesOf, numberTag, readTables, requireTable, sfntLength, type Tables, writeSfnt } from "./sfnt.ts";

type Exports = { readonly memory: WebAssembly.Memory } & Readonly<
  Record<`hb_${string}` | "malloc" | "_initialize", (...parameters: number[]) => number>
>;

export interface SubsetSource {
  readonly tables: Tables;
  readonly variations: readonly Variation[];
  readonly glyphCount: number;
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

export class Subsetter {
  private faces = new Map<Tables, number>();

  static async create(module: WebAssembly.Module): Promise<Subsetter> {
    return new Subsetter(module, (await WebAssembly.instantiate(module)).exports as Exports);
  }

  private constructor(
    private readonly module: WebAssembly.Module,
    private c: Exports,
  ) {
    c._initialize();
  }

  /** Throws if the font is damaged. */
  subset(source: SubsetSource, glyphs: readonly number[]): Subset {
    const kept = new Set([0, ...glyphs.filter((glyph) => glyph < source.glyphCount)]);
    if (source.tables.has("glyf")) addComponents(source.tables, source.glyphCount, kept);
    // The subsetter does not tell the new indices, but it keeps the order. If it kept other glyphs than these, the
    // old indices have to stay.
    let program = this.cut(source, kept, 0);
    const glyphCount = (): number => requireTable(readTables(program), "maxp").getUint16(4);
    const isRenumbered = glyphCount() === kept.size;
    if (!isRenumbered) program = this.cut(source, kept, Flag.RetainGlyphIds);
    const order = new Map(Array.from(Uint16Array.from(kept).sort(), (glyph, index) => [glyph, index]));
    const selectors = Uint16Array.from(glyphs, (glyph) =>
      isRenumbered || !kept.has(glyph) ? (order.get(glyph) ?? 0) : glyph,
    );
    const tables = readTables(program);
    if (tables.has("glyf")) return { format: "truetype", program, selectors };
    const outlines = requireTable(tables, "CFF ");
    const cids = readCids(outlines, glyphCount());
    return { format: "cff", program: bytesOf(outlines), selectors: cids ? selectors.map((i) => cids[i]) : selectors };
  }

  /** The module's memory cannot grow. When it is full, or a font made it trap, a new instance takes over. */
  private cut(source: SubsetSource, glyphs: Set<number>, flags: number): Uint8Array {
    for (let tries = 0; tries < 2; tries++) {
      try {
        const program = this.tryToCut(source, glyphs, flags);
        if (program) return program;
      } catch (error) {
        if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      }
      this.c = new WebAssembly.Instance(this.module).exports as Exports;
      this.c._initialize();
      this.faces = new Map();
    }
    throw new Error("its outlines cannot be embedded");
  }

  private tryToCut(source: SubsetSource, glyphs: Set<number>, flags: number): Uint8Array | null {
    const { c } = this;
    const face = this.faces.get(source.tables) ?? this.addFace(source.tables);
    const input = face && c.hb_subset_input_create_or_fail();
    if (!input) return null;
    c.hb_subset_input_set_flags(
      input,
      flags | Flag.NoHinting | Flag.NotdefOutline | Flag.NoLayoutClosure | Flag.DowngradeCff2,
    );
    const set = c.hb_subset_input_glyph_set(input);
    for (const glyph of glyphs) c.hb_set_add(set, glyph);
    if (source.tables.has("fvar")) c.hb_subset_input_pin_all_axes_to_default(input, face);
    for (const [tag, value] of source.variations)
      c.hb_subset_input_pin_axis_location(input, face, numberTag(tag), value);
    const result = c.hb_subset_or_fail(face, input);
    c.hb_subset_input_destroy(input);
    if (!result) return null;
    const blob = c.hb_face_reference_blob(result);
    const program = new Uint8Array(c.memory.buffer, c.hb_blob_get_data(blob, 0), c.hb_blob_get_length(blob)).slice();
    c.hb_blob_destroy(blob);
    c.hb_face_destroy(result);
    return program.length > 0 ? program : null;
  }

  private addFace(tables: Tables): number {
    const { c } = this;
    const kept = new Map([...tables].filter(([tag]) => KEPT_TABLES.includes(tag)));
    const length = sfntLength(kept);
    const address = c.malloc(length);
    if (!address) return 0;
    writeSfnt(kept, new Uint8Array(c.memory.buffer, address, length).fill(0));
    const face = c.hb_face_create(c.hb_blob_create(address, length, MEMORY_MODE_WRITABLE, 0, 0), 0);
    this.faces.set(tables, face);
    return face;
  }
}

// What a TrueType or OpenType face is whichever formatter uses it. Nothing here refers to a kernel or a document.
import type { GlyphBox } from "../face.ts";
import { HarfBuzz, type Variation } from "../harfbuzz/harfbuzz.ts";
import { Instance } from "../harfbuzz/instance.ts";
import { TrueTypeOutlines } from "../subset/truetype.ts";
import { type GlyphImage, readBitmap } from "../tables/bitmaps.ts";
import { type CharacterMap, readCharacterMap } from "../tables/cmap.ts";
import type { Instancing } from "../tables/describe.ts";
import { readAdvances, readMetrics, readVerticalMetrics, type VerticalMetrics } from "../tables/metrics.ts";
import { readTables, requireTable, type Tables } from "../tables/sfnt.ts";
import type { Shaping } from "../typeface.ts";
import { OpenTypeEngine, unlessDamaged } from "./engine.ts";
import { findLanguageSystem } from "./features.ts";

export class FontProgram {
  readonly glyphOf: CharacterMap;
  readonly metrics: ReturnType<typeof readMetrics>;
  readonly advances: Uint16Array;
  readonly outlines: TrueTypeOutlines;
  readonly hasPictures: boolean;
  private readonly vertical: VerticalMetrics;
  private readonly engines = new Map<string, OpenTypeEngine>();

  /** Throws if the font is damaged. */
  constructor(
    readonly instance: Instance,
    readonly variations: readonly Variation[],
  ) {
    const { harfBuzz, tables } = instance;
    this.glyphOf = readCharacterMap(requireTable(tables, "cmap"));
    this.metrics = readMetrics(tables, (code) => this.boxOf(this.glyphOf(code)));
    this.advances = readAdvances(tables);
    if (tables.has("fvar")) {
      this.advances = this.advances.map((_, glyph) => harfBuzz.advance(instance.measuring(), glyph));
    }
    this.outlines = new TrueTypeOutlines(tables, this.advances.length);
    this.hasPictures = ["COLR", "CBDT", "sbix"].some((tag) => tables.has(tag));
    this.vertical = readVerticalMetrics(tables, this.metrics, (glyph) => Math.round(this.topOf(glyph)));
  }

  /** Shapings that the face cannot tell apart share one. */
  engine(shaping: Shaping): OpenTypeEngine {
    const { instance, glyphOf } = this;
    const { harfBuzz, tables } = instance;
    const tags = harfBuzz.tags(shaping.script, shaping.language);
    const systems = ["GSUB", "GPOS"].map((name) => {
      const table = tables.get(name);
      return table && unlessDamaged(() => findLanguageSystem(table, tags), 0);
    });
    const { script, direction, ligatures, isPlain, capitals } = shaping;
    const key = [script, direction, ligatures, isPlain, capitals, ...systems].join();
    let engine = this.engines.get(key);
    if (!engine) {
      const font = instance.shaping(shaping, this.vertical);
      engine = new OpenTypeEngine({ harfBuzz, font, tables, glyphOf }, shaping);
      this.engines.set(key, engine);
    }
    return engine;
  }

  /** A colour glyph, as an SVG or PNG file. */
  imageOf(glyph: number): GlyphImage | null {
    return this.paintLayers(glyph) ?? unlessDamaged(() => readBitmap(this.instance.tables, glyph), null);
  }

  private paintLayers(glyph: number): GlyphImage | null {
    const { instance } = this;
    if (!instance.tables.has("COLR")) return null;
    const { harfBuzz } = instance;
    const box = harfBuzz.box(instance.drawing(), glyph);
    const file = box && box.width > 0 && box.height > 0 && harfBuzz.painter().paint(instance.drawing(), glyph, box);
    return file ? { box, file } : null;
  }

  private boxOf(glyph: number): GlyphBox | null {
    return glyph === 0 ? null : this.instance.harfBuzz.box(this.instance.drawing(), glyph);
  }

  private topOf(glyph: number): number {
    const image = this.hasPictures ? this.imageOf(glyph) : null;
    if (image) return image.box.top;
    return this.instance.tables.has("glyf") ? this.outlines.top(glyph) : (this.boxOf(glyph)?.top ?? 0);
  }
}

/** The faces of one file, by index. The instances of a variable face share its tables, and so their copies. */
interface LoadedFile {
  readonly bytes: Uint8Array;
  readonly tables: Tables[];
  readonly programs: Map<string, FontProgram>;
}

/** One instance of HarfBuzz, and the faces in it. It frees nothing until it is dropped whole. */
export class ProgramStore {
  private readonly harfBuzz: HarfBuzz;
  private readonly files = new Map<unknown, LoadedFile>();
  private fileBytes = 0;

  constructor(module: WebAssembly.Module) {
    this.harfBuzz = new HarfBuzz(module);
  }

  /** About how many bytes it holds. */
  get weight(): number {
    return this.fileBytes + this.harfBuzz.memoryBytes;
  }

  /** `read` is called unless a file with this `identity` is known. Throws if the font is damaged. */
  load(identity: unknown, read: () => Uint8Array, face: Instancing, weight: number, stretch: number): FontProgram {
    const file = this.files.get(identity) ?? this.add(identity, read());
    const wanted: Variation[] = [["wght", weight], ["wdth", stretch], ...(face.slantAxis ? [face.slantAxis] : [])];
    const variations = wanted.filter(([tag]) => face.axes.some((axis) => axis.tag === tag));
    const key = `${face.index} ${variations}`;
    let program = file.programs.get(key);
    if (!program) {
      file.tables[face.index] ??= readTables(file.bytes, face.index);
      program = new FontProgram(new Instance(this.harfBuzz, file.tables[face.index], variations), variations);
      file.programs.set(key, program);
    }
    return program;
  }

  private add(identity: unknown, bytes: Uint8Array): LoadedFile {
    const file = { bytes, tables: [], programs: new Map() };
    this.files.set(identity, file);
    this.fileBytes += bytes.length;
    return file;
  }
}

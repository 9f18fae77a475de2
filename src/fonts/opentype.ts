// A TrueType or OpenType face that has been loaded. This module and those below it are loaded on demand.
import { isSpace } from "./characters.ts";
import { readCharacterMap } from "./cmap.ts";
import type { Instancing } from "./describe.ts";
import { type LoadedFont, OpenTypeEngine, unlessDamaged } from "./engine.ts";
import type { Subset } from "./face.ts";
import { findLanguageSystem, hasFeature } from "./features.ts";
import { HarfBuzz, type Variation } from "./harfbuzz.ts";
import { readTables, requireTable, type Tables } from "./sfnt.ts";
import type { SubsetSource, Subsetter } from "./subset.ts";
import type { FaceRegistry, Shaping, Typeface } from "./typeface.ts";

/** Loads a formatter's faces into its instances of HarfBuzz. */
export class FaceLoader {
  private readonly files = new Map<Uint8Array, number>();

  static async create(shaping: WebAssembly.Module, subsetter: Subsetter, registry: FaceRegistry) {
    return new FaceLoader(await HarfBuzz.create(shaping), subsetter, registry);
  }

  private constructor(
    private readonly harfBuzz: HarfBuzz,
    private readonly subsetter: Subsetter,
    private readonly registry: FaceRegistry,
  ) {}

  /** Throws if the font is damaged. */
  load(bytes: Uint8Array, face: Instancing, weight: number, stretch: number): Typeface {
    const { harfBuzz } = this;
    const tables = readTables(bytes, face.index);
    const glyphOf = readCharacterMap(requireTable(tables, "cmap"));
    const wanted: Variation[] = [["wght", weight], ["wdth", stretch], ...(face.slantAxis ? [face.slantAxis] : [])];
    const variations = wanted.filter(([tag]) => face.axes.some((axis) => axis.tag === tag));
    const file = this.files.get(bytes) ?? harfBuzz.addFile(bytes);
    this.files.set(bytes, file);
    const font = harfBuzz.addFont(file, face.index, variations);
    return new OpenTypeFace({ harfBuzz, font, tables, glyphOf }, face, variations, this.subsetter, this.registry);
  }
}

/** A signed field of an optional table, or 0. */
function fieldOf(tables: Tables, tag: string, offset: number): number {
  const table = tables.get(tag);
  return table && offset + 2 <= table.byteLength ? table.getInt16(offset) : 0;
}

/**
 * The ascender and descender that FOP takes, so that baselines agree: the typographic ones if they fit the em, or else
 * those of "hhea", or else the extent of "d" and "p". Without those letters, the font's own are scaled to the em.
 */
function verticalExtent({ harfBuzz, font, tables, glyphOf }: LoadedFont, unitsPerEm: number): [number, number] {
  const typographic: [number, number] = [fieldOf(tables, "OS/2", 68), fieldOf(tables, "OS/2", 70)];
  const header: [number, number] = [fieldOf(tables, "hhea", 4), fieldOf(tables, "hhea", 6)];
  const fitting = [typographic, header].find(([top, bottom]) => top > 0 && top - bottom <= unitsPerEm);
  if (fitting) return [fitting[0], -Math.abs(fitting[1])];
  const ascender = harfBuzz.extent(font, glyphOf(0x64))?.top ?? 0;
  const descender = harfBuzz.extent(font, glyphOf(0x70))?.bottom ?? 0;
  if (ascender > 0 && descender <= 0) return [ascender, descender];
  const [top, bottom] = header[0] > 0 ? header : [4, -1];
  const scaled = Math.round((top * unitsPerEm) / (top + Math.abs(bottom)));
  return [scaled, scaled - unitsPerEm];
}

function readAdvances({ harfBuzz, font, tables }: LoadedFont): Uint16Array {
  const advances = new Uint16Array(requireTable(tables, "maxp").getUint16(4));
  if (tables.has("fvar")) return advances.map((_, glyph) => harfBuzz.advance(font, glyph));
  const metrics = requireTable(tables, "hmtx");
  const count = Math.min(requireTable(tables, "hhea").getUint16(34), advances.length);
  if (count === 0) throw new Error("it has no glyphs");
  for (let glyph = 0; glyph < count; glyph++) advances[glyph] = metrics.getUint16(4 * glyph);
  return advances.fill(advances[count - 1], count);
}

class OpenTypeFace implements Typeface {
  readonly id: number;
  readonly family: string;
  readonly postScriptName: string;
  readonly isStandard = false;
  readonly unitsPerEm: number;
  readonly ascender: number;
  readonly descender: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly italicAngle: number;
  readonly isMonospaced: boolean;
  readonly boundingBox: readonly [number, number, number, number];
  readonly underlinePosition: number;
  readonly underlineThickness: number;
  readonly strikeoutPosition: number;
  readonly advances: Uint16Array;
  private readonly source: SubsetSource;
  private readonly shapers = new Map<string, number>();

  constructor(
    private readonly loaded: LoadedFont,
    face: Instancing,
    variations: readonly Variation[],
    private readonly subsetter: Subsetter,
    private readonly registry: FaceRegistry,
  ) {
    const { harfBuzz, font, tables, glyphOf } = loaded;
    const head = requireTable(tables, "head");
    const em = head.getUint16(18);
    if (em < 16 || em > 0x4000) throw new Error(`its em has ${em} units`);
    const topOf = (code: number) => harfBuzz.extent(font, glyphOf(code))?.top;
    this.family = face.families[0] ?? face.postScriptName;
    this.postScriptName = [face.postScriptName, ...variations.map(([tag, value]) => value + tag)].join("_");
    this.unitsPerEm = em;
    [this.ascender, this.descender] = verticalExtent(loaded, em);
    this.xHeight = fieldOf(tables, "OS/2", 86) || topOf(0x78) || em >> 1;
    this.capHeight = fieldOf(tables, "OS/2", 88) || topOf(0x48) || this.ascender;
    this.italicAngle = fieldOf(tables, "post", 4) + (fieldOf(tables, "post", 6) & 0xffff) / 0x10000;
    this.isMonospaced = fieldOf(tables, "post", 14) !== 0;
    this.boundingBox = [head.getInt16(36), head.getInt16(38), head.getInt16(40), head.getInt16(42)];
    this.underlinePosition = fieldOf(tables, "post", 8) || -Math.round(em / 10);
    this.underlineThickness = fieldOf(tables, "post", 10) || Math.round(em / 20);
    this.strikeoutPosition = fieldOf(tables, "OS/2", 28) || this.xHeight >> 1;
    this.advances = readAdvances(loaded);
    this.source = { tables, variations, glyphCount: this.advances.length };
    // A font that cannot be embedded must be refused now, while its text can still go to another.
    subsetter.subset(this.source, []);
    this.id = registry.nextFaceId();
  }

  has(code: number): boolean {
    const { glyphOf } = this.loaded;
    const glyph = glyphOf(code) || (isSpace(code) ? glyphOf(0x20) : code === 0x2011 ? glyphOf(0x2010) : 0);
    return glyph > 0 && glyph < this.advances.length;
  }

  hasSmallCapitals(): boolean {
    const table = this.loaded.tables.get("GSUB");
    return table !== undefined && unlessDamaged(() => hasFeature(table, "smcp"), false);
  }

  shaper(shaping: Shaping): number {
    const { harfBuzz, tables } = this.loaded;
    const tags = harfBuzz.tags(shaping.script, shaping.language);
    const systems = ["GSUB", "GPOS"].map((name) => {
      const table = tables.get(name);
      return table && unlessDamaged(() => findLanguageSystem(table, tags), 0);
    });
    const key = [shaping.script, shaping.direction, shaping.ligatures, shaping.capitals, ...systems].join();
    const shaper = this.shapers.get(key) ?? this.registry.addShaper(new OpenTypeEngine(this.loaded, shaping));
    this.shapers.set(key, shaper);
    return shaper;
  }

  subset(glyphs: readonly number[]): Subset {
    return this.subsetter.subset(this.source, glyphs);
  }

  outline(glyph: number): string {
    return this.loaded.harfBuzz.pen().outline(this.loaded.font, glyph);
  }
}

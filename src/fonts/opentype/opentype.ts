// A TrueType or OpenType face that has been loaded. This module and those below it are loaded on demand.
import type { Shaper } from "../../kernel/shaper.ts";
import type { Face, GlyphPicture, Subset } from "../face.ts";
import { HarfBuzz, type Variation } from "../harfbuzz/harfbuzz.ts";
import { Instance } from "../harfbuzz/instance.ts";
import type { Subsetter } from "../subset/subset.ts";
import { TrueTypeOutlines } from "../subset/truetype.ts";
import { type GlyphImage, readBitmap } from "../tables/bitmaps.ts";
import { type CharacterMap, readCharacterMap } from "../tables/cmap.ts";
import type { Instancing } from "../tables/describe.ts";
import { readAdvances, readMetrics, readVerticalMetrics, type VerticalMetrics } from "../tables/metrics.ts";
import { readTables, requireTable, type Tables } from "../tables/sfnt.ts";
import type { FaceRegistry, ImageReader, Shaping, Typeface } from "../typeface.ts";
import { isSpace } from "../unicode/characters.ts";
import { OpenTypeEngine, unlessDamaged } from "./engine.ts";
import { findLanguageSystem, hasFeature } from "./features.ts";

/** Loads a formatter's faces into its instance of HarfBuzz. */
export class FaceLoader {
  private readonly harfBuzz: HarfBuzz;
  /** The instances of a variable face share its tables, and so their copies in HarfBuzz and the subsetter. */
  private readonly tables = new Map<Uint8Array, Tables[]>();

  /** `subsetter` may throw `Pending`. */
  constructor(
    module: WebAssembly.Module,
    private readonly subsetter: () => Subsetter,
    private readonly registry: FaceRegistry,
  ) {
    this.harfBuzz = new HarfBuzz(module);
  }

  /** Throws if the font is damaged. May throw `Pending`. */
  load(source: string, bytes: Uint8Array, face: Instancing, weight: number, stretch: number): Typeface {
    const faces = this.tables.get(bytes) ?? [];
    this.tables.set(bytes, faces);
    faces[face.index] ??= readTables(bytes, face.index);
    const tables = faces[face.index];
    const wanted: Variation[] = [["wght", weight], ["wdth", stretch], ...(face.slantAxis ? [face.slantAxis] : [])];
    const variations = wanted.filter(([tag]) => face.axes.some((axis) => axis.tag === tag));
    const isCopied = !["fvar", "CFF ", "CFF2"].some((tag) => tables.has(tag));
    const subsetter = isCopied ? null : this.subsetter();
    return new OpenTypeFace(
      source,
      new Instance(this.harfBuzz, tables, variations),
      face,
      variations,
      subsetter,
      this.registry,
    );
  }
}

function paintLayers(instance: Instance, glyph: number): GlyphImage | null {
  if (!instance.tables.has("COLR")) return null;
  const { harfBuzz } = instance;
  const box = harfBuzz.box(instance.drawing(), glyph);
  const file = box && box.width > 0 && box.height > 0 && harfBuzz.painter().paint(instance.drawing(), glyph, box);
  return file ? { box, file } : null;
}

function picturesOf(instance: Instance, name: string, read: ImageReader): Face["picture"] {
  const pictures = new Map<number, GlyphPicture | null>();
  const draw = (glyph: number): GlyphPicture | null => {
    const found = paintLayers(instance, glyph) ?? unlessDamaged(() => readBitmap(instance.tables, glyph), null);
    const image = found && read(found.file, `glyph:${name}/${glyph}`);
    return image ? { ...found.box, image } : null;
  };
  return (glyph) => {
    if (!pictures.has(glyph)) pictures.set(glyph, draw(glyph));
    return pictures.get(glyph) ?? null;
  };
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
  readonly boundingBox: Face["boundingBox"];
  readonly underlinePosition: number;
  readonly underlineThickness: number;
  readonly strikeoutPosition: number;
  readonly spaceGlyph: number;
  readonly advances: Uint16Array;
  readonly picture: Face["picture"];
  private readonly glyphOf: CharacterMap;
  private readonly outlines: TrueTypeOutlines;
  private readonly vertical: VerticalMetrics;
  private readonly shapers = new Map<string, Shaper>();

  constructor(
    readonly source: string,
    private readonly instance: Instance,
    face: Instancing,
    private readonly variations: readonly Variation[],
    private readonly subsetter: Subsetter | null,
    private readonly registry: FaceRegistry,
  ) {
    const { harfBuzz, tables } = instance;
    this.glyphOf = readCharacterMap(requireTable(tables, "cmap"));
    const boxOf = (glyph: number) => (glyph === 0 ? null : harfBuzz.box(instance.drawing(), glyph));
    const metrics = readMetrics(tables, (code) => boxOf(this.glyphOf(code)));
    this.spaceGlyph = this.glyphOf(0x20);
    this.family = face.families[0];
    this.postScriptName = [face.postScriptName, ...variations.map(([tag, value]) => value + tag)].join("_");
    this.unitsPerEm = metrics.unitsPerEm;
    this.ascender = metrics.ascender;
    this.descender = metrics.descender;
    this.xHeight = metrics.xHeight;
    this.capHeight = metrics.capHeight;
    this.italicAngle = metrics.italicAngle;
    this.isMonospaced = metrics.isMonospaced;
    this.boundingBox = metrics.boundingBox;
    this.underlinePosition = metrics.underlinePosition;
    this.underlineThickness = metrics.underlineThickness;
    this.strikeoutPosition = metrics.strikeoutPosition;
    this.advances = readAdvances(tables);
    if (tables.has("fvar"))
      this.advances = this.advances.map((_, glyph) => harfBuzz.advance(instance.measuring(), glyph));
    this.outlines = new TrueTypeOutlines(tables, this.advances.length);
    const topOf = (glyph: number) =>
      Math.round(
        this.picture?.(glyph)?.top ?? (tables.has("glyf") ? this.outlines.top(glyph) : (boxOf(glyph)?.top ?? 0)),
      );
    this.vertical = readVerticalMetrics(tables, metrics, topOf);
    const hasPictures = ["COLR", "CBDT", "sbix"].some((tag) => tables.has(tag));
    this.picture = hasPictures ? picturesOf(instance, this.postScriptName, registry.imageReader()) : null;
    // A font that cannot be embedded must be refused now, while its text can still go to another.
    this.subset([]);
    this.id = registry.nextFaceId();
  }

  has(code: number): boolean {
    const { glyphOf } = this;
    const glyph = glyphOf(code) || (isSpace(code) ? glyphOf(0x20) : code === 0x2011 ? glyphOf(0x2010) : 0);
    return glyph > 0 && glyph < this.advances.length;
  }

  hasSmallCapitals(): boolean {
    const table = this.instance.tables.get("GSUB");
    return table !== undefined && unlessDamaged(() => hasFeature(table, "smcp"), false);
  }

  shaper(shaping: Shaping): Shaper {
    const { instance, glyphOf } = this;
    const { harfBuzz, tables } = instance;
    const tags = harfBuzz.tags(shaping.script, shaping.language);
    const systems = ["GSUB", "GPOS"].map((name) => {
      const table = tables.get(name);
      return table && unlessDamaged(() => findLanguageSystem(table, tags), 0);
    });
    const key = [shaping.script, shaping.direction, shaping.ligatures, shaping.capitals, ...systems].join();
    let shaper = this.shapers.get(key);
    if (shaper === undefined) {
      const font = instance.shaping(shaping, this.vertical);
      shaper = this.registry.addShaper(new OpenTypeEngine({ harfBuzz, font, tables, glyphOf }, shaping));
      this.shapers.set(key, shaper);
    }
    return shaper;
  }

  subset(glyphs: readonly number[]): Subset {
    const { instance, variations, outlines, advances } = this;
    if (!this.subsetter)
      return outlines.subset(
        glyphs,
        advances,
        glyphs.filter((glyph) => this.picture?.(glyph)),
      );
    return this.subsetter.subset({ tables: instance.tables, variations, outlines }, glyphs);
  }

  outline(glyph: number): string {
    return this.picture?.(glyph) ? "" : this.instance.harfBuzz.pen().outline(this.instance.drawing(), glyph);
  }
}

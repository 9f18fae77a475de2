import { Glyph, GlyphFlag } from "../../assembly/records/glyph.ts";
import { CharacterKind, PairFlag, ShaperFlag } from "../../assembly/records/shaper.ts";
import type { EngineImports, Kernel } from "./kernel.ts";

/** A reused list of `Glyph` records. */
export class GlyphList {
  words = new Int32Array(64 * Glyph.Words);
  count = 0;

  /** Empties the list and makes room for `count` records. */
  reset(count: number): void {
    if (count * Glyph.Words > this.words.length) this.words = new Int32Array(2 * count * Glyph.Words);
    this.count = 0;
  }

  add(id: number, advance: number, offset: number, cluster: number): void {
    const at = this.count++ * Glyph.Words;
    this.words[at + Glyph.Id] = id;
    this.words[at + Glyph.Advance] = advance;
    this.words[at + Glyph.Offset] = offset;
    this.words[at + Glyph.Cluster] = cluster;
  }
}

/** Shapes text in one face, script, direction, language and set of features, and says what the kernel may assume. */
export interface ShapingEngine {
  /** Whether each word can be shaped apart, with the spaces around it. */
  readonly splitsAtSpaces: boolean;
  /** Whether letters join those outside the run. */
  readonly joins: boolean;
  /** Shapes `start` up to `end` of `text`, the rest of which is context. Clusters count from `start`. */
  shape(text: Uint16Array, start: number, end: number, out: GlyphList): void;
  /** Whether a character that is `glyph` alone is so everywhere, but in pairs that `interact`. */
  isSimple(code: number, glyph: number): boolean;
  /** Whether the character is the first of any pair that is kerned or interacts. */
  leads(code: number): boolean;
  /** Whether it is the first of any pair that is kerned. */
  isKerned(code: number): boolean;
  /** Whether a rule other than pair kerning may match where these characters are adjacent. */
  interact(first: number, second: number): boolean;
}

interface ShapingExports {
  newShaper(engine: number, flags: number): number;
  markOrdinary(shaper: number, code: number): void;
  reserveShaped(count: number): number;
  reserveShapingText(length: number): number;
  shapeText(shaper: number, start: number, end: number, from: number, to: number): number;
  shapedText(): number;
}

const SPACE = 0x20;
/** HarfBuzz reads five code points of context on each side. */
const CONTEXT_UNITS = 10;

/** The kernel's way to shape by one engine. It lasts as long as the formatter. */
export class Shaper {
  constructor(
    private readonly kernel: Kernel,
    /** For `shape` in assembly/shaping/shape.ts. */
    readonly address: number,
  ) {}

  /** The `Glyph` records of `start` up to `end` of `text`, the rest of which is context, in logical order. */
  shape(text: string, start: number, end: number): Int32Array {
    const { kernel } = this;
    const functions = kernel.functions<ShapingExports>();
    const from = Math.max(0, start - CONTEXT_UNITS);
    const to = Math.min(text.length, end + CONTEXT_UNITS);
    kernel.writeText(functions.reserveShapingText(to - from), text, from, to);
    const count = functions.shapeText(this.address, start, end, from, to);
    return kernel.readWords(functions.shapedText(), count * Glyph.Words);
  }

  /** Notes a character that, like printable ASCII, stays in this shaper's run whatever stands around it. */
  markOrdinary(code: number): void {
    this.kernel.functions<ShapingExports>().markOrdinary(this.address, code);
  }
}

/** Connects the kernel's shaping tables and word cache to the engines that fill them. */
export class Shapers implements EngineImports {
  private readonly functions: ShapingExports;
  private readonly engines: ShapingEngine[] = [];
  private readonly glyphs = new GlyphList();
  private readonly single = new Uint16Array(1);
  private readonly pair = new Uint16Array(2);

  constructor(private readonly kernel: Kernel) {
    this.functions = kernel.functions<ShapingExports>();
    kernel.engines = this;
  }

  add(engine: ShapingEngine): Shaper {
    const splits = engine.splitsAtSpaces && this.shapeAlone(engine, SPACE) === 1;
    const flags = (splits ? ShaperFlag.SplitsAtSpaces : 0) | (engine.joins ? ShaperFlag.Joins : 0);
    return new Shaper(this.kernel, this.functions.newShaper(this.engines.push(engine) - 1, flags));
  }

  shapeSegment(engine: number, text: number, start: number, end: number, contextStart: number, contextEnd: number) {
    const from = Math.max(contextStart, start - CONTEXT_UNITS);
    const to = Math.min(contextEnd, end + CONTEXT_UNITS);
    const units = this.kernel.u16.subarray((text >> 1) + from, (text >> 1) + to);
    this.engines[engine].shape(units, start - from, end - from, this.glyphs);
    const { words, count } = this.glyphs;
    const target = this.functions.reserveShaped(count) >> 2;
    const { i32 } = this.kernel;
    for (let i = 0; i < count * Glyph.Words; i++) i32[target + i] = words[i];
    return count;
  }

  learnCharacter(index: number, code: number, entry: number): void {
    const engine = this.engines[index];
    const isOneGlyph = this.shapeAlone(engine, code) === 1;
    const { words } = this.glyphs;
    const glyph = words[Glyph.Id] & 0xffff;
    const isBoundary = code === SPACE && isOneGlyph && engine.splitsAtSpaces;
    if (isBoundary || (isOneGlyph && engine.isSimple(code, glyph))) {
      words[Glyph.Cluster] = isBoundary || engine.leads(code) ? CharacterKind.Leading : CharacterKind.Plain;
    } else {
      words[Glyph.Cluster] = CharacterKind.Complex;
    }
    words[Glyph.Id] = glyph;
    this.kernel.i32.set(words.subarray(0, Glyph.Words), entry >> 2);
  }

  learnPair(index: number, first: number, firstEntry: number, second: number, secondEntry: number): number {
    const engine = this.engines[index];
    const { i32 } = this.kernel;
    const left = firstEntry >> 2;
    const right = secondEntry >> 2;
    if (engine.interact(first, second)) return PairFlag.Known | PairFlag.Complex;
    if (!engine.isKerned(first)) return PairFlag.Known;
    this.pair[0] = first;
    this.pair[1] = second;
    engine.shape(this.pair, 0, 2, this.glyphs);
    const { words, count } = this.glyphs;
    const kerning = words[Glyph.Advance] - i32[left + Glyph.Advance];
    const isUnsafe = (words[Glyph.Words + Glyph.Id] & GlyphFlag.UnsafeToBreak) !== 0;
    const isOnlyKerned =
      count === 2 &&
      (isUnsafe ? Math.abs(kerning) < 0x8000 : kerning === 0) &&
      words[Glyph.Id] === (i32[left + Glyph.Id] & 0xffff) &&
      words[Glyph.Offset] === i32[left + Glyph.Offset] &&
      (words[Glyph.Words + Glyph.Id] & 0xffff) === (i32[right + Glyph.Id] & 0xffff) &&
      words[Glyph.Words + Glyph.Advance] === i32[right + Glyph.Advance] &&
      words[Glyph.Words + Glyph.Offset] === i32[right + Glyph.Offset];
    if (!isOnlyKerned) return PairFlag.Known | PairFlag.Complex;
    return PairFlag.Known | (isUnsafe ? PairFlag.UnsafeToBreak : 0) | (kerning << 16);
  }

  private shapeAlone(engine: ShapingEngine, code: number): number {
    this.single[0] = code;
    engine.shape(this.single, 0, 1, this.glyphs);
    return this.glyphs.count;
  }
}

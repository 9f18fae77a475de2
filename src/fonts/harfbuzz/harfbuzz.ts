// HarfBuzz's C interface, without harfbuzzjs's wrapper, which is slow to load and makes an object of each glyph.
import { Glyph, GlyphFlag } from "../../../assembly/records/glyph.ts";
import type { GlyphList } from "../../kernel/shaper.ts";
import type { GlyphBox } from "../face.ts";
import type { VerticalMetrics } from "../tables/metrics.ts";
import { nameTag, numberTag, sfntLength, type Tables, writeSfnt } from "../tables/sfnt.ts";
import { Direction, type Shaping } from "../typeface.ts";
import { capitalOf, isShapedAsSpace, isUnprinted } from "../unicode/characters.ts";
import { type Exports, pointerTo } from "./callbacks.ts";
import { GlyphPainter } from "./paint.ts";
import { GlyphPen } from "./pen.ts";

/** A `Shaping` of one font, in HarfBuzz's terms. */
export interface Plan {
  readonly font: number;
  readonly direction: Direction;
  readonly script: number;
  readonly language: number;
  readonly features: number;
  readonly featureCount: number;
  readonly capitalizes: boolean;
}

export type Variation = readonly [tag: string, value: number];

const MEMORY_MODE_WRITABLE = 2;
const REMOVE_DEFAULT_IGNORABLES = 8;
const UNSAFE_TO_BREAK = 1;
/** hb_direction_t for each `Direction`. */
const DIRECTIONS = [4, 5, 6];
const WORD_JOINER = 0x2060;
const PAGE_BYTES = 0x10000;

/** hb_glyph_info_t and hb_glyph_position_t, in 32-bit words. */
const enum Info {
  Glyph,
  Mask,
  Cluster,
  Words = 5,
}
const enum Position {
  XAdvance,
  YAdvance,
  XOffset,
  YOffset,
}

export class HarfBuzz {
  private readonly c: Exports;
  private u16!: Uint16Array;
  private i32!: Int32Array;
  private readonly buffer: number;
  private readonly faces = new Map<Tables, Map<string, number>>();
  private madePainter: GlyphPainter | undefined;
  private madePen: GlyphPen | undefined;
  private scratch = 0;
  private scratchBytes = 0;

  constructor(module: WebAssembly.Module) {
    const abort = (): never => {
      throw new RangeError("HarfBuzz ran out of memory");
    };
    const imports = {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _emscripten_runtime_keepalive_clear: () => {},
        _setitimer_js: () => 0,
        emscripten_resize_heap: (bytes: number) => {
          const hasGrown = grow(this.c.memory, bytes >>> 0);
          this.refreshViews();
          return hasGrown;
        },
      },
    };
    this.c = new WebAssembly.Instance(module, imports).exports as Exports;
    this.c.__wasm_call_ctors();
    this.buffer = this.c.hb_buffer_create();
    this.c.hb_buffer_set_flags(this.buffer, REMOVE_DEFAULT_IGNORABLES);
    this.refreshViews();
  }

  get memoryBytes(): number {
    return this.c.memory.buffer.byteLength;
  }

  /** A font of all the tables but those omitted, whose scale is its face's units. */
  addFont(tables: Tables, omitted: readonly string[], variations: readonly Variation[]): number {
    const font = this.c.hb_font_create(this.faceOf(tables, omitted));
    if (variations.length === 0) return font;
    const address = this.reserve(8 * variations.length);
    const view = new DataView(this.c.memory.buffer, address);
    variations.forEach(([tag, value], i) => {
      view.setInt32(8 * i, numberTag(tag), true);
      view.setFloat32(8 * i + 4, value, true);
    });
    this.c.hb_font_set_variations(font, address, variations.length);
    return font;
  }

  /** This build of HarfBuzz reads no vertical metrics itself. */
  withVerticalMetrics(parent: number, metrics: VerticalMetrics): number {
    const { c } = this;
    const advance = pointerTo(c, "iiii>i", (_font, _data, glyph) => -metrics.advance(glyph));
    const origin = pointerTo(c, "iiiiii>i", (_font, _data, glyph, x, y) => {
      const position = [this.advance(parent, glyph) >> 1, metrics.origin(glyph)];
      [this.i32[x >> 2], this.i32[y >> 2]] = position;
      return 1;
    });
    const functions = c.hb_font_funcs_create();
    c.hb_font_funcs_set_glyph_v_advance_func(functions, advance, 0, 0);
    c.hb_font_funcs_set_glyph_v_origin_func(functions, origin, 0, 0);
    const font = c.hb_font_create_sub_font(parent);
    c.hb_font_set_funcs(font, functions, 0, 0);
    return font;
  }

  advance(font: number, glyph: number): number {
    return this.c.hb_font_get_glyph_h_advance(font, glyph);
  }

  pen(): GlyphPen {
    this.madePen ??= new GlyphPen(this.c);
    return this.madePen;
  }

  painter(): GlyphPainter {
    this.madePainter ??= new GlyphPainter(this.c, this.pen());
    return this.madePainter;
  }

  /** Around a glyph's outline or picture. */
  box(font: number, glyph: number): GlyphBox | null {
    const address = this.reserve(16);
    if (!this.c.hb_font_get_glyph_extents(font, glyph, address)) return null;
    const [left, top, width, rise] = this.i32.subarray(address >> 2);
    return { left, top, width, height: -rise };
  }

  /** The OpenType tags that HarfBuzz looks for, best first. */
  tags(script: string, language: string): { scripts: string[]; languages: string[] } {
    const MOST = 3;
    const handle = this.language(language);
    const scripts = this.reserve(8 * (MOST + 1));
    const languages = scripts + 4 * (MOST + 1);
    this.i32[scripts >> 2] = this.i32[languages >> 2] = MOST;
    this.c.hb_ot_tags_from_script_and_language(
      numberTag(script),
      handle,
      scripts,
      scripts + 4,
      languages,
      languages + 4,
    );
    const list = (at: number) => Array.from(this.i32.subarray(at + 1, at + 1 + this.i32[at]), nameTag);
    return { scripts: list(scripts >> 2), languages: list(languages >> 2) };
  }

  /** `features` turns each tag on or off for the whole run. */
  plan(font: number, shaping: Shaping, features: ReadonlyMap<string, boolean>): Plan {
    const words = [...features].flatMap(([tag, isOn]) => [numberTag(tag), Number(isOn), 0, -1]);
    const address = this.allocate(4 * words.length + 4);
    this.i32.set(words, address >> 2);
    return {
      font,
      direction: shaping.direction,
      script: numberTag(shaping.script),
      language: this.language(shaping.language),
      features: address,
      featureCount: features.size,
      capitalizes: shaping.capitals === "full",
    };
  }

  shape(plan: Plan, text: Uint16Array, start: number, end: number, out: GlyphList): void {
    const { c, buffer } = this;
    const address = this.reserve(2 * text.length);
    const { u16 } = this;
    for (let i = 0; i < text.length; i++) {
      const unit = plan.capitalizes ? capitalOf(text[i]) : text[i];
      u16[(address >> 1) + i] = isUnprinted(unit) ? WORD_JOINER : isShapedAsSpace(unit) ? 0x20 : unit;
    }
    c.hb_buffer_clear_contents(buffer);
    c.hb_buffer_add_utf16(buffer, address, text.length, start, end - start);
    c.hb_buffer_set_direction(buffer, DIRECTIONS[plan.direction]);
    c.hb_buffer_set_script(buffer, plan.script);
    c.hb_buffer_set_language(buffer, plan.language);
    c.hb_shape(plan.font, buffer, plan.features, plan.featureCount);
    this.readGlyphs(plan.direction, start, out);
  }

  private readGlyphs(direction: Direction, start: number, out: GlyphList): void {
    const { c, buffer } = this;
    const count = c.hb_buffer_get_length(buffer);
    const infos = c.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
    const positions = c.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
    const { i32 } = this;
    out.reset(count);
    out.count = count;
    const { words } = out;
    for (let i = 0, at = 0; i < count; i++, at += Glyph.Words) {
      const visual = Info.Words * (direction === Direction.RightToLeft ? count - 1 - i : i);
      const info = infos + visual;
      const position = positions + visual;
      const flags = i32[info + Info.Mask] & UNSAFE_TO_BREAK ? GlyphFlag.UnsafeToBreak : 0;
      words[at + Glyph.Id] = (i32[info + Info.Glyph] & 0xffff) | flags;
      words[at + Glyph.Advance] = i32[position + Position.XAdvance] - i32[position + Position.YAdvance];
      words[at + Glyph.Offset] = (i32[position + Position.YOffset] << 16) | (i32[position + Position.XOffset] & 0xffff);
      words[at + Glyph.Cluster] = i32[info + Info.Cluster] - start;
    }
  }

  private faceOf(tables: Tables, omitted: readonly string[]): number {
    const faces = this.faces.get(tables) ?? new Map<string, number>();
    let face = faces.get(omitted.join());
    if (face === undefined) {
      const kept = new Map([...tables].filter(([tag]) => !omitted.includes(tag)));
      const length = sfntLength(kept);
      const address = this.allocate(length);
      writeSfnt(kept, new Uint8Array(this.c.memory.buffer, address, length));
      face = this.c.hb_face_create(this.c.hb_blob_create(address, length, MEMORY_MODE_WRITABLE, 0, 0), 0);
      this.faces.set(tables, faces.set(omitted.join(), face));
    }
    return face;
  }

  private language(tag: string): number {
    if (!tag) return 0;
    const address = this.reserve(tag.length);
    new TextEncoder().encodeInto(tag, new Uint8Array(this.c.memory.buffer, address, tag.length));
    return this.c.hb_language_from_string(address, tag.length);
  }

  private allocate(bytes: number): number {
    const address = this.c.malloc(bytes);
    if (address === 0) throw new Error("there is no memory left for it");
    return address;
  }

  private reserve(bytes: number): number {
    if (bytes > this.scratchBytes) {
      const larger = this.allocate(2 * bytes + 256);
      this.c.free(this.scratch);
      this.scratch = larger;
      this.scratchBytes = 2 * bytes + 256;
    }
    return this.scratch;
  }

  private refreshViews(): void {
    this.u16 = new Uint16Array(this.c.memory.buffer);
    this.i32 = new Int32Array(this.c.memory.buffer);
  }
}

/** Growing is slow, so it takes a megabyte more than was asked for. */
function grow(memory: WebAssembly.Memory, bytes: number): boolean {
  try {
    memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES) + 16);
    return true;
  } catch {
    return false;
  }
}

import type { GlyphList, ShapingEngine } from "../../kernel/shaper.ts";
import type { HarfBuzz, Plan } from "../harfbuzz/harfbuzz.ts";
import type { CharacterMap } from "../tables/cmap.ts";
import type { Tables } from "../tables/sfnt.ts";
import { Direction, type Shaping } from "../typeface.ts";
import { capitalOf, isCombining } from "../unicode/characters.ts";
import { isRightToLeft, isSimpleScript, joins } from "../unicode/scripts.ts";
import { shapingFeatures } from "./features.ts";
import { Reach } from "./reach.ts";

export interface LoadedFont {
  readonly harfBuzz: HarfBuzz;
  readonly font: number;
  readonly tables: Tables;
  readonly glyphOf: CharacterMap;
}

/** The answer, or `otherwise` if it needs a part of a table that is damaged. */
export function unlessDamaged<T>(answer: () => T, otherwise: T): T {
  try {
    return answer();
  } catch (error) {
    if (error instanceof RangeError) return otherwise;
    throw error;
  }
}

/** Characters that HarfBuzz treats together with their neighbours, whatever the font says. */
function isContextual(code: number): boolean {
  const isJamo = code >> 8 === 0x11 || (code >= 0xa960 && code < 0xa980) || (code >= 0xd7b0 && code < 0xd800);
  const isSurrogate = code >> 11 === 0xd800 >> 11;
  const isFractionSlash = code === 0x2044;
  return isJamo || isSurrogate || isFractionSlash || isCombining(code);
}

/** Shapes with HarfBuzz. */
export class OpenTypeEngine implements ShapingEngine {
  readonly splitsAtSpaces: boolean;
  private readonly hasSimpleCharacters: boolean;
  readonly joins: boolean;
  private readonly plan: Plan;
  private readonly reach: Reach | null;

  constructor(
    private readonly loaded: LoadedFont,
    { script, direction, language, ligatures, isPlain, capitals }: Shaping,
  ) {
    const { harfBuzz, font, tables, glyphOf } = loaded;
    const features = new Map<string, boolean>();
    if (isPlain) for (const tag of shapingFeatures()) features.set(tag, tag === "kern" && tables.has("kern"));
    if (!ligatures) features.set("liga", false).set("clig", false);
    if (capitals === "small") features.set("smcp", true);
    this.plan = harfBuzz.plan(font, { script, direction, language, ligatures, capitals }, features);
    this.joins = joins(script);
    const reach = unlessDamaged(() => new Reach(tables, harfBuzz.tags(script, language), direction, features), null);
    // HarfBuzz reverses text that runs against its script's direction before it applies any rule.
    const isNative = (direction === Direction.RightToLeft) === isRightToLeft(script);
    const space = glyphOf(0x20);
    this.reach = reach;
    this.splitsAtSpaces = isNative && space !== 0 && unlessDamaged(() => reach?.stopsAtSpace(space) ?? false, false);
    this.hasSimpleCharacters = isNative && isSimpleScript(script);
  }

  shape(text: Uint16Array, start: number, end: number, out: GlyphList): void {
    this.loaded.harfBuzz.shape(this.plan, text, start, end, out);
  }

  isSimple(code: number, glyph: number): boolean {
    if (!this.hasSimpleCharacters || isContextual(code) || glyph === 0) return false;
    return unlessDamaged(() => this.reach?.isSimple(this.nominal(code), glyph) ?? false, false);
  }

  leads(code: number): boolean {
    return unlessDamaged(() => this.reach?.leads(this.nominal(code)) ?? true, true);
  }

  isKerned(code: number): boolean {
    return unlessDamaged(() => this.reach?.isKerned(this.nominal(code)) ?? true, true);
  }

  interact(first: number, second: number): boolean {
    return unlessDamaged(() => this.reach?.interact(this.nominal(first), this.nominal(second)) ?? true, true);
  }

  private nominal(code: number): number {
    return this.loaded.glyphOf(this.plan.capitalizes ? capitalOf(code) : code);
  }
}

// Finds how far a font's lookups reach, so that the kernel knows what it may shape without HarfBuzz. Every answer errs
// towards "HarfBuzz is needed", which costs time and nothing else.

import type { Tables } from "../tables/sfnt.ts";
import type { Direction } from "../typeface.ts";
import { appliedFeatures, type Tags } from "./features.ts";
import { classOf, type GlyphSet } from "./glyph-sets.ts";
import { type Lookup, LookupReader, type LookupRule, type Subtable } from "./rules.ts";

const enum GlyphClass {
  Base = 1,
  Ligature,
  Mark,
}
const IGNORE_BASE_GLYPHS = 2;

const MOST_FORMS = 8;

/** What the lookups that are tried at one character's glyph need of its neighbours. */
interface Needs {
  /** The glyph, and all that single substitutions may make of it. */
  readonly forms: readonly number[];
  /** Some lookup may skip it, or do more than replace or move it whatever its neighbours are. */
  isTouched: boolean;
  isKerned: boolean;
  /** A rule may match if the next glyph is in one of these. */
  readonly next: GlyphSet[];
}

/**
 * The first rule to make a word differ from its characters alone must match forms that they take alone. So a word is
 * only kerned unless one of its glyphs is touched, or two adjacent ones interact. Glyphs are those of the "cmap" table.
 */
export class Reach {
  private readonly lookups: Lookup[] = [];
  private readonly singles: Subtable[];
  /** The rules that end at their first input glyph, and so are found from the glyph before it. */
  private readonly backwardRules: { readonly before: GlyphSet; readonly coverage: GlyphSet }[] = [];
  private readonly needs = new Map<number, Needs>();
  private usesKernTable: boolean;
  private isStateful: boolean;

  /** Like the methods, this throws a RangeError if a table is damaged. */
  constructor(
    private readonly tables: Tables,
    tags: Tags,
    direction: Direction,
    overrides: ReadonlyMap<string, boolean>,
  ) {
    this.isStateful = tables.has("morx") || tables.has("kerx");
    this.usesKernTable = tables.has("kern");
    for (const name of ["GSUB", "GPOS"]) {
      const table = tables.get(name);
      if (!table) continue;
      const features = appliedFeatures(table, tags, direction, overrides);
      const reader = new LookupReader(table, name === "GSUB");
      // HarfBuzz prefers this feature to the old table, but may pass over "GPOS" for Hebrew.
      const kerns = name === "GPOS" && features.some(({ tag }) => tag === "kern") && tags.scripts[0] !== "hebr";
      this.usesKernTable &&= !kerns;
      this.isStateful ||= features.some(({ tag }) => tag === "rand");
      for (const index of new Set(features.flatMap(({ lookups }) => lookups))) this.lookups.push(reader.lookup(index));
    }
    const subtables = this.lookups.flatMap((lookup) => lookup.subtables);
    this.singles = subtables.filter(({ kind }) => kind === "single");
    for (const subtable of subtables) {
      for (const { backtrack, input, lookahead } of subtable.allRules()) {
        if (input.length + lookahead.length > 0 || backtrack.length === 0) continue;
        this.backwardRules.push({ before: backtrack[0], coverage: subtable.coverage });
      }
    }
  }

  /** Whether rules see a space only as their outermost glyph, or kern it. Then no word affects another. */
  stopsAtSpace(space: number): boolean {
    const { forms, isTouched } = this.needsOf(space);
    return !isTouched && forms.every((form) => this.lookups.every((lookup) => this.stopsAt(lookup, form)));
  }

  /** Whether a glyph, which is `shown` when it is alone, is so beside any glyph that it does not interact with. */
  isSimple(glyph: number, shown: number): boolean {
    const { forms, isTouched } = this.needsOf(glyph);
    return !isTouched && forms.includes(shown);
  }

  leads(glyph: number): boolean {
    const { isKerned, next } = this.needsOf(glyph);
    return isKerned || next.length > 0;
  }

  isKerned(glyph: number): boolean {
    return this.needsOf(glyph).isKerned;
  }

  interact(first: number, second: number): boolean {
    const { next } = this.needsOf(first);
    return next.length > 0 && this.needsOf(second).forms.some((form) => next.some((set) => set.has(form)));
  }

  private stopsAt({ flags, subtables }: Lookup, space: number): boolean {
    const isSkipped = flags & IGNORE_BASE_GLYPHS && this.classOf(space) === GlyphClass.Base;
    const skipsSecond = subtables.some(({ kind }) => kind === "pair");
    const has = (set: GlyphSet) => set.has(space);
    const crosses = ({ backtrack, input, lookahead }: LookupRule) =>
      input.some(has) || backtrack.slice(0, -1).some(has) || lookahead.slice(0, -1).some(has);
    return subtables.every(({ kind, coverage, rulesAt, allRules }) => {
      if (kind === "single" || kind === "adjustment") return true;
      // A mark finds its base whatever the flags say.
      if (kind === "attachment") return !coverage.has(space);
      if (isSkipped) return false;
      if (kind === "kerning" || kind === "pair") return !(skipsSecond && coverage.has(space));
      const looksBack = coverage.has(space) && rulesAt(space).some(({ backtrack }) => backtrack.length > 0);
      return !looksBack && !allRules().some(crosses);
    });
  }

  private classOf(glyph: number): number {
    const definitions = this.tables.get("GDEF");
    const at = definitions?.getUint16(4);
    // Without classes HarfBuzz takes every glyph that is not a mark's for a base.
    return definitions && at ? classOf(definitions, at, glyph) : GlyphClass.Base;
  }

  private formsOf(glyph: number): number[] {
    const forms = [glyph];
    for (let index = 0; index < forms.length && forms.length <= MOST_FORMS; index++) {
      for (const { coverage, substitute } of this.singles) {
        const form = coverage.has(forms[index]) ? substitute(forms[index]) : glyph;
        if (!forms.includes(form)) forms.push(form);
      }
    }
    return forms;
  }

  private needsOf(glyph: number): Needs {
    let needs = this.needs.get(glyph);
    if (needs) return needs;
    const forms = this.formsOf(glyph);
    needs = { forms, isTouched: this.isStateful || forms.length > MOST_FORMS, isKerned: this.usesKernTable, next: [] };
    for (const form of forms) this.addNeeds(form, needs);
    this.needs.set(glyph, needs);
    return needs;
  }

  private addNeeds(glyph: number, needs: Needs): void {
    needs.isTouched ||= this.classOf(glyph) > GlyphClass.Base;
    for (const { flags, subtables } of this.lookups) {
      for (const { kind, coverage, rulesAt } of subtables) {
        if (kind === "single" || kind === "adjustment" || !coverage.has(glyph)) continue;
        needs.isTouched ||= (flags & IGNORE_BASE_GLYPHS) !== 0;
        needs.isKerned ||= kind === "kerning";
        for (const { backtrack, input, lookahead } of kind === "kerning" ? [] : rulesAt(glyph)) {
          const next = input[0] ?? lookahead[0];
          if (next) needs.next.push(next);
          else needs.isTouched ||= backtrack.length === 0;
        }
      }
    }
    for (const { before, coverage } of this.backwardRules) if (before.has(glyph)) needs.next.push(coverage);
  }
}

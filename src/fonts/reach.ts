// Finds how far a font's lookups reach, so that the kernel knows what it may shape without HarfBuzz. Every answer errs
// towards "HarfBuzz is needed", which costs time and nothing else.
import { appliedFeatures, type Tags } from "./features.ts";
import { classOf, type GlyphSet } from "./glyph-sets.ts";
import { type Lookup, LookupReader, type Rule, type Subtable } from "./rules.ts";
import type { Tables } from "./sfnt.ts";
import type { Direction } from "./typeface.ts";

const enum GlyphClass {
  Base = 1,
  Ligature,
  Mark,
}
const IGNORE_BASE_GLYPHS = 2;

/** What the lookups that are tried at one glyph need of its neighbours. */
interface Needs {
  /** Some lookup may change it whatever its neighbours are, or skip it. */
  isTouched: boolean;
  isKerned: boolean;
  /** A rule may match if the next glyph is in one of these. */
  readonly next: GlyphSet[];
}

/**
 * The first lookup to change a word must match the glyphs that its characters have alone. So a word is only kerned
 * unless one of those glyphs is touched, or two adjacent ones interact.
 */
export class Reach {
  private readonly lookups: Lookup[] = [];
  private readonly subtables: Subtable[];
  /** The rules that end at their first input glyph, and so are found from the glyph before it. */
  private readonly backwardRules: { readonly before: GlyphSet; readonly coverage: GlyphSet }[] = [];
  private readonly needs = new Map<number, Needs>();
  private readonly hasKernTable: boolean;
  private isStateful: boolean;

  /** Like the methods, this throws a RangeError if a table is damaged. */
  constructor(
    private readonly tables: Tables,
    tags: Tags,
    direction: Direction,
    overrides: ReadonlyMap<string, boolean>,
  ) {
    this.isStateful = tables.has("morx") || tables.has("kerx");
    this.hasKernTable = tables.has("kern");
    for (const name of ["GSUB", "GPOS"]) {
      const table = tables.get(name);
      if (!table) continue;
      const features = appliedFeatures(table, tags, direction, overrides);
      const reader = new LookupReader(table, name === "GSUB");
      this.isStateful ||= features.some(({ tag }) => tag === "rand");
      for (const index of new Set(features.flatMap(({ lookups }) => lookups))) this.lookups.push(reader.lookup(index));
    }
    this.subtables = this.lookups.flatMap(({ subtables }) => subtables);
    for (const subtable of this.subtables) {
      for (const { backtrack, input, lookahead } of subtable.allRules()) {
        if (input.length + lookahead.length > 0 || backtrack.length === 0) continue;
        this.backwardRules.push({ before: backtrack[0], coverage: subtable.coverage });
      }
    }
  }

  /** Whether rules see a space only as their outermost context, or kern it. Then no word affects another. */
  stopsAtSpace(space: number): boolean {
    if (this.isStateful) return false;
    const forms = new Set([space]);
    for (const form of forms) {
      if (this.classOf(form) > GlyphClass.Base || forms.size > 8) return false;
      for (const { kind, coverage, substitute } of this.subtables) {
        if (kind === "single" && coverage.has(form)) forms.add(substitute(form));
      }
    }
    return [...forms].every((form) => this.lookups.every((lookup) => this.stopsAt(lookup, form)));
  }

  isTouched(glyph: number): boolean {
    return this.needsOf(glyph).isTouched;
  }

  leads(glyph: number): boolean {
    const { isKerned, next } = this.needsOf(glyph);
    return isKerned || next.length > 0;
  }

  interact(first: number, second: number): boolean {
    // Only a space is asked about though it is touched, and rules may see it in an earlier form.
    const { isTouched, next } = this.needsOf(first);
    return isTouched || next.some((set) => set.has(second));
  }

  private stopsAt({ flags, subtables }: Lookup, space: number): boolean {
    if (flags & IGNORE_BASE_GLYPHS && this.classOf(space) === GlyphClass.Base) return false;
    const skipsSecond = subtables.some(({ kind }) => kind === "pair");
    const has = (set: GlyphSet) => set.has(space);
    const crosses = ({ backtrack, input, lookahead }: Rule) =>
      input.some(has) || backtrack.slice(0, -1).some(has) || lookahead.slice(0, -1).some(has);
    return subtables.every(({ kind, coverage, allRules }) => {
      if (kind === "single" || kind === "adjustment") return true;
      if (kind === "kerning" || kind === "pair") return !(skipsSecond && coverage.has(space));
      return !coverage.has(space) && !allRules().some(crosses);
    });
  }

  private classOf(glyph: number): number {
    const definitions = this.tables.get("GDEF");
    const at = definitions?.getUint16(4);
    // Without classes HarfBuzz takes every glyph that is not a mark's for a base.
    return definitions && at ? classOf(definitions, at, glyph) : GlyphClass.Base;
  }

  private needsOf(glyph: number): Needs {
    let needs = this.needs.get(glyph);
    if (needs) return needs;
    needs = { isTouched: this.classOf(glyph) > GlyphClass.Base, isKerned: this.hasKernTable, next: [] };
    for (const { kind, coverage, rulesAt } of this.subtables) {
      if (kind === "adjustment" || !coverage.has(glyph)) continue;
      needs.isKerned ||= kind === "kerning";
      for (const { backtrack, input, lookahead } of kind === "kerning" ? [] : rulesAt(glyph)) {
        const next = input[0] ?? lookahead[0];
        if (next) needs.next.push(next);
        else needs.isTouched ||= backtrack.length === 0;
      }
    }
    for (const { before, coverage } of this.backwardRules) if (before.has(glyph)) needs.next.push(coverage);
    this.needs.set(glyph, needs);
    return needs;
  }
}

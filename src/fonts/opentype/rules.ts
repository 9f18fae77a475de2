// Lowers the subtables of GSUB and GPOS lookups to the sequences of glyphs that they match. What they do is ignored.
import { listAt } from "./features.ts";
import { ANY_GLYPH, Coverage, classOf, type GlyphSet, oneGlyph } from "./glyph-sets.ts";

/** What a rule matches around the glyph that it is tried at. */
export interface LookupRule {
  /** Nearest first. */
  readonly backtrack: readonly GlyphSet[];
  /** The input after its first glyph. */
  readonly input: readonly GlyphSet[];
  readonly lookahead: readonly GlyphSet[];
}

export interface Subtable {
  /**
   * "single" replaces a glyph; "adjustment" moves one whatever its neighbours; "kerning" moves the first of a pair;
   * "pair" moves both, and skips the second; "attachment" moves a mark; "cursive" links glyphs; "rules" is the rest.
   */
  readonly kind: "single" | "adjustment" | "kerning" | "pair" | "attachment" | "cursive" | "rules";
  /** The glyphs that it is tried at. */
  readonly coverage: Coverage;
  /** The rules for a glyph in the coverage. */
  rulesAt(glyph: number): readonly LookupRule[];
  /** Every rule. */
  allRules(): readonly LookupRule[];
  /** For a single substitution: what a glyph in the coverage becomes. */
  substitute(glyph: number): number;
}

export interface Lookup {
  readonly flags: number;
  readonly subtables: readonly Subtable[];
}

type SetOf = (value: number) => GlyphSet;

const ALONE: LookupRule = { backtrack: [], input: [], lookahead: [] };
const WITH_NEXT: LookupRule = { backtrack: [], input: [ANY_GLYPH], lookahead: [] };
/** Bounds the work that a hostile font can cause by sharing offsets. */
const MOST_VALUES = 400_000;

export class LookupReader {
  private budget = MOST_VALUES;

  constructor(
    private readonly table: DataView,
    private readonly isSubstitution: boolean,
  ) {}

  lookup(index: number): Lookup {
    const { table } = this;
    const list = table.getUint16(8);
    const at = list + table.getUint16(list + 2 + 2 * index);
    const type = table.getUint16(at);
    const isExtension = type === (this.isSubstitution ? 7 : 9);
    const subtables = this.values(at + 6, table.getUint16(at + 4)).map((offset) => {
      const start = at + offset;
      if (!isExtension) return this.subtable(type, start);
      return this.subtable(table.getUint16(start + 2), start + table.getUint32(start + 4));
    });
    return { flags: table.getUint16(at + 2), subtables };
  }

  private subtable(type: number, at: number): Subtable {
    if (this.isSubstitution) {
      if (type === 1) return { ...this.fixed("single", at, ALONE), substitute: (glyph) => this.substitute(at, glyph) };
      if (type === 4) return this.ruleSets(at, at + 4, null, (rule) => this.ligature(rule));
      if (type === 5 || type === 6) return this.context(at, type === 6);
      return type === 8 ? this.reverseContext(at) : this.fixed("rules", at, ALONE);
    }
    if (type === 2) return this.fixed(this.table.getUint16(at + 6) === 0 ? "kerning" : "pair", at, WITH_NEXT);
    if (type === 3) return this.fixed("cursive", at, { ...ALONE, backtrack: [this.coverage(at, at + 2)] });
    if (type === 7 || type === 8) return this.context(at, type === 8);
    return this.fixed(type === 1 ? "adjustment" : "attachment", at, ALONE);
  }

  private fixed(kind: Subtable["kind"], at: number, rule: LookupRule, coverage = this.coverage(at, at + 2)): Subtable {
    return { kind, coverage, rulesAt: () => [rule], allRules: () => [rule], substitute: (glyph) => glyph };
  }

  /** Sets of rules, chosen by the class of the first glyph or, without `classes`, by its coverage index. */
  private ruleSets(at: number, list: number, classes: number | null, read: (rule: number) => LookupRule): Subtable {
    const { table } = this;
    const coverage = this.coverage(at, at + 2);
    const offsets = this.values(list + 2, table.getUint16(list));
    const sets: LookupRule[][] = [];
    const setAt = (index: number): LookupRule[] => {
      const set = at + (offsets[index] ?? 0);
      sets[index] ??= set === at ? [] : listAt(table, set).map((offset) => read(set + offset));
      return sets[index];
    };
    return {
      kind: "rules",
      coverage,
      rulesAt: (glyph) => setAt(classes === null ? coverage.indexOf(glyph) : classOf(table, classes, glyph)),
      allRules: () => offsets.flatMap((_, index) => setAt(index)),
      substitute: (glyph) => glyph,
    };
  }

  private substitute(at: number, glyph: number): number {
    if (this.table.getUint16(at) === 1) return (glyph + this.table.getUint16(at + 4)) & 0xffff;
    return this.table.getUint16(at + 6 + 2 * this.coverage(at, at + 2).indexOf(glyph));
  }

  private ligature(at: number): LookupRule {
    return { ...ALONE, input: this.values(at + 4, this.table.getUint16(at + 2) - 1).map(oneGlyph) };
  }

  private context(at: number, isChained: boolean): Subtable {
    const { table } = this;
    const format = table.getUint16(at);
    if (format === 3) {
      const setOf = this.coveragesFrom(at);
      const rule = this.rule(at + 2, isChained, 0, [setOf, setOf, setOf]);
      const first = isChained ? at + 6 + 2 * rule.backtrack.length : at + 6;
      return this.fixed("rules", at, { ...rule, input: rule.input.slice(1) }, this.coverage(at, first));
    }
    if (format !== 2)
      return this.ruleSets(at, at + 4, null, (rule) => this.rule(rule, isChained, 1, [oneGlyph, oneGlyph, oneGlyph]));
    const definitions = (isChained ? [4, 6, 8] : [4, 4, 4]).map((field) => {
      const offset = table.getUint16(at + field);
      return offset && at + offset;
    });
    const setsOf = definitions.map(
      (definition): SetOf =>
        (value) => ({ has: (glyph) => classOf(table, definition, glyph) === value }),
    );
    return this.ruleSets(at, at + (isChained ? 10 : 6), definitions[1], (rule) =>
      this.rule(rule, isChained, 1, setsOf),
    );
  }

  /** A sequence rule, whose input leaves out its first `implied` glyphs. */
  private rule(at: number, isChained: boolean, implied: number, [before, within, after]: readonly SetOf[]): LookupRule {
    const { table } = this;
    if (!isChained) return { ...ALONE, input: this.values(at + 4, table.getUint16(at) - implied).map(within) };
    const backtrack = this.values(at + 2, table.getUint16(at)).map(before);
    const inputAt = at + 2 + 2 * backtrack.length;
    const input = this.values(inputAt + 2, table.getUint16(inputAt) - implied).map(within);
    const lookaheadAt = inputAt + 2 + 2 * input.length;
    return { backtrack, input, lookahead: this.values(lookaheadAt + 2, table.getUint16(lookaheadAt)).map(after) };
  }

  private reverseContext(at: number): Subtable {
    const backtrack = this.values(at + 6, this.table.getUint16(at + 4)).map(this.coveragesFrom(at));
    const lookaheadAt = at + 6 + 2 * backtrack.length;
    const lookahead = this.values(lookaheadAt + 2, this.table.getUint16(lookaheadAt)).map(this.coveragesFrom(at));
    return this.fixed("rules", at, { backtrack, input: [], lookahead });
  }

  private coveragesFrom(base: number): SetOf {
    return (offset) => new Coverage(this.table, base + offset);
  }

  private coverage(base: number, field: number): Coverage {
    return new Coverage(this.table, base + this.table.getUint16(field));
  }

  private values(at: number, count: number): number[] {
    this.budget -= 1 + Math.max(count, 0);
    if (this.budget < 0) throw new RangeError("too many rules");
    const values: number[] = [];
    for (let i = 0; i < count; i++) values.push(this.table.getUint16(at + 2 * i));
    return values;
  }
}

// From glyphs to character codes.
//
// A code stands for a glyph together with its text, so a ligature, or one glyph for two characters, copies rightly from
// the ToUnicode map alone. ASCII is its own code and takes one byte, which halves the text in a content stream and lets
// the Tw operator space words.
import { CodedGlyph, CodeFlag } from "../../../assembly/records/coded-glyph.ts";
import { Glyph, GlyphFlag } from "../../../assembly/records/glyph.ts";
import type { TextArea } from "../../area/areas.ts";
import type { Face } from "../../fonts/face.ts";

export interface Character {
  readonly code: number;
  readonly glyph: number;
  readonly text: string;
}

/** Glyphs whose text their codes cannot tell, by their indexes in the run. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** The ranges of codes with one, two and three bytes. Those that are not ASCII are given out in this order. */
export const CODE_SPACES = ["<01><bf>", "<c000><feff>", "<ff0000><ffffff>"];
const FIRST_CODE = 0x80;
const nextCode = (code: number): number => (code === 0xbf ? 0xc000 : code === 0xfeff ? 0xff0000 : code + 1);

/** A word joiner, for a glyph that has no text of its own: readers take an empty mapping for a missing one. */
const NO_TEXT = "\u2060";
/** Characters that only steer line breaking or direction, and that shaping merges into a neighbour's cluster. */
const CONTROLS = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** The single UTF-16 unit that a glyph last stood for, and its code then. */
const enum Recent {
  /** With the glyph's width in the high 16 bits. */
  Unit,
  Code,
  Words,
}

/** One face's codes in one document. */
export class Encoding {
  readonly characters: Character[] = [];
  /** What the last `encode` found. */
  spans: Span[] | null = null;
  hasSpace = false;
  private readonly recent: Int32Array;
  /** The glyph of each code that is not given out in order. */
  private readonly codeOwners: number[] = [];
  private readonly codes = new Map<string, number>();
  private freeCode = FIRST_CODE;

  constructor(
    readonly face: Face,
    readonly isEmbedded: boolean,
  ) {
    this.recent = new Int32Array(face.advances.length * Recent.Words);
  }

  /** Whether code 32 shows a space, which it does from now on if the face has one. */
  ensureSpace(): boolean {
    const { spaceGlyph } = this.face;
    if (this.codeOwners[0x20] === undefined && spaceGlyph !== 0) this.codeFor(spaceGlyph, " ");
    return this.codeOwners[0x20] !== undefined;
  }

  /** A whole number of thousandths of the font size, since some readers round it. */
  width(glyph: number): number {
    return Math.min(0x7fff, Math.round(((this.face.advances[glyph] ?? 0) * 1000) / this.face.unitsPerEm));
  }

  /** Writes a `CodedGlyph` for each of the run's glyphs, from `words[first]` on. */
  encode(run: TextArea, words: Int32Array, first: number): void {
    const { glyphs, glyphEnd, text, rightToLeft } = run;
    const { recent } = this;
    let previous = run.textEnd;
    let seen = 0;
    this.spans = null;
    for (let at = run.glyphStart, out = first; at < glyphEnd; ) {
      const id = glyphs[at + Glyph.Id];
      const cluster = glyphs[at + Glyph.Cluster];
      const following = at + Glyph.Words < glyphEnd ? glyphs[at + Glyph.Words + Glyph.Cluster] : -1;
      const end = rightToLeft ? previous : following < 0 ? run.textEnd : following;
      const slot = (id & 0xffff) * Recent.Words;
      const known = recent[slot + Recent.Unit];
      seen |= id;
      if (end - cluster === 1 && following !== cluster && (known & 0xffff) === text.charCodeAt(cluster)) {
        const flags = id & GlyphFlag.WordSpace ? CodeFlag.WordSpace | CodeFlag.EndsCluster : CodeFlag.EndsCluster;
        words[out + CodedGlyph.Code] = recent[slot + Recent.Code] | flags;
        words[out + CodedGlyph.Width] = known >> 16;
        words[out + CodedGlyph.Advance] = glyphs[at + Glyph.Advance];
        words[out + CodedGlyph.Offset] = glyphs[at + Glyph.Offset];
        at += Glyph.Words;
        out += CodedGlyph.Words;
      } else {
        const count = this.encodeCluster(run, at, previous, words, out);
        at += count * Glyph.Words;
        out += count * CodedGlyph.Words;
      }
      previous = cluster;
    }
    this.hasSpace = (seen & GlyphFlag.WordSpace) !== 0;
  }

  /** Encodes the cluster that begins at word `start`, and returns how many glyphs it has. */
  private encodeCluster(run: TextArea, start: number, previous: number, words: Int32Array, first: number): number {
    const { glyphs, glyphEnd, rightToLeft } = run;
    const cluster = glyphs[start + Glyph.Cluster];
    let end = start + Glyph.Words;
    while (end < glyphEnd && glyphs[end + Glyph.Cluster] === cluster) end += Glyph.Words;
    const count = (end - start) / Glyph.Words;
    const textEnd = rightToLeft ? previous : end < glyphEnd ? glyphs[end + Glyph.Cluster] : run.textEnd;
    let text = run.text.slice(cluster, textEnd);
    if (text.length > 1) text = text.replace(CONTROLS, "") || text;
    if (text.includes("\ufeff")) text = NO_TEXT;
    const shares = count === 1 ? [text] : share(text, count, rightToLeft);
    for (let index = 0; index < count; index++) {
      const at = start + index * Glyph.Words;
      const out = first + index * CodedGlyph.Words;
      const id = glyphs[at + Glyph.Id];
      const flags =
        (id & GlyphFlag.WordSpace ? CodeFlag.WordSpace : 0) | (index === count - 1 ? CodeFlag.EndsCluster : 0);
      words[out + CodedGlyph.Code] = this.codeFor(id & 0xffff, shares[index] || NO_TEXT) | flags;
      words[out + CodedGlyph.Width] = this.width(id & 0xffff);
      words[out + CodedGlyph.Advance] = glyphs[at + Glyph.Advance];
      words[out + CodedGlyph.Offset] = glyphs[at + Glyph.Offset];
    }
    if (count > 1 && !rightToLeft) {
      const from = (start - run.glyphStart) / Glyph.Words;
      this.spans ??= [];
      this.spans.push({ from, to: from + count, text });
    }
    return count;
  }

  private codeFor(glyph: number, text: string): number {
    const code = this.isEmbedded ? this.assign(glyph, text) : this.standardCode(glyph, text);
    if (text.length === 1) {
      this.recent[glyph * Recent.Words + Recent.Unit] = text.charCodeAt(0) | (this.width(glyph) << 16);
      this.recent[glyph * Recent.Words + Recent.Code] = code;
    }
    return code;
  }

  /** A font that is not embedded has its own codes. */
  private standardCode(glyph: number, text: string): number {
    if (this.codeOwners[glyph] === undefined) this.characters.push({ code: glyph, glyph, text });
    this.codeOwners[glyph] = glyph;
    return glyph;
  }

  private assign(glyph: number, text: string): number {
    const unit = text.charCodeAt(0);
    if (text.length === 1 && unit < FIRST_CODE) {
      const owner = this.codeOwners[unit];
      if (owner === undefined) {
        this.codeOwners[unit] = glyph;
        this.characters.push({ code: unit, glyph, text });
      }
      if (owner === undefined || owner === glyph) return unit;
    }
    const key = String.fromCharCode(glyph) + text;
    let code = this.codes.get(key);
    if (code === undefined) {
      code = this.freeCode;
      this.freeCode = nextCode(code);
      this.codes.set(key, code);
      this.characters.push({ code, glyph, text });
    }
    return code;
  }
}

/** Deals a cluster's characters to its glyphs, for readers that ignore ActualText. The last takes what is left. */
function share(text: string, count: number, rightToLeft: boolean): string[] {
  const characters = Array.from(text);
  const shares = Array.from({ length: count }, (_, index) =>
    characters.slice(index, index === count - 1 ? undefined : index + 1).join(""),
  );
  return rightToLeft ? shares.reverse() : shares;
}

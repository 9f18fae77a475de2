// From glyphs to character codes.
//
// A code stands for a glyph together with its text, so a ligature, or one glyph for two characters, copies rightly from
// the ToUnicode map alone. ASCII is its own code and takes one byte, which halves the text in a content stream and lets
// the Tw operator space words.
import type { Face } from "../../fonts/face.ts";
import { detach } from "../../xml/tags.ts";
import { utf16Hex } from "./syntax.ts";

export interface Character {
  readonly code: number;
  readonly glyph: number;
  readonly text: string;
}

/** Glyphs that stand for the same characters. */
export interface CodedCluster {
  readonly codes: readonly number[];
  /** Begins a marked sequence that gives the text, where the codes cannot. */
  readonly span: string | null;
}

/** The ranges of codes with one, two and three bytes. Those that are not ASCII are given out in this order. */
export const CODE_SPACES = ["<01><bf>", "<c000><feff>", "<ff0000><ffffff>"];
const FIRST_CODE = 0x80;
/** Poppler and MuPDF copy no text for a code of three bytes. Beyond this there are still 3,840 of two for runs that have begun. */
const NEARLY_FULL = 0xf000;
const nextCode = (code: number): number => (code === 0xbf ? 0xc000 : code === 0xfeff ? 0xff0000 : code + 1);

/** A word joiner, for a glyph that has no text of its own: readers take an empty mapping for a missing one. */
const NO_TEXT = "\u2060";
/** Characters that only steer line breaking or direction, and that shaping merges into a neighbour's cluster. */
const CONTROLS = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** One face's codes in one document. */
export class Encoding {
  readonly characters: Character[] = [];
  /** The glyph of each code that is not given out in order. */
  private readonly codeOwners: number[] = [];
  private readonly codes = new Map<string, number>();
  private readonly clusters = new Map<string, CodedCluster>();
  private freeCode = FIRST_CODE;

  constructor(
    readonly face: Face,
    readonly isEmbedded: boolean,
    /** From `ContentWriter.newNumber`. */
    readonly id: number,
  ) {}

  get isNearlyFull(): boolean {
    return this.freeCode >= NEARLY_FULL;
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

  /** `glyphs` has their ids, from left to right, as one UTF-16 unit each. */
  clusterOf(glyphs: string, characters: string, rightToLeft: boolean): CodedCluster {
    if (glyphs.length === 1) return { codes: [this.codeFor(glyphs.charCodeAt(0), copiedText(characters))], span: null };
    const key = `${rightToLeft ? -glyphs.length : glyphs.length} ${glyphs}${characters}`;
    let cluster = this.clusters.get(key);
    if (cluster) return cluster;
    const text = copiedText(characters);
    const codes = share(text, glyphs.length, rightToLeft).map((part, at) =>
      this.codeFor(glyphs.charCodeAt(at), part || NO_TEXT),
    );
    cluster = { codes, span: rightToLeft ? null : `/Span<</ActualText<feff${utf16Hex(text)}>>>BDC` };
    this.clusters.set(detach(key), cluster);
    return cluster;
  }

  private codeFor(glyph: number, text: string): number {
    return this.isEmbedded ? this.assign(glyph, text) : this.standardCode(glyph, text);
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

/** What a reader should copy for a cluster with these characters. */
function copiedText(characters: string): string {
  const text = (characters.length > 1 && characters.replace(CONTROLS, "")) || characters;
  return text.includes("\ufeff") ? NO_TEXT : text;
}

/** Deals a cluster's characters to its glyphs, for readers that ignore ActualText. The last takes what is left. */
function share(text: string, count: number, rightToLeft: boolean): string[] {
  const characters = Array.from(text);
  const shares = Array.from({ length: count }, (_, index) =>
    characters.slice(index, index === count - 1 ? undefined : index + 1).join(""),
  );
  return rightToLeft ? shares.reverse() : shares;
}

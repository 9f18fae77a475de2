import type { Shaper, ShapingEngine } from "../kernel/shaper.ts";
import type { Face } from "./face.ts";

export const enum Direction {
  LeftToRight,
  /** Mirrors brackets too. */
  RightToLeft,
  /** Upright glyphs in a vertical line, with vertical metrics and alternates. */
  TopToBottom,
}

/** Everything but the face and the text that shaping depends on. */
export interface Shaping {
  /** An ISO 15924 code. */
  readonly script: string;
  readonly direction: Direction;
  /** A BCP 47 tag, or "". */
  readonly language: string;
  readonly ligatures: boolean;
  /** Without OpenType features, but for kerning in a face that has the older "kern" table. */
  readonly isPlain?: boolean;
  /** "small" asks for the face's small capitals; "full" shapes lower-case letters as capitals, to fake them. */
  readonly capitals: "none" | "small" | "full";
}

/** A face as matching and shaping see it. */
export interface Typeface extends Face {
  /** Whether the face can show a code point. */
  has(code: number): boolean;
  hasSmallCapitals(): boolean;
  /** Shapings that the face cannot tell apart share one. */
  shaper(shaping: Shaping): Shaper;
}

/** What a formatter's faces share. */
export interface FaceRegistry {
  nextFaceId(): number;
  addShaper(engine: ShapingEngine): Shaper;
  /** May throw `Pending`. */
  imageReader(): ImageReader;
}

/** Makes a `GlyphPicture.image` of a PNG or SVG file, or null if that is damaged. */
export type ImageReader = (bytes: Uint8Array, url: string) => object | null;

export type Slant = "normal" | "italic" | "oblique";

/** The least and the greatest value. They differ only in a variable font. */
export type Range = readonly [number, number];

/** What matching needs to know of a face. */
export interface Description {
  /** The names that it answers to. The first is the one to show. */
  readonly families: readonly string[];
  /** Its full and PostScript names, which select this face alone. */
  readonly names: readonly string[];
  readonly weight: Range;
  /** Percentages of the normal width. */
  readonly stretch: Range;
  readonly slant: Slant;
}

/** A face that is known but perhaps not loaded. Both methods may throw `Pending`. */
export interface Candidate extends Description {
  /** False if it lacks a code point. This costs less than loading it. */
  mayHave(code: number): boolean;
  /** The face at a weight and stretch within its ranges. */
  load(weight: number, stretch: number): Typeface | Damage;
}

/** Why a font file cannot be used. */
export class Damage {
  readonly message: string;

  constructor(source: string, error: unknown) {
    const isCutShort = error instanceof RangeError || error instanceof WebAssembly.RuntimeError;
    const reason = isCutShort ? "it is cut short or corrupt" : (error as Error).message;
    this.message = `the font "${source}" cannot be used: ${reason}`;
  }
}

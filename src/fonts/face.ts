/** One font face. Metrics are in its own units, with y upwards, so `descender` is negative. */
export interface Face {
  /** A small integer, unique within a formatter. */
  readonly id: number;
  readonly family: string;
  readonly postScriptName: string;
  /** One of PDF's standard 14, which need not be embedded. Its glyph ids are WinAnsi codes, or those of its own encoding. */
  readonly isStandard: boolean;
  readonly unitsPerEm: number;
  readonly ascender: number;
  readonly descender: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly italicAngle: number;
  readonly isMonospaced: boolean;
  readonly boundingBox: readonly [number, number, number, number];
  readonly underlinePosition: number;
  readonly underlineThickness: number;
  readonly strikeoutPosition: number;
  /** Each glyph's advance before shaping. */
  readonly advances: Uint16Array;
  /**
   * A font program with these glyphs, given in ascending order. A standard font gives that of a stand-in with the same
   * widths. May throw `Pending`.
   */
  subset(glyphs: readonly number[]): Subset;
  /** SVG path data. A standard font has none. */
  outline(glyph: number): string;
}

export interface Subset {
  /** "truetype" is a whole sfnt file; "cff" is the bare CFF table. */
  readonly format: "truetype" | "cff";
  readonly program: Uint8Array;
  /** For each glyph asked for, what selects it in `program`: its new index, or its CID in a CID-keyed CFF font. */
  readonly selectors: Uint16Array;
  /** How many of those glyphs are damaged in the font, and so are not drawn. */
  readonly lost: number;
}

/** A face at a size, with what has to be faked because no face has it. */
export interface Font {
  readonly face: Face;
  /** In millipoints. */
  readonly size: number;
  readonly syntheticBold: boolean;
  /** The horizontal shear, as a tangent. */
  readonly syntheticSlant: number;
}

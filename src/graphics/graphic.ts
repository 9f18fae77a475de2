/** An image or drawing, ready to be placed. A formatter decodes each once and shares it between documents. */
export interface Graphic {
  /** The intrinsic size, in millipoints. */
  readonly width: number;
  readonly height: number;
  /** How far a formula reaches below its baseline, in millipoints; null for anything without one. */
  readonly depth: number | null;
  /** Where it came from, or "" for an fo:instream-foreign-object. */
  readonly url: string;
}

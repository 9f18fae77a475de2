// The fonts that a caller names.
import type { Range, Slant } from "../typeface.ts";

/** A file, a folder, a URL or a font's bytes. */
export type FontLocation = string | URL | Uint8Array | ArrayBuffer;

/** A font under a name of the caller's choice, like a font-triplet in FOP's configuration. */
export interface NamedFont {
  readonly source: FontLocation;
  /** The full or PostScript name of one face in a collection. */
  readonly face?: string;
  readonly family?: string;
  readonly style?: "normal" | "italic" | "oblique";
  readonly weight?: number;
}

export type FontSource = FontLocation | NamedFont;

/** The faces of these families that have one of the weights and one of the slants. */
export interface FaceSet {
  readonly families: readonly string[];
  readonly weights: readonly Range[];
  readonly slants: readonly Slant[];
}

export interface FaceSubstitution {
  readonly from: FaceSet;
  readonly to: FaceSet;
}

export interface FontOptions {
  readonly sources: readonly FontSource[];
  readonly systemFonts: boolean;
  /** For each family named here, the family to use in its place. */
  readonly substitutions?: Readonly<Record<string, string>>;
  readonly faceSubstitutions?: readonly FaceSubstitution[];
  /** False applies none of a font's OpenType features. */
  readonly complexScripts?: boolean;
}

// The fonts that a caller names.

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

export interface FontOptions {
  readonly sources: readonly FontSource[];
  readonly systemFonts: boolean;
  /** For each family named here, the family to use in its place. */
  readonly substitutions?: Readonly<Record<string, string>>;
}

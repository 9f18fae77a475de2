/** The caller's options with every default filled in. `compat` has been turned into these and is not known here. */
export interface Settings {
  readonly strict: boolean;
  readonly kernStandardFonts: boolean;
  /** False lays out `table-layout="auto"` as fixed, at full width. */
  readonly autoTableLayout: boolean;
  /** False lets a word that is wider than its line overflow. */
  readonly breakLongWords: boolean;
  /** For `page-width` and `page-height` of "auto", in millipoints. */
  readonly pageWidth: number;
  readonly pageHeight: number;
  /** Pixels an inch, for images that state no resolution. */
  readonly sourceResolution: number;
}

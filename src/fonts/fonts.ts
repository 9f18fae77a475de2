import type { Diagnostics, Place } from "../base/diagnostics.ts";
import type { Host } from "../base/host.ts";
import type { Settings } from "../base/settings.ts";
import type { Style } from "../fo/style.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { FontChoice } from "./choice.ts";

/** A file, a folder, a URL or a font's bytes. */
export type FontLocation = string | URL | Uint8Array | ArrayBuffer;

/** A font under a name of the caller's choice, like a font-triplet in FOP's configuration. */
export interface NamedFont {
  readonly source: FontLocation;
  readonly family?: string;
  readonly style?: "normal" | "italic" | "oblique";
  readonly weight?: number;
}

export type FontSource = FontLocation | NamedFont;

export interface FontOptions {
  readonly sources: readonly FontSource[];
  readonly systemFonts: boolean;
}

/** The properties that choose a font. */
export type FontRequest = Pick<Style, "fontFamily" | "fontSize" | "fontStyle" | "fontWeight"> &
  Partial<Pick<Style, "fontSizeAdjust" | "fontStretch" | "fontVariant" | "language" | "country" | "letterSpacing">>;

export declare class Fonts {
  static create(host: Host, kernel: Kernel, settings: Settings, options: FontOptions): Promise<Fonts>;
  /** Memoised on the style. May throw `Pending`. */
  select(style: Style, at: Place, diagnostics: Diagnostics): FontChoice;
  /** For text that has no `Style`, as in SVG. May throw `Pending`. */
  choose(request: FontRequest, at: Place, diagnostics: Diagnostics): FontChoice;
  /** The `Glyph` records of one run, in logical order, for callers outside the kernel. */
  shape(shaper: number, text: string, start: number, end: number): Int32Array;
}

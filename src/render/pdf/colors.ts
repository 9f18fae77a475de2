// Colour spaces (ISO 32000-1 §8.6).
import type { Diagnostics } from "../../base/diagnostics.ts";
import type { Resources } from "../../base/host.ts";
import type { Color } from "../../fo/values/values.ts";
import type { PdfFile } from "./file.ts";
import { hex } from "./syntax.ts";

/** The number of components, by the colour space in a profile's header (ICC.1 §7.2.6). */
const COMPONENTS: Readonly<Record<string, number>> = { GRAY: 1, "RGB ": 3, CMYK: 4 };

export const signature = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
export const componentsOf = (profile: Uint8Array): number => COMPONENTS[signature(profile, 16)];
const samples = (components: readonly number[]): string =>
  components.map((component) => hex(Math.round(255 * Math.max(0, Math.min(1, component))), 2)).join("");

interface Swatch {
  readonly object: number;
  readonly icc: NonNullable<Color["icc"]>;
  readonly fallback: string;
}

/**
 * The rgb-icc() colours of one document. Profiles are read when it ends, so each colour is a palette of one entry,
 * which then becomes either the colour in its profile or its sRGB fallback (XSL 1.1 §5.10.2).
 */
export class ColorSpaces {
  /** False when CMYK colours are to be written as their RGB fallbacks. */
  hasDeviceCmyk = true;
  /** Those that `load` could read, by name. */
  readonly profiles = new Map<string, Uint8Array>();
  private readonly swatches = new Map<string, Swatch>();

  constructor(private readonly file: PdfFile) {}

  /** The object number of a colour space whose initial colour is this one. */
  use({ red, green, blue }: Color, icc: Swatch["icc"]): number {
    const fallback = samples([red, green, blue]);
    const key = `${fallback}${samples(icc.components)} ${icc.profile}`;
    const swatch = this.swatches.get(key) ?? { object: this.file.reserve(), icc, fallback };
    this.swatches.set(key, swatch);
    return swatch.object;
  }

  async load(sources: ReadonlyMap<string, string>, resources: Resources, diagnostics: Diagnostics): Promise<void> {
    for (const { icc } of this.swatches.values()) {
      try {
        const source = sources.get(icc.profile);
        if (source === undefined) throw new Error("no fo:color-profile has that name");
        const profile = this.profiles.get(icc.profile) ?? (await resources.read(resources.resolve(source)));
        if (signature(profile, 36) !== "acsp") throw new Error("it is not an ICC profile");
        const { length } = icc.components;
        if (componentsOf(profile) !== length) throw new Error(`it is not for colours with ${length} components`);
        this.profiles.set(icc.profile, profile);
      } catch (error) {
        const message = `the colour profile "${icc.profile}" cannot be used: ${(error as Error).message}`;
        diagnostics.warnOnce("color-profile-unusable", message, null, "Its colours are written as their sRGB values.");
      }
    }
  }

  /** Comes after `load`. */
  write(): void {
    const { file, profiles } = this;
    const streams = new Map<Uint8Array, number>();
    for (const profile of profiles.values()) {
      const stream = file.reserve();
      file.compressedStream(stream, `/N ${componentsOf(profile)}`, profile);
      streams.set(profile, stream);
    }
    for (const { object, icc, fallback } of this.swatches.values()) {
      const profile = profiles.get(icc.profile);
      const fits = profile && componentsOf(profile) === icc.components.length;
      const palette = fits
        ? `[/ICCBased ${streams.get(profile)} 0 R]0<${samples(icc.components)}>`
        : `/DeviceRGB 0<${fallback}>`;
      file.object(object, `[/Indexed${palette}]`);
    }
  }
}

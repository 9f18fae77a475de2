// Colour spaces (ISO 32000-1 §8.6).
import type { Diagnostics } from "../../base/diagnostics.ts";
import type { Resources } from "../../base/host.ts";
import type { Color } from "../../fo/values.ts";
import type { PdfFile } from "./file.ts";

const DEVICE_SPACES: Readonly<Record<number, string>> = { 1: "/DeviceGray", 3: "/DeviceRGB", 4: "/DeviceCMYK" };
/** The number of components, by the colour space in a profile's header (ICC.1 §7.2.6). */
const COMPONENTS: Readonly<Record<string, number>> = { GRAY: 1, "RGB ": 3, CMYK: 4 };

interface Space {
  readonly object: number;
  readonly name: string;
  readonly components: number;
  profile: Uint8Array | null;
}

const signature = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

/** The ICC-based colour spaces of one document. Their profiles are read when it ends. */
export class ColorSpaces {
  private readonly spaces = new Map<string, Space>();

  constructor(private readonly file: PdfFile) {}

  /** The object number of the colour's space, or 0 if PDF has none with that many components. */
  use({ profile: name, components: { length: components } }: NonNullable<Color["icc"]>): number {
    if (!DEVICE_SPACES[components]) return 0;
    const key = `${components}${name}`;
    const space = this.spaces.get(key) ?? { object: this.file.reserve(), name, components, profile: null };
    this.spaces.set(key, space);
    return space.object;
  }

  async load(sources: ReadonlyMap<string, string>, resources: Resources, diagnostics: Diagnostics): Promise<void> {
    for (const space of this.spaces.values()) {
      try {
        const profile = await resources.read(resources.resolve(sources.get(space.name) ?? ""));
        if (signature(profile, 36) !== "acsp") throw new Error("it is not an ICC profile");
        if (COMPONENTS[signature(profile, 16)] !== space.components) {
          throw new Error(`it is not for colours with ${space.components} components`);
        }
        space.profile = profile;
      } catch (error) {
        diagnostics.warn(
          "color-profile-unusable",
          `The colour profile "${space.name}" cannot be used: ${(error as Error).message}`,
          null,
          "Check the src of its fo:color-profile. Its colours are written as device colours.",
        );
      }
    }
  }

  /** Comes after `load`. */
  write(): void {
    for (const { object, components, profile } of this.spaces.values()) {
      const device = DEVICE_SPACES[components];
      const stream = profile ? this.file.reserve() : 0;
      if (profile) this.file.compressedStream(stream, `/N ${components}/Alternate${device}`, profile);
      this.file.object(object, profile ? `[/ICCBased ${stream} 0 R]` : device);
    }
  }
}

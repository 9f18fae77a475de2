import { onDemand } from "../base/pending.ts";
import { latin1, type Reader } from "./reading.ts";

/** A file's first bytes tell its format, whatever its name or content-type says. */
const FORMATS: readonly (readonly [RegExp, () => Promise<{ read: Reader }>])[] = [
  [/^\x89PNG/, () => import("./raster/png.ts")],
  [/^\xff\xd8\xff/, () => import("./raster/jpeg.ts")],
];

const SIGNATURE_BYTES = 64;

/** The readers of one formatter. Each is loaded when first needed, so asking for one may throw `Pending`. */
export class Formats {
  private readonly modules = FORMATS.map(([, load]) => onDemand(load));

  readerOf(bytes: Uint8Array): Reader {
    const head = latin1(bytes, 0, SIGNATURE_BYTES);
    const index = FORMATS.findIndex(([signature]) => signature.test(head));
    if (index >= 0) return this.modules[index]().read;
    throw new Error(bytes.length ? "it is not PNG, JPEG, GIF, TIFF, BMP, PDF, SVG or MathML" : "it is empty");
  }
}

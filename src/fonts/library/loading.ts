// Turns a known face into a loaded one, fetching HarfBuzz the first time.
import { FormatError } from "../../base/diagnostics.ts";
import type { Host } from "../../base/host.ts";
import { onDemand, Pending } from "../../base/pending.ts";
import type { FaceLoader } from "../opentype/opentype.ts";
import type { Instancing } from "../tables/describe.ts";
import { type Candidate, Damage, type FaceRegistry, type Typeface } from "../typeface.ts";

export class Loading {
  private readonly loader: () => FaceLoader;

  constructor(host: Host, registry: FaceRegistry) {
    const subsetter = onDemand(async () => {
      const [{ Subsetter }, module] = await Promise.all([
        import("../subset/subset.ts"),
        host.compile("harfbuzz-subset"),
      ]);
      return new Subsetter(module);
    });
    this.loader = onDemand(async () => {
      const [{ FaceLoader }, module] = await Promise.all([import("../opentype/opentype.ts"), host.compile("harfbuzz")]);
      return new FaceLoader(module, subsetter, registry);
    });
  }

  /** The `load` of a candidate. Faces of one file share its `bytes`. */
  instances(source: string, face: Instancing, bytes: () => Uint8Array): Candidate["load"] {
    const loaded = new Map<string, Typeface | Damage>();
    return (weight, stretch) => {
      const key = face.axes.length > 0 ? `${weight} ${stretch}` : "";
      let result = loaded.get(key);
      if (result) return result;
      const loader = this.loader();
      try {
        result = loader.load(source, bytes(), face, weight, stretch);
      } catch (error) {
        if (error instanceof Pending || error instanceof FormatError) throw error;
        result = new Damage(source, error);
      }
      loaded.set(key, result);
      return result;
    };
  }
}

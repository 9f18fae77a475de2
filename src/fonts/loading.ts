// Turns a known face into a loaded one, fetching HarfBuzz the first time.
import type { Host } from "../base/host.ts";
import { onDemand, Pending } from "../base/pending.ts";
import type { Instancing } from "./describe.ts";
import type { FaceLoader } from "./opentype.ts";
import type { Subsetter } from "./subset.ts";
import { type Candidate, Damage, type FaceRegistry, type Typeface } from "./typeface.ts";

export class Loading {
  private readonly loader: () => FaceLoader;
  private startedSubsetter: Promise<Subsetter> | undefined;

  constructor(
    readonly host: Host,
    registry: FaceRegistry,
  ) {
    this.loader = onDemand(async () => {
      const [{ FaceLoader }, shaping, subsetter] = await Promise.all([
        import("./opentype.ts"),
        host.compile("harfbuzz"),
        this.subsetter(),
      ]);
      return FaceLoader.create(shaping, subsetter, registry);
    });
  }

  subsetter(): Promise<Subsetter> {
    this.startedSubsetter ??= Promise.all([import("./subset.ts"), this.host.compile("harfbuzz-subset")]).then(
      ([{ Subsetter }, module]) => Subsetter.create(module),
    );
    return this.startedSubsetter;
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
        result = loader.load(bytes(), face, weight, stretch);
      } catch (error) {
        if (error instanceof Pending) throw error;
        result = new Damage(source, error);
      }
      loaded.set(key, result);
      return result;
    };
  }
}

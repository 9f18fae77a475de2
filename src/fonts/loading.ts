// Turns a known face into a loaded one, fetching HarfBuzz the first time.
import type { Eventually, Host } from "../base/host.ts";
import { onDemand, Pending } from "../base/pending.ts";
import type { Instancing } from "./describe.ts";
import type { FaceLoader } from "./opentype.ts";
import { type Candidate, Damage, type FaceRegistry, type Typeface } from "./typeface.ts";

export class Loading {
  private readonly loader: () => FaceLoader;

  constructor(host: Host, registry: FaceRegistry) {
    this.loader = onDemand(async () => {
      const [{ FaceLoader }, shaping, subsetting] = await Promise.all([
        import("./opentype.ts"),
        host.compile("harfbuzz"),
        host.compile("harfbuzz-subset"),
      ]);
      return FaceLoader.create(shaping, subsetting, registry);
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

/** Applies `next` at once if the value is there. */
export function then<T, U>(value: Eventually<T>, next: (value: T) => U): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

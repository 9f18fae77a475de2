// Turns a known face into a loaded one, fetching HarfBuzz the first time.
import { FormatError } from "../../base/diagnostics.ts";
import type { Host } from "../../base/host.ts";
import { onDemand, Pending } from "../../base/pending.ts";
import type * as OpenType from "../opentype/opentype.ts";
import type { Subsetter } from "../subset/subset.ts";
import type { Instancing } from "../tables/describe.ts";
import { type Candidate, Damage, type FaceRegistry, type Typeface } from "../typeface.ts";

/** Past this many bytes, the next formatter begins a new shared store. The old one goes with its last formatter. */
const MOST_SHARED = 64 << 20;

/** The faces of files that have a version, which the formatters of a thread share. */
let shared: OpenType.ProgramStore | null = null;

/** For when HarfBuzz may have been cut short. */
export function forgetSharedFaces(): void {
  shared = null;
}

export interface FaceFile {
  /** For messages. */
  readonly source: string;
  /** As `FontFile.version` gives it. */
  readonly version: string | null;
  /** May throw `Pending`. */
  bytes(): Uint8Array;
}

export class Loading {
  private readonly code: () => readonly [typeof OpenType, WebAssembly.Module];
  private readonly subsetter: () => Subsetter;
  private sharedStore: OpenType.ProgramStore | null = null;
  private ownStore: OpenType.ProgramStore | null = null;

  constructor(
    host: Host,
    private readonly registry: FaceRegistry,
  ) {
    this.code = onDemand(() => Promise.all([import("../opentype/opentype.ts"), host.compile("harfbuzz")]));
    this.subsetter = onDemand(async () => {
      const [{ Subsetter }, module] = await Promise.all([
        import("../subset/subset.ts"),
        host.compile("harfbuzz-subset"),
      ]);
      return new Subsetter(module);
    });
  }

  /** The `load` of a candidate. The faces of one file share its `FaceFile`. */
  instances(file: FaceFile, face: Instancing): Candidate["load"] {
    const loaded = new Map<string, Typeface | Damage>();
    return (weight, stretch) => {
      const key = face.axes.length > 0 ? `${weight} ${stretch}` : "";
      const result = loaded.get(key) ?? this.load(file, face, weight, stretch);
      loaded.set(key, result);
      return result;
    };
  }

  private load(file: FaceFile, face: Instancing, weight: number, stretch: number): Typeface | Damage {
    const [{ OpenTypeFace }] = this.code();
    const store = this.storeFor(file);
    try {
      const program = store.load(file.version ?? file, file.bytes, face, weight, stretch);
      return new OpenTypeFace(file.source, program, face, this.subsetter, this.registry);
    } catch (error) {
      if (error instanceof Pending || error instanceof FormatError) throw error;
      if (error instanceof WebAssembly.RuntimeError) forgetSharedFaces();
      return new Damage(file.source, error);
    }
  }

  private storeFor({ version }: FaceFile): OpenType.ProgramStore {
    const [{ ProgramStore }, module] = this.code();
    if (version === null) {
      this.ownStore ??= new ProgramStore(module);
      return this.ownStore;
    }
    if (!this.sharedStore) {
      if (!shared || shared.weight > MOST_SHARED) shared = new ProgramStore(module);
      this.sharedStore = shared;
    }
    return this.sharedStore;
  }
}

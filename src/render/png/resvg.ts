// SVG to pixels, by the optional package @resvg/resvg-wasm. Nothing else touches it. It is given only markup that
// platen has written, with glyphs as outlines and images as data: URLs, and as WASM it has no way to read anything else.
import type { Host, Packaged } from "../../base/host.ts";
import { onDemand } from "../../base/pending.ts";
import { StandardOutlines } from "../../fonts/standard/outlines.ts";
import type { Bounds } from "../../graphics/graphic.ts";
import { fromPackage } from "../../graphics/packages.ts";
import type { Definitions } from "../svg/definitions.ts";

const PACKAGE = "@resvg/resvg-wasm";
type Package = typeof import("@resvg/resvg-wasm");

/** The part `view` of some marks, on so many pixels. */
export interface Scene {
  readonly definitions: Definitions;
  readonly marks: string;
  readonly view: Bounds;
  readonly columns: number;
  readonly rows: number;
}

/** The thread's instance. Each crash costs it stack and memory for good, so it is then replaced where the host can. */
class Library {
  /** Until this has settled, the instance that crashed goes on, which it can for several hundred crashes. */
  renewal: Promise<void> | null = null;

  constructor(
    private instance: Package,
    private readonly module: WebAssembly.Module,
    private readonly packaged: Packaged,
  ) {}

  render(svg: string, form: "png" | "rgba"): Uint8Array {
    try {
      const tree = new this.instance.Resvg(svg, { font: { loadSystemFonts: false } });
      const image = tree.render();
      const bytes = form === "png" ? image.asPng() : image.pixels;
      image.free();
      tree.free();
      return bytes;
    } catch (error) {
      this.renewal ??= this.renew()
        // The old instance is better than none, and its next crash tries again.
        .catch(() => {})
        .then(() => {
          this.renewal = null;
        });
      throw error;
    }
  }

  private async renew(): Promise<void> {
    const fresh = this.packaged.loadAfresh?.(PACKAGE) as Package | undefined;
    await fresh?.initWasm(this.module);
    this.instance = fresh ?? this.instance;
  }
}

export class Resvg {
  private readonly outlines: () => StandardOutlines;

  constructor(
    private readonly library: Library,
    host: Host,
  ) {
    this.outlines = onDemand(async () => new StandardOutlines(await host.compile("harfbuzz")));
  }

  /** A PNG file, or else premultiplied RGBA. May throw `Pending`. */
  render({ definitions, marks, view, columns, rows }: Scene, form: "png" | "rgba"): Uint8Array {
    let glyphs = "";
    for (const [id, { face, code }] of definitions.standardGlyphs ?? []) {
      glyphs += `<path id="${id}" d="${this.outlines().outline(face, code)}"/>`;
    }
    const size = `width="${columns}" height="${rows}" viewBox="${view.x} ${view.y} ${view.width} ${view.height}"`;
    const start = `<svg xmlns="http://www.w3.org/2000/svg" ${size} preserveAspectRatio="none">`;
    return this.library.render(`${start}<defs>${glyphs}${definitions.markup}</defs>${marks}</svg>`, form);
  }
}

let library: Promise<Library> | undefined;

/** The package has one instance in a thread, which the application may have started. */
async function loadLibrary(host: Host): Promise<Library> {
  const [resvg, packaged] = await Promise.all([import("@resvg/resvg-wasm"), host.packaged()]);
  const module = await packaged.compilePackaged("@resvg/resvg-wasm/index_bg.wasm");
  await resvg.initWasm(module).catch((error: Error) => {
    if (!/already initialized/i.test(error.message)) throw error;
  });
  return new Library(resvg, module, packaged);
}

const started = new WeakMap<Host, Resvg>();

/** Rejects with a `Refusal` that names `feature` if the package is missing. */
export async function startResvg(host: Host, feature: string): Promise<Resvg> {
  library ??= loadLibrary(host);
  library.catch(() => {
    library = undefined;
  });
  const loading = library;
  const loaded = await fromPackage(feature, PACKAGE, () => loading);
  await loaded.renewal;
  const resvg = started.get(host) ?? new Resvg(loaded, host);
  started.set(host, resvg);
  return resvg;
}

import type { Diagnostics, Place } from "../base/diagnostics.ts";
import type { Host } from "../base/host.ts";
import { onDemand } from "../base/pending.ts";
import type { Settings } from "../base/settings.ts";
import { derived, type Style } from "../fo/style/style.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { Shapers } from "../kernel/shaper.ts";
import { Library } from "./library/library.ts";
import type { FontOptions } from "./library/sources.ts";
import { FontChoice } from "./selection/choice.ts";
import { Itemizer } from "./selection/itemize.ts";
import { FontStack } from "./selection/stack.ts";
import { damagedFont, missingFamily, type Notice, report } from "./selection/warnings.ts";
import type { FaceRegistry, ImageReader } from "./typeface.ts";

const noImages = async (): Promise<ImageReader> => () => null;

export { forgetSharedFaces } from "./library/loading.ts";
export type { FontLocation, FontOptions, FontSource, NamedFont } from "./library/sources.ts";

/** The properties that choose a font. */
export type FontRequest = Pick<Style, "fontFamily" | "fontSize" | "fontStyle" | "fontWeight"> &
  Partial<Pick<Style, "fontSizeAdjust" | "fontStretch" | "fontVariant" | "language" | "country" | "letterSpacing">>;

/** The capacity of each cache, which is emptied when it is full. */
const MOST_KEPT = 1024;

function remember<T>(cache: Map<string, T>, key: string, make: () => T): T {
  let value = cache.get(key);
  if (value !== undefined) return value;
  value = make();
  if (cache.size === MOST_KEPT) cache.clear();
  cache.set(key, value);
  return value;
}

const choiceOf = derived((style, fonts: Fonts) => fonts.choiceFor(style));

/** A formatter's fonts. */
export class Fonts {
  private readonly itemizers = new Map<string, Itemizer>();
  private readonly choices = new Map<string, FontChoice>();
  /** Of the caller's files, for every document. */
  private readonly notices: readonly Notice[];

  /** `loadImageReader` is called when a colour font is first used. */
  static async create(
    host: Host,
    kernel: Kernel,
    settings: Settings,
    options: FontOptions,
    loadImageReader = noImages,
  ): Promise<Fonts> {
    const shapers = new Shapers(kernel);
    let faceCount = 0;
    const registry: FaceRegistry = {
      nextFaceId: () => faceCount++,
      addShaper: (engine) => shapers.add(engine),
      imageReader: onDemand(loadImageReader),
    };
    return new Fonts(await Library.create(host, registry, settings, options), options.complexScripts ?? true);
  }

  private constructor(
    readonly library: Library,
    private readonly hasFeatures: boolean,
  ) {
    this.notices = library.damage.map(damagedFont);
  }

  /** Memoised on the style. May throw `Pending`. */
  select(style: Style, at: Place, diagnostics: Diagnostics): FontChoice {
    return this.reported(choiceOf(style, this), at, diagnostics);
  }

  /** For text that has no `Style`, as in SVG. May throw `Pending`. */
  choose(request: FontRequest, at: Place, diagnostics: Diagnostics): FontChoice {
    return this.reported(this.choiceFor(request), at, diagnostics);
  }

  /** Warns of the caller's damaged files. Each document calls it once. */
  reportDamage(diagnostics: Diagnostics): void {
    report(this.notices, null, diagnostics);
  }

  /** Like `choose`, but it leaves the warnings to `nextRun`. */
  choiceFor(request: FontRequest): FontChoice {
    const { fontFamily, fontWeight, fontStyle, fontStretch = 100, fontSize, fontSizeAdjust = "none" } = request;
    const { language: code = "", country, letterSpacing = "normal" } = request;
    const language = code && country ? `${code}-${country}` : code;
    const ligatures = letterSpacing === "normal" || letterSpacing.optimum === 0;
    const smallCaps = request.fontVariant === "small-caps";
    const key = `${fontFamily.join("\n")}\n${fontWeight} ${fontStyle} ${fontStretch} ${language} ${ligatures} ${smallCaps}`;
    return remember(this.choices, `${key} ${fontSize} ${fontSizeAdjust}`, () => {
      const itemizer = remember(this.itemizers, key, () => {
        const wanted = { weight: fontWeight, stretch: fontStretch, slant: fontStyle };
        return new Itemizer(new FontStack(this.library, fontFamily, wanted, language), {
          language,
          ligatures,
          smallCaps,
          isPlain: !this.hasFeatures,
        });
      });
      const { stack } = itemizer;
      const notices = [...stack.damage.map(damagedFont), ...(stack.isLastResort ? [missingFamily(stack)] : [])];
      return new FontChoice(itemizer, fontSize, fontSizeAdjust, notices);
    });
  }

  private reported(choice: FontChoice, at: Place, diagnostics: Diagnostics): FontChoice {
    if (choice.notices.length > 0) report(choice.notices, at, diagnostics);
    return choice;
  }
}

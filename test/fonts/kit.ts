// Fonts without the rest of the formatter.
import { fileURLToPath } from "node:url";
import { Glyph } from "../../assembly/records/glyph.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import type { Host } from "../../src/base/host.ts";
import { whenReady } from "../../src/base/pending.ts";
import { DEFAULT_SETTINGS, type Settings } from "../../src/base/settings.ts";
import type { Font } from "../../src/fonts/face.ts";
import { type FontRequest, type FontSource, Fonts } from "../../src/fonts/fonts.ts";
import { Direction } from "../../src/fonts/selection/choice.ts";
import { Kernel } from "../../src/kernel/kernel.ts";
import { nodeHost } from "../../src/node/host.ts";

export interface Setup {
  readonly sources?: readonly FontSource[];
  readonly systemFonts?: boolean;
  readonly settings?: Partial<Settings>;
  readonly host?: Partial<Host>;
}

export async function openFonts({ sources = [], systemFonts = false, settings, host }: Setup = {}): Promise<Fonts> {
  const kernel = await Kernel.create(nodeHost);
  return Fonts.create({ ...nodeHost, ...host }, kernel, { ...DEFAULT_SETTINGS, ...settings }, { sources, systemFonts });
}

export interface Run {
  readonly text: string;
  readonly font: Font;
  readonly glyphs: number[];
  readonly advances: number[];
  readonly records: Int32Array;
}

export interface Request extends Partial<FontRequest> {
  readonly direction?: Direction;
}

export const AT = { line: 3, column: 7 };

/** Divides a text into runs and shapes them. */
export function setText(fonts: Fonts, families: string, text: string, request: Request = {}) {
  const diagnostics = new Diagnostics(false);
  const fontFamily = families.split(", ");
  const full = { fontFamily, fontSize: 10_000, fontStyle: "normal", fontWeight: 400, ...request } as const;
  return whenReady(() => {
    fonts.reportDamage(diagnostics);
    const choice = fonts.choose(full, AT, diagnostics);
    const runs: Run[] = [];
    for (let start = 0; start < text.length; ) {
      const direction = request.direction ?? Direction.LeftToRight;
      const { font, shaper, end } = choice.nextRun(text, start, text.length, direction, AT, diagnostics);
      const records = shaper.shape(text, start, end);
      const column = (field: Glyph) => Array.from(records).filter((_, index) => index % Glyph.Words === field);
      const glyphs = column(Glyph.Id).map((id) => id & 0xffff);
      runs.push({ text: text.slice(start, end), font, glyphs, advances: column(Glyph.Advance), records });
      start = end;
    }
    const faces = runs.map((run) => `${run.font.face.postScriptName}:${run.text}`);
    return { runs, faces, primary: choice.primary, warnings: diagnostics.list };
  });
}

const inPackage = (path: string) => fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url));
const variable = (name: string, subset: string, axes = "wght") =>
  inPackage(`@fontsource-variable/${name}/files/${name}-${subset}-${axes}-normal.woff2`);

/** Fonts among the development dependencies. */
export const FONTS = {
  arimo: inPackage("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"),
  tinos: inPackage("@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf"),
  tinosItalic: inPackage("@expo-google-fonts/tinos/400Regular_Italic/Tinos_400Regular_Italic.ttf"),
  amiri: inPackage("@fontsource/amiri/files/amiri-arabic-400-normal.woff"),
  amiriLatin: inPackage("@fontsource/amiri/files/amiri-latin-400-normal.woff"),
  sourceCode: inPackage("source-code-pro/OTF/SourceCodePro-Regular.otf"),
  sourceCodeVariable: inPackage("source-code-pro/VF/SourceCodeVF-Upright.otf"),
  firaCode: variable("fira-code", "latin"),
  roboto: variable("roboto-flex", "latin"),
  robotoFull: variable("roboto-flex", "latin", "full"),
  robotoCyrillic: variable("roboto-flex", "cyrillic"),
  devanagari: variable("noto-sans-devanagari", "devanagari"),
  thai: variable("noto-sans-thai", "thai"),
  hebrew: variable("noto-sans-hebrew", "hebrew"),
  twemoji: inPackage("twemoji-colr-font/twemoji.woff2"),
};

/** Debian's fonts-noto-cjk, for the tests that skip themselves without it. */
export const CJK = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc";

/** A seeded source of whole numbers below a bound (mulberry32). */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

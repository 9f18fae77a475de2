// Fonts without the rest of the formatter.
import { Glyph } from "../../assembly/records/glyph.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import type { Host } from "../../src/base/host.ts";
import { whenReady } from "../../src/base/pending.ts";
import { DEFAULT_SETTINGS, type Settings } from "../../src/base/settings.ts";
import { Direction } from "../../src/fonts/choice.ts";
import type { Font } from "../../src/fonts/face.ts";
import { type FontRequest, type FontSource, Fonts } from "../../src/fonts/fonts.ts";
import { Kernel } from "../../src/kernel/kernel.ts";
import { nodeHost } from "../../src/node/host.ts";

export interface Setup {
  readonly sources?: readonly FontSource[];
  readonly systemFonts?: boolean;
  readonly settings?: Partial<Settings>;
  readonly host?: Partial<Host>;
}

export async function openFonts({ sources = [], systemFonts = false, settings, host }: Setup = {}): Promise<Fonts> {
  const kernel = await Kernel.create(nodeHost.compile("kernel"));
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
      const records = fonts.shape(shaper, text, start, end);
      const column = (field: Glyph) => Array.from(records).filter((_, index) => index % Glyph.Words === field);
      const glyphs = column(Glyph.Id).map((id) => id & 0xffff);
      runs.push({ text: text.slice(start, end), font, glyphs, advances: column(Glyph.Advance), records });
      start = end;
    }
    const faces = runs.map((run) => `${run.font.face.postScriptName}:${run.text}`);
    return { runs, faces, primary: choice.primary, warnings: diagnostics.list };
  });
}

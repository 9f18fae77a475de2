// `platen fonts`: what is available, and what a font-family comes to.
import { Diagnostics } from "../base/diagnostics.ts";
import { whenReady } from "../base/pending.ts";
import { DEFAULT_SETTINGS } from "../base/settings.ts";
import type { Font } from "../fonts/face.ts";
import { Fonts } from "../fonts/fonts.ts";
import type { Catalogue } from "../fonts/library/catalogue.ts";
import { Direction } from "../fonts/selection/choice.ts";
import { damagedFont, report } from "../fonts/selection/warnings.ts";
import type { Description, Range } from "../fonts/typeface.ts";
import { checkFormatterOptions, fontOptionsOf } from "../formatter/options.ts";
import { Kernel } from "../kernel/kernel.ts";
import { nodeHost } from "../node/host.ts";
import { readFopConfig } from "../node/xconf/read.ts";
import { defineCommand, FORMATTER_OPTIONS, formatterOptions } from "./arguments.ts";
import { printDiagnostics } from "./job.ts";
import { print, printable } from "./terminal.ts";

const INTRODUCTION = `Lists the available fonts, or shows what a value of font-family comes to.

Usage:
  platen fonts [options]                  Every family, with its weights and styles
  platen fonts FAMILIES... [options]      As in: platen fonts "Inter, sans-serif"`;

const OPTIONS = {
  text: { type: "string", value: "TEXT", help: "Show which font each part of this text is set in" },
  language: { type: "string", value: "CODE", help: "The language of that text, such as ja or zh-TW" },
  fonts: FORMATTER_OPTIONS.fonts,
  "no-system-fonts": FORMATTER_OPTIONS["no-system-fonts"],
  "fop-config": FORMATTER_OPTIONS["fop-config"],
} as const;

const STYLES = [
  ["normal", 400, "normal"],
  ["bold", 700, "normal"],
  ["italic", 400, "italic"],
  ["bold italic", 700, "italic"],
] as const;

/** The warnings have no source to point into. */
const NOWHERE = { line: 0, column: 0 };

const span = ([least, greatest]: Range): string => (least === greatest ? `${least}` : `${least}-${greatest}`);

function styleOf({ weight, stretch, slant }: Description): string {
  const width = span(stretch) === "100" ? "" : ` ${span(stretch)}%`;
  return `${span(weight)}${slant === "normal" ? "" : ` ${slant}`}${width}`;
}

function listing(heading: string, { families }: Catalogue): string[] {
  const rows = families.map((faces) => {
    const styles = new Set(
      faces.toSorted((a, b) => a.weight[0] - b.weight[0] || styleOf(a).length - styleOf(b).length).map(styleOf),
    );
    return `  ${faces[0].families[0].padEnd(32)} ${[...styles].join(", ")}`;
  });
  return rows.length > 0 ? [heading, ...rows.sort(), ""] : [];
}

function list({ library }: Fonts, diagnostics: Diagnostics): string[] {
  const system = library.system();
  report(system.damage.map(damagedFont), null, diagnostics);
  return [
    ...listing("From --fonts:", library.given),
    ...listing("PDF's standard fonts:", library.standard),
    ...listing("Shipped with platen:", library.bundled),
    ...listing("Installed:", system.catalogue),
  ];
}

function describe({ face, syntheticBold, syntheticSlant }: Font): string {
  const faked = [syntheticBold && "bold", syntheticSlant !== 0 && "slant"].filter(Boolean).join(" and ");
  return `${face.postScriptName}${faked && `, with synthetic ${faked}`} (${face.source})`;
}

function resolve(fonts: Fonts, value: string, text: string, tag: string, diagnostics: Diagnostics): string[] {
  const fontFamily = value.split(",").map((name) => name.trim().replace(/^(["'])(.*)\1$/, "$2"));
  const [language, country] = tag.split("-");
  const choices = STYLES.map(([, fontWeight, fontStyle]) =>
    fonts.choose({ fontFamily, fontWeight, fontStyle, fontSize: 10_000, language, country }, NOWHERE, diagnostics),
  );
  const lines = STYLES.map(([name], index) => `  ${name.padEnd(12)} ${describe(choices[index].primary)}`);
  for (let start = 0; start < text.length; ) {
    const { font, end } = choices[0].nextRun(text, start, text.length, Direction.LeftToRight, NOWHERE, diagnostics);
    lines.push(`  ${`"${text.slice(start, end)}"`.padEnd(12)} ${describe(font)}`);
    start = end;
  }
  return [value, ...lines, ""];
}

export const command = defineCommand(INTRODUCTION, OPTIONS, async (flags, operands) => {
  const given = checkFormatterOptions(formatterOptions(flags));
  const config = given.fopConfig ? readFopConfig(given.fopConfig, given) : null;
  const kernel = await Kernel.create(nodeHost);
  const fonts = await Fonts.create(nodeHost, kernel, DEFAULT_SETTINGS, fontOptionsOf(config?.options ?? given));
  const diagnostics = new Diagnostics(false);
  diagnostics.list.push(...(config?.warnings ?? []));
  fonts.reportDamage(diagnostics);
  const { text = "", language = "" } = flags;
  const values = operands.length === 0 && text ? ["sans-serif"] : operands;
  const lines = await whenReady(() =>
    values.length === 0
      ? list(fonts, diagnostics)
      : values.flatMap((value) => resolve(fonts, value, text, language, diagnostics)),
  );
  print(lines.map(printable).join("\n"));
  const warnings = diagnostics.list.map(({ line: _line, column: _column, ...warning }) => warning);
  await printDiagnostics({ name: "platen fonts", reread: () => [] }, warnings, "verbose");
  return true;
});

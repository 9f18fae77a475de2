import { parseArgs } from "node:util";
import type { FormatterOptions } from "../formatter/interface.ts";
import { environmentDate, UsageError } from "./command.ts";

/** The one list of options: it drives both parsing and --help. */
const OPTIONS = {
  output: { type: "string", short: "o", value: "FILE", help: "Where to write. Default: the input's name with .pdf" },
  format: { type: "string", value: "NAME", help: "pdf, or area-tree (the default for a .xml output)" },
  fonts: { type: "string", multiple: true, value: "PATH", help: "A font file or a folder of them; may be repeated" },
  "no-system-fonts": { type: "boolean", help: "Do not look among the installed fonts" },
  strict: { type: "boolean", help: "Treat invalid FO as an error, not a warning" },
  compat: { type: "string", value: "fop", help: "Use Apache FOP's defaults where ours differ" },
  base: { type: "string", value: "PATH", help: "What references are relative to. Default: the input" },
  "allow-network": { type: "boolean", help: "Let the document fetch http(s) URLs" },
  date: { type: "string", value: "DATE", help: "The creation date, as 2025-01-31 or 2025-01-31T12:00:00Z" },
  limit: { type: "string", multiple: true, value: "NAME=N", help: "Change a limit, such as pages=500" },
  quiet: { type: "boolean", short: "q", help: "Print errors only" },
  verbose: { type: "boolean", short: "v", help: "List every warning" },
  help: { type: "boolean", short: "h", help: "Print this help" },
  version: { type: "boolean", short: "V", help: "Print the version" },
} as const;

export function help(): string {
  const rows = Object.entries(OPTIONS).map(([name, option]) => {
    const flag = `${"short" in option ? `-${option.short},` : "   "} --${name} ${"value" in option ? option.value : ""}`;
    return `  ${flag.padEnd(24)} ${option.help}`;
  });
  return `Formats XSL-FO as PDF.

Usage:
  platen in.fo [-o out.pdf] [options]     "-" is standard input or output

Options:
${rows.join("\n")}

Exit code: 0 on success, 1 if a document fails, 2 if the command line is wrong.
`;
}

export function parseArguments(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const [sentence] = (error as Error).message.split(/\.\s/);
    throw new UsageError(sentence[0].toLowerCase() + sentence.slice(1));
  }
}

export type Flags = ReturnType<typeof parseArguments>["values"];

export function pairs(flag: string, texts: readonly string[] = []): [name: string, value: string][] {
  return texts.map((text) => {
    const equals = text.indexOf("=");
    if (equals < 1) throw new UsageError(`--${flag} takes NAME=VALUE, not "${text}"`);
    return [text.slice(0, equals), text.slice(equals + 1)];
  });
}

export function dateOf(flags: Flags): Date | undefined {
  if (flags.date === undefined) return environmentDate();
  const date = new Date(flags.date);
  const day = flags.date.slice(0, 10);
  const isValid = /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(date.getTime());
  // Date rolls 30 February over into March.
  if (isValid && new Date(day).toISOString().startsWith(day)) return date;
  throw new UsageError(`--date takes a date such as 2025-01-31, not "${flags.date}"`);
}

export function formatterOptions(flags: Flags): FormatterOptions {
  return {
    fonts: flags.fonts,
    systemFonts: flags["no-system-fonts"] && false,
    strict: flags.strict,
    compat: flags.compat as "fop",
    limits: Object.fromEntries(pairs("limit", flags.limit).map(([name, value]) => [name, Number(value)])),
    allowedRoots: ["*"],
    allowNetwork: flags["allow-network"],
  };
}

import { basename, dirname, extname } from "node:path";
import { version } from "../../package.json";
import type { Output } from "../formatter/interface.ts";
import { isVolumePattern } from "../formatter/options.ts";
import { createFormatter } from "../node/create.ts";
import { OutputGuard } from "../node/overwrite.ts";
import {
  DOCUMENT_OPTIONS,
  defineCommand,
  documentOptions,
  type Flags,
  FORMATTER_OPTIONS,
  formatterOptions,
  pathsRead,
  REPORT_OPTIONS,
  verbosityOf,
} from "./arguments.ts";
import { ATTACHMENT_OPTIONS, attachedPaths, attachmentOptions } from "./attachments.ts";
import { UsageError } from "./command.ts";
import { type Job, runJob } from "./job.ts";
import { print } from "./terminal.ts";

const INTRODUCTION = `Formats XSL-FO as PDF.

Usage:
  platen in.fo [-o out.pdf] [options]     "-" is standard input or output
  platen init [fo|xml|tsx]                Write a document to start from
  platen batch PATTERN... --out-dir DIR   Format many files on several threads
  platen fonts [FAMILY]                   List the fonts, or show what a name comes to
  platen compare A.pdf B.pdf              List the pages that differ
  platen serve                            Format over HTTP
  platen enqueue, platen worker           Share the work between machines

Each command has its own --help.`;

const OPTIONS = {
  output: { type: "string", short: "o", value: "FILE", help: "Where to write. Default: the input's name with .pdf" },
  format: {
    type: "string",
    value: "NAME",
    help: "pdf, svg, png or area-tree. Default: by the output's extension, or pdf",
  },
  volumes: {
    type: "string",
    value: "PATTERN",
    help: "Write a PDF for each volume, as out/letter-{number}.pdf or {name}.pdf",
  },
  dpi: { type: "string", value: "N", help: "Pixels an inch, for png. Default: 96" },
  base: { type: "string", value: "PATH", help: "What references are relative to. Default: the input" },
  ...FORMATTER_OPTIONS,
  ...DOCUMENT_OPTIONS,
  ...ATTACHMENT_OPTIONS,
  watch: { type: "boolean", short: "w", help: "Format again whenever the input or a file that it uses changes" },
  timings: { type: "boolean", help: "Show where the time goes" },
  ...REPORT_OPTIONS,
  version: { type: "boolean", short: "V", help: "Print the version" },
} as const;

const EXTENSIONS: Readonly<Record<Output, string>> = {
  pdf: ".pdf",
  "area-tree": ".areas.xml",
  svg: ".svg",
  png: ".png",
};
const FORMATS: Readonly<Record<string, Output>> = { ".xml": "area-tree", ".svg": "svg", ".png": "png" };
const PDF_FLAGS = [
  "pdf-profile",
  "tagged",
  "user-password",
  "owner-password",
  "deny",
  "attach",
  "factur-x",
  "volumes",
] as const;

/** For too many files. Only a name that no source has is taken for the output. */
function adviceFor(files: readonly string[]): string {
  if (files.length === 2 && /\.(pdf|png|svg)$/i.test(files[1])) return `to name the output, write -o ${files[1]}`;
  if (files.length === 2 && /\.xslt?$/i.test(files[1])) return `to apply a stylesheet, write --xsl ${files[1]}`;
  return `for several, write platen batch ${files.length > 3 ? "FILE..." : files.join(" ")} --out-dir DIR`;
}

function jobOf(flags: Flags<typeof OPTIONS>, files: readonly string[]): Job {
  const [input, second] = files;
  if (input === undefined) throw new UsageError('name an input file, or "-" for standard input');
  if (second !== undefined) throw new UsageError(`one input at a time; ${adviceFor(files)}`);
  const format = (flags.format ?? FORMATS[extname(flags.output ?? "").toLowerCase()] ?? "pdf") as Output;
  if (!Object.hasOwn(EXTENSIONS, format))
    throw new UsageError(`--format takes pdf, svg, png or area-tree, not "${format}"`);
  const pdfFlag = format !== "pdf" && PDF_FLAGS.find((name) => flags[name] !== undefined);
  if (pdfFlag) throw new UsageError(`--${pdfFlag} is for PDF, and the output is ${format}`);
  if (flags.dpi !== undefined && format !== "png")
    throw new UsageError(`--dpi is for png, and the output is ${format}`);
  const dpi = flags.dpi === undefined ? undefined : Number(flags.dpi);
  const stem = input.slice(0, input.length - extname(input).length);
  const { volumes } = flags;
  if (volumes !== undefined && flags.output !== undefined)
    throw new UsageError("--volumes and --output do not go together");
  if (volumes !== undefined && (!isVolumePattern(basename(volumes)) || /\{(number|name)\}/.test(dirname(volumes)))) {
    throw new UsageError(
      `--volumes takes a path whose file name has {number} or {name} and ends in .pdf, not "${volumes}"`,
    );
  }
  const output = volumes ?? flags.output ?? (input === "-" ? "-" : stem + EXTENSIONS[format]);
  const baseUrl = flags.base ?? (input === "-" ? "." : input);
  return {
    input,
    otherInputs: [...pathsRead(flags), ...attachedPaths(flags)],
    output,
    hasVolumes: volumes !== undefined,
    options: { output: format, dpi, baseUrl, ...documentOptions(flags), ...attachmentOptions(flags) },
  };
}

export const command = defineCommand(INTRODUCTION, OPTIONS, async (flags, files) => {
  if (flags.version) {
    print(`platen ${version}\n`);
    return true;
  }
  const job = jobOf(flags, files);
  const [options, verbosity] = [formatterOptions(flags), verbosityOf(flags)];
  if (flags.watch && flags.timings) throw new UsageError("--watch and --timings do not go together");
  if (flags.watch) return (await import("./watch.ts")).watch(options, job, verbosity);
  const guard = new OutputGuard();
  const guarded = { ...job, options: guard.protect(job.output, job.options) };
  const format = async () =>
    runJob(await createFormatter({ ...options, resolver: guard.resolver }), guarded, verbosity);
  return flags.timings ? (await import("./timings.ts")).withTimings(format) : format();
});

#!/usr/bin/env node
import { extname } from "node:path";
import { version } from "../../package.json";
import type { Output } from "../formatter/interface.ts";
import { createFormatter } from "../node/create.ts";
import { dateOf, type Flags, formatterOptions, help, parseArguments } from "./arguments.ts";
import { runCommand, UsageError } from "./command.ts";
import { type Job, runJob } from "./job.ts";

const EXTENSIONS: Readonly<Record<Output, string>> = { pdf: ".pdf", "area-tree": ".areas.xml" };

function jobOf(flags: Flags, files: readonly string[]): Job {
  const [input, second] = files;
  if (input === undefined) throw new UsageError('name an input file, or "-" for standard input');
  if (second !== undefined) throw new UsageError(`one input at a time; to name the output, write -o ${second}`);
  const format = (flags.format ?? (/\.xml$/i.test(flags.output ?? "") ? "area-tree" : "pdf")) as Output;
  if (!Object.hasOwn(EXTENSIONS, format)) throw new UsageError(`--format takes pdf or area-tree, not "${format}"`);
  const stem = input.slice(0, input.length - extname(input).length);
  const output = flags.output ?? (input === "-" ? "-" : stem + EXTENSIONS[format]);
  return { input, output, format, baseUrl: flags.base ?? (input === "-" ? "." : input), date: dateOf(flags) };
}

await runCommand("platen", 2, async (args) => {
  const { values: flags, positionals } = parseArguments(args);
  if (flags.help || flags.version) {
    process.stdout.write(flags.help ? help() : `platen ${version}\n`);
    return true;
  }
  const job = jobOf(flags, positionals);
  const formatter = await createFormatter(formatterOptions(flags));
  return runJob(formatter, job, flags.quiet ? "quiet" : flags.verbose ? "verbose" : "normal");
});

import { setTimeout } from "node:timers/promises";
import { FormatError } from "../base/diagnostics.ts";
import type { FormatterOptions } from "../formatter/interface.ts";
import { createFormatter } from "../node/create.ts";
import { statOrNull, versionOf } from "../node/files.ts";
import { OutputGuard } from "../node/overwrite.ts";
import { pathOf } from "../node/resources.ts";
import { UsageError } from "./command.ts";
import { type Job, printDiagnostics, runJob, type Verbosity } from "./job.ts";
import { printable } from "./terminal.ts";

const POLL_MS = 100;

const versionAt = (path: string) => versionOf(statOrNull(path));

/** Polls, since that alone survives editors that save by renaming, files that are not there yet, and network disks. */
async function changeIn(versions: ReadonlyMap<string, string>): Promise<void> {
  while ([...versions].every(([path, version]) => versionAt(path) === version)) await setTimeout(POLL_MS);
}

/** Formats again after each change to the input or to a file that it refers to, until the process is stopped. */
export async function watch(options: FormatterOptions, job: Job, verbosity: Verbosity): Promise<never> {
  if (job.input === "-" || job.output === "-") throw new UsageError("--watch needs an input and an output file");
  const versions = new Map<string, string>();
  const note = (path: string) => versions.has(path) || versions.set(path, versionAt(path));
  const guard = new OutputGuard();
  const formatter = await createFormatter({
    ...options,
    resolver(url) {
      const path = url.startsWith("file:") ? pathOf(new URL(url)) : null;
      if (path !== null) note(path);
      return guard.resolver(url);
    },
  });
  if (verbosity !== "quiet") process.stderr.write(`Watching ${printable(job.input)}. Ctrl-C stops.\n`);
  for (;;) {
    versions.clear();
    note(job.input);
    const guarded = { ...job, options: guard.protect(job.output, job.options), announce: true };
    await runJob(formatter, guarded, verbosity).catch((error) => {
      if (!(error instanceof FormatError)) throw error;
      return printDiagnostics({ name: "platen", reread: () => [] }, [error.diagnostic], verbosity);
    });
    await changeIn(versions);
  }
}

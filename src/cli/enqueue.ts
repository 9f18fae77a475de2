import { statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isBelow } from "../node/files.ts";
import type { JobQueue, QueueJob } from "../service/queue/interface.ts";
import { openQueue } from "../service/queue/producer.ts";
import { DOCUMENT_OPTIONS, dateOf, defineCommand, type Flags, pairs } from "./arguments.ts";
import { UsageError } from "./command.ts";
import { findInputs, outputNames } from "./find-inputs.ts";
import { count, ProgressLine } from "./progress.ts";
import { QUEUE_OPTIONS, queueOptions, required } from "./services.ts";
import { isInteractive, printable } from "./terminal.ts";

const INTRODUCTION = `Adds files to a queue, for "platen worker" to format.

Usage:
  platen enqueue 'in/**/*.fo'... --redis URL --in-dir in [options]

Each PDF gets its input's path below --in-dir, and by default its modification time as the creation date.`;

const OPTIONS = {
  ...QUEUE_OPTIONS,
  stylesheet: { type: "string", value: "NAME", help: "The workers' stylesheet that turns the inputs into FO" },
  param: DOCUMENT_OPTIONS.param,
  date: DOCUMENT_OPTIONS.date,
  wait: { type: "boolean", help: "Wait until the queue is empty, and list its failed jobs" },
  "retry-failed": { type: "boolean", help: "Put the queue's failed jobs back in it" },
} as const;

const POLL_MS = 200;

function plan(flags: Flags<typeof OPTIONS>, patterns: readonly string[]): QueueJob[] {
  const base = resolve(required(flags["in-dir"], "in-dir"));
  const { stylesheet, param } = flags;
  if (param && !stylesheet) throw new UsageError("--param needs --stylesheet");
  const [date, parameters] = [dateOf(flags.date), param && pairs("param", param)];
  const inputs = findInputs(patterns, stylesheet ? "xml" : "fo").map(({ path }) => ({
    path,
    below: relative(base, path),
  }));
  const outside = inputs.find(({ path }) => !isBelow(resolve(path), base));
  if (outside) throw new UsageError(`"${outside.path}" is not below --in-dir`);
  return outputNames(inputs).map((output, index) => ({
    input: relative(base, inputs[index].path).replaceAll(sep, "/"),
    output: output.replaceAll(sep, "/"),
    date: date ?? statSync(inputs[index].path).mtime,
    stylesheet,
    parameters,
  }));
}

async function waitUntilEmpty(queue: JobQueue): Promise<boolean> {
  const progress = new ProgressLine(isInteractive() ? process.stderr : null);
  for (let most = 0; ; await setTimeout(POLL_MS)) {
    const { pending } = await queue.counts();
    if (pending === 0) break;
    most = Math.max(most, pending);
    progress.update(`${count(pending, "job")} to go`, 1 - pending / most);
  }
  progress.clear();
  const failures = await queue.failures();
  for (const { input, reason } of failures) process.stderr.write(`${printable(`${input}: ${reason}`)}\n`);
  process.stderr.write(`The queue is empty; ${count(failures.length, "job")} failed.\n`);
  return failures.length === 0;
}

export const command = defineCommand(INTRODUCTION, OPTIONS, async (flags, patterns) => {
  if (patterns.length === 0 && !flags.wait && !flags["retry-failed"]) {
    throw new UsageError("name the input files, a folder or a pattern");
  }
  const jobs = patterns.length > 0 ? plan(flags, patterns) : [];
  const queue = await openQueue(queueOptions(flags));
  try {
    if (flags["retry-failed"]) await queue.retryFailures();
    const { doneBefore } = await queue.add(jobs);
    const known =
      doneBefore > 0 ? ` Of these, ${doneBefore} had been done, and will be again if the PDF is missing.` : "";
    if (jobs.length > 0) process.stderr.write(`${count(jobs.length, "job")} handed to the queue.${known}\n`);
    return !flags.wait || (await waitUntilEmpty(queue));
  } finally {
    await queue.close();
  }
});

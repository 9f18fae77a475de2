import { createHash } from "node:crypto";
import { fatal } from "../../base/diagnostics.ts";
import { isTexts } from "../../formatter/options.ts";
import { parseDate } from "../../node/date.ts";
import type { QueueJob } from "./interface.ts";

const VERSION = 1;

export const TRIES = 5;
/** Each later wait is twice as long. */
export const FIRST_WAIT_MS = 1000;
/** The name of a job that has been done before, and need not be if its output is there. Older workers just do it. */
export const IF_MISSING = "format-if-missing";

/** A job as Redis holds it. Other programs may write this too, so a change to its meaning needs a new version. */
export interface StoredJob extends Omit<QueueJob, "date"> {
  readonly version: typeof VERSION;
  readonly date: string;
}

const invalid = (message: string, hint?: string) => fatal("job-invalid", message, null, hint);

const staysBelow = (path: unknown): path is string =>
  typeof path === "string" && !/^[a-z]:|[\\\0]/i.test(path) && path.split("/").every((part) => !/^\.{0,2}$/.test(part));

export function readJob(data: unknown): QueueJob {
  const {
    version,
    input,
    output,
    date: written,
    stylesheet,
    parameters,
    ...rest
  }: Record<string, unknown> = Object(data);
  if (version !== VERSION) {
    const message = `the job has version ${JSON.stringify(version)}, and this worker knows version ${VERSION}`;
    throw fatal("job-version", message, null, "Upgrade the workers before whatever adds the jobs.");
  }
  if (!staysBelow(input) || !staysBelow(output)) {
    const message = `a job's paths must stay below their folders, unlike ${JSON.stringify({ input, output })}`;
    throw invalid(message, 'Give relative paths with "/" between the parts, and no "." or "..".');
  }
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw invalid(`the job for "${input}" has the unknown field "${unknown}"`);
  const date = typeof written === "string" && parseDate(written);
  if (!date) throw invalid(`the job for "${input}" has no valid date`);
  if (stylesheet === undefined && parameters === undefined) return { input, output, date };
  if (typeof stylesheet !== "string" || !(parameters === undefined || isTexts(parameters))) {
    throw invalid(`the job for "${input}" needs a stylesheet's name, and strings as its parameters`);
  }
  return { input, output, date, stylesheet, parameters };
}

/** Equal jobs have equal ids, and give equal bytes. So doing one twice, or adding it twice, changes nothing. */
export function storeJob(job: QueueJob): { id: string; data: StoredJob } {
  const data: StoredJob = { version: VERSION, ...job, date: job.date instanceof Date ? job.date.toJSON() : "" };
  const { input, output, date, stylesheet, parameters = {} } = readJob(data);
  const sorted = Object.entries(parameters).sort(([a], [b]) => (a < b ? -1 : 1));
  const identity = JSON.stringify([VERSION, input, output, date, stylesheet, sorted]);
  return { id: `job-${createHash("sha256").update(identity).digest("base64url").slice(0, 24)}`, data };
}

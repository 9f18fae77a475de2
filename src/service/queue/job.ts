import { createHash } from "node:crypto";
import { fatal } from "../../base/diagnostics.ts";
import type { QueueJob } from "./interface.ts";

const VERSION = 1;

/** A job as Redis holds it. Other programs may write this too, so a change to its meaning needs a new version. */
export interface StoredJob {
  readonly version: typeof VERSION;
  readonly input: string;
  readonly output: string;
  readonly date: string;
}

const staysBelow = (path: unknown) =>
  typeof path === "string" && !/^[a-z]:|[\\\0]/i.test(path) && path.split("/").every((part) => !/^\.{0,2}$/.test(part));

export function checkJob(data: unknown): StoredJob {
  const { version, input, output, date } = Object(data) as Record<string, unknown>;
  if (version !== VERSION) {
    const message = `the job has version ${JSON.stringify(version)}, and this worker knows version ${VERSION}`;
    throw fatal("job-version", message, null, "Upgrade the workers before whatever adds the jobs.");
  }
  if (!staysBelow(input) || !staysBelow(output)) {
    const message = `a job's paths must stay below their folders, unlike ${JSON.stringify({ input, output })}`;
    throw fatal("job-invalid", message, null, 'Give relative paths with "/" between the parts, and no "." or "..".');
  }
  if (typeof date !== "string" || Number.isNaN(Date.parse(date))) {
    throw fatal("job-invalid", `the job for "${input}" has no valid date`, null);
  }
  return data as StoredJob;
}

/** Equal jobs have equal ids, and give equal bytes. So doing one twice, or adding it twice, changes nothing. */
export function storeJob({ input, output, date }: QueueJob): { id: string; data: StoredJob } {
  const data = checkJob({ version: VERSION, input, output, date: date instanceof Date ? date.toJSON() : null });
  return { id: `job-${createHash("sha256").update(JSON.stringify(data)).digest("base64url").slice(0, 24)}`, data };
}

import { checked } from "../../formatter/options.ts";
import { connect, QUEUE_RULES } from "./connect.ts";
import type { JobQueue, QueueOptions } from "./interface.ts";
import { type StoredJob, storeJob } from "./job.ts";

const JOBS_IN_CALL = 1000;

const JOB_OPTIONS = {
  attempts: 5,
  backoff: { type: "exponential", delay: 1000 },
  removeOnComplete: { age: 24 * 3600, count: 100_000 },
};

/** Connects to a queue, to add jobs and to follow them. Needs the packages bullmq and ioredis. */
export async function openQueue(options: QueueOptions): Promise<JobQueue> {
  const { bullmq, name, connection } = await connect(checked(options, QUEUE_RULES, "option"));
  const queue = new bullmq.Queue<StoredJob>(name, { connection });
  // The client connects again by itself, and calls wait until it has.
  queue.on("error", () => {});
  await queue.waitUntilReady();
  return {
    async add(jobs) {
      const stored = jobs.map(storeJob);
      for (let start = 0; start < stored.length; start += JOBS_IN_CALL) {
        const some = stored.slice(start, start + JOBS_IN_CALL);
        await queue.addBulk(
          some.map(({ id, data }) => ({ name: "format", data, opts: { ...JOB_OPTIONS, jobId: id } })),
        );
      }
    },
    async counts() {
      const { failed, ...pending } = await queue.getJobCounts("failed", "waiting", "active", "delayed", "prioritized");
      return { pending: Object.values(pending).reduce((sum, count) => sum + count, 0), failed };
    },
    async failures() {
      const jobs = await queue.getFailed();
      return jobs.map(({ data, failedReason }) => ({ input: data?.input, output: data?.output, reason: failedReason }));
    },
    retryFailures: () => queue.retryJobs({ state: "failed" }),
    close: () => queue.close(),
  };
}

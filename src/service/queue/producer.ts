import type { Job, Queue } from "bullmq";
import { checked } from "../../formatter/options.ts";
import { connect, QUEUE_RULES } from "./connect.ts";
import type { JobQueue, QueueOptions } from "./interface.ts";
import { FIRST_WAIT_MS, IF_MISSING, type StoredJob, storeJob, TRIES } from "./job.ts";

const JOBS_IN_CALL = 1000;

const JOB_OPTIONS = {
  attempts: TRIES,
  backoff: { type: "exponential", delay: FIRST_WAIT_MS },
  removeOnComplete: { age: 24 * 3600, count: 100_000 },
};

async function inBatches<Item>(items: readonly Item[], work: (some: Item[]) => Promise<unknown>): Promise<void> {
  for (let start = 0; start < items.length; start += JOBS_IN_CALL) await work(items.slice(start, start + JOBS_IN_CALL));
}

/** Returns how many of them had been done before. */
async function addSome(queue: Queue<StoredJob>, jobs: readonly ReturnType<typeof storeJob>[]): Promise<number> {
  const states = await Promise.all(jobs.map(({ id }) => queue.getJobState(id)));
  const done = new Set(jobs.filter((_, index) => states[index] === "completed"));
  await Promise.all([...done].map(({ id }) => queue.remove(id)));
  await queue.addBulk(
    jobs.map((job) => ({
      name: done.has(job) ? IF_MISSING : "format",
      data: job.data,
      opts: { ...JOB_OPTIONS, jobId: job.id },
    })),
  );
  return done.size;
}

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
      const outputs = new Set(stored.map(({ data }) => data.output));
      const superseded =
        outputs.size > 0 ? (await queue.getFailed()).filter((job) => outputs.has(job?.data?.output)) : [];
      await inBatches(superseded, (some) => Promise.all(some.map(({ id }) => queue.remove(id as string))));
      let doneBefore = 0;
      await inBatches(stored, async (some) => {
        doneBefore += await addSome(queue, some);
      });
      return { doneBefore };
    },
    async counts() {
      const { failed, ...pending } = await queue.getJobCounts("failed", "waiting", "active", "delayed", "prioritized");
      return { pending: Object.values(pending).reduce((sum, count) => sum + count, 0), failed };
    },
    async failures() {
      const jobs = await queue.getFailed();
      return jobs.map(({ data, failedReason }) => ({ input: data?.input, output: data?.output, reason: failedReason }));
    },
    async retryFailures() {
      const retry = async (job: Job<StoredJob>) => {
        try {
          await job.retry("failed", { resetAttemptsMade: true });
        } catch (error) {
          // Someone else may have put it back, or taken it away.
          if (await job.isFailed()) throw error;
        }
      };
      await inBatches(await queue.getFailed(), (some) => Promise.all(some.map(retry)));
    },
    close: () => queue.close(),
  };
}

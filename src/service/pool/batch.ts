import type { PoolFormatOptions } from "./interface.ts";
import type { FileJob, Outcome } from "./protocol.ts";
import type { ThreadPool } from "./threads.ts";

const MOST_IN_TASK = 256;

/** Formats every job, and reports each once, in no particular order. */
export async function runBatch(
  pool: ThreadPool,
  jobs: readonly FileJob[],
  options: PoolFormatOptions,
  report: (job: FileJob, outcome: Outcome) => void,
): Promise<void> {
  const waiting = jobs.toReversed();
  // Each task settles at least one job, so this ends. Tasks get smaller towards the end, so the threads end together.
  async function feed(): Promise<void> {
    while (waiting.length > 0) {
      const size = Math.min(MOST_IN_TASK, Math.ceil(waiting.length / (4 * pool.workers)));
      const offered = waiting.splice(-size).reverse();
      const outcomes = await pool.run(offered, options);
      waiting.push(...offered.filter((_, index) => !outcomes[index]).reverse());
      for (const [index, outcome] of outcomes.entries()) if (outcome) report(offered[index], outcome);
    }
  }
  await Promise.all(Array.from({ length: pool.workers }, feed));
}

import assert from "node:assert/strict";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { platen, type Running, startPlaten, startRedis, until } from "../../test/support/processes.ts";
import { assertOutputs, DATE, writeInvoices } from "./files.ts";

export interface FleetPlan {
  readonly jobs: number;
  readonly workers: number;
  /** Whether to kill one worker in the middle of a job, and then Redis. */
  readonly disrupt: boolean;
}

/** Runs invoices through the queue, on one thread a worker. Throws unless each ends as exactly one whole PDF. */
export async function runFleet(folder: string, { jobs, workers, disrupt }: FleetPlan): Promise<{ seconds: number }> {
  const [inputs, outputs] = [join(folder, "in"), join(folder, "out")];
  writeInvoices(inputs, jobs);
  mkdirSync(outputs);
  const redis = await startRedis(folder);
  const shared = ["--redis", redis.url, "--in-dir", inputs];
  const running: Running[] = [];
  try {
    const added = await platen(["enqueue", inputs, "--date", DATE, ...shared]);
    assert.equal(added.code, 0, added.stderr);
    const flags = ["--out-dir", outputs, "--jobs", "1", "--lease", "2", "--no-system-fonts"];
    running.push(...Array.from({ length: workers }, () => startPlaten(["worker", ...shared, ...flags])));
    await running[0].says(/"formatted"/);
    const began = performance.now();
    if (disrupt) {
      // While there are jobs waiting, a worker always has one in hand.
      await running[0].stop();
      await redis.restart();
      assert(readdirSync(outputs).length < jobs, "the work was over before it could be disrupted");
    }
    const waiter = startPlaten(["enqueue", "--wait", ...shared]);
    running.push(waiter);
    await until("the queue to empty", () => waiter.child.exitCode !== null, 50 + jobs / 10);
    const seconds = (performance.now() - began) / 1000;
    assert.equal(await waiter.ended, 0, waiter.stderr);
    for (const worker of running.slice(disrupt ? 1 : 0, workers)) {
      await worker.says(/Waiting for jobs/);
      assert.equal(await worker.stop("SIGTERM"), 0, worker.stderr);
    }
    await assertOutputs(inputs, outputs);
    return { seconds };
  } finally {
    await Promise.all(running.map((each) => each.stop()));
    await redis.stop();
  }
}

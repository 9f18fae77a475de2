import { mkdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { FormatError, fatal } from "../../base/diagnostics.ts";
import { FUNCTION, invalidOption, TEXTS } from "../../formatter/options.ts";
import { removeLeftovers, unwritable } from "../../node/atomic-file.ts";
import { isBelow, statOrNull } from "../../node/files.ts";
import { checkRoots, NOT_EMPTY, SECONDS, takeOptions } from "../options.ts";
import { ThreadPool } from "../pool/threads.ts";
import { compileStylesheets, installedStylesheet } from "../stylesheets.ts";
import { connect, QUEUE_RULES } from "./connect.ts";
import type { QueueWorker, WorkerOptions } from "./interface.ts";
import { FIRST_WAIT_MS, IF_MISSING, readJob, TRIES } from "./job.ts";

const RULES = {
  ...QUEUE_RULES,
  inDir: NOT_EMPTY,
  outDir: NOT_EMPTY,
  stylesheets: TEXTS,
  lease: SECONDS,
  onEvent: FUNCTION,
};

/** Failures that need not be the document's fault: another worker, or a later hour, may do better. */
const WORTH_RETRYING = new Set(["input-unreadable", "output-unwritable", "worker-lost", "time-limit", "job-version"]);

/** Where a worker finds what jobs name. */
type Places = Required<Pick<WorkerOptions, "inDir" | "outDir" | "stylesheets">>;

function realFolder(option: string, path: string | undefined): string {
  if (path === undefined || !statOrNull(path)?.isDirectory()) {
    throw invalidOption(`the option "${option}" must name a folder that exists, not ${JSON.stringify(path)}`);
  }
  return realpathSync.native(path);
}

/** The path of `name` below `folder`, unless a symbolic link leads out of it. */
function below(folder: string, name: string): string {
  const path = join(folder, name);
  let existing = path;
  while (!statOrNull(existing) && existing !== folder) existing = dirname(existing);
  if (existing === folder || isBelow(realpathSync.native(existing), folder)) return path;
  throw fatal("job-invalid", `"${name}" leads out of its folder through a symbolic link`, null);
}

async function formatJob(pool: ThreadPool, { inDir, outDir, stylesheets }: Places, data: unknown, isRetry: boolean) {
  const job = readJob(data);
  const { date, parameters } = job;
  const stylesheet =
    job.stylesheet === undefined ? undefined : installedStylesheet("job-invalid", job.stylesheet, stylesheets);
  const [input, output] = [below(inDir, job.input), below(outDir, job.output)];
  try {
    mkdirSync(dirname(output), { recursive: true });
  } catch (error) {
    throw unwritable(output, error);
  }
  if (isRetry) removeLeftovers([output]);
  const { pageCount, diagnostics } = await pool.runOne(
    { input, output, durable: true },
    { date, stylesheet, parameters },
  );
  return { input: job.input, output: job.output, pageCount, diagnostics };
}

/** Takes jobs from a queue until it is closed. Needs the packages bullmq, ioredis and piscina. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const [{ lease = 30, stylesheets = {}, onEvent, ...own }, poolOptions] = takeOptions(options, RULES);
  const [inDir, outDir] = [realFolder("inDir", own.inDir), realFolder("outDir", own.outDir)];
  const { allowedRoots = [] } = poolOptions;
  const { bullmq, name, connection } = await connect(own);
  const pool = await ThreadPool.start({ ...poolOptions, allowedRoots: [inDir, ...allowedRoots] });
  try {
    checkRoots(allowedRoots.filter((root) => root !== "*"));
    await compileStylesheets(Object.values(stylesheets), poolOptions);
  } catch (error) {
    await pool.close();
    throw error;
  }
  const worker = new bullmq.Worker(
    name,
    async ({ name, data, attemptsStarted, attemptsMade, opts }) => {
      // BullMQ reads these when the job fails. Another program may have left them out.
      opts.attempts ||= TRIES;
      opts.backoff ||= { type: "exponential", delay: FIRST_WAIT_MS };
      try {
        if (name === IF_MISSING && statOrNull(below(outDir, readJob(data).output))?.size) return {};
        const done = await formatJob(pool, { inDir, outDir, stylesheets }, data, attemptsStarted > 1);
        onEvent?.({ event: "formatted", ...done });
        return { pageCount: done.pageCount, warnings: done.diagnostics.length };
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        const { diagnostic, message } = error;
        const final = !WORTH_RETRYING.has(diagnostic.code) || attemptsMade + 1 >= opts.attempts;
        onEvent?.({ event: "failed", input: data?.input, final, diagnostics: [diagnostic] });
        throw new (final ? bullmq.UnrecoverableError : Error)(`${message} [${diagnostic.code}]`);
      }
    },
    {
      connection,
      // A second job for each thread hides the round trip to Redis.
      concurrency: 2 * pool.workers,
      lockDuration: Math.ceil(lease * 1000),
      stalledInterval: Math.ceil(lease * 1000),
      maxStalledCount: 5,
      runRetryDelay: 1000,
    },
  );
  worker.on("error", ({ message }) => onEvent?.({ event: "redis-error", message }));
  await worker.waitUntilReady();
  return {
    async close() {
      await worker.close();
      await pool.close();
    },
  };
}

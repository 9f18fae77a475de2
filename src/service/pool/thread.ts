// The entry point of a pool's thread.
import { getHeapStatistics } from "node:v8";
import { move, transferableSymbol, valueSymbol, workerData } from "piscina";
import { FormatError, fatal } from "../../base/diagnostics.ts";
import type { FormatOptions, Formatter, Summary } from "../../formatter/interface.ts";
import { AtomicFile } from "../../node/atomic-file.ts";
import { createFormatter } from "../../node/create.ts";
import { statOrNull } from "../../node/files.ts";
import { checkReplaceable, OutputGuard } from "../../node/overwrite.ts";
import { fileSource } from "../../node/read-file.ts";
import { type Job, type Outcome, Status, type Task, type ThreadData } from "./protocol.ts";

/** A task starts no further job after this long, so that slow documents spread over the threads. */
const SLICE_MS = 250;
/** V8 lets this many megabytes of dead buffers gather before it collects them. */
const UNCOLLECTED = 64;

/** How often a document that is waiting for something looks whether it has been withdrawn. */
const LOOK_MS = 25;
const WITHDRAWN = fatal("worker-lost", "the document was withdrawn", null);

const { options, memoryLimit } = workerData as ThreadData;
const guard = new OutputGuard();
let starting: Promise<Formatter> | undefined;

/** V8 bounds the heap, but neither buffers nor WASM memory. */
function checkMemory(status: Float64Array): void {
  if (getHeapStatistics().external_memory <= (memoryLimit + UNCOLLECTED) * 2 ** 20) return;
  status[Status.OutOfMemory] = 1;
  process.exit(1);
}

function format(formatter: Formatter, job: Job, options: FormatOptions): Promise<Summary> {
  if ("source" in job) return formatter.format(job.source, guard.protect(null, options));
  checkReplaceable(job.output, options.output ?? "pdf", [job.input, options.stylesheet]);
  const source = fileSource(job.input, statOrNull(job.input)?.size ?? 0);
  const guarded = guard.protect(job.output, { ...options, baseUrl: options.baseUrl ?? job.input });
  return formatter.formatTo(source, new AtomicFile(job.output, job.durable), guarded);
}

function failure(error: unknown): Outcome {
  if (error instanceof FormatError) return { error: error.diagnostic };
  // The caches may be in any state after a fault of ours.
  starting = undefined;
  return { error: fatal("internal-error", `formatting broke down: ${error}`, null).diagnostic };
}

async function perform(task: Task, signal?: AbortSignal, look?: () => void): Promise<Outcome[]> {
  const { jobs, status } = task;
  const onProgress = () => {
    checkMemory(status);
    look?.();
  };
  const formatOptions = { ...task.options, signal, onProgress };
  const outcomes: Outcome[] = [];
  const sliceEnds = performance.now() + SLICE_MS;
  do {
    try {
      starting ??= createFormatter({ ...options, resolver: guard.resolver });
      const formatter = await starting;
      if (jobs.length === 0) break;
      const began = performance.now();
      status.set([outcomes.length, Date.now()]);
      const result = await format(formatter, jobs[outcomes.length], formatOptions);
      outcomes.push({ ...result, milliseconds: performance.now() - began });
    } catch (error) {
      outcomes.push(failure(error));
    }
  } while (outcomes.length < jobs.length && performance.now() < sliceEnds);
  return outcomes;
}

function performUnlessWithdrawn(task: Task): Promise<Outcome[]> {
  const stopper = new AbortController();
  const look = () => {
    if (task.status[Status.Withdrawn]) stopper.abort(WITHDRAWN);
  };
  look();
  const timer = setInterval(look, LOOK_MS);
  return perform(task, stopper.signal, look).finally(() => clearInterval(timer));
}

/** The outcomes of the first jobs, at least one. A task with no jobs fails if the formatter cannot be made. */
export default async function run(task: Task): Promise<unknown> {
  const outcomes = await (task.mayBeWithdrawn ? performUnlessWithdrawn(task) : perform(task));
  const buffers = outcomes.flatMap((outcome) => ("bytes" in outcome && outcome.bytes ? [outcome.bytes.buffer] : []));
  return move({ [transferableSymbol]: buffers, [valueSymbol]: outcomes } as never);
}

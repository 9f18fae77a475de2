import { startWorker } from "../service/queue/worker.ts";
import { defineCommand } from "./arguments.ts";
import {
  logEvent,
  numberOf,
  OPERATOR_OPTIONS,
  operatorOptions,
  POOL_OPTIONS,
  poolOptions,
  QUEUE_OPTIONS,
  queueOptions,
  refuseOperands,
  required,
  stopRequest,
} from "./services.ts";

const INTRODUCTION = `Formats the jobs of a queue, and prints a line of JSON for each.

Usage:
  platen worker --redis URL --in-dir DIR --out-dir DIR [options]

SIGINT or SIGTERM stops it after the jobs in hand. The time limit is 120 s by default.`;

const OPTIONS = {
  ...QUEUE_OPTIONS,
  "out-dir": { type: "string", value: "DIR", help: "The shared folder where the PDFs go" },
  lease: { type: "string", value: "SECONDS", help: "How soon a dead worker's jobs go to another. Default: 30" },
  ...OPERATOR_OPTIONS,
  ...POOL_OPTIONS,
  quiet: { type: "boolean", short: "q", help: "Print failures only" },
} as const;

export const command = defineCommand(INTRODUCTION, OPTIONS, async (flags, operands) => {
  refuseOperands(operands);
  const worker = await startWorker({
    ...poolOptions(flags),
    ...operatorOptions(flags),
    ...queueOptions(flags),
    inDir: required(flags["in-dir"], "in-dir"),
    outDir: required(flags["out-dir"], "out-dir"),
    lease: numberOf(flags, "lease"),
    onEvent: (event) => (flags.quiet && event.event === "formatted") || logEvent(event),
  });
  const stop = stopRequest();
  process.stderr.write("Waiting for jobs.\n");
  await stop;
  await worker.close();
  return true;
});

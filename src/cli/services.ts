// What the commands that run on a pool have in common.
import type { PoolOptions } from "../service/pool/interface.ts";
import type { QueueOptions } from "../service/queue/interface.ts";
import { type Flags, FORMATTER_OPTIONS, formatterOptions, pairs } from "./arguments.ts";
import { UsageError } from "./command.ts";
import { outliveReader, print } from "./terminal.ts";

export const POOL_OPTIONS = {
  jobs: { type: "string", short: "j", value: "N", help: "The number of threads. Default: one for each processor" },
  "time-limit": { type: "string", value: "SECONDS", help: "Stop a document that takes longer" },
  "memory-limit": { type: "string", value: "MB", help: "Stop a document that needs more. Default: 1024" },
  ...FORMATTER_OPTIONS,
} as const;

export function numberOf<Name extends string>(flags: { [N in Name]?: string }, name: Name): number | undefined {
  const text = flags[name];
  if (text !== undefined && !/^\d*\.?\d+$/.test(text)) throw new UsageError(`--${name} takes a number, not "${text}"`);
  return text === undefined ? undefined : Number(text);
}

export function required(value: string | undefined, flag: string): string {
  if (!value) throw new UsageError(`--${flag} is required`);
  return value;
}

export function refuseOperands([operand]: readonly string[]): void {
  if (operand !== undefined) throw new UsageError(`unexpected argument "${operand}"`);
}

export function poolOptions(flags: Flags<typeof POOL_OPTIONS>): PoolOptions {
  return {
    ...formatterOptions(flags),
    workers: numberOf(flags, "jobs"),
    timeLimit: numberOf(flags, "time-limit"),
    memoryLimit: numberOf(flags, "memory-limit"),
  };
}

/** Resolves at the first SIGINT or SIGTERM, and not because a log's reader has left. A second one ends the process at once. */
export function stopRequest(): Promise<void> {
  outliveReader(process.stderr);
  return new Promise((resolve) => {
    const stop = () => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}

/** For documents that come from someone else. */
export const OPERATOR_OPTIONS = {
  stylesheet: { type: "string", multiple: true, value: "NAME=FILE", help: "An XSLT file to offer under this name" },
} as const;

export function operatorOptions(flags: Flags<typeof OPERATOR_OPTIONS & typeof FORMATTER_OPTIONS>) {
  return { stylesheets: pairs("stylesheet", flags.stylesheet), allowedRoots: flags["allow-root"] };
}

export const QUEUE_OPTIONS = {
  redis: { type: "string", value: "URL", help: "Such as redis://127.0.0.1:6379. Default: $PLATEN_REDIS" },
  queue: { type: "string", value: "NAME", help: "Default: platen" },
  "in-dir": { type: "string", value: "DIR", help: "The shared folder that holds the inputs" },
} as const;

export function queueOptions(flags: Flags<typeof QUEUE_OPTIONS>): QueueOptions {
  return { redis: required(flags.redis ?? process.env.PLATEN_REDIS, "redis"), queue: flags.queue };
}

/** One line of JSON on standard output. */
export function logEvent(event: object): void {
  print(`${JSON.stringify({ time: new Date(), ...event })}\n`);
}

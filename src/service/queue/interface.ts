import type { Diagnostic } from "../../base/diagnostics.ts";
import type { Summary } from "../../formatter/interface.ts";
import type { PoolOptions } from "../pool/interface.ts";

export interface QueueOptions {
  /** Such as "redis://127.0.0.1:6379". */
  readonly redis: string;
  /** The queue's name. Default: "platen". */
  readonly queue?: string;
}

/** Its paths are relative, with "/" between their parts, so each machine may mount the folders where it likes. */
export interface QueueJob {
  /** Below the workers' `inDir`. */
  readonly input: string;
  /** Below the workers' `outDir`. */
  readonly output: string;
  /** The PDF's creation date, and part of the job's identity. The input's modification time serves well. */
  readonly date: Date;
  /** The name of one of the workers' `stylesheets`, which turns the input into FO first. */
  readonly stylesheet?: string;
  readonly parameters?: Readonly<Record<string, string>>;
}

export interface FailedJob {
  readonly input: string;
  readonly output: string;
  readonly reason: string;
}

export interface JobQueue {
  /**
   * A job takes the place of failed ones with the same output. One that is pending is not added again, and one that
   * was done before is done again only if its output is missing.
   */
  add(jobs: readonly QueueJob[]): Promise<{ doneBefore: number }>;
  /** `pending` jobs are waiting, running, or about to be tried again. */
  counts(): Promise<{ pending: number; failed: number }>;
  /** The jobs that have failed for good. */
  failures(): Promise<FailedJob[]>;
  retryFailures(): Promise<void>;
  close(): Promise<void>;
}

export type WorkerEvent =
  | ({ readonly event: "formatted"; readonly input: string; readonly output: string } & Summary)
  | { readonly event: "failed"; readonly input?: string; readonly final: boolean; readonly diagnostics: Diagnostic[] }
  | { readonly event: "redis-error"; readonly message: string };

export interface WorkerOptions extends QueueOptions, PoolOptions {
  /** Documents may read anything below it. */
  readonly inDir: string;
  readonly outDir: string;
  /** The XSLT files that jobs may name. */
  readonly stylesheets?: Readonly<Record<string, string>>;
  /** Seconds without a sign of life from a worker before its jobs go to another. Default: 30. */
  readonly lease?: number;
  readonly onEvent?: (event: WorkerEvent) => void;
}

export interface QueueWorker {
  /** Takes no more jobs, and finishes those in hand. */
  close(): Promise<void>;
}

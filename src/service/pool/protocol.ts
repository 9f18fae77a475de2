// What passes between the pool and its threads.
import type { Diagnostic } from "../../base/diagnostics.ts";
import type { FormatterOptions, Summary } from "../../formatter/interface.ts";
import type { PoolFormatOptions } from "./interface.ts";

export interface ThreadData {
  readonly options: FormatterOptions;
  readonly memoryLimit: number;
}

export interface FileJob {
  readonly input: string;
  readonly output: string;
  /** Whether the output has to be on the disk before the job counts as done. */
  readonly durable?: boolean;
}

export type Job = FileJob | { readonly source: string | Uint8Array };

/** Several jobs in one message, since a small document takes little longer than a message does. */
export interface Task {
  readonly jobs: readonly Job[];
  readonly options: Omit<PoolFormatOptions, "signal">;
  /** A `Status` record in shared memory, which can be read while the thread is busy and after it has died. */
  readonly status: Float64Array;
  readonly mayBeWithdrawn: boolean;
}

export const enum Status {
  /** The job in hand. */
  Index,
  /** When it began, in milliseconds since 1970; 0 while the task waits. */
  Began,
  /** 1 if the thread ended itself for holding too much memory. */
  OutOfMemory,
  /** 1 if nobody waits for the outcome any more. */
  Withdrawn,
  Size,
}

export type Success = Summary & { readonly bytes?: Uint8Array<ArrayBuffer>; readonly milliseconds: number };
export type Outcome = Success | { readonly error: Diagnostic };

/** A URL cannot be posted to a thread, and its text means the same in every option. */
export function postable<T>(value: T): T {
  if (value instanceof URL) return value.href as T;
  if (Array.isArray(value)) return value.map(postable) as T;
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, postable(item)])) as T;
}

import type { Pool, PoolOptions } from "./interface.ts";
import { ThreadPool } from "./threads.ts";

export type { Pool, PoolFormatOptions, PoolOptions } from "./interface.ts";

/** Starts the threads. Needs the package piscina. */
export function createPool(options: PoolOptions = {}): Promise<Pool> {
  return ThreadPool.start(options);
}

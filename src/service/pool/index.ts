import type { Pool, PoolOptions } from "./interface.ts";
import { ThreadPool } from "./threads.ts";

export type { Pool, PoolFormatOptions, PoolOptions } from "./interface.ts";

/** Starts the threads. Needs the package piscina. */
export async function createPool(options: PoolOptions = {}): Promise<Pool> {
  const pool = await ThreadPool.start(options);
  return { format: pool.format.bind(pool), formatFile: pool.formatFile.bind(pool), close: pool.close.bind(pool) };
}

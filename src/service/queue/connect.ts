import type * as BullMQ from "bullmq";
import { fatal } from "../../base/diagnostics.ts";
import { invalidOption, type Rule, TEXT } from "../../formatter/options.ts";
import { optional } from "../../node/optional.ts";
import type { QueueOptions } from "./interface.ts";

export const QUEUE_RULES: Record<keyof QueueOptions, Rule> = {
  // Checked in `connect`, whose message does not repeat a password.
  redis: TEXT,
  queue: [
    'a name of letters, digits, "-", "_" and "."',
    (value) => typeof value === "string" && /^[\w.-]+$/.test(value),
  ],
};

interface Link {
  readonly bullmq: typeof BullMQ;
  readonly name: string;
  readonly connection: BullMQ.RedisOptions;
}

/** Checks that Redis answers now. Later outages are waited out. */
export async function connect({ redis, queue = "platen" }: QueueOptions): Promise<Link> {
  if (!URL.canParse(redis) || !/^rediss?:\/\/[^/]/.test(redis)) {
    throw invalidOption('the option "redis" must be a URL such as redis://127.0.0.1:6379');
  }
  const [bullmq, { Redis }] = await optional("the queue", ["bullmq", "ioredis", "piscina"], () =>
    Promise.all([import("bullmq"), import("ioredis")]),
  );
  const probe = new Redis(redis, { lazyConnect: true, retryStrategy: null, enableReadyCheck: false });
  let failure: Error | undefined;
  probe.on("error", (error) => {
    failure ??= error;
  });
  try {
    await probe.connect();
    await probe.info("server");
  } catch (error) {
    const message = `cannot use Redis at ${new URL(redis).host}: ${(failure ?? (error as Error)).message}`;
    throw fatal("redis-unreachable", message, null, "Start it with: redis-server --appendonly yes");
  } finally {
    probe.disconnect();
  }
  const retryStrategy = (attempt: number) => Math.min(100 * attempt, 2000);
  return { bullmq, name: queue, connection: { url: redis, maxRetriesPerRequest: null, retryStrategy } };
}

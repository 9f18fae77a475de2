import { fatal } from "../../base/diagnostics.ts";
import { FUNCTION, type Rule, TEXTS } from "../../formatter/options.ts";
import { optional } from "../../node/optional.ts";
import { checkRoots, NOT_EMPTY, SECONDS, takeOptions, wholeNumber } from "../options.ts";
import { ThreadPool } from "../pool/threads.ts";
import { compileStylesheets } from "../stylesheets.ts";
import type { Server, ServerOptions } from "./interface.ts";
import { refuse, refuseConnection } from "./refusal.ts";
import { Routes } from "./routes.ts";

export type { RequestEvent, Server, ServerOptions } from "./interface.ts";

const RULES = {
  host: NOT_EMPTY,
  port: wholeNumber(0, 65535),
  token: NOT_EMPTY,
  bodyLimit: ["a number of megabytes, up to 1024", (value) => typeof value === "number" && value > 0 && value <= 1024],
  queueLimit: wholeNumber(0, 1e6),
  timeLimit: SECONDS,
  stylesheets: TEXTS,
  onEvent: FUNCTION,
} satisfies Record<string, Rule>;

/** Listens for documents over HTTP. Needs the packages fastify, prom-client and piscina. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const [own, poolOptions] = takeOptions(options, RULES);
  const { host = "127.0.0.1", port = 8080, bodyLimit = 16, timeLimit = 30 } = own;
  const [{ fastify }, prometheus] = await optional("the server", ["fastify", "prom-client", "piscina"], () =>
    Promise.all([import("fastify"), import("prom-client"), import("piscina")]),
  );
  const pool = await ThreadPool.start({ ...poolOptions, timeLimit });
  const requestTimeout = Math.ceil(timeLimit * 1000);
  const capacity = pool.workers + (own.queueLimit ?? 16 * pool.workers);
  const routes = new Routes(pool, capacity, requestTimeout, options, prometheus);
  const app = fastify({
    bodyLimit: Math.ceil(bodyLimit * 2 ** 20),
    requestTimeout,
    http: { requestTimeout, connectionsCheckingInterval: Math.min(requestTimeout, 1000) },
    clientErrorHandler: refuseConnection,
    return503OnClosing: false,
    frameworkErrors: (error, _, reply) => refuse(reply, error),
  });
  routes.install(app);

  async function close(): Promise<void> {
    routes.isStopping = true;
    // Node no longer applies `requestTimeout` once the server is closing.
    const lastCall = setTimeout(() => app.server.closeAllConnections(), 2 * requestTimeout);
    await app.close();
    clearTimeout(lastCall);
    await pool.close();
  }

  try {
    checkRoots(options.allowedRoots ?? []);
    await compileStylesheets(Object.values(own.stylesheets ?? {}), poolOptions);
    const url = await app.listen({ host, port }).catch((error: Error) => {
      throw fatal("listen-failed", `cannot listen on ${host}, port ${port}: ${error.message}`, null);
    });
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}

import { startServer } from "../service/server/index.ts";
import { defineCommand } from "./arguments.ts";
import {
  logEvent,
  numberOf,
  OPERATOR_OPTIONS,
  operatorOptions,
  POOL_OPTIONS,
  poolOptions,
  refuseOperands,
  stopRequest,
} from "./services.ts";

const INTRODUCTION = `Formats over HTTP, and prints a line of JSON for each request.

Usage:
  platen serve [options]
  curl -H 'Content-Type: application/xml' --data-binary @in.fo -o out.pdf http://127.0.0.1:8080/format

If $PLATEN_TOKEN is set, requests need it as a bearer token. SIGINT or SIGTERM stops the server after the requests
in hand. The time limit is 30 s by default.`;

const OPTIONS = {
  host: { type: "string", value: "ADDRESS", help: "Default: 127.0.0.1" },
  port: { type: "string", value: "N", help: "0 takes any free port. Default: 8080" },
  ...OPERATOR_OPTIONS,
  "body-limit": { type: "string", value: "MB", help: "The largest request. Default: 16" },
  "queue-limit": { type: "string", value: "N", help: "How many requests may wait. Default: 16 for each thread" },
  ...POOL_OPTIONS,
  quiet: { type: "boolean", short: "q", help: "Print nothing for a request" },
} as const;

export const command = defineCommand(INTRODUCTION, OPTIONS, async (flags, operands) => {
  refuseOperands(operands);
  const server = await startServer({
    ...poolOptions(flags),
    ...operatorOptions(flags),
    host: flags.host,
    port: numberOf(flags, "port"),
    token: process.env.PLATEN_TOKEN,
    bodyLimit: numberOf(flags, "body-limit"),
    queueLimit: numberOf(flags, "queue-limit"),
    onEvent: flags.quiet ? undefined : logEvent,
  });
  const stop = stopRequest();
  process.stderr.write(`Listening on ${server.url}\n`);
  await stop;
  await server.close();
  return true;
});

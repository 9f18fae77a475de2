import assert from "node:assert/strict";
import { Agent, type IncomingMessage, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { startPlaten } from "../../test/support/processes.ts";
import { invoice } from "../documents.ts";
import { DATE, expectedPdf } from "./files.ts";

export interface LoadPlan {
  readonly requests: number;
  readonly clients: number;
  readonly queueLimit: number;
}

/** One in ten is bad, in one of three ways. */
async function samples(count: number) {
  const spoil = [
    (fo: string) => fo.slice(0, 2000),
    () => "<html/>",
    (fo: string) => fo.replace('reference="m"', 'reference="x"'),
  ];
  const made: { body: string; pdf: Buffer | null }[] = [];
  for (let number = 0; number < count; number++) {
    const fo = invoice(number);
    made.push(
      number % 10 === 9 ? { body: spoil[number % 3](fo), pdf: null } : { body: fo, pdf: await expectedPdf(fo) },
    );
  }
  return made;
}

function post(url: string, agent: Agent, body: string): Promise<IncomingMessage> {
  const options = { method: "POST", agent, headers: { "content-type": "application/xml" } };
  return new Promise((resolve, reject) => request(url, options, resolve).on("error", reject).end(body));
}

/** Loads `platen serve` on loopback. Throws unless every answer is right or 503, and the server then stops cleanly. */
export async function loadServer({ requests, clients, queueLimit }: LoadPlan) {
  const documents = await samples(Math.min(requests, 200));
  const flags = ["--port", "0", "--jobs", "2", "--queue-limit", `${queueLimit}`, "--no-system-fonts", "--quiet"];
  const server = startPlaten(["serve", ...flags]);
  const agent = new Agent({ keepAlive: true });
  const result = { formatted: 0, refused: 0, busy: 0, latencies: [] as number[], seconds: 0 };
  let sent = 0;

  async function client(url: string): Promise<void> {
    while (sent < requests) {
      const { body, pdf } = documents[sent++ % documents.length];
      const began = performance.now();
      const response = await post(`${url}/format?date=${DATE}`, agent, body);
      const answer = await buffer(response);
      if (response.statusCode === 503) {
        assert.equal(response.headers["retry-after"], "1");
        result.busy++;
        await setTimeout(20);
      } else if (pdf) {
        assert(response.statusCode === 200 && answer.equals(pdf), `a wrong answer, with ${response.statusCode}`);
        result.latencies.push(performance.now() - began);
        result.formatted++;
      } else {
        assert.equal(response.statusCode, 422);
        assert.equal(JSON.parse(answer.toString()).diagnostics[0].severity, "error");
        result.refused++;
      }
    }
  }

  try {
    const [url] = await server.says(/http:\S+/);
    const began = performance.now();
    await Promise.all(Array.from({ length: clients }, () => client(url)));
    result.seconds = (performance.now() - began) / 1000;
    assert.match(await (await fetch(`${url}/metrics`)).text(), /^platen_requests_admitted 0$/m);
    assert.equal(await server.stop("SIGTERM"), 0);
    return result;
  } finally {
    agent.destroy();
    await server.stop();
  }
}

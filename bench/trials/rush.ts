import { request } from "node:http";
import { setTimeout } from "node:timers/promises";
import { startPlaten } from "../../test/support/processes.ts";
import { invoice } from "../documents.ts";

const SECONDS = 10;
const RETRY_MS = 200;

/** The status of an answer that came whole in time, or 0. */
function attempt(url: string, body: Buffer, patience: number): Promise<number> {
  const options = {
    method: "POST",
    headers: { "content-type": "application/xml" },
    signal: AbortSignal.timeout(patience),
  };
  return new Promise((resolve) => {
    request(`${url}/format`, { ...options, agent: false }, (response) => {
      response.resume().on("close", () => resolve(response.complete ? (response.statusCode ?? 0) : 0));
    })
      .on("error", () => resolve(0))
      .end(body);
  });
}

async function rate(url: string, body: Buffer, patiences: readonly number[], seconds: number): Promise<number> {
  const end = performance.now() + seconds * 1000;
  let good = 0;
  async function client(patience: number): Promise<void> {
    while (performance.now() < end) {
      const status = await attempt(url, body, patience);
      if (status === 200 && performance.now() < end) good++;
      if (status === 503) await setTimeout(RETRY_MS);
    }
  }
  await Promise.all(patiences.map(client));
  return good / seconds;
}

/** Good answers a second from `platen serve` on loopback: to 4 patient clients, and to 100 that leave after 1 to 2 s. */
export async function rushServer(rows: number): Promise<{ calm: number; rush: number }> {
  const body = Buffer.from(invoice(0, rows));
  const server = startPlaten(["serve", "--port", "0", "--jobs", "2", "--no-system-fonts", "--quiet"]);
  try {
    const [url] = await server.says(/http:\S+/);
    const patient = Array.from({ length: 4 }, () => 60_000);
    await rate(url, body, patient, SECONDS / 2);
    const calm = await rate(url, body, patient, SECONDS);
    return {
      calm,
      rush: await rate(
        url,
        body,
        Array.from({ length: 100 }, (_, at) => 1000 + 10 * at),
        SECONDS,
      ),
    };
  } finally {
    await server.stop();
  }
}

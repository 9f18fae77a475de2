import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { loadServer } from "../../bench/trials/load.ts";
import { type ServerOptions, startServer } from "../../src/service/server/index.ts";
import { scratchFolder, useScratchCache } from "../support/machine.ts";
import { startPlaten, until } from "../support/processes.ts";
import {
  drawingOf,
  holdingServer,
  LETTER,
  MALFORMED,
  MISSPELT,
  pagesLong,
  saying,
  showing,
  textOf,
} from "../support/samples.ts";

async function start(options: ServerOptions = {}) {
  const server = await startServer({ port: 0, workers: 1, systemFonts: false, ...options });
  onTestFinished(() => server.close());
  const post = (body: string, path = "/format", headers = {}, signal?: AbortSignal) =>
    fetch(server.url + path, {
      method: "POST",
      body,
      headers: { "content-type": "application/xml", ...headers },
      signal,
    });
  const metrics = async () => (await fetch(`${server.url}/metrics`)).text();
  return { ...server, post, metrics };
}

const pdfText = async (response: Response) => textOf(new Uint8Array(await response.arrayBuffer()));
const failure = async (response: Response) => [response.status, (await response.json()).diagnostics[0].code];

test("answers on loopback with the PDF, or with JSON that has the warnings too", async () => {
  const { url, post, metrics } = await start();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  const plain = await post(MISSPELT);
  const headers = { "content-type": "application/pdf", "platen-pages": "1", "platen-warnings": "1" };
  expect(Object.fromEntries(plain.headers)).toMatchObject(headers);
  expect(await pdfText(plain)).toBe("text");
  const { pdf, diagnostics } = await (await post(MISSPELT, "/format", { accept: "application/json" })).json();
  expect([await textOf(Buffer.from(pdf, "base64")), diagnostics[0].line]).toEqual(["text", 5]);
  expect(await metrics()).toMatch(/^platen_requests_total\{status="200"\} 2$[\s\S]*^platen_pages_total 2$/m);
});

test("every refusal is JSON with a diagnostic, and is in the OpenAPI description", async () => {
  const { url, post } = await start({ bodyLimit: 0.01 });
  const malformed = await post(MALFORMED);
  expect([malformed.status, await malformed.json()]).toMatchObject([422, { diagnostics: [{ line: 5 }] }]);
  expect(await failure(await post(""))).toEqual([400, "request-invalid"]);
  expect(await failure(await post(saying("x"), "/format?dat=1"))).toEqual([400, "request-invalid"]);
  expect(await failure(await post(saying("x"), "/format?date=2025-02-30"))).toEqual([400, "request-invalid"]);
  expect(await failure(await post(saying("x"), "/other"))).toEqual([404, "request-no-route"]);
  expect(await failure(await post(saying("x".repeat(20_000))))).toEqual([413, "request-too-large"]);
  expect(await failure(await post(saying("x"), "/format", { "content-type": "text/plain" }))).toEqual([
    415,
    "request-media-type",
  ]);
  const { paths } = await (await fetch(`${url}/openapi.json`)).json();
  expect(Object.keys(paths["/format"].post.responses)).toEqual(
    expect.arrayContaining(["400", "413", "415", "422", "503"]),
  );
});

test("a token guards everything but /health", async () => {
  const { url, post } = await start({ token: "open sesame" });
  expect(await failure(await post(saying("x")))).toEqual([401, "request-unauthorized"]);
  expect((await post(saying("x"), "/format", { authorization: "Bearer open" })).status).toBe(401);
  expect((await post(saying("x"), "/format", { authorization: "Bearer open sesame" })).status).toBe(200);
  expect([(await fetch(`${url}/metrics`)).status, (await fetch(`${url}/health`)).status]).toEqual([401, 200]);
});

test("a request reads only below the folders that the operator named", async () => {
  const top = scratchFolder({ "open/a.svg": drawingOf("open"), "closed/b.svg": drawingOf("closed") });
  symlinkSync("../closed/b.svg", join(top, "open/link.svg"));
  const [named, bare] = await Promise.all([start({ allowedRoots: [join(top, "open")] }), start()]);
  expect(await pdfText(await named.post(showing("a.svg")))).toContain("open");
  for (const src of ["../closed/b.svg", "link.svg", join(top, "closed/b.svg")]) {
    expect(await pdfText(await named.post(showing(src)))).toBe("seen");
  }
  expect(await pdfText(await bare.post(showing(join(top, "open/a.svg"))))).toBe("seen");
});

test("XML goes through a stylesheet that the operator installed, and through no other", async () => {
  useScratchCache();
  const folder = scratchFolder({ "letter.xsl": LETTER });
  const letter = join(folder, "letter.xsl");
  const { post } = await start({ stylesheets: { letter } });
  expect(await pdfText(await post("<to>all</to>", "/format?stylesheet=letter&param=greeting=a%3Db+"))).toBe("a=b all");
  for (const name of [letter, "constructor"]) {
    expect(await failure(await post("<to/>", `/format?stylesheet=${name}`))).toEqual([400, "request-invalid"]);
  }
  await expect(start({ stylesheets: { absent: join(folder, "absent.xsl") } })).rejects.toThrow("absent.xsl");
});

test("a full queue answers 503, a client that leaves frees its place, and closing answers those in hand", async () => {
  const [images, server] = [await holdingServer(), await start({ queueLimit: 1, allowNetwork: true })];
  const admitted = (count: number) =>
    until("the count", async () => (await server.metrics()).includes(`admitted ${count}\n`));
  const running = server.post(showing(images.url));
  await until("the first to start", () => images.held.length);
  const leaver = new AbortController();
  server.post(saying("waiting"), "/format", {}, leaver.signal).catch(() => {});
  await admitted(2);
  const refused = await server.post(saying("one too many"));
  expect([refused.headers.get("retry-after"), ...(await failure(refused))]).toEqual(["1", 503, "server-busy"]);
  leaver.abort();
  await admitted(1);
  const closed = server.close();
  images.release("late");
  expect(await pdfText(await running)).toContain("late");
  await closed;
});

test("the time limit applies to formatting and to a body that never ends", async () => {
  const [images, server] = [await holdingServer(), await start({ timeLimit: 0.3, allowNetwork: true })];
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
  await once(socket, "connect");
  socket.write("POST /format HTTP/1.1\r\nHost: x\r\nContent-Type: text/xml\r\nContent-Length: 99\r\n\r\n<");
  expect(await failure(await server.post(showing(images.url)))).toEqual([422, "time-limit"]);
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408[\s\S]*"code":"request-timeout"/);
  await until("its place to be free", async () => (await server.metrics()).includes("admitted 0\n"));
});

const rawPost = (body: string) =>
  `POST /format HTTP/1.1\r\nHost: x\r\nContent-Type: text/xml\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test("a client that sends two requests on one connection and leaves frees both places", async () => {
  const [images, server] = [await holdingServer(), await start({ allowNetwork: true })];
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
  socket.write(rawPost(showing(images.url)).repeat(2));
  await until("both to be admitted", async () => (await server.metrics()).includes("admitted 2\n"));
  socket.destroy();
  await until("their places to be free", async () => (await server.metrics()).includes("admitted 0\n"), 10);
  expect(await pdfText(await server.post(saying("next")))).toBe("next");
});

test("a client that stops reading holds no place", async () => {
  const server = await start({ queueLimit: 0 });
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1").pause();
  onTestFinished(() => void socket.destroy());
  socket.write(rawPost(pagesLong(40_000)));
  await until("its PDF to be made", async () => (await server.metrics()).includes("pages_total 40000\n"));
  expect(await pdfText(await server.post(saying("next")))).toBe("next");
});

test("the command outlives the reader of its log", async () => {
  const server = startPlaten(["serve", "--port", "0", "--jobs", "1"]);
  onTestFinished(async () => void (await server.stop()));
  const [url] = await server.says(/http:\S+/);
  server.child.stdout?.destroy();
  for (let count = 0; count < 5; count++) expect((await fetch(`${url}/health`)).status).toBe(200);
  expect(await server.stop("SIGTERM")).toBe(0);
});

test("under load, with bad documents mixed in, every answer is right or 503", async () => {
  const { formatted, refused, busy } = await loadServer({ requests: 150, clients: 12, queueLimit: 6 });
  expect(Math.min(formatted, busy)).toBeGreaterThan(0);
  expect(formatted + refused + busy).toBe(150);
});

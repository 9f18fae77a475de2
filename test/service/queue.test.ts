import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { runFleet } from "../../bench/trials/fleet.ts";
import { openQueue, startWorker, type WorkerEvent } from "../../src/service/queue/index.ts";
import { hasProgram, scratchFolder, useScratchCache } from "../support/machine.ts";
import { freePort, platen, startRedis, until } from "../support/processes.ts";
import { DATE, LETTER, MALFORMED, saying, showing, textOf } from "../support/samples.ts";

const job = (name: string) => ({ input: `${name}.fo`, output: `${name}.pdf`, date: DATE });

async function start(files: Record<string, string>, allowedRoots?: string[]) {
  const top = scratchFolder(files);
  const [inDir, outDir] = [join(top, "in"), join(top, "out")];
  mkdirSync(outDir);
  const { url: redis, stop } = await startRedis(top);
  onTestFinished(async () => void (await stop()));
  const events: WorkerEvent[] = [];
  const queue = await openQueue({ redis });
  const stylesheets = "letter.xsl" in files ? { letter: join(top, "letter.xsl") } : undefined;
  const onEvent = (event: WorkerEvent) => events.push(event);
  const worker = await startWorker({ redis, inDir, outDir, stylesheets, allowedRoots, workers: 1, onEvent });
  onTestFinished(async () => void (await Promise.all([queue.close(), worker.close()])));
  const emptied = () => until("the queue to empty", async () => (await queue.counts()).pending === 0);
  return { redis, inDir, outDir, queue, events, emptied };
}

test("a Redis that is not there is an error at the start, which does not show the password", async () => {
  const host = `127.0.0.1:${await freePort()}`;
  const { code, stderr } = await platen(["enqueue", "--wait", "--redis", `redis://:hunter2@${host}`]);
  expect([code, stderr.includes(`cannot use Redis at ${host}`), stderr.includes("hunter2")]).toEqual([1, true, false]);
});

describe.skipIf(!hasProgram("redis-server"))("with Redis", () => {
  test("a job is done once, a bad document fails for good, and a late input is tried again", async () => {
    const { redis, inDir, outDir, queue, events, emptied } = await start({
      "in/sub/a.fo": saying("a"),
      "in/bad.fo": MALFORMED,
    });
    await queue.add([job("sub/a"), job("sub/a"), job("bad"), job("late")]);
    await until("the first tries", () => events.length >= 3);
    writeFileSync(join(inDir, "late.fo"), saying("late"));
    await queue.add([job("sub/a")]);
    await emptied();
    const about = (input: string) => events.filter((event) => "input" in event && event.input === input);
    expect(about("sub/a.fo")).toMatchObject([{ event: "formatted", pageCount: 1 }]);
    expect(about("bad.fo")).toMatchObject([{ event: "failed", final: true }]);
    expect(about("late.fo")[0]).toMatchObject({ event: "failed", final: false });
    expect(await textOf(readFileSync(join(outDir, "late.pdf")))).toBe("late");
    const waited = await platen(["enqueue", "--wait", "--redis", redis]);
    expect(waited).toMatchObject({ code: 1, stderr: expect.stringMatching(/^bad\.fo: 5:\d+: /) });
    writeFileSync(join(inDir, "bad.fo"), saying("mended"));
    expect((await platen(["enqueue", "--retry-failed", "--wait", "--redis", redis])).code).toBe(0);
    expect(readdirSync(outDir).sort()).toEqual(["bad.pdf", "late.pdf", "sub"]);
  });

  test.each([[[]], [["--date", "2025-01-31"]]])(
    "a mended file loses its old error, and a deleted PDF is made again: %j",
    async (date) => {
      const { redis, inDir, outDir, events } = await start({ "in/a.fo": MALFORMED });
      const enqueue = () => platen(["enqueue", inDir, "--redis", redis, "--in-dir", inDir, "--wait", ...date]);
      expect((await enqueue()).code).toBe(1);
      writeFileSync(join(inDir, "a.fo"), saying("mended"));
      expect(await enqueue()).toMatchObject({ code: 0, stderr: expect.stringContaining("0 jobs failed") });
      expect((await enqueue()).stderr).toContain("1 had been done");
      rmSync(join(outDir, "a.pdf"));
      await enqueue();
      expect(await textOf(readFileSync(join(outDir, "a.pdf")))).toBe("mended");
      expect(events.map(({ event }) => event)).toEqual(["failed", "formatted", "formatted"]);
    },
  );

  test("a job does not replace a PDF that its document includes", async () => {
    const { outDir, queue, events } = await start({ "in/a.fo": showing("../out/a.pdf") }, ["*"]);
    writeFileSync(join(outDir, "a.pdf"), "%PDF-letterhead");
    await queue.add([job("a")]);
    await until("the first try", () => events.length);
    expect(events[0]).toMatchObject({ event: "failed", diagnostics: [{ code: "output-unwritable" }] });
    expect(readFileSync(join(outDir, "a.pdf"), "utf8")).toBe("%PDF-letterhead");
  });

  test("a job of another program's is tried again, and a retried one gets all its tries again", async () => {
    const { redis, inDir, queue, events, emptied } = await start({ "in/.keep": "" });
    const raw = new Queue("platen", { connection: { url: redis } });
    onTestFinished(() => raw.close());
    await raw.add("format", { version: 1, ...job("late") });
    await until("the first try", () => events.length);
    writeFileSync(join(inDir, "late.fo"), saying("late"));
    await emptied();
    expect([events[0], events.at(-1)]).toMatchObject([{ event: "failed", final: false }, { event: "formatted" }]);
    events.length = 0;
    await raw.add("format", { version: 1, ...job("never") }, { backoff: { type: "fixed", delay: 1 } });
    await emptied();
    await queue.retryFailures();
    await emptied();
    expect(events).toHaveLength(10);
  });

  test("XML goes through the worker's stylesheet of that name, and other parameters make another job", async () => {
    useScratchCache();
    const { redis, inDir, outDir, queue, emptied } = await start({ "in/a.xml": "<to>all</to>", "letter.xsl": LETTER });
    for (const greeting of ["hail-", "dear-"]) {
      const flags = ["--redis", redis, "--in-dir", inDir, "--stylesheet", "letter", "--param", `greeting=${greeting}`];
      expect((await platen(["enqueue", inDir, ...flags, "--wait"])).code).toBe(0);
      expect(await textOf(readFileSync(join(outDir, "a.pdf")))).toBe(`${greeting}all`);
    }
    await queue.add([{ ...job("a"), stylesheet: join(inDir, "../letter.xsl") }]);
    await emptied();
    expect(await queue.failures()).toMatchObject([{ reason: expect.stringMatching(/no stylesheet.*job-invalid/) }]);
  });

  test("a job of another version, with an unknown field or with a path that leaves its folder, is refused", async () => {
    const { redis, inDir, outDir, queue, emptied } = await start({ "in/a.fo": saying("a"), "other/b.fo": saying("b") });
    symlinkSync("../other", join(inDir, "link"));
    symlinkSync("../other", join(outDir, "link"));
    await expect(queue.add([job("../other/b")])).rejects.toThrow("must stay below");
    const raw = new Queue("platen", { connection: { url: redis } });
    const good = { version: 1, ...job("a") };
    const changes = [
      { version: 2 },
      { input: "../other/b.fo" },
      { input: "link/b.fo" },
      { output: "link/new/a.pdf" },
      { tagged: true },
    ];
    await raw.addBulk(
      changes.map((change) => ({ name: "format", data: { ...good, ...change }, opts: { attempts: 1 } })),
    );
    await raw.close();
    await emptied();
    const codes = (await queue.failures()).map(({ reason }) => /\[(.*)\]$/.exec(reason)?.[1]);
    expect(codes.sort()).toEqual([...Array(4).fill("job-invalid"), "job-version"]);
    expect([readdirSync(outDir), readdirSync(join(outDir, "link"))]).toEqual([["link"], ["b.fo"]]);
  });

  test("with one of three workers killed and Redis restarted, every job ends as one whole PDF", async () => {
    await expect(runFleet(scratchFolder(), { jobs: 150, workers: 3, disrupt: true })).resolves.toBeDefined();
  });
});

// Other processes, for tests and benchmarks alike. Whoever starts one stops it.
import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const PLATEN = join(ROOT, "dist/node/platen.cjs");

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** Polls until `attempt` gives something truthy. */
export async function until<T>(what: string, attempt: () => T | Promise<T>, seconds = 50): Promise<NonNullable<T>> {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await setTimeout(10)) {
    const value = await attempt();
    if (value) return value;
  }
  throw new Error(`gave up waiting for ${what}`);
}

export class Running {
  readonly child: ChildProcess;
  /** Its exit code, or null if a signal ended it. */
  readonly ended: Promise<number | null>;
  stderr = "";
  private readonly output: Buffer[] = [];

  constructor(program: string, args: readonly string[], options: SpawnOptions = {}) {
    const env = { ...process.env, FORCE_COLOR: "0", SOURCE_DATE_EPOCH: "", PLATEN_REDIS: "", ...options.env };
    this.child = spawn(program, args, { ...options, env });
    this.child.stdin?.on("error", () => {});
    this.child.stdout?.on("data", (chunk: Buffer) => this.output.push(chunk));
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.stderr += text;
    });
    this.ended = once(this.child, "close").then(([code]) => code);
  }

  get bytes(): Buffer {
    return Buffer.concat(this.output);
  }

  get stdout(): string {
    return this.bytes.toString();
  }

  says(pattern: RegExp): Promise<RegExpExecArray> {
    return until(`${pattern}`, () => {
      const match = pattern.exec(this.stderr + this.stdout);
      if (!match && this.child.exitCode !== null) throw new Error(`it ended with: ${this.stderr}${this.stdout}`);
      return match;
    });
  }

  stop(signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> {
    this.child.kill(signal);
    return this.ended;
  }
}

export const startPlaten = (args: readonly string[], options?: SpawnOptions) =>
  new Running(process.execPath, [PLATEN, ...args], options);

/** Runs the built command to its end. */
export async function platen(args: readonly string[], options: SpawnOptions & { input?: string } = {}) {
  const running = startPlaten(args, options);
  running.child.stdin?.end(options.input);
  const code = await running.ended;
  return { code, stdout: running.stdout, stderr: running.stderr, bytes: running.bytes };
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A Redis of our own on loopback, with its append-only file in `folder`. */
export async function startRedis(folder: string) {
  const port = await freePort();
  async function start(): Promise<Running> {
    const settings = { port, bind: "127.0.0.1", dir: folder, appendonly: "yes", save: "" };
    const running = new Running(
      "redis-server",
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
    );
    await running.says(/Ready to accept connections/);
    return running;
  }
  let running = await start();
  return {
    url: `redis://127.0.0.1:${port}`,
    stop: () => running.stop(),
    /** With no chance to save. */
    async restart() {
      await running.stop();
      running = await start();
    },
  };
}

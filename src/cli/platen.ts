#!/usr/bin/env node
import { runCommand } from "./command.ts";
import { command as format } from "./format.ts";

const SUBCOMMANDS = new Map([
  ["batch", () => import("./batch.ts")],
  ["serve", () => import("./serve.ts")],
  ["enqueue", () => import("./enqueue.ts")],
  ["worker", () => import("./worker.ts")],
]);

const name = process.argv[2];
const load = SUBCOMMANDS.get(name);
if (load) await runCommand(`platen ${name}`, 2, async (args) => (await load()).command(args.slice(1)));
else await runCommand("platen", 2, format);

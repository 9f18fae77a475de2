// A process that formats one workload over and over: node round.js PACKAGE WORKLOAD new|warm|stages
import { join } from "node:path";
import { peakMegabytes } from "../src/node/memory.ts";
import { profile } from "../src/node/profile.ts";
import { ROOT } from "../test/support/processes.ts";
import { STYLESHEETS, WORKLOADS, type Workload } from "./documents.ts";
import { roundOf } from "./format-all.ts";
import { importPlaten, ROUNDS, time, WARM_UP } from "./measure.ts";

const [root, name, mode] = process.argv.slice(2);
const platen = await importPlaten(root);
const documents = WORKLOADS[name as Workload]().map((text) => new TextEncoder().encode(text));
const stylesheet = STYLESHEETS[name as Workload];
const round = roundOf(platen, documents, mode === "warm" ? "warm" : "new", stylesheet && join(ROOT, stylesheet));

async function repeat(count: number): Promise<void> {
  for (let index = 0; index < count; index++) await round();
}

if (mode === "stages") {
  await repeat(WARM_UP);
  console.log(JSON.stringify([...(await profile(() => repeat(ROUNDS))).stages]));
} else {
  const { pages, bytes } = await round();
  const megabytes = peakMegabytes();
  console.log(JSON.stringify({ pages, bytes, megabytes, milliseconds: await time(round) }));
}

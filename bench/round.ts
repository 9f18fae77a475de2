// A process that formats one workload over and over: node round.js PACKAGE WORKLOAD new|warm|stages
import { peakMegabytes } from "../src/node/memory.ts";
import { profile } from "../src/node/profile.ts";
import { WORKLOADS, type Workload } from "./documents.ts";
import { roundOf } from "./format-all.ts";
import { importPlaten, ROUNDS, time, WARM_UP } from "./measure.ts";

const [root, name, mode] = process.argv.slice(2);
const platen = await importPlaten(root);
const documents = WORKLOADS[name as Workload]().map((text) => new TextEncoder().encode(text));
const round = roundOf(platen, documents, mode === "warm" ? "warm" : "new");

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

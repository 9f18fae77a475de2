import { peakMegabytes } from "../node/memory.ts";
import { profile } from "../node/profile.ts";

const BAR_CELLS = 30;

/** Runs `format`, and then prints its time by stage. */
export async function withTimings(format: () => Promise<boolean>): Promise<boolean> {
  const startUp = performance.now();
  const { result, stages } = await profile(format);
  const rows = [["Starting Node and platen", startUp] as const, ...stages].filter(([, ms]) => ms > 0);
  const total = rows.reduce((sum, [, ms]) => sum + ms, 0);
  const start = (stage: string, ms: number) => `${stage.padEnd(26)}${ms.toFixed(1).padStart(9)} ms`;
  const lines = rows.map(([stage, ms]) => {
    const percent = `${Math.round((100 * ms) / total)}%`.padStart(5);
    return `${start(stage, ms)}${percent} ${"#".repeat(Math.round((BAR_CELLS * ms) / total))}`.trimEnd();
  });
  const memory = `Peak memory ${Math.round(peakMegabytes())} MB`;
  process.stderr.write(`${[...lines, start("Total", total), memory].join("\n")}\n`);
  return result;
}

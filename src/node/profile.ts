// Time by stage, from V8's sampling profiler. The stages interleave page by page and line by line, so clocks around
// them would slow every document; samples cost nothing unless they are asked for.
import { readFileSync } from "node:fs";
import type { Profiler, Runtime } from "node:inspector";
import { Session } from "node:inspector/promises";

const SAMPLE_MICROSECONDS = 250;

/** The first pattern that matches a source file, or the name of a kernel function, gives its stage. */
const STAGES: readonly (readonly [stage: string, source: RegExp])[] = [
  ["XML", /^src\/xml\//],
  ["XSLT", /^src\/xslt\//],
  ["FO tree and styles", /^src\/fo\//],
  ["Fonts and shaping", /^(src\/fonts|src\/kernel\/shaper|assembly\/shaping)|node_modules\/harfbuzzjs\//],
  ["Graphics", /^src\/graphics\//],
  ["Lines", /^(src\/layout\/inline\/|src\/kernel\/compositor|assembly\/(paragraph|lines|setting)\/)/],
  ["Tables", /^src\/layout\/table\//],
  ["Blocks and pages", /^(src\/layout\/(block|page)|assembly\/stacking)\//],
  ["Compression", /^(src\/(node|kernel)\/compress|assembly\/pdf\/(deflate|huffman))/],
  ["Rendering", /^(src\/render|assembly\/pdf)\//],
  ["Reading and writing files", /^src\/node\/(atomic-file|read-file)/],
  ["Loading code", /^(node:internal\/modules\/|src\/node\/host)/],
  ["Garbage collection", /^\(garbage collector\)$/],
  ["Waiting", /^\(idle\)$/],
];

/** For each line of a bundle, the source file it came from. The bundler puts a comment before each. */
function sourcesOf(url: string): string[] {
  let source = "";
  return readFileSync(new URL(url), "utf8")
    .split("\n")
    .map((line) => {
      const own = source;
      source = /\/\/!? (\S+\.[cm]?[jt]s)$/.exec(line)?.[1] ?? source;
      return own;
    });
}

/** Code that belongs to no stage, such as a helper or a built-in function, counts for the stage that called it. */
function stagesByNode({ nodes }: Profiler.Profile): Map<number, string> {
  const bundles = new Map<string, string[]>();
  function sourceOf({ url, lineNumber, functionName }: Runtime.CallFrame): string {
    if (!url.startsWith("file:")) return url.startsWith("node:") ? url : functionName.replace(/^\$/, "");
    if (!bundles.has(url)) bundles.set(url, sourcesOf(url));
    return bundles.get(url)?.[lineNumber] ?? "";
  }
  const stages = new Map<number, string>();
  // A node is listed before its children.
  for (const { id, callFrame, children = [] } of nodes) {
    const source = sourceOf(callFrame);
    const stage = STAGES.find(([, pattern]) => pattern.test(source))?.[0] ?? stages.get(id) ?? "Other";
    for (const each of [id, ...children]) stages.set(each, stage);
  }
  return stages;
}

/** Runs `work`, and gives the milliseconds of this thread that each stage took, in the order of the stages. */
export async function profile<T>(work: () => Promise<T>): Promise<{ result: T; stages: Map<string, number> }> {
  const session = new Session();
  session.connect();
  try {
    await session.post("Profiler.enable");
    await session.post("Profiler.setSamplingInterval", { interval: SAMPLE_MICROSECONDS });
    await session.post("Profiler.start");
    const result = await work();
    const { profile } = await session.post("Profiler.stop");
    const byNode = stagesByNode(profile);
    const stages = new Map([...STAGES.map(([stage]) => stage), "Other"].map((stage) => [stage, 0]));
    // The first interval is the profiler's own start.
    for (const [index, node] of (profile.samples ?? []).entries()) {
      const stage = byNode.get(node) ?? "Other";
      stages.set(stage, (stages.get(stage) ?? 0) + (profile.timeDeltas?.[index + 1] ?? 0) / 1000);
    }
    return { result, stages };
  } finally {
    session.disconnect();
  }
}

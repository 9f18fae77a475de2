// Runs a workload through platen or FOP, each in a process of its own.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { findProgram, ROOT } from "../test/support/processes.ts";
import { STYLESHEETS, WORKLOADS, type Workload } from "./documents.ts";
import type { Age } from "./format-all.ts";
import { FONTS, median, ROUNDS, scratch, WARM_UP } from "./measure.ts";

export interface Run {
  readonly pages: number;
  readonly bytes: number;
  /** The median of the warm rounds. */
  readonly milliseconds: number;
  /** The process's peak over its first round. */
  readonly megabytes: number;
}

export const pagesPerSecond = ({ pages, milliseconds }: Pick<Run, "pages" | "milliseconds">) =>
  (1000 * pages) / milliseconds;

const output = (program: string, args: string[]) =>
  JSON.parse(execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }));

const ROUND = fileURLToPath(new URL("round.js", import.meta.url));

export const runPlaten = (name: Workload, root = ROOT, age: Age = "new"): Run =>
  output(process.execPath, [ROUND, root, name, age]);
export const profilePlaten = (name: Workload): [stage: string, milliseconds: number][] =>
  output(process.execPath, [ROUND, ROOT, name, "stages"]);

/** Where Debian has FOP's jars. FOP_CLASSPATH names any others. */
const DEBIAN_JARS = [
  "fop",
  "xmlgraphics-commons",
  "commons-io",
  "commons-logging",
  "batik-all",
  "xml-apis-ext",
  "fontbox2",
]
  .map((name) => `/usr/share/java/${name}.jar`)
  .concat("/usr/share/fop/fop-hyph.jar");

export const hasFop = () =>
  findProgram("java") !== undefined && !!(process.env.FOP_CLASSPATH ?? existsSync(DEBIAN_JARS[0]));

function fopConfiguration(): string {
  const fonts = readdirSync(FONTS).flatMap((file) => {
    const [, family, face] = /^(\w+)-(\w+)\.ttf$/.exec(file) ?? [];
    if (!family) return [];
    const [style, weight] = [face.includes("Italic") ? "italic" : "normal", face.includes("Bold") ? 700 : 400];
    const triplet = `<font-triplet name="${family}" style="${style}" weight="${weight}"/>`;
    return [`<font embed-url="${pathToFileURL(join(FONTS, file))}">${triplet}</font>`];
  });
  const renderer = `<renderer mime="application/pdf"><fonts>${fonts.join("")}</fonts></renderer>`;
  return `<fop version="1.0"><use-cache>false</use-cache><renderers>${renderer}</renderers></fop>`;
}

export function runFop(name: Workload): Run {
  const folder = scratch("fop");
  const files = WORKLOADS[name]().map((text, number) => {
    writeFileSync(join(folder, `${number}.fo`), text);
    return join(folder, `${number}.fo`);
  });
  writeFileSync(join(folder, "fop.xconf"), fopConfiguration());
  const stylesheet = STYLESHEETS[name];
  const options = [
    ["-cp", process.env.FOP_CLASSPATH ?? DEBIAN_JARS.join(delimiter)],
    ["-XX:+UseParallelGC", "-Djava.awt.headless=true"],
    ["-Dorg.apache.commons.logging.Log=org.apache.commons.logging.impl.NoOpLog"],
    stylesheet ? [`-Dstylesheet=${join(ROOT, stylesheet)}`] : [],
    [join(ROOT, "bench/rivals/FopRounds.java"), join(folder, "fop.xconf"), `${WARM_UP + ROUNDS}`],
  ];
  const { rounds, ...totals } = output("java", [...options.flat(), ...files]);
  return { ...totals, milliseconds: median(rounds.slice(WARM_UP)) };
}

import { version } from "../../package.json";
import { createFormatter } from "../node/create.ts";
import { OutputGuard } from "../node/overwrite.ts";
import { environmentDate, runCommand, UsageError } from "./command.ts";
import { type FopRequest, fopHelp, parseFopArguments } from "./fop-arguments.ts";
import { type Job, runJob } from "./job.ts";
import { print, printable } from "./terminal.ts";
import type { Tuning } from "./tuning.ts";

function jobOf({ input, isData, output, writesFo, document, formatter }: FopRequest): Job {
  const hasStylesheet = document.stylesheet !== undefined;
  if (input === undefined) throw new UsageError(hasStylesheet ? "-xsl needs -xml" : "name an input file");
  if (output === undefined) throw new UsageError("name an output file");
  if (isData && !hasStylesheet) throw new UsageError("-xml needs -xsl");
  if (writesFo && !hasStylesheet) throw new UsageError("-foout needs -xml and -xsl");
  // FOP lets a script pass its parameters whether or not there is a stylesheet.
  const parameters = hasStylesheet ? document.parameters : undefined;
  const options = { ...document, parameters, baseUrl: input === "-" ? "." : input, date: environmentDate() };
  return {
    input,
    otherInputs: [document.stylesheet, formatter.fopConfig, ...(formatter.catalogs ?? [])],
    output,
    options,
  };
}

/** For -x. Passwords and parameters stay out of logs. */
function settingsOf({ input, output, document, formatter }: FopRequest): string {
  const settings = { input, stylesheet: document.stylesheet, output, configuration: formatter.fopConfig };
  return Object.entries(settings)
    .map(([name, value]) => `${name}: ${printable(String(value ?? "none"))}\n`)
    .join("");
}

async function command(args: string[]): Promise<boolean> {
  const request = parseFopArguments(args);
  const { prints, formatter } = request;
  if (prints === "help" || prints === "version") {
    print(prints === "help" ? fopHelp() : `platen ${version}\n`);
    return true;
  }
  if (prints) process.stderr.write(`platen ${version}\n`);
  const [job, guard] = [jobOf(request), new OutputGuard()];
  const guarded = { ...job, options: guard.protect(job.output, job.options) };
  if (request.dumps) process.stderr.write(settingsOf(request));
  const run = request.writesFo ? (await import("./fop-transform.ts")).writeFo : runJob;
  return run(await createFormatter({ ...formatter, resolver: guard.resolver }), guarded, request.verbosity ?? "normal");
}

export function main(tuning: Tuning): Promise<void> {
  tuning.expectShortRun();
  return runCommand("platen-fop", 1, command);
}

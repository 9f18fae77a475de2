import { Diagnostics, FormatError } from "../base/diagnostics.ts";
import type { FormatterOptions } from "../formatter/interface.ts";
import { openSink } from "../formatter/sink.ts";
import { readAll } from "../formatter/transform.ts";
import { createTransformer } from "../node/create.ts";
import { checkDistinct } from "../node/files.ts";
import { NodeResources } from "../node/resources.ts";
import { openInput } from "../xml/input.ts";
import { openDocument } from "./input.ts";
import { type Job, printDiagnostics, type Verbosity } from "./job.ts";
import { openOutput } from "./output.ts";

/** For -foout: applies the stylesheet, and writes the result without formatting it. */
export async function writeFo(options: FormatterOptions, job: Job, verbosity: Verbosity): Promise<boolean> {
  const { stylesheet = "", parameters = {}, baseUrl } = job.options;
  checkDistinct(job.input, job.output);
  const document = openDocument(job.input);
  const diagnostics = new Diagnostics(false);
  const resources = new NodeResources(baseUrl, { roots: ["*"], network: false });
  const sink = openSink(openOutput(job.output), true);
  try {
    const source = await readAll(openInput(document.source));
    const transformer = await createTransformer(options);
    const fo = await transformer.transform({ stylesheet, parameters, source, baseUrl, resources, diagnostics });
    await sink.write(new TextEncoder().encode(fo));
    await sink.finish();
    if (verbosity !== "quiet") await printDiagnostics(document, diagnostics.list, verbosity);
    return true;
  } catch (error) {
    sink.abort(error);
    if (!(error instanceof FormatError)) throw error;
    await printDiagnostics(document, [error.diagnostic], verbosity);
    return false;
  }
}

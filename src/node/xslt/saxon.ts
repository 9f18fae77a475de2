// The thread that runs SaxonJS, with every way that it has of reaching files or the network replaced.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { Diagnostics, FormatError, fatal } from "../../base/diagnostics.ts";
import { Decoder } from "../../xml/decode.ts";
import type { External } from "../../xml/external.ts";
import { resolveUrl } from "../../xml/files.ts";
import { openInput } from "../../xml/input.ts";
import { optional } from "../optional.ts";
import { normalizer } from "./normalize.ts";
import type { Answer, Report, Setup, Task, Transform } from "./protocol.ts";

interface SaxonPlatform {
  readFile(url: string | URL): string;
  parseXmlFromString(text: string, ...rest: unknown[]): unknown;
  resourcePromise(request: { file: string }): Promise<string>;
  makeHttpRequest(): void;
  writeFileSync(): void;
  writeFileAsync(url: unknown, text: string): Promise<void>;
}

interface Saxon {
  getPlatform(): SaxonPlatform;
  transform(options: object): { principalResult: string | null };
}

type SaxonError = Partial<Error> & { code?: string; xsltModule?: string; xsltLineNr?: string };

const { limits, bell, answers } = workerData as Setup;
const require = createRequire(import.meta.url);
const report = (message: Report): void => parentPort?.postMessage(message);

/** SaxonJS puts its own words in place of ours, so the last thing that went wrong here is kept. */
let trouble = "";
let stylesheet: unknown;
let ownFiles: readonly string[] = [];

function refuse(problem: string): never {
  trouble = problem;
  throw new Error(problem);
}

function readBytes(url: string): Uint8Array {
  Atomics.store(bell, 0, 0);
  report({ kind: "read", url });
  Atomics.wait(bell, 0, 0);
  const answer = receiveMessageOnPort(answers)?.message as Answer;
  if ("refusal" in answer) refuse(`cannot read ${url}: ${answer.refusal}`);
  return answer.bytes;
}

/** For the stylesheet's own modules, which are trusted. */
const ENTITIES: External = {
  includes: false,
  locate: (systemId, _, base) => resolveUrl(systemId, base),
  read: readBytes,
};

function readText(url: string): string {
  const bytes = readBytes(url);
  const decoder = new Decoder(() => {});
  try {
    return decoder.decode(bytes) + decoder.decode(null);
  } catch (error) {
    return refuse(`cannot read ${url}: ${(error as Error).message}`);
  }
}

function confine(platform: SaxonPlatform, isCompiling: boolean): void {
  const parse = platform.parseXmlFromString.bind(platform);
  let last = { url: "", text: "" };
  platform.readFile = (url) => {
    last = { url: String(url), text: readText(String(url)) };
    return last.text;
  };
  platform.parseXmlFromString = (text, ...rest) => {
    const url = text === last.text ? last.url : "";
    if (!url && !text.includes("<!DOCTYPE")) return parse(text, ...rest);
    const isModule = url && (isCompiling || ownFiles.includes(url));
    const options = { limits, url, diagnostics: new Diagnostics(false), external: isModule ? ENTITIES : null };
    try {
      return parse(normalizer(openInput(text), options, isCompiling)(), ...rest);
    } catch (error) {
      return refuse(`${url || "parse-xml()"}:${(error as Error).message}`);
    }
  };
  platform.resourcePromise = async ({ file }) => platform.readFile(pathToFileURL(file));
  platform.makeHttpRequest = () => refuse("a stylesheet may not make HTTP requests");
  platform.writeFileSync = () => refuse("xsl:result-document may not write files");
  platform.writeFileAsync = async (_, text) =>
    isCompiling ? report({ kind: "done", text }) : platform.writeFileSync();
}

/** The xslt3 command is the documented way to compile. It prints its errors, and hands its result to the platform. */
function compile(path: string): void {
  let printed = "";
  console.log =
    console.error =
    console.warn =
      (...parts) => {
        printed += `${parts.join(" ")} `;
      };
  process.once("exit", () => {
    const words = printed
      .replace(/^.*?(?=Error [A-Z]{4}\d)|Failed to compile stylesheet/gs, "")
      .replace(/\s+/g, " ")
      .trim();
    report({
      kind: "failed",
      diagnostic: fatal("xslt-invalid", `cannot compile ${path}: ${trouble || words}`, null).diagnostic,
    });
  });
  process.argv = [process.argv[0], "xslt3", `-xsl:${path}`, "-export:compiled.json", "-nogo"];
  parentPort?.unref();
  require("xslt3");
}

function transform(saxon: Saxon, { compiled, modules, source, baseUrl, parameters }: Transform): void {
  if (compiled !== null) stylesheet = JSON.parse(compiled);
  ownFiles = modules;
  const { principalResult } = saxon.transform({
    stylesheetInternal: stylesheet,
    sourceText: source,
    sourceBaseURI: baseUrl,
    stylesheetParams: parameters,
    destination: "serialized",
    // Indentation would be white space in the FO, which it is not when FOP runs a stylesheet.
    outputProperties: { method: "xml", indent: false, encoding: "UTF-8" },
    deliverMessage: (message: { textContent: string }) => report({ kind: "message", text: message.textContent.trim() }),
  });
  report({ kind: "done", text: principalResult ?? "" });
}

function explain(error: SaxonError): FormatError {
  if (error instanceof FormatError) return error;
  const place = error.xsltModule ? ` at ${error.xsltModule}:${error.xsltLineNr}` : "";
  const isOurs = trouble && (!error.code || /FODC|FOUT|SXJS|XTDE14/.test(error.code));
  return fatal("xslt-failed", `the stylesheet failed${place}: ${isOurs ? trouble : error.message}`, null);
}

let saxon: Saxon | undefined;

parentPort?.on("message", async (task: Task) => {
  trouble = "";
  try {
    if (!saxon) {
      // The copy that the compiler uses, wherever the package manager has put it.
      const load = async (): Promise<Saxon> => createRequire(require.resolve("xslt3"))("saxon-js");
      saxon = await optional("XSLT", ["xslt3"], load);
      confine(saxon.getPlatform(), task.kind === "compile");
    }
    if (task.kind === "compile") compile(task.path);
    else transform(saxon, task);
  } catch (error) {
    report({ kind: "failed", diagnostic: explain(error as SaxonError).diagnostic });
  }
});

// Reads the files of a stylesheet, and puts their declarations in order (XSLT 1.0 §2.6).
import { type Diagnostic, Diagnostics, FormatError, fatal } from "../../base/diagnostics.ts";
import type { Eventually } from "../../base/host.ts";
import { whenReady } from "../../base/pending.ts";
import type { Limits } from "../../base/settings.ts";
import type { External } from "../../xml/external.ts";
import { openInput } from "../../xml/input.ts";
import { readXml } from "../../xml/reader.ts";
import { TagCache } from "../../xml/tags.ts";
import { expandedName, XSLT_NAMESPACE } from "../tree/names.ts";
import { type Element, ModuleWriter } from "./element.ts";

/** Where a stylesheet's files come from. Each method throws an Error that is fit to show. */
export interface ModuleSource {
  resolve(reference: string, base: string): string;
  read(url: string): Eventually<Uint8Array>;
  readonly external: External;
  readonly limits: Limits;
}

export interface Module {
  readonly bytes: Uint8Array;
  readonly root: Element;
  /** The URL that each xsl:import and xsl:include stands for. */
  readonly references: ReadonlyMap<Element, string>;
  readonly disablesEscaping: boolean;
  readonly warnings: readonly Diagnostic[];
}

/** A top-level element, or the root of a module that is one literal result element. */
export interface Declaration {
  readonly element: Element;
  readonly precedence: number;
  /** The lowest precedence among what its module imports. */
  readonly lowestImported: number;
}

const isStylesheet = ({ kind }: Element): boolean => kind === "stylesheet" || kind === "transform";
const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

async function parseModule(
  url: string,
  bytes: Uint8Array,
  source: ModuleSource,
  tags: TagCache<never>,
): Promise<Module> {
  const writer = new ModuleWriter(url);
  const diagnostics = new Diagnostics(false);
  const { limits, external } = source;
  const reader = readXml(openInput(bytes), writer, tags, { url, limits, diagnostics, external, expects: "xml" });
  const file = url || "stylesheet";
  try {
    await whenReady(() => {
      while (reader.advance());
    });
  } catch (error) {
    throw error instanceof FormatError ? new FormatError({ ...error.diagnostic, code: "xslt-invalid", file }) : error;
  }
  const root = writer.root as Element;
  if (!isStylesheet(root) && root.attribute(expandedName(XSLT_NAMESPACE, "version")) === undefined) {
    const hint = `Its root must be xsl:stylesheet, in the namespace ${XSLT_NAMESPACE}.`;
    throw root.invalid(`this is not an XSLT stylesheet: its root element is <${root.tag.name}>`, hint);
  }
  const references = new Map<Element, string>();
  for (const element of isStylesheet(root) ? root.elements() : []) {
    if (element.kind !== "import" && element.kind !== "include") continue;
    const href = element.reading(() => element.required("href"));
    try {
      references.set(element, await whenReady(() => source.resolve(href, element.url)));
    } catch (error) {
      throw element.invalid(`cannot read ${href}: ${reasonOf(error)}`);
    }
  }
  return {
    bytes,
    root,
    references,
    disablesEscaping: writer.disablesEscaping,
    warnings: diagnostics.list.map((warning) => ({ ...warning, file })),
  };
}

/** By URL, the main one first. Those that one module refers to are fetched together. */
export async function readModules(
  url: string,
  given: Uint8Array | null,
  source: ModuleSource,
  isEnough: (main: Module) => Promise<boolean>,
): Promise<Map<string, Module>> {
  const tags = new TagCache<never>();
  const modules = new Map<string, Module>();
  const fetch = async (from: string, referrer: Element | null): Promise<Uint8Array | FormatError> => {
    try {
      return await source.read(from);
    } catch (error) {
      const hint = /^https?:/.test(from) ? "An XML catalog can map the address to a local copy." : undefined;
      const message = `cannot read the stylesheet ${from}: ${reasonOf(error)}`;
      return referrer ? referrer.invalid(message, hint) : fatal("xslt-invalid", message, null, hint);
    }
  };
  const fetches = new Map([[url, given ?? fetch(url, null)]]);
  for (const [from, fetched] of fetches) {
    const bytes = await fetched;
    if (bytes instanceof FormatError) throw bytes;
    const module = await parseModule(from, bytes, source, tags);
    modules.set(from, module);
    if (from === url && (await isEnough(module))) break;
    for (const [element, target] of module.references) {
      if (!fetches.has(target)) fetches.set(target, fetch(target, element));
    }
  }
  return modules;
}

/** From the lowest precedence to the highest, and within one in the order of writing. */
export function declarationsOf(modules: ReadonlyMap<string, Module>): Declaration[] {
  const declarations: Declaration[] = [];
  let precedence = 0;

  function gather(module: Module, ancestors: readonly Module[], own: Element[]): void {
    const { root, references } = module;
    for (const element of isStylesheet(root) ? root.elements() : [root]) {
      const url = references.get(element);
      const target = url === undefined ? undefined : modules.get(url);
      if (!target) own.push(element);
      else if (target === module || ancestors.includes(target)) {
        throw element.invalid(`${url} ${element.kind}s itself`);
      } else if (element.kind === "include") gather(target, [...ancestors, module], own);
      else addImported(target, [...ancestors, module]);
    }
  }

  function addImported(module: Module, ancestors: readonly Module[]): void {
    const lowestImported = precedence;
    const own: Element[] = [];
    gather(module, ancestors, own);
    for (const element of own) declarations.push({ element, precedence, lowestImported });
    precedence++;
  }

  addImported(modules.values().next().value as Module, []);
  return declarations;
}

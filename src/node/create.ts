import { startFormatter } from "../formatter/formatter.ts";
import type { Formatter, FormatterOptions } from "../formatter/interface.ts";
import { checkFormatterOptions } from "../formatter/options.ts";
import type { Platform } from "../formatter/platform.ts";
import { nodeHost } from "./host.ts";
import { NodeResources } from "./resources.ts";

/** Makes a formatter. It keeps fonts, images and shaped words, so use one for many documents. */
export async function createFormatter(options: FormatterOptions = {}): Promise<Formatter> {
  const given = checkFormatterOptions(options);
  const access = { roots: [...(given.allowedRoots ?? [])], network: given.allowNetwork ?? false };
  const platform: Platform = {
    host: nodeHost,
    resources: (baseUrl, signal) => new NodeResources(baseUrl, access, signal),
    nextTurn: () => new Promise(setImmediate),
  };
  return startFormatter(platform, given);
}

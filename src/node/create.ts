import { startFormatter } from "../formatter/formatter.ts";
import type { Formatter, FormatterOptions } from "../formatter/interface.ts";
import { checkFormatterOptions, settingsOf } from "../formatter/options.ts";
import type { Access, Platform } from "../formatter/platform.ts";
import { withResolver } from "../formatter/resolver.ts";
import { nodeHost } from "./host.ts";
import { NodeResources } from "./resources.ts";
import type { Transformer } from "./xslt/transformer.ts";

/** `base` takes the place of each document's own, whose folder it may still read. */
function platformOf(access: Access, base?: URL): Platform {
  return {
    host: nodeHost,
    resources(baseUrl, signal) {
      if (!base) return new NodeResources(baseUrl, access, signal);
      const own = baseUrl === undefined ? [] : [new NodeResources(baseUrl).resolve(".")];
      return new NodeResources(base, { ...access, roots: [...access.roots, ...own] }, signal);
    },
    nextTurn: () => new Promise(setImmediate),
  };
}

export async function createTransformer(options: FormatterOptions): Promise<Transformer> {
  const { Transformer } = await import("./xslt/transformer.ts");
  const trusting = platformOf({ roots: ["*"], network: options.allowNetwork ?? false });
  const { resources } = options.resolver ? withResolver(trusting, options.resolver) : trusting;
  return new Transformer(() => resources(undefined, undefined), settingsOf(options).limits);
}

/** Makes a formatter. It keeps fonts, images and shaped words, so use one for many documents. */
export async function createFormatter(options: FormatterOptions = {}): Promise<Formatter> {
  const given = checkFormatterOptions(options);
  const config = given.fopConfig ? (await import("./xconf/read.ts")).readFopConfig(given.fopConfig, given) : null;
  const access = { roots: [...(given.allowedRoots ?? [])], network: given.allowNetwork ?? false };
  let transformer: Promise<Transformer> | undefined;
  const platform: Platform = {
    ...platformOf(access, config?.base),
    warnings: config?.warnings,
    async transform(transformation) {
      transformer ??= createTransformer(given);
      return (await transformer).transform(transformation);
    },
  };
  return startFormatter(platform, config?.options ?? given);
}

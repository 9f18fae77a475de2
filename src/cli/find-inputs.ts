import { dirname, extname, join, relative, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { fatal } from "../base/diagnostics.ts";
import { statOrNull } from "../node/files.ts";

export interface Found {
  readonly path: string;
  /** The part of its pattern before the first wildcard: the folder that it was found below. */
  readonly base: string;
}

function expand(pattern: string, extension: string): Found[] {
  const stats = statOrNull(pattern);
  if (stats && !stats.isDirectory()) return [{ path: pattern, base: dirname(pattern) }];
  const parts = pattern.split("/");
  const fixed = stats ? parts.length : parts.findIndex((part) => part !== "" && isDynamicPattern(part));
  if (fixed < 0) return [];
  const base = parts.slice(0, fixed).join("/") || (fixed > 0 ? "/" : ".");
  const names = globSync(stats ? `**/*.${extension}` : parts.slice(fixed).join("/"), {
    cwd: base,
    expandDirectories: false,
  });
  return names.sort().map((name) => ({ path: join(base, name), base }));
}

/** The files that the patterns name, each once. A folder stands for the files below it with this extension. */
export function findInputs(patterns: readonly string[], extension: "fo" | "xml"): Found[] {
  const found = new Map<string, Found>();
  for (const pattern of patterns) {
    const files = expand(pattern, extension);
    if (files.length === 0) throw fatal("input-unreadable", `no file matches "${pattern}"`, null);
    for (const file of files) if (!found.has(resolve(file.path))) found.set(resolve(file.path), file);
  }
  return [...found.values()];
}

/** Each input's path below its base, with .pdf for its extension. */
export function outputNames(inputs: readonly Found[]): string[] {
  const owners = new Map<string, string>();
  return inputs.map(({ path, base }) => {
    const below = relative(base, path);
    const name = `${below.slice(0, below.length - extname(below).length)}.pdf`;
    if (owners.has(name)) {
      const message = `"${owners.get(name)}" and "${path}" would both be written to "${name}"`;
      throw fatal("output-unwritable", message, null, "Quote one pattern that covers both, such as 'in/**/*.fo'.");
    }
    owners.set(name, path);
    return name;
  });
}

import { basename, extname, join, normalize, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { fatal } from "../base/diagnostics.ts";
import { statOrNull } from "../node/files.ts";

export interface Found {
  readonly path: string;
  /** Its path below the part of its pattern before the first wildcard. */
  readonly below: string;
}

function expand(pattern: string, extension: string): Found[] {
  const stats = statOrNull(pattern);
  if (stats && !stats.isDirectory()) return [{ path: pattern, below: basename(pattern) }];
  const parts = pattern.split("/");
  const fixed = stats ? parts.length : parts.findIndex((part) => part !== "" && isDynamicPattern(part));
  if (fixed < 0) return [];
  const base = parts.slice(0, fixed).join("/") || (fixed > 0 ? "/" : ".");
  const names = globSync(stats ? `**/*.${extension}` : parts.slice(fixed).join("/"), {
    cwd: base,
    expandDirectories: false,
  });
  return names.sort().map((name) => ({ path: join(base, name), below: normalize(name) }));
}

/** The files that the patterns name, each once. A folder stands for the files below it with this extension. */
export function findInputs(patterns: readonly string[], extension: "fo" | "xml"): Found[] {
  const found = new Map<string, Found>();
  for (const pattern of patterns) {
    const files = expand(pattern, extension);
    if (files.length === 0) throw fatal("input-unreadable", `no file matches "${pattern}"`, null);
    for (const file of files) {
      const key = patterns.length === 1 ? file.path : resolve(file.path);
      if (!found.has(key)) found.set(key, file);
    }
  }
  return [...found.values()];
}

/** Each input's path below its base, with .pdf for its extension. */
export function outputNames(inputs: readonly Found[]): string[] {
  const owners = new Map<string, string>();
  return inputs.map(({ path, below }) => {
    const name = `${below.slice(0, below.length - extname(below).length)}.pdf`;
    if (owners.has(name)) {
      const message = `"${owners.get(name)}" and "${path}" would both be written to "${name}"`;
      throw fatal("output-unwritable", message, null, "Quote one pattern that covers both, such as 'in/**/*.fo'.");
    }
    owners.set(name, path);
    return name;
  });
}

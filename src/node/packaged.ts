// The WASM of optional packages. This module is loaded on demand.
import { readFile } from "node:fs/promises";
import type { PackagedWasm } from "../base/host.ts";
import { ownRequire } from "./installation.ts";

export async function compilePackaged(path: PackagedWasm): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(ownRequire().resolve(path)));
}

/** The application's own copy stays in the cache, and this one is collected once nothing uses it. */
export function loadAfresh(name: string): unknown {
  const load = ownRequire();
  const path = load.resolve(name);
  const cached = load.cache[path];
  delete load.cache[path];
  try {
    return load(path);
  } finally {
    if (cached) load.cache[path] = cached;
    else delete load.cache[path];
  }
}

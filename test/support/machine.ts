// What tests may find on the machine. One that needs a program or a font skips itself without it.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { findProgram } from "./processes.ts";

export function hasProgram(name: string): boolean {
  return findProgram(name) !== undefined;
}

/** A folder with these files in it, which is removed when the running test ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "platen-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Keeps the running test's compiled stylesheets out of the user's cache. */
export function useScratchCache(): void {
  vi.stubEnv("PLATEN_CACHE_DIR", scratchFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
}

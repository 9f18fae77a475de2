import { defineConfig } from "vitest/config";
import type { Reporter } from "vitest/node";

/** A test skips itself without a program that it needs. Where all are meant to be installed, that is a failure. */
const noSkips: Reporter = {
  onTestRunEnd(modules) {
    for (const test of modules.flatMap(({ children }) => [...children.allTests("skipped")])) {
      console.error(`Skipped, which PLATEN_NO_SKIPS forbids: ${test.fullName}`);
      process.exitCode = 1;
    }
  },
};

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    reporters: process.env.PLATEN_NO_SKIPS ? ["default", noSkips] : ["default"],
    maxWorkers: "100%",
    // Nothing of a formatter lives at module level, so test files can share their workers' modules.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

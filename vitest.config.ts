import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Nothing of a formatter lives at module level, so test files can share their workers' modules.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  worker: { format: "es" },
  build: { outDir: "../build/playground", emptyOutDir: true, chunkSizeWarningLimit: 4000 },
});

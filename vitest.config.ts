import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (name) => fileURLToPath(new URL(`packages/${name}/src/index.ts`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: Object.fromEntries(["formats", "interp", "generators"].map((name) => [`@datumgrid/${name}`, source(name)])),
  },
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    maxWorkers: "100%",
    // Only a guard against hangs; speed is measured by the benchmark.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

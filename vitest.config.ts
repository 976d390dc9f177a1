import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("packages/$1/src/index.ts", import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@datumgrid\/(\w+)$/, replacement: source }] },
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // `npm test` leaves these out, and `npm run test:long` runs only these.
    tags: [{ name: "long", description: "A sweep over many cases, or work on large files" }],
    globalSetup: "test/support/setup.ts",
    maxWorkers: "100%",
    // Loading the source anew for each file would take a fifth of the time.
    isolate: false,
    // Only a guard against hangs; speed is measured by the benchmark.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** How every package is tested. The JSON report is what the closing line of CI counts. */
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: [fileURLToPath(new URL("test-support/seed-properties.ts", import.meta.url))],
    reporters: ["default", "json"],
    outputFile: "reports/tests.json",
    testTimeout: 120_000,
  },
});

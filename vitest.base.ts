import { defineConfig } from "vitest/config";

/** How every package is tested. The JSON report is what the closing line of CI counts. */
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: [new URL("test-support/seed-properties.ts", import.meta.url).pathname],
    reporters: ["default", "json"],
    outputFile: "reports/tests.json",
    testTimeout: 120_000,
  },
});

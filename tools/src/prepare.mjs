// Builds the command when npm installs this repository from a git URL. npm cannot read the workspace, so pnpm does
// the work. This is JavaScript because it runs before anything is installed.

import { execSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";

const { bin, packageManager } = JSON.parse(readFileSync("package.json", "utf8"));

// pnpm runs this script after each of its installs, and npm runs it twice.
if (basename(process.env.npm_execpath ?? "") === "npm-cli.js" && !existsSync(bin.resolvent)) {
  // These settings are meant for the user's project, and not for the build.
  const inherited = /^(npm_config_(global|location|prefix|omit|production|force)|NODE_ENV)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const pnpm = (args) =>
    execSync(`npx --yes ${packageManager} ${args}`, {
      env: { ...env, CI: "true", TURBO_TELEMETRY_DISABLED: "1" },
      stdio: ["ignore", 2, 2],
    });
  // npm has put the root's tools there, in a layout that pnpm cannot use.
  rmSync("node_modules", { recursive: true, force: true });
  pnpm("install --frozen-lockfile");
  pnpm("exec turbo run build:command --filter=resolvent");
}

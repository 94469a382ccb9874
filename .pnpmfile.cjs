// pnpm's hooks: what it changes in a package as it packs it, and which scripts it runs silently. This is JavaScript
// because pnpm loads it before anything is installed. The lockfile holds its checksum, so run `pnpm install` after a change.

const { spawnSync } = require("node:child_process");
const { readFileSync, renameSync, writeFileSync } = require("node:fs");
const { join, posix } = require("node:path");

const CORE = "@resolvent/core";

/** The repository's address on GitHub, so that a fork or a renamed repository publishes its own. */
function repositoryAddress() {
  const { stdout } = spawnSync("git", ["remote", "get-url", "origin"], { cwd: __dirname, encoding: "utf8" });
  const remote = /(?:^|[@/])github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(stdout?.trim() ?? "");
  const name = process.env.GITHUB_REPOSITORY || remote?.[1];
  return name && `https://github.com/${name}`;
}

/** pnpm takes the README from the package's folder, so that file is changed until pnpm ends. */
function changeReadme(folder, change) {
  const path = join(folder, "README.md");
  const replace = (text) => {
    writeFileSync(`${path}.part`, text);
    renameSync(`${path}.part`, path);
  };
  const original = readFileSync(path, "utf8");
  process.once("exit", () => replace(original));
  replace(change(original));
}

/** In the repository, a package's links are relative to its folder. Outside it they need the whole address. */
function withAddress({ repository, homepage, ...manifest }, folder) {
  const address = repositoryAddress();
  if (!address) {
    console.error(
      `The links of ${manifest.name} will not work, as the remote "origin" is not on GitHub. ` +
        "Before you publish, set GITHUB_REPOSITORY to OWNER/NAME.",
    );
    return manifest;
  }
  const absolute = (path) =>
    `${address}/blob/${process.env.GITHUB_SHA || "HEAD"}/${posix.join(repository.directory, path)}`;
  changeReadme(folder, (text) => text.replace(/(?<=\]\()\.\.?\/[^)\s]*(?=\))/g, absolute));
  return {
    ...manifest,
    homepage: absolute(homepage),
    bugs: { url: `${address}/issues` },
    repository: { ...repository, url: `git+${address}.git` },
  };
}

/**
 * The front door pins core, so that changesets releases it with each new core, of which its command holds a copy.
 * Published so, the pin would install a second core beside a user's later patch.
 */
function withPatchesOfCore(manifest) {
  const range = manifest.dependencies?.[CORE];
  if (!/^\d/.test(range ?? "")) return manifest;
  return { ...manifest, dependencies: { ...manifest.dependencies, [CORE]: `~${range}` } };
}

function beforePacking(manifest, folder) {
  return manifest.private ? manifest : withAddress(withPatchesOfCore(manifest), folder);
}

/**
 * Keeps standard output of these scripts for their results, so that it can go to a file or a program. pnpm has no
 * setting that silences one script, and to silence all would hide the errors of an install.
 */
const QUIET = ["resolvent", "reproduce"];

function updateConfig(config) {
  const [first, second] = process.argv.slice(2);
  if (!QUIET.includes(first === "run" ? second : first)) return config;
  // In a fresh clone pnpm first runs an install, which inherits this.
  process.env.npm_config_use_stderr = "true";
  return { ...config, reporter: "silent" };
}

module.exports = { hooks: { beforePacking, updateConfig } };

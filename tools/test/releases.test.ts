// What a changeset releases, and what packing writes into a manifest, in copies of the workspace.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import getReleasePlan from "@changesets/get-release-plan";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { publishedPackages, ROOT } from "../src/workspace";
import { releasedCopy, setVersion } from "./released-copy";
import { attempt, run, scratchFolder, tool } from "./shell";

const [CORE, ADAPTIVE, FRONT_DOOR] = ["@resolvent/core", "@resolvent/adaptive", "resolvent"];
const packages = publishedPackages();
const families = packages
  .map(({ name }) => name)
  .filter((name) => ![CORE, ADAPTIVE, FRONT_DOOR].includes(name));
const { dependencies: bundled } = packages.find(({ name }) => name === FRONT_DOOR);

/** The new version of each published package that the changesets of a workspace release. */
async function releasesIn(root) {
  const { releases } = await getReleasePlan(root);
  const published = releases.filter(
    ({ name, type }) => type !== "none" && packages.some((one) => one.name === name),
  );
  return Object.fromEntries(published.map(({ name, newVersion }) => [name, newVersion]));
}

test("the pending changesets leave no package below 1.0.0, where a caret would take no later minor", async () => {
  const releases = await releasesIn(ROOT);
  expect(packages.filter(({ name, version }) => (releases[name] ?? version).startsWith("0."))).toEqual([]);
});

describe("from 1.0.0", () => {
  const root = releasedCopy(scratchFolder());
  function releasesFor(name, type) {
    writeFileSync(join(root, ".changeset/trial.md"), `---\n"${name}": ${type}\n---\n\nA trial.\n`);
    return releasesIn(root);
  }

  describe.each([...families, ADAPTIVE])("%s is released alone, but for the command that holds it", (name) => {
    test.each([
      ["patch", "1.0.1"],
      ["minor", "1.1.0"],
    ])("by a %s", async (type, version) => {
      const command = bundled[name] && { [FRONT_DOOR]: "1.0.1" };
      expect(await releasesFor(name, type)).toEqual({ [name]: version, ...command });
    });
  });

  test("the front door is released alone", async () => {
    expect(await releasesFor(FRONT_DOOR, "minor")).toEqual({ [FRONT_DOOR]: "1.1.0" });
  });

  test("a patch of core releases only the command with it", async () => {
    expect(await releasesFor(CORE, "patch")).toEqual({ [CORE]: "1.0.1", [FRONT_DOOR]: "1.0.1" });
  });

  test("a minor of core releases the adaptive solver too, and no family", async () => {
    expect(await releasesFor(CORE, "minor")).toEqual({
      [CORE]: "1.1.0",
      [ADAPTIVE]: "2.0.0",
      [FRONT_DOOR]: "1.0.1",
    });
  });

  test("a major of core is a major of every family", async () => {
    const majors = Object.fromEntries(families.map((name) => [name, "2.0.0"]));
    expect(await releasesFor(CORE, "major")).toMatchObject(majors);
  });
});

describe("packing", () => {
  const root = releasedCopy(scratchFolder(), ["README.md"]);
  const folder = join(root, "packages/splines");
  const readme = readFileSync(join(folder, "README.md"), "utf8");
  function packed() {
    const { stderr, status } = attempt(folder, tool("pnpm"), "pack", "--out", "packed.tgz");
    expect(status, stderr).toBe(0);
    const text = (file) => run(folder, "tar", "-xOf", "packed.tgz", `package/${file}`);
    return { stderr, manifest: JSON.parse(text("package.json")), readme: text("README.md") };
  }
  function setRemote(url) {
    run(root, "git", "init", "--quiet");
    run(root, "git", "config", "remote.origin.url", url);
  }

  beforeEach(() => void vi.stubEnv("GITHUB_REPOSITORY", "").stubEnv("GITHUB_SHA", ""));
  afterEach(() => void vi.unstubAllEnvs());

  test("raises a family's range to the core that it was built with", () => {
    setVersion(join(root, "packages/core"), "1.3.0");
    expect(packed().manifest.peerDependencies).toEqual({ [CORE]: "^1.3.0" });
  });

  test.each(["git@github.com:mock-owner/mock.js.git", "https://user:secret@github.com/mock-owner/mock.js"])(
    "takes the address from the remote %s, and leaves the README in the folder as it was",
    (remote) => {
      setRemote(remote);
      const found = packed();
      const page = "https://github.com/mock-owner/mock.js/blob/HEAD/docs/splines.md";
      expect(found.manifest).toMatchObject({
        homepage: page,
        repository: { url: "git+https://github.com/mock-owner/mock.js.git" },
      });
      expect(found.readme).toContain(`](${page})`);
      expect(readFileSync(join(folder, "README.md"), "utf8")).toBe(readme);
    },
  );

  test("invents no address, and says how to give one", () => {
    setRemote("../another-clone");
    const { manifest, stderr } = packed();
    expect([manifest.homepage, manifest.repository]).toEqual([undefined, undefined]);
    expect(stderr).toContain("GITHUB_REPOSITORY");
  });
});

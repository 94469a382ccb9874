// The generator runs in a small copy of the workspace, so that the checkout stays as it is.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import getReleasePlan from "@changesets/get-release-plan";
import { beforeAll, describe, expect, test } from "vitest";
import { Refusal, scaffoldBasis } from "../src/scaffold";
import { manifestIn, packagesIn, ROOT } from "../src/workspace";
import { exampleIn, expectExampleToHold } from "./readme";
import { setVersion } from "./released-copy";
import { attempt, run, scratchFolder, tool } from "./shell";

const root = scratchFolder();
const GENERATOR = [tool("tsx"), join(ROOT, "tools/src/new-basis.ts")];
const CATALOGUE = "packages/resolvent/src/catalogue";
const COPIED = [
  ...[".changeset/config.json", ".dependency-cruiser.cjs", ".gitignore", "LICENSE", "biome.json"],
  ...["package.json", "pnpm-workspace.yaml", "test-support", "packages/core/dist", CATALOGUE],
  ...["tsconfig.base.json", "tsup.base.ts", "vitest.base.ts"],
  ...packagesIn(ROOT).map(({ folder }) => join(folder.slice(ROOT.length), "package.json")),
];

beforeAll(() => {
  for (const path of COPIED) cpSync(join(ROOT, path), join(root, path), { recursive: true });
  // A new package must not take its version from core's.
  setVersion(join(root, "packages/core"), "3.2.1");
  symlinkSync(join(ROOT, "packages/core/node_modules"), join(root, "packages/core/node_modules"));
  // The tools write their caches into this folder, so it is not itself a link.
  mkdirSync(join(root, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((one) => !one.startsWith(".")))
    symlinkSync(join(ROOT, "node_modules", name), join(root, "node_modules", name));
});

function state() {
  const folders = ["packages", "packages/examples", ".changeset"].map((path) => readdirSync(join(root, path)));
  const edited = [
    "packages/examples/package.json",
    "packages/resolvent/package.json",
    `${CATALOGUE}/contributed.ts`,
  ];
  return [folders, edited.map((path) => readFileSync(join(root, path), "utf8"))];
}

describe("a request that fails leaves nothing behind", () => {
  const malformed = [
    "",
    "Hats",
    "2d",
    "a b",
    "a_b",
    "a--b",
    "a-",
    "../hats",
    "@me/hats",
    'a"b',
    "a".repeat(41),
  ];
  test.each([
    ...malformed.map((name) => [name, /cannot name a package/]),
    ["wavelets", /packages.wavelets exists already/],
    ["playground", /apps.playground exists already/],
    ["nystrom", /has a method named nystrom/],
    ["dist", /Git ignores/],
  ])("the name %j", (name, message) => {
    const before = state();
    expect(() => scaffoldBasis(root, name)).toThrow(Refusal);
    expect(() => scaffoldBasis(root, name)).toThrow(message);
    expect(state()).toEqual(before);
  });

  test("no name", () => {
    expect(attempt(root, ...GENERATOR)).toMatchObject({ status: 2, stderr: expect.stringMatching(/one name/) });
  });

  test("a file that cannot be written", () => {
    const obstacle = join(root, ".changeset/add-hats.md");
    const before = state();
    symlinkSync(join(root, "missing/file"), obstacle);
    expect(() => scaffoldBasis(root, "hats")).toThrow(/ENOENT/);
    rmSync(obstacle, { force: true });
    expect(state()).toEqual(before);
  });
});

describe("a new basis", () => {
  const name = "a-generated-basis-with-a-long-name-2d";
  const folder = join(root, "packages", name);
  const script = (task, ...more) => {
    const [command, ...args] = manifestIn(folder).scripts[task].split(" ");
    return run(folder, tool(command), ...args, ...more);
  };

  beforeAll(() => {
    run(root, ...GENERATOR, name);
    mkdirSync(join(folder, "node_modules/@resolvent"), { recursive: true });
    symlinkSync(join(root, "packages/core"), join(folder, "node_modules/@resolvent/core"));
  }, 120_000);

  test("passes Biome and the import rule", () => {
    run(
      root,
      tool("biome"),
      "check",
      "--error-on-warnings",
      folder,
      "packages/examples/package.json",
      CATALOGUE,
    );
    expect(run(root, tool("depcruise"), `packages/${name}/src`)).toContain("no dependency violations");
  });

  test("is well typed", () => void script("typecheck"));

  test("passes core's checks", () => {
    script("test");
    const report = JSON.parse(readFileSync(join(folder, "reports/tests.json"), "utf8"));
    expect(report.numPassedTests).toBeGreaterThan(10);
  });

  test("builds, and then solves the equation of its README", async () => {
    // The declarations take most of the time, and the types are checked above.
    script("build", "--no-dts");
    await expectExampleToHold(exampleIn(folder), folder, "esm");
  });

  test("is listed by the command, and compared, with no file edited", () => {
    const front = join(root, "packages/resolvent");
    cpSync(join(ROOT, "packages/resolvent/src"), join(front, "src"), { recursive: true, force: false });
    for (const file of ["licences.ts", "packages/resolvent/tsup.command.ts"])
      cpSync(join(ROOT, file), join(root, file));
    symlinkSync(join(ROOT, "packages/resolvent/node_modules"), join(front, "node_modules"));
    for (const family of ["core", "adaptive", "iterative", "quadrature", "splines", "wavelets"])
      symlinkSync(join(ROOT, "packages", family, "src"), join(root, "packages", family, "src"));
    run(front, tool("tsup"), "--config", "tsup.command.ts");
    const command = (...args) => JSON.parse(run(front, process.execPath, "dist/cli.js", ...args, "--json"));
    const equation = "u(x) = exp(x) - x + int(x*t*u(t), t, 0, 1)";

    expect(JSON.stringify(command("methods"))).toContain(`"@resolvent/${name}"`);
    const ranked = command("compare", equation).methods.find((method) => method.name === name);
    expect(ranked.error).toBeLessThan(1e-3);
    const answer = command("solve", equation, "--method", name, "--tolerance", "1e-4", "--at", "1");
    expect(Math.abs(answer.values[0].value / Math.E - 1)).toBeLessThan(answer.errorEstimate);
    expect(answer.errorEstimate).toBeLessThan(1e-4);
  }, 120_000);

  test("is released by its changeset, and is known to the tests of the docs", async () => {
    const { releases } = await getReleasePlan(root);
    expect(releases).toContainEqual(
      expect.objectContaining({ name: `@resolvent/${name}`, newVersion: "1.0.0", changesets: [`add-${name}`] }),
    );
    expect(manifestIn(join(root, "packages/examples")).dependencies).toHaveProperty([`@resolvent/${name}`]);
  });
});

// Packs the published packages, and uses them as a user would: from npm, in an empty folder outside the checkout.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { entryPointsOf, manifestIn, publishedPackages, ROOT } from "../src/workspace";
import { exampleIn, expectExampleToHold } from "./readme";
import { releasedCopy, setVersion } from "./released-copy";
import { run, scratchFolder, tool } from "./shell";

const scratch = scratchFolder();
const packages = publishedPackages();
const tarballOf = (name, version = "1.0.0") =>
  join(scratch, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
const projectOf = (name) => join(scratch, basename(name));
const CORE = "@resolvent/core";
/** These use core's unstable entry point, or hold a package that does. The others are families. */
const TIED = ["@resolvent/adaptive", "resolvent"];
/** Each package is packed at 1.0.0, and installed beside the latest core that it should take. */
const coreFor = (name) => (name === CORE ? "1.0.0" : TIED.includes(name) ? "1.0.1" : "1.1.0");
const [REPOSITORY, COMMIT] = ["mock-owner/mock-name", "0123abc"];
/** Defines whether a module's functions refuse bad options with the very class that the user imports from core. */
const REFUSES = `
import { InputError } from "${CORE}";
function refuses(module) {
  const thrown = (f) => [null, { misspelt: 1 }].map((bad) => { try { f(bad); } catch (error) { return error; } });
  const errors = Object.values(module).flatMap(thrown).filter((error) => error?.name === "InputError");
  return errors.length > 0 && errors.every((error) => error instanceof InputError);
}
`;

beforeAll(() => {
  const workspace = releasedCopy(join(scratch, "workspace"), ["dist", "LICENSE", "README.md"]);
  const pack = (...names) =>
    run(
      workspace,
      tool("pnpm"),
      ...names.map((name) => `--filter=${name}`),
      "pack",
      "--pack-destination",
      scratch,
    );
  vi.stubEnv("GITHUB_REPOSITORY", REPOSITORY).stubEnv("GITHUB_SHA", COMMIT);
  pack(...packages.map(({ name }) => name));
  for (const version of ["1.0.1", "1.1.0"]) {
    setVersion(join(workspace, "packages/core"), version);
    pack(CORE);
  }
  vi.unstubAllEnvs();
}, 120_000);

describe.each(packages.map((one) => [one.name, one]))("%s", (name, one) => {
  const project = projectOf(name);
  const installed = join(project, "node_modules", name);
  const needed = packages.filter(
    (other) => [name, CORE].includes(other.name) || one.dependencies?.[other.name],
  );

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    const tarballs = needed.map((other) =>
      tarballOf(other.name, other.name === CORE ? coreFor(name) : "1.0.0"),
    );
    run(project, "npm", "install", "--prefer-offline", "--no-audit", "--strict-peer-deps", ...tarballs);
  }, 300_000);

  test("passes publint", async () => {
    const { messages } = await publint({ pkgDir: installed, pack: false, level: "warning" });
    expect(messages).toEqual([]);
  });

  test("has types that are right for ESM, CommonJS and bundlers", async () => {
    const result = await checkPackage(createPackageFromTarballData(readFileSync(tarballOf(name))));
    expect(result).toMatchObject({ types: { kind: "included" }, problems: [] });
  });

  test("holds its build, its README and the licence, and nothing else", () => {
    expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
    expect(readFileSync(join(installed, "LICENSE"), "utf8")).toBe(readFileSync(join(ROOT, "LICENSE"), "utf8"));
  });

  test("brings no other family, and one copy of core", () => {
    const paths = Object.keys(JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8")).packages);
    expect(paths.filter((path) => path.includes("resolvent")).sort()).toEqual(
      needed.map((other) => `node_modules/${other.name}`).sort(),
    );
  });

  if (name !== CORE) {
    test(`stands beside core ${coreFor(name)}, which is later than itself`, () => {
      const { dependencies, peerDependencies } = manifestIn(installed);
      const ranges = name === "resolvent" ? dependencies : peerDependencies;
      expect(ranges[CORE]).toBe(TIED.includes(name) ? "~1.0.0" : "^1.0.0");
      expect(manifestIn(join(project, "node_modules", CORE)).version).toBe(coreFor(name));
    });
  }

  test("names its repository, and links to pages that are there", () => {
    const { repository, homepage, bugs } = manifestIn(installed);
    const address = `https://github.com/${REPOSITORY}`;
    const directory = `packages/${basename(one.folder)}`;
    expect(repository).toEqual({ type: "git", url: `git+${address}.git`, directory });
    expect(bugs).toEqual({ url: `${address}/issues` });
    const links = readFileSync(join(installed, "README.md"), "utf8").match(/(?<=\]\()[^)#]+/g);
    expect(links).toContain(homepage);
    const pages = `${address}/blob/${COMMIT}/`;
    expect(links.filter((link) => !link.startsWith("https://"))).toEqual([]);
    for (const link of links.filter((any) => any.startsWith(address)))
      expect(existsSync(join(ROOT, link.replace(pages, ""))), link).toBe(true);
  });

  test.each(["esm", "cjs"])(
    "solves the equation of its README, and throws core's errors, from %s",
    (format) => {
      const errors = entryPointsOf(one).map(
        (path, k) => `import * as entry${k} from "${name}${path.slice(1)}";\nrefuses(entry${k}); // => true\n`,
      );
      return expectExampleToHold(exampleIn(installed) + REFUSES + errors.join(""), project, format);
    },
  );

  if (name !== "resolvent") return;

  test("installs its command", () => {
    const command = join(project, "node_modules/.bin/resolvent");
    expect(run(project, command, "--version")).toBe(`${one.version}\n`);
    expectCommandToSolve(project, command);
    expect(readFileSync(join(installed, "dist/cli/licences.txt"), "utf8")).toMatch(/^# .*commander/m);
  });
});

/** A special function and a plot each load a further bundle. */
function expectCommandToSolve(folder, command) {
  const args = ["solve", "u(x) = erf(x) + int(u(t), t, -1, 1)/4", "--at", "1", "--plot", "u.svg", "--json"];
  expect(JSON.parse(run(folder, command, ...args)).values[0].value).toBeCloseTo(0.8427007929497149, 11);
  expect(readFileSync(join(folder, "u.svg"), "utf8")).toContain("<svg");
}

// `pnpm test:git-install` does the whole installation.
test("the files that npm keeps of the repository are a command that needs nothing else", () => {
  const { bin, files, dependencies } = manifestIn(ROOT);
  const folder = join(scratch, "from-git");
  for (const path of ["package.json", ...files])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  expect(dependencies).toBeUndefined();
  expectCommandToSolve(folder, join(folder, bin.resolvent));
});

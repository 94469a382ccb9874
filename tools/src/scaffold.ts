import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { packagesIn, ROOT } from "./workspace";

const TEMPLATE = join(ROOT, "tools/template");
const CONTRIBUTED = "packages/resolvent/src/catalogue/contributed.ts";
const MAX_NAME_LENGTH = 40;

/** A request that the generator declines, before it writes anything. */
export class Refusal extends Error {}

function requireFreeName(root: string, name: string): void {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name) || name.length > MAX_NAME_LENGTH) {
    throw new Refusal(
      `${JSON.stringify(name)} cannot name a package. Begin with a letter, and use at most ${MAX_NAME_LENGTH} ` +
        "lower-case letters, digits and single hyphens, as in shifted-jacobi.",
    );
  }
  if (name === "dist") throw new Refusal("Git ignores every folder named dist. Choose another name.");
  const owner = packagesIn(root).find((one) => one.name === `@resolvent/${name}`);
  const paths = [join(root, "packages", name), changesetOf(root, name), ...(owner ? [owner.folder] : [])];
  const taken = paths.find((path) => existsSync(path));
  if (taken) throw new Refusal(`${relative(root, taken)} exists already. Choose another name.`);
  const catalogue = join(root, dirname(CONTRIBUTED));
  const entries = readdirSync(catalogue).map((file) => readFileSync(join(catalogue, file), "utf8"));
  if (
    [`name: "${name}",`, renamed("{ myNameDescription }", name)].some((sign) => entries.join().includes(sign))
  )
    throw new Refusal(`The command has a method named ${name} already. Choose another name.`);
}

const changesetOf = (root: string, name: string): string => join(root, ".changeset", `add-${name}.md`);

/** Puts a name in place of the template's, in each of its three spellings. */
function renamed(text: string, name: string): string {
  const camel = name.replace(/-basis$/, "").replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const spellings: Record<string, string> = {
    "my-name": name,
    myName: camel,
    MyName: camel[0].toUpperCase() + camel.slice(1),
  };
  return text.replace(/my-name|[mM]yName/g, (found) => spellings[found]);
}

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function writePackage(root: string, folder: string, name: string): void {
  for (const entry of readdirSync(TEMPLATE, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const source = join(entry.parentPath, entry.name);
    const target = join(folder, relative(TEMPLATE, source));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, renamed(readFileSync(source, "utf8"), name));
  }
  writeFileSync(join(folder, "LICENSE"), readFileSync(join(root, "LICENSE")));
  format(root, folder);
}

/** Where the lines break depends on the length of the name. */
function format(root: string, path: string): void {
  const biome = join(root, "node_modules/@biomejs/biome/bin/biome");
  execFileSync(process.execPath, [biome, "check", "--write", path], { cwd: root, stdio: "pipe" });
}

function withDependency(text: string, name: string, range: string): string {
  const manifest = JSON.parse(text);
  const entries = Object.entries({ ...manifest.dependencies, [`@resolvent/${name}`]: range });
  return json({ ...manifest, dependencies: Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) });
}

function withBasis(text: string, name: string): string {
  const description = renamed("myNameDescription", name);
  return text
    .replace(/^import /m, `import { ${description} } from "@resolvent/${name}";\nimport `)
    .replace(/(,?)\s*\};\s*$/, `$1\n"${name}": ${description},\n};\n`);
}

/** Adds the package of a new basis to a workspace and to the catalogue, with its changeset: all of it, or nothing. */
export function scaffoldBasis(root: string, name: string): void {
  requireFreeName(root, name);
  const [folder, changeset] = [join(root, "packages", name), changesetOf(root, name)];
  const draft = join(root, "packages", `.${name}-${process.pid}`);
  const edits: Record<string, (text: string) => string> = {
    // The tests of the examples run its README.
    "packages/examples/package.json": (text) => withDependency(text, name, "workspace:~"),
    "packages/resolvent/package.json": (text) => withDependency(text, name, "workspace:*"),
    [CONTRIBUTED]: (text) => withBasis(text, name),
  };
  const originals = new Map(Object.keys(edits).map((path) => [path, readFileSync(join(root, path), "utf8")]));
  try {
    writePackage(root, draft, name);
    writeFileSync(
      changeset,
      `---\n"@resolvent/${name}": major\n"resolvent": minor\n---\n\nAdd the ${name} basis.\n`,
    );
    for (const [path, text] of originals) writeFileSync(join(root, path), edits[path](text));
    format(root, CONTRIBUTED);
    renameSync(draft, folder);
  } catch (error) {
    for (const [path, text] of originals) writeFileSync(join(root, path), text);
    for (const path of [draft, changeset]) if (existsSync(path)) rmSync(path, { recursive: true });
    throw error;
  }
}

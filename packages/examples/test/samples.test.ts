// Runs every code sample in the docs and the doc comments. A line `expression; // => value` is an assertion, to the
// digits shown; a `console` block is a command and its output; a `json` block is a problem file.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { solve } from "resolvent";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { expectClaims, withClaims } from "../../../test-support/claims";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const scratch = fileURLToPath(new URL("../.samples", import.meta.url));
const filesIn = (folder, ending, recursive = false) =>
  readdirSync(join(root, folder), { recursive })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const packages = filesIn("packages", "");
const matches = (files, pattern) =>
  files.flatMap((file) =>
    [...readFileSync(join(root, file), "utf8").matchAll(pattern)].map((match) => ({ file, code: match[1] })),
  );

const pages = [".", "docs", ...packages].flatMap((folder) => filesIn(folder, ".md"));
const fenced = (language, files = pages) =>
  matches(files, new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"));
const comments = matches(
  packages.flatMap((folder) => filesIn(join(folder, "src"), ".ts", true)),
  /@example\n(.*?) \*\//gs,
);
const programs = [
  ...fenced("ts"),
  ...comments.map(({ file, code }) => ({ file, code: code.replace(/^ \* ?/gm, "") })),
];

rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch);
afterAll(() => rmSync(scratch, { recursive: true }));

function save(name, code) {
  writeFileSync(join(scratch, name), code);
  return join(scratch, name);
}

test.each(programs.map((program, index) => ({ ...program, index })))(
  "sample $index, in $file, runs and gives what it shows",
  { tags: ["long"] },
  async ({ code, index }) => {
    const module = await import(save(`run-${index}.ts`, `export const claims = [];\n${withClaims(code)}`));
    expectClaims(code, module.claims);
  },
);

test("the samples are well typed", { tags: ["long"] }, () => {
  // Those of the gallery are run by its own test.
  const samples = [...programs, ...fenced("ts", filesIn("docs/gallery", ".md"))];
  const files = samples.map(({ code }, index) => save(`typed-${index}.ts`, `${code}\nexport {};`));
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options));
  expect(
    faults.map(
      ({ file, messageText }) =>
        `${samples[files.indexOf(file?.fileName)]?.file}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    ),
  ).toEqual([]);
  expect(files.length).toBeGreaterThan(comments.length);
});

function shell(command) {
  const direct = command.replace(
    /^(npx pnpm@10 |pnpm )?resolvent/,
    `"${process.execPath}" packages/resolvent/dist/cli.js`,
  );
  const { status, stdout, stderr } = spawnSync(direct, { shell: true, cwd: root, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

const commands = fenced("sh")
  .flatMap(({ code }) => code.split("\n"))
  .filter((line) => /resolvent (solve|compare|methods)/.test(line));
test.each(commands)("%s succeeds, and warns only of measured data", { tags: ["long"] }, (command) => {
  const { status, output } = shell(command);
  expect(status, output).toBe(0);
  expect(output.includes("warning:"), output).toBe(command.includes("--data"));
});

test.each(fenced("console"))("a transcript in $file is what the command prints", ({ code }) => {
  const [command, ...shown] = code.replace(/^\$ /, "").split("\n");
  // The last digits of a value, and the estimate of rounding error, may differ between machines.
  const blurred = (text) =>
    text
      .replace(/(\.\d{11})\d+/g, "$1")
      .replace(/[\d.]+e-1[45]/g, "rounding")
      .replace(/ +/g, " ");
  expect(blurred(shell(command).output)).toBe(blurred(shown.join("\n")));
});

test.each(fenced("json"))("a problem file in $file is solved", ({ code }) => {
  const { equation, ...options } = JSON.parse(code);
  expect(solve(equation, options).warnings).toEqual([]);
});

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { run } from "../src/cli/program";

const love = "u(x) = 1 + int(u(t)/(pi*(1+(x-t)^2)), t, -1, 1)";
const folder = mkdtempSync(join(tmpdir(), "resolvent-"));
afterAll(() => rmSync(folder, { recursive: true }));

function resolvent(...args) {
  const result = { stdout: "", stderr: "" };
  const status = run(args, {
    out: (text) => {
      result.stdout += text;
    },
    err: (text) => {
      result.stderr += text;
    },
  });
  return { ...result, status };
}

function json(...args) {
  const { status, stdout, stderr } = resolvent(...args, "--json");
  expect(stderr).toBe("");
  return { status, ...JSON.parse(stdout) };
}

function file(content) {
  const path = join(folder, "problem.json");
  writeFileSync(path, content);
  return path;
}

describe("the built command", () => {
  const command = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
  const spawn = (flags, ...args) =>
    spawnSync(process.execPath, [...flags, command, ...args], { encoding: "utf8" });

  test.each([
    [[], "WebAssembly"],
    [["--jitless", "--disallow-code-generation-from-strings"], "JavaScript"],
  ])("with %j solves Love's equation to 12 digits in %s", (flags, backend) => {
    const { status, stdout } = spawn(flags, "solve", love, "--at", "0");
    expect(status).toBe(0);
    expect(Number(stdout.split("\n")[1].split(/\s+/)[1])).toBeCloseTo(1.91903199312695, 12);
    expect(stdout).toContain(`${backend} linear algebra`);
  });

  test("exits with the status of its failure", () => {
    expect([
      spawn([], "solve", "u(x) = 2x").status,
      spawn([], "solve", "u(x) = 1 + int(u(t), t, 0, 1)").status,
    ]).toEqual([2, 1]);
  });
});

test("solve prints the JSON of the contract", () => {
  expect(
    json(
      "solve",
      "u(x) = exp(x) + x*(1-exp(3*x))/3 + x*int(u(t)^3, t, 0, x)",
      "--domain",
      "0,1",
      "--at",
      "0.5,1",
    ),
  ).toEqual({
    status: 0,
    class: "nonlinear",
    method: "adaptive",
    errorEstimate: expect.closeTo(0, 11),
    values: [0.5, 1].map((at) => ({
      unknown: "u",
      at,
      value: expect.closeTo(Math.exp(at), 12),
      error: expect.closeTo(0, 10),
    })),
    warnings: [],
  });
});

test("a method that is not checked has no estimate, and gives null for it", () => {
  expect(
    json("solve", love, "--method", "mean-value", "--set", "cells=8", "--set", "shifts=0,1", "--no-check"),
  ).toMatchObject({ method: "mean-value", errorEstimate: null });
});

test("a tolerance out of reach exits 0 with a warning", () => {
  expect(json("solve", love, "--tolerance", "1e-20")).toMatchObject({
    status: 0,
    warnings: [expect.stringContaining("not reached")],
  });
  expect(resolvent("solve", love, "--tolerance", "1e-20").stderr).toMatch(/^warning: The tolerance/);
});

test("equations, ends and points may start with a minus sign", () => {
  const { values } = json(
    "solve",
    "-u(x) = -c - int(u(t), t, -1, x)",
    "--domain",
    "-1,max(0,1)",
    "--at",
    "-1/2",
    "--param",
    "c=-2",
  );
  expect(values).toMatchObject([{ unknown: "u", at: -0.5, value: expect.closeTo(-2 * Math.exp(0.5), 12) }]);
});

test("the table has a column for each unknown, and only digits that the estimate supports", () => {
  const { stdout } = resolvent(
    "solve",
    "p(s) = 1 + 0.999999*int(p(t), t, 0, 1)",
    "q(s) = int(p(t), t, 0, s)/1e6",
    "--at",
    "0,1",
  );
  expect(
    stdout
      .split("\n")
      .slice(0, 3)
      .map((line) => line.trim().split(/\s+/)),
  ).toEqual([
    ["s", "p(s)", "q(s)"],
    ["0", expect.stringMatching(/^(1000000\.0{2,4}|1\.0{8,10}e\+6)$/), expect.stringMatching(/^0\.0{8,10}$/)],
    ["1", expect.any(String), expect.stringMatching(/^1\.0{8,10}$/)],
  ]);
});

test("methods lists every method with its package, papers and options", () => {
  const entries = JSON.parse(resolvent("methods", "--json").stdout);
  for (const entry of entries) {
    expect(Object.keys(entry)).toEqual(["name", "package", "papers", "summary", "options"]);
    expect(resolvent("methods").stdout).toContain(entry.summary);
  }
  expect(entries.find(({ name }) => name === "mean-value").papers).toEqual(["li-mean-value"]);
});

test.each([
  [["solve", "u(x) = 2x"], 2, "syntax"],
  [["solve"], 2, "invalid-option"],
  [["solve", love, "--tolerence", "1"], 2, "invalid-option"],
  [["solve", love, "--param", "c"], 2, "invalid-option"],
  [["solve", love, "--tolerance", ""], 2, "invalid-option"],
  [["solve", love, "--at", "3"], 2, "outside-domain"],
  [["solve", "missing.json"], 2, "invalid-file"],
  [["solve", folder], 2, "invalid-file"],
  [["slove"], 2, "invalid-option"],
  [
    ["solve", "u'(x) = int(u(t), t, 0, 1)", "--condition", "u(0) = 1", "--method", "iteration"],
    1,
    "unsupported-problem",
  ],
  [["solve", "u(x) = 1 + int(u(t), t, 0, 1)"], 1, "no-solution"],
  [["solve", "u(x) = log(x - 2) + int(u(t), t, 0, 1)/2"], 1, "not-finite"],
])("%j exits with %d and the code %s", (args, status, code) => {
  expect(json(...args)).toEqual({ status, error: { code, message: expect.any(String) } });
  expect(resolvent(...args)).toEqual({ status, stdout: "", stderr: expect.stringMatching(/^error: /) });
});

test("help exits 0, and no command at all shows it and exits 2", () => {
  expect(resolvent("solve", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--domain"),
  });
  expect(resolvent()).toMatchObject({ status: 2, stderr: expect.stringContaining("Examples:") });
});

describe("a problem file", () => {
  const fields = {
    equation: "φ(x) = a + b*int(φ(t), t, 0, x)",
    domain: [0, 1],
    parameters: { a: 1, b: 1 },
    at: [1],
    tolerance: 1e-10,
  };
  const text = JSON.stringify(fields, null, 2);

  test.each([
    ["UTF-8", text],
    ["UTF-8 with a byte-order mark and CRLF", `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", Buffer.from(text, "utf16le").swap16()],
    [
      "JSON with comments, a null and a trailing comma",
      `// growth\n${text.replace(/\n}$/, ', "guess": null,\n}')}`,
    ],
  ])("is read from %s", (_, content) => {
    expect(json("solve", file(content)).values).toMatchObject([
      { unknown: "φ", at: 1, value: expect.closeTo(Math.E, 10) },
    ]);
  });

  test("is overridden by flags, parameter by parameter", () => {
    expect(
      json("solve", file(text), "--param", "b=-1", "--domain", "0,2", "--at", "2").values[0].value,
    ).toBeCloseTo(Math.exp(-2), 10);
  });

  test.each([
    [text.replace('"domain"', '"domian"'), /"domian".*Did you mean domain\?/],
    [text.replace('"at"', '"domain"'), /line 11: The key "domain" occurs twice/],
    [text.replace('"at"', "'at'"), /line 11: This is not JSON/],
    ["", /line 1: This is not JSON/],
    ["[]", /holds one object/],
    ['{"domain": [0, 1]}', /"equation" is missing/],
    ['{"equation": 1}', /must be a text/],
    [Buffer.from('{"equation": "µ(x) = 1"}', "latin1"), /Save it as UTF-8/],
    ["[".repeat(400_000) + "]".repeat(400_000), /nest 16 deep/],
    [" ".repeat(2 ** 20 + 1), /at most 1 MiB/],
  ])("that is malformed fails with the cause (%#)", (content, message) => {
    expect(json("solve", file(content))).toMatchObject({
      status: 2,
      error: { message: expect.stringMatching(message) },
    });
  });
});

test("an equation in two variables gets a column for each, and an iteration reports its rate", () => {
  const equation = "u(x,y) = x*y + int(int(u(s,t), s, 0, 1), t, 0, 2)/4";
  const { stdout } = resolvent("solve", equation, "--method", "iteration", "--at", "1,2", "--at", "0,1/2");
  expect(stdout).toMatch(/^x +y +u\(x,y\)\n1 +2 +2\.(5000|4999)\d+\n0 +0\.5 +0\.(5000|4999)/);
  expect(stdout).toMatch(/iteration +\d+ steps, contraction rate 0\.50/);
});

test("--history gives a delay its past", () => {
  const flags = ["--domain", "0,2", "--history", "x", "--method", "marching", "--at", "1", "--json"];
  const { values } = JSON.parse(resolvent("solve", "u(x) = int(u(t - 1), t, 0, x)", ...flags).stdout);
  expect(values[0].value).toBeCloseTo(-0.5, 14);
});

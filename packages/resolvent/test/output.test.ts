import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { DOMParser } from "linkedom";
import { describe, expect, test } from "vitest";
import { solve } from "../src";
import { answerAsText } from "../src/cli/format";
import { destinationOf, writeFiles } from "../src/cli/output/files";
import { json, love, pathOf, resolvent, saved } from "./command";

const close = (value) => expect.closeTo(value, 9);
const textsIn = (svg) =>
  [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
    (one) => one.textContent,
  );

test.each([
  {
    kind: "a system",
    args: ["u(x) = int(v(t), t, 0, x)", "v(x) = 1 - int(u(t), t, 0, x)", "--domain", "0,1"],
    header: "x,u,v",
    last: [1, Math.sin(1), Math.cos(1)],
    shown: ["u(x)", "v(x)"],
  },
  {
    kind: "a complex solution",
    args: ["u(x) = 1 + i*int(u(t), t, 0, x)", "--domain", "0,1"],
    header: "x,re(u),im(u)",
    last: [1, Math.cos(1), Math.sin(1)],
    shown: ["re u(x)", "im u(x)"],
  },
  {
    kind: "an eigenproblem",
    args: ["lambda*u(x) = int(min(x, t)*u(t), t, 0, 1)", "--count", "2"],
    header: "mode,lambda,x,u",
    last: [2, 4 / (3 * Math.PI) ** 2, 1, -Math.SQRT2],
    shown: ["u_2(x), lambda = 0.045032"],
  },
  {
    kind: "a rectangle",
    args: ["u(x,y) = x*y + int(int(u(s,t), s, 0, 1), t, 0, 2)/4"],
    header: "x,y,u",
    last: [1, 2, 2.5],
    shown: ["u(x, y)"],
  },
  {
    kind: "an infinite domain",
    args: ["u(x) = exp(-x) + int(exp(-x - t)*u(t), t, 0, inf)"],
    header: "x,u",
    last: [100, 0],
    shown: ["The domain goes on to infinity."],
  },
  {
    kind: "an unbounded solution",
    args: ["1 = int(u(t)/sqrt(x - t), t, 0, x)", "--domain", "0,1"],
    header: "x,u\n0,inf",
    last: [1, 1 / Math.PI],
    shown: ["The solution is unbounded, and leaves the frame."],
  },
])("$kind has a sketch, a CSV file and a picture", { tags: ["long"] }, ({ args, header, last, shown }) => {
  const { status, stdout } = resolvent(["solve", ...args, "--csv", pathOf("u.csv"), "--plot", pathOf("u.svg")]);
  const [csv, svg] = ["u.csv", "u.svg"].map((name) => readFileSync(pathOf(name), "utf8"));
  expect([status, readdirSync(pathOf())]).toEqual([0, ["u.csv", "u.svg"]]);
  expect(csv.slice(0, header.length + 1)).toBe(`${header}\n`);
  expect(csv.trim().split("\n").at(-1).split(",").map(Number)).toEqual(last.map(close));
  for (const text of shown) {
    expect(stdout).toContain(text);
    expect(textsIn(svg)).toContain(text);
  }
  expect(stdout + svg).not.toMatch(/NaN|Infinity|undefined/);
});

describe("the sketch", () => {
  const rowsOf = (args, columns) =>
    resolvent(["solve", ...args], { columns })
      .stdout.split("\n")
      .filter((line) => /[│┤]/.test(line));

  test("puts a rising line from the lower left to the upper right, within the terminal", () => {
    const rows = rowsOf(["u(x) = 3*x", "--domain", "0,1", "--at", "1"], 40);
    const starts = rows.map((row) => row.search(/[⠁-⣿]/));
    expect(starts).toEqual(starts.toSorted((a, b) => b - a));
    expect([rows[0].trim()[0], rows.at(-1).trim()[0], starts.at(-1), rows[0].length]).toEqual([
      "3",
      "0",
      11,
      39,
    ]);
  });

  test("shades a map with x across and y upwards", () => {
    const rows = rowsOf(["u(x,y) = x*(2 - y) + int(int(u(s,t), s, 0, 1), t, 0, 2)/1e9"], 80);
    expect([rows[0], rows.at(-1)].map((row) => row.endsWith("█"))).toEqual([false, true]);
  });

  test("draws a constant as one row, and is left out of a pipe when points are chosen", () => {
    expect(rowsOf(["u(x) = 1 + int(u(t), t, 0, 1)/2"]).filter((row) => /[⠁-⣿]/.test(row))).toHaveLength(1);
    expect(rowsOf([love, "--at", "0"])).toEqual([]);
  });
});

test("--grid chooses the points, and --csv - prints the CSV alone", () => {
  const { stdout } = resolvent(["solve", "u(x) = 2", "--domain", "0,1", "--grid", "3", "--csv", "-"]);
  expect(stdout.split("\n").map((row) => row.split(",")[0])).toEqual(["x", "0", "0.5", "1", ""]);
});

describe("an output file", () => {
  // Were this solved, it would fail with another code.
  const singular = "u(x) = 1 + int(u(t), t, 0, 1)";

  test.each([
    [() => ["--csv", pathOf("missing/u.csv")], /There is no folder/],
    [() => ["--plot", pathOf()], /This is a folder/],
    [() => ["--csv", `${saved("file", "")}/u.csv`], /cannot be written: not a directory/],
    [() => ["--csv", pathOf("u"), "--plot", `${pathOf()}/./u`], /different files/],
    [() => ["--plot", pathOf("u.png")], /SVG alone/],
    [() => ["--csv", "-"], /holds the JSON alone/],
    [() => ["--csv"], /needs the name of a file/],
  ])("that cannot be written fails before the solve (%#)", (flags, message) => {
    expect(json("solve", singular, ...flags())).toMatchObject({
      status: 2,
      error: { message: expect.stringMatching(message) },
    });
  });

  test("is never an input, under any name", () => {
    const [data, problem] = [saved("g.csv", "0,0\n1,1\n"), saved("p.json", '{"equation": "u(x) = g(x)"}')];
    symlinkSync(data, pathOf("link.csv"));
    for (const output of [problem, pathOf("link.csv")])
      expect(json("solve", problem, "--data", `g=${data}`, "--csv", output).error.message).toContain(
        "is an input",
      );
  });

  test("stays as it was if the solve fails, or if its companion cannot be written", () => {
    const path = saved("u.csv", "earlier");
    expect(json("solve", singular, "--csv", path).status).toBe(1);
    const lost = { name: "lost", path: pathOf("gone/u.svg"), kind: "file" };
    expect(() =>
      writeFiles([
        [destinationOf("--csv", path, []), "new"],
        [lost, ""],
      ]),
    ).toThrow("lost: It cannot be written");
    expect([readdirSync(pathOf()), readFileSync(path, "utf8")]).toEqual([["u.csv"], "earlier"]);
  });

  test("keeps its permissions, and a link to it stays a link", () => {
    const path = saved("u.csv", "earlier");
    chmodSync(path, 0o600);
    symlinkSync(path, pathOf("link.csv"));
    json("solve", love, "--csv", pathOf("link.csv"));
    expect([lstatSync(pathOf("link.csv")).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
    expect(readFileSync(path, "utf8")).toMatch(/^x,u\n-1,1\.6396952217/);
  });
});

test.each([
  [[]],
  [["help", "nothing"]],
  [["compare"]],
  [["methods", "--all"]],
  [[love]],
  [["solve", love, "--grid", "1"]],
  [["solve", love, "--grid", "100001"]],
  [["compare", love, "--time-limit", "0"]],
])("the usage error %j is one JSON value", (args) => {
  expect(json(...args)).toEqual({
    status: 2,
    error: { code: expect.any(String), message: expect.any(String) },
  });
});

describe("compare", () => {
  const equation = "u(x) = exp(x) - x + int(x*t*u(t), t, 0, 1)";

  test("accounts for every method, ranks them by their true errors, and draws them", { tags: ["long"] }, () => {
    const { status, methods } = json("compare", equation, "--plot", pathOf("ranking.svg"));
    const names = (list) => list.map(({ name }) => name).sort();
    expect([status, names(methods)]).toEqual([0, names(JSON.parse(resolvent(["methods", "--json"]).stdout))]);
    const ranked = methods.filter((one) => "error" in one);
    expect(ranked).toEqual(ranked.toSorted((a, b) => a.error - b.error));
    expect(methods.find(({ name }) => name === "marching")).toMatchObject({ code: "unsupported-problem" });

    const { values } = json("solve", equation, "--method", "legendre-wavelets", "--grid", "1001");
    const truth = Math.max(...values.map(({ at, value }) => Math.abs(value / Math.exp(at) - 1)));
    const rank = ranked.findIndex(({ name }) => name === "legendre-wavelets");
    expect(ranked[rank].error / truth).toBeCloseTo(1, 1);
    expect(textsIn(readFileSync(pathOf("ranking.svg"), "utf8"))).toContain(`${rank + 1}. legendre-wavelets`);
  });

  test("goes on past methods that fail or are too slow", { tags: ["long"] }, () => {
    // Picard's iteration diverges for so strong a kernel.
    const strong = "u(x) = 1 + 9*int(x*t*u(t), t, 0, 1)";
    const rows = resolvent(["compare", strong, "--csv", "-"]).stdout;
    expect(rows).toMatch(/^optimal-quadrature,,,,\S/m);
    expect(rows).toMatch(/^nystrom,[\d.]+e-1\d,64,/m);
    const { status, stdout } = resolvent(["compare", love, "--time-limit", "0.001"]);
    expect(status).toBe(0);
    expect(stdout.replace(/\s+/g, " ")).toMatch(/adaptive <= .* Failed: .*mean-value.*: Stopped after 0.001 s/);
  });

  test("shows its progress, and clears it before the result", () => {
    const events = [];
    const progress = { show: (text) => events.push(text), close: () => events.push("closed") };
    resolvent(["compare", "lambda*u(x) = int(x*t*u(t), t, 0, 1)", "--count", "1"], {
      progress,
      out: () => events.push("result"),
    });
    expect([events[0], ...events.slice(-2)]).toEqual([
      expect.stringMatching(/^1\/\d+ adaptive/),
      "closed",
      "result",
    ]);
  });
});

describe("the built command", () => {
  const command = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

  test("draws with a bundle of its own", () => {
    const { stdout } = spawnSync(process.execPath, [command, "solve", love, "--plot", "-"], {
      encoding: "utf8",
    });
    expect(textsIn(stdout)).toContain(love);
  });

  test("is quiet when its reader leaves", async () => {
    const child = spawn(process.execPath, [command, "solve", love, "--grid", "5000"]);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect([status, stderr]).toEqual([0, []]);
  });

  test("ends at Ctrl-C, and leaves no file", async () => {
    const slow = ["--method", "nystrom", "--set", "cells=700", "--csv", pathOf("u.csv")];
    const child = spawn(process.execPath, [command, "solve", love, ...slow]);
    const timer = setInterval(() => child.kill("SIGINT"), 400);
    const [, signal] = await once(child, "exit");
    clearInterval(timer);
    expect([signal, readdirSync(pathOf())]).toEqual(["SIGINT", []]);
  });

  test.each(["SIGINT", "SIGTERM"])("ends by a %s that comes as it writes, with its files whole", (name) => {
    const interrupt = saved(
      "interrupt.cjs",
      `const fs = require("node:fs");
      const { renameSync } = fs;
      fs.renameSync = (from, to) => {
        process.kill(process.pid, "${name}");
        renameSync(from, to);
      };`,
    );
    const args = ["--require", interrupt, command, "solve", love, "--csv", pathOf("u.csv")];
    const { signal, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect([signal, stdout, readdirSync(pathOf())]).toEqual([name, "", ["interrupt.cjs", "u.csv"]]);
    expect(readFileSync(pathOf("u.csv"), "utf8").split("\n")).toHaveLength(13);
  });

  test("prints after it has written its files", () => {
    const args = [command, "solve", love, "--json", "--csv", pathOf("u.csv")];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect([status, JSON.parse(stdout).values.length, readdirSync(pathOf())]).toEqual([0, 11, ["u.csv"]]);
  });
});

test("a value without a right digit is shown with its error, and not as zero", () => {
  const answer = solve("u(x) = x + int(u(t), t, 0, 1)/2", { at: [0.25] });
  const values = answer.values.map((value) => ({ ...value, error: 29 }));
  expect(answerAsText({ ...answer, values })).toMatch(/0\.25 +0\.75 ± 29\n/);
});

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { apiReports, currentReports, REPORTS } from "../src/api-report";
import { scratchFolder } from "./shell";

const REMEDY = "The public types have changed. If that is meant, run `pnpm api` and add a changeset";
const current = currentReports();
const committed = readdirSync(REPORTS);

test("each entry point has a committed report, and each report an entry point", () => {
  expect([...current.keys()].sort(), REMEDY).toEqual(committed.toSorted());
});

test.each(committed)("the types are those of %s", (file) => {
  expect(current.get(file), REMEDY).toBe(readFileSync(join(REPORTS, file), "utf8"));
});

describe("a report", () => {
  const folder = scratchFolder();
  const SHARED = `
    interface Hidden { size: number }
    interface Unused { size: number }
    /** Makes one. */
    declare function make(options: Hidden): void;
    declare function make(size: number): void;
    declare class Thing { count: 1 }
    export { make as m, Thing as T, type Unused as U };`;
  const INDEX = `export { m as make, T as Thing } from "./shared.js";`;
  function reportWith(from, to) {
    const exports = { ".": { import: { types: "./dist/index.d.ts" } } };
    mkdirSync(join(folder, "dist"), { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "trial", exports }));
    writeFileSync(join(folder, "dist/shared.d.ts"), SHARED.replace(from, to));
    writeFileSync(join(folder, "dist/index.d.ts"), INDEX.replace(from, to));
    return [...apiReports(folder).values()].join();
  }

  test.each([
    ["a type that is reached and not exported", "Hidden { size", "Hidden { size?"],
    ["a second overload", "size: number)", "size: string)"],
    ["the name of an export", "m as make", "m as build"],
    ["a class that is left as a type", "T as Thing", "type T as Thing"],
    ["a deprecation", "Makes one.", "@deprecated"],
  ])("shows a change to %s", (_, from, to) => expect(reportWith(from, to)).not.toBe(reportWith("", "")));

  test.each([
    ["a comment", "Makes one.", "Builds one."],
    ["a type that no export reaches", "Unused { size", "Unused { length"],
    ["the order of the exports", "m as make, T as Thing", "T as Thing, m as make"],
  ])("ignores %s", (_, from, to) => expect(reportWith(from, to)).toBe(reportWith("", "")));
});

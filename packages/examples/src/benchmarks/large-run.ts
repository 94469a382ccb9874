// One large solve in a process of its own, so that the time includes all set-up and the memory nothing else. Without a
// number of cells it is the default solver's.

import { solve } from "resolvent";
import { LARGE_EQUATIONS, type LargeName } from "./large-equations";
import type { LargeRun } from "./scaling";

const POINTS = 500;

const [name, cells] = process.argv.slice(2);
const { text, domain, exact, rule } = LARGE_EQUATIONS[name as LargeName];
const method = cells ? { method: "product-integration", settings: { ...rule, cells: Number(cells) } } : {};
const start = performance.now();
const { at, size, errorEstimate = Number.NaN } = solve(text, { domain, check: false, ...method });
const seconds = (performance.now() - start) / 1000;
const [a, b] = domain;
const errors = Array.from({ length: POINTS + 1 }, (_, k) => {
  const x = a + (b - a) * Math.sin((Math.PI * k) / POINTS / 2) ** 2;
  return Math.abs(at(x) - exact(x)) / Math.max(1, Math.abs(exact(x)));
});
const megabytes = process.resourceUsage().maxRSS / 1000;
const run: LargeRun = { size, seconds, megabytes, error: Math.max(...errors), errorEstimate };
console.log(JSON.stringify(run));

// One cavity flow in a process of its own, so that the time includes all set-up and the memory nothing else.

import { cavityFlow, homotopy } from "@resolvent/wavelets/homotopy";

const [reynolds, level, control] = process.argv.slice(2).map(Number);
const start = performance.now();
const { vortices, details } = cavityFlow({
  reynolds,
  level,
  solver: control ? homotopy({ control }) : undefined,
});
const seconds = (performance.now() - start) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1000;
console.log(JSON.stringify({ seconds, megabytes, steps: details.gmresSteps, psi: vortices[0].streamFunction }));

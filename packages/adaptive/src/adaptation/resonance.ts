import { maxNorm } from "@resolvent/core/toolkit";
import type { Collocated } from "../equations/collocate";
import type { Job } from "../job";
import { halves, isDivisible } from "../mesh/cuts";
import { partOf } from "../mesh/mesh";
import { seriesOf } from "../mesh/nodes";
import type { Verdict } from "./verdict";

/** A function that is resolved this far has its eigenvalue right to about twice the digits. */
const ROUGHLY = 1e-3;

/** A smooth function without symmetry, of the distance in lengths of the domain. */
export function lopsided(s: number): number {
  return (1 + 0.7 * s) / (1 + (s / 2) ** 4);
}

/** How large the end of the series of the response to it may be, relative to its size. */
export function allowedRoughness(condition: number): number {
  return ROUGHLY / Math.sqrt(Math.max(1, condition / 100));
}

/**
 * A mesh that resolves one solution may be too coarse for a solution of the homogeneous equation, and so hide that
 * there are many. Any other forcing would excite that one. So the response to a smooth forcing without symmetry must be
 * resolved too: roughly, but the more closely the larger it is.
 */
export function probed({ model, stops }: Job, { table: { mesh }, respond, solved }: Collocated): Verdict[] {
  const { elements, nodes } = mesh;
  const { values } = respond((x) => lopsided((x - stops[0]) / model.length));
  const allowed = allowedRoughness(solved.condition);
  const sizes = values.map(maxNorm);
  return elements.map(({ panel }, element) => {
    const tails = model.fields.map(
      (_, track) => maxNorm(seriesOf(nodes, partOf(mesh, values[track], element)).subarray(-4)) / sizes[track],
    );
    const defect = panel.kind === "plain" && isDivisible(panel, model.length) ? Math.max(...tails) : 0;
    return { resolved: true, defect, unseen: 0, replacement: defect > allowed ? halves(panel) : undefined };
  });
}

import type { Verdict } from "../judge/verdict";
import { type Element, elementOf, nodeCount } from "../space/element";
import type { Job } from "./job";

/**
 * A defect this far below the worst may be only its echo, and waits. Least squares spread an error farther, and so does
 * a stiff equation, whose derivatives are rough everywhere until a layer is resolved.
 */
const ECHO = { square: 1e-6, rectangular: 1e-3, derivatives: 1e-3 };

/** While a derivative has a defect above this, the unknowns themselves show best where the trouble lies. */
const GARBAGE = 1e-3;

/**
 * The elements with the worst of them replaced, as far as there is room; undefined if none is.
 *
 * @param most The most nodes.
 */
export function replaced(
  job: Job,
  elements: readonly Element[],
  verdicts: readonly Verdict[],
  most: number,
): Element[] | undefined {
  const { model, goal, square } = job;
  const all = verdicts
    .map((verdict, index) => ({ ...verdict, index }))
    .filter(({ replacement }) => replacement);
  if (all.length === 0) return undefined;
  const plain = all.map((one) => ({
    ...one,
    defect: Math.max(...model.bases.map((base) => one.evidence[base].tail)),
  }));
  const goesByUnknowns =
    square &&
    model.orders.some(Boolean) &&
    all.some(({ defect }) => defect > GARBAGE) &&
    plain.some(({ defect }) => defect > goal.target);
  const open = (goesByUnknowns ? plain : all).sort((left, right) => right.defect - left.defect);
  const echo = ECHO[goesByUnknowns ? "derivatives" : square ? "square" : "rectangular"];
  const least = open[0].probed ? 0 : Math.min(1, open[0].defect) * echo;
  let room = most - nodeCount(elements);
  const chosen = new Map<number, Element[]>();
  for (const { replacement = [], defect, index } of open) {
    const added = replacement.reduce((sum, { count }) => sum + count, -elements[index].nodes.count);
    if (added > room || (defect < least && added > 0)) continue;
    room -= added;
    chosen.set(index, replacement.map(elementOf));
  }
  return chosen.size > 0 ? elements.flatMap((element, index) => chosen.get(index) ?? element) : undefined;
}

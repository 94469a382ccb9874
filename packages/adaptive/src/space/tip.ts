// The way from a last panel to its anchor.

import { distanceAt, exponentOf, farEndOf } from "./panel";
import { type Location, locationOn, read, type Table } from "./table";

/** Panels come this close only for a solution that is slow to reach its limit, as x^0.03 is. */
const REMOTE = 1e-50;
const STEP = 0.4;

/** Reads a table. Beyond a remote last panel it follows the curve c0 + c1 d^p through three values on that panel. */
export function extrapolate(table: Table, component: number, location: Location): number {
  const value = read(table, component, location);
  const { panel } = table.elements[location.element];
  if (panel.kind !== "inward" || !panel.last || exponentOf(panel, component) !== 0) return value;
  const far = farEndOf(panel);
  const reach = distanceAt(panel, far);
  if (reach > REMOTE || location.distance >= reach) return value;
  const [second, third] = [STEP, 2 * STEP].map((s) =>
    read(table, component, locationOn(table.elements, location.element, Math.abs(far - s))),
  );
  const ratio = (third - second) / (second - value);
  if (!(ratio > 1.001 && Math.abs(second - value) > 1e-13 * Math.abs(value))) return value;
  const steps = Math.log(location.distance / reach) / (STEP * Math.abs(panel.rate));
  return value + ((second - value) * (ratio ** steps - 1)) / (ratio - 1);
}

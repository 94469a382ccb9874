import { contours } from "d3-contour";
import { type Curve, fractions } from "./curves";

/** The closed curves on which a function on the unit square takes each of some values. */
export function contourLines(
  label: string,
  value: (x: number, y: number) => number,
  levels: readonly number[],
  cells = 128,
): Curve[] {
  const along = fractions(cells);
  const samples = along.flatMap((y) => along.map((x) => value(x, y)));
  const { contour } = contours().size([cells + 1, cells + 1]);
  // A sample stands at the middle of its pixel.
  const place = (pixel: number): number => Math.min(1, Math.max(0, (pixel - 0.5) / cells));
  return levels.flatMap((level) => {
    // A ring encloses the values above its level, so those below a negative one are mirrored.
    const mirrored = samples.map((sample) => Math.sign(level) * sample);
    const rings = contour(mirrored, Math.abs(level)).coordinates.flat();
    return rings.map((ring): Curve => ({ label, points: ring.map(([x, y]) => [place(x), place(y)]) }));
  });
}

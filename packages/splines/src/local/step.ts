import type { AlgebraicSystem, Interval, Root } from "@resolvent/core";
import { dot, FlatMatrix, type Residual, type Site } from "@resolvent/core/toolkit";

/** An equation at a node, which belongs to one entry of the vector of all values. */
export interface Place {
  readonly equation: number;
  readonly x: number;
  readonly entry: number;
}

/** What the steps of a march share. */
export interface March {
  readonly vector: Float64Array;
  /** How the values answer a disturbance of size 1 in every equation. */
  readonly shadow: Float64Array;
  /** It is asked only about finished cells, so it may keep their values while the vector fills. */
  readonly past: Residual;
}

/** The equations of one step. Evaluating them stores their argument in the vector. */
export interface Step extends Pick<AlgebraicSystem, "residual" | "linearise"> {
  readonly sites: readonly Site[];
  /** Stores the root, and extends the shadow. */
  finish(root: Root): Residual;
}

/**
 * @param split The finished cells, which are summed once, and those whose stencils hold the values sought. The
 *   first step has none.
 */
export function stepOf(
  { vector, shadow, past }: March,
  along: (vector: Float64Array) => Residual,
  places: readonly Place[],
  split?: readonly [finished: Interval, open: Interval],
): Step {
  const pastSites = split && places.map(({ equation, x }) => past.site(equation, x, { window: split[0] }));
  const sites = places.map(({ equation, x }, k) =>
    along(vector).site(equation, x, {
      window: split?.[1],
      outside: pastSites && past.argumentsAt(pastSites[k]),
    }),
  );
  const gradient = new Float64Array(vector.length);

  function stateAt(values: Float64Array): Residual {
    for (const [k, { entry }] of places.entries()) vector[entry] = values[k];
    return along(vector);
  }

  return {
    sites,
    residual(values) {
      const state = stateAt(values);
      return Float64Array.from(sites, (site) => state.evaluate(site).value);
    },
    linearise(values) {
      const state = stateAt(values);
      const jacobian = new FlatMatrix(sites.length, sites.length);
      const results = sites.map((site, row) => {
        const result = state.evaluate(site, gradient.fill(0));
        jacobian.rowView(row).set(places.map(({ entry }) => gradient[entry]));
        return result;
      });
      const rowScales = results.map(({ localScale }) => localScale);
      return { residual: Float64Array.from(results, ({ value }) => value), rowScales, jacobian };
    },
    finish({ root, solve }) {
      const state = stateAt(root);
      const disturbances = sites.map((site, k) => {
        const { localScale } = state.evaluate(site, gradient.fill(0));
        const outside = state.argumentsAt({ ...site, outside: undefined });
        if (pastSites) past.evaluate({ ...pastSites[k], outside }, gradient);
        return localScale - dot(gradient, shadow);
      });
      for (const [k, response] of solve(disturbances).entries()) shadow[places[k].entry] = response;
      return state;
    },
  };
}

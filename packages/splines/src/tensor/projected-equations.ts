import { type Controls, type EquationProblem, featuresOf, type Quadrature } from "@resolvent/core";
import {
  cellOf,
  coordinatesOf,
  type DiscreteDefinition,
  FlatMatrix,
  type Lattice,
  nodalEquations,
  nodalSpace,
  pointWith,
  startingValues,
  tensorGrid,
  throwIfAborted,
} from "@resolvent/core/toolkit";
import { applyRow, tensorRow } from "./tensor-product";

/**
 * Galerkin's equations, with the nodes of a lattice for all integrals. The unknown numbers are the values of the
 * spline at its own Gauss nodes, whose Lagrange polynomials are orthogonal. If the lattice has just those nodes,
 * the projection is the identity, and costs nothing.
 */
export function projectedEquations(
  problem: EquationProblem,
  lattice: Lattice,
  own: readonly Quadrature[],
  iterated: boolean,
  controls: Controls,
): DiscreteDefinition {
  const spaces = own.map((quadrature, axis) => nodalSpace(quadrature, lattice.axes[axis].side));
  const [masses, weights] = [own, lattice.axes].map((axes) =>
    tensorGrid(axes.map((axis) => axis.weights)).map((factors) =>
      factors.reduce((left, right) => left * right),
    ),
  );
  const unknowns = problem.unknowns.length;
  const [size, total] = [masses.length, masses.length * unknowns];
  const rows = Array.from(lattice.points, (point) => tensorRow(spaces, coordinatesOf(point)));
  const equations = nodalEquations(problem, lattice, {});
  const blockOf = (entry: number): number => Math.floor(entry / lattice.size);
  const onLattice = (z: Float64Array): Float64Array =>
    new Float64Array(unknowns * lattice.size).map((_, entry) =>
      applyRow(rows[entry % lattice.size], z, blockOf(entry) * size),
    );

  function sweep(z: Float64Array, jacobian?: FlatMatrix): Float64Array {
    const state = equations.along(onLattice(z));
    const [residual, gradient] = [new Float64Array(total), new Float64Array(total)];
    const visit = (entry: number, slope: number): void => {
      const { indices, values } = rows[entry % lattice.size];
      for (let k = 0, offset = blockOf(entry) * size; k < indices.length; k++)
        gradient[offset + indices[k]] += slope * values[k];
    };
    for (let entry = 0; entry < unknowns * lattice.size; entry++) {
      throwIfAborted(controls);
      const [equation, node] = [blockOf(entry), entry % lattice.size];
      gradient.fill(0);
      const value = state.residual(state.site(equation, node, jacobian ? 0 : lattice.size), jacobian && visit);
      rows[node].indices.forEach((index, k) => {
        const share = (weights[node] * rows[node].values[k]) / masses[index];
        residual[equation * size + index] += share * value;
        const slopes = jacobian?.rowView(equation * size + index);
        for (let column = 0; slopes && column < total; column++) slopes[column] += share * gradient[column];
      });
    }
    return residual;
  }

  return {
    size: total,
    unknowns,
    nodal: true,
    linear: !featuresOf(problem).has("nonlinear"),
    fixedPoint: equations.fixedPoint,
    guess: () => startingValues(problem, tensorGrid(own.map(({ nodes }) => nodes)).map(pointWith)),
    residual: (z) => sweep(z),
    linearise(z) {
      const jacobian = new FlatMatrix(total, total);
      return { residual: sweep(z, jacobian), jacobian, rowScales: new Float64Array(total).fill(1) };
    },
    functionOf(given) {
      const z = given.slice();
      const state = equations.along(onLattice(z));
      return (point, unknown) => {
        if (iterated) return state.valuesAt(point)[unknown];
        const x = coordinatesOf(point);
        const cellBelow = (axis: number): number => {
          const cell = cellOf(spaces[axis].breakpoints, x[axis]);
          return cell > 0 && x[axis] === spaces[axis].breakpoints[cell] ? cell - 1 : cell;
        };
        return applyRow(tensorRow(spaces, x, cellBelow), z, unknown * size);
      };
    },
  };
}

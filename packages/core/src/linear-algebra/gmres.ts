import { accumulate, dot, euclideanNorm } from "../vector";

/** The options of {@link gmres}. */
export interface GmresOptions {
  /** Stop when the residual's Euclidean norm is at most this times the right-hand side's. */
  readonly tolerance: number;
  /** Each step keeps one vector. */
  readonly maxSteps: number;
  /** Give up once the solution is this many times as long as the right-hand side, as under a singular matrix. */
  readonly maxGain?: number;
}

/** The outcome of {@link gmres}. */
export interface KrylovSolution {
  readonly solution: Float64Array;
  readonly steps: number;
  readonly converged: boolean;
}

type Rotation = readonly [cosine: number, sine: number];

function rotate([cosine, sine]: Rotation, vector: number[], k: number): void {
  const [upper, lower] = [vector[k], vector[k + 1] ?? 0];
  vector[k] = cosine * upper + sine * lower;
  vector[k + 1] = cosine * lower - sine * upper;
}

/**
 * The x of least residual in the span of b, A b, A^2 b, ..., without restarts: Saad and Schultz, "GMRES: A
 * Generalized Minimal Residual Algorithm for Solving Nonsymmetric Linear Systems" (1986).
 *
 * @param apply Returns A times a vector, as a new array.
 */
export function gmres(
  apply: (vector: Float64Array) => Float64Array,
  rhs: Float64Array,
  { tolerance, maxSteps, maxGain }: GmresOptions,
): KrylovSolution {
  const basis: Float64Array[] = [];
  // Rotations keep Arnoldi's Hessenberg matrix triangular. The last entry of the rotated b is the residual.
  const columns: number[][] = [];
  const rotations: Rotation[] = [];
  let next: Float64Array = rhs.slice();
  let length = euclideanNorm(rhs);
  const rotated = [length];
  const goal = tolerance * length;
  const longest = (maxGain ?? Number.POSITIVE_INFINITY) * length;

  /** The solution so far, in the basis. */
  function coordinates(): number[] {
    const found = rotated.slice(0, columns.length);
    for (let step = found.length - 1; step >= 0; step--) {
      found[step] /= columns[step][step];
      for (let k = 0; k < step; k++) found[k] -= found[step] * columns[step][k];
    }
    return found;
  }

  while (Math.abs(rotated[columns.length]) > goal && columns.length < maxSteps) {
    const step = columns.length;
    for (let k = 0; k < next.length; k++) next[k] /= length;
    basis.push(next);
    next = apply(next);
    const column = basis.map((vector) => {
      const component = dot(vector, next);
      accumulate(next, -component, vector);
      return component;
    });
    length = euclideanNorm(next);
    for (const [k, rotation] of rotations.entries()) rotate(rotation, column, k);
    const pivot = Math.hypot(column[step], length);
    if (!(pivot > 0)) break;
    rotations.push([column[step] / pivot, length / pivot]);
    rotate(rotations[step], rotated, step);
    column[step] = pivot;
    columns.push(column);
    if (maxGain && euclideanNorm(coordinates()) > longest) break;
  }

  const steps = columns.length;
  const solution = new Float64Array(rhs.length);
  const weights = coordinates();
  for (let step = steps - 1; step >= 0; step--) accumulate(solution, weights[step], basis[step]);
  return { solution, steps, converged: Number.isFinite(goal) && Math.abs(rotated[steps]) <= goal };
}

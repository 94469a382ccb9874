import { SolveError } from "@resolvent/core";
import { seededRandom } from "@resolvent/core/toolkit";
import { type ComplexVector, copyOf, divided, normOf, removeComponent, zeros } from "./vector";

/**
 * A block Krylov space that grows by one vector at a time (Ruhe's form of block Arnoldi): A V = W H, where the
 * orthonormal basis W runs one block ahead of the vectors V that the operator has seen. It starts from real
 * vectors, so it stays real for a real operator.
 */
export class KrylovSpace {
  readonly basis: ComplexVector[] = [];
  /** The columns of A V. */
  readonly images: ComplexVector[] = [];
  /** The columns of H, each as long as the basis was after it was found. */
  readonly columns: ComplexVector[] = [];
  /** The longest image, which estimates the operator's norm from below. */
  norm = 0;
  private readonly random = seededRandom(1);

  constructor(
    private readonly apply: (v: ComplexVector) => ComplexVector,
    private readonly size: number,
    block: number,
  ) {
    for (let k = 0; k < block; k++) this.addRandomVector();
  }

  /** Applies the operator once. */
  grow(): void {
    const image = copyOf(this.apply(copyOf(this.basis[this.images.length])));
    const length = normOf(image);
    if (!Number.isFinite(length))
      throw new SolveError(
        "not-finite",
        "The operator gives values that are not finite. Check that its kernel is defined on the whole domain.",
      );
    this.norm = Math.max(this.norm, length);
    this.images.push(image);
    const column = zeros(Math.min(this.basis.length + 1, this.size));
    this.columns.push(column);
    // An image that adds nothing closes an invariant subspace, and a fresh vector looks beyond it.
    if (!this.extend(copyOf(image), column, Number.EPSILON * this.norm)) this.addRandomVector();
  }

  private addRandomVector(): void {
    for (let added = false; !added && this.basis.length < this.size; ) {
      const { re, im } = zeros(this.size);
      added = this.extend({ re: re.map(() => this.random() - 0.5), im }, zeros(this.basis.length + 1), 0);
    }
  }

  /**
   * Adds to the basis what is new in a vector, unless that is rounding, and writes the vector's coordinates.
   * Gram-Schmidt twice is enough: what the second pass still halves lies in the span (Kahan and Parlett).
   */
  private extend(vector: ComplexVector, coordinates: ComplexVector, negligible: number): boolean {
    const { basis } = this;
    const [once, twice] = [1, 2].map(() => {
      basis.forEach((unit, k) => {
        const [re, im] = removeComponent(vector, unit);
        coordinates.re[k] += re;
        coordinates.im[k] += im;
      });
      return normOf(vector);
    });
    if (basis.length === this.size || twice <= Math.max(once / 2, negligible)) return false;
    coordinates.re[basis.length] = twice;
    basis.push(divided(vector, twice));
    return true;
  }
}

import { AbstractMatrix } from "ml-matrix";

/** An ml-matrix matrix whose entries lie row by row in one array, the form that the kernels take. */
export class FlatMatrix extends AbstractMatrix {
  constructor(
    override readonly rows: number,
    override readonly columns: number,
    readonly storage: Float64Array = new Float64Array(rows * columns),
  ) {
    super();
  }

  override get(row: number, column: number): number {
    return this.storage[row * this.columns + column];
  }

  override set(row: number, column: number, value: number): this {
    this.storage[row * this.columns + column] = value;
    return this;
  }

  /** One row, sharing the matrix's storage. */
  rowView(row: number): Float64Array {
    return this.storage.subarray(row * this.columns, (row + 1) * this.columns);
  }
}

/** The matrix itself if it is flat already, otherwise a flat copy. */
export function flatten(matrix: AbstractMatrix): FlatMatrix {
  if (matrix instanceof FlatMatrix) return matrix;
  const { rows, columns } = matrix;
  const storage = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) storage[row * columns + column] = matrix.get(row, column);
  }
  return new FlatMatrix(rows, columns, storage);
}

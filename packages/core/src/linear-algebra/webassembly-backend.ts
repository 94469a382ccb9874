import { InputError } from "../errors";
import type { Backend } from "./backend";
import { FlatMatrix } from "./flat-matrix";
import { KERNELS } from "./kernels.generated";

type VectorKernel = (matrix: number, rows: number, columns: number, vector: number, result: number) => void;

/** The exports of `assembly/index.ts`. */
interface Kernels {
  workspace(): number;
  factorise(matrix: number, size: number, order: number): void;
  multiplyAdd(
    a: number,
    strideA: number,
    b: number,
    c: number,
    stride: number,
    rows: number,
    inner: number,
    columns: number,
    sign: number,
  ): void;
  apply: VectorKernel;
  applyTransposed: VectorKernel;
}

interface Machine {
  readonly kernels: Kernels;
  readonly memory: WebAssembly.Memory;
  /** The operator whose matrix is still in memory, so that repeated products need not copy it again. */
  resident?: symbol;
}

const PAGE = 65536;
const MAX_BYTES = 2 ** 31;
/** WebAssembly memory cannot shrink, so a machine that has grown past this is dropped after its job. */
const RETAINED_BYTES = 2 ** 27;

/** The SIMD kernels. Throws where WebAssembly or its SIMD extension is missing or forbidden. */
export function webAssemblyBackend(): Backend {
  const module = new WebAssembly.Module(Uint8Array.from(atob(KERNELS), (byte) => byte.charCodeAt(0)));
  let machine = start();

  function start(): Machine {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { kernels: exports as unknown as Kernels, memory };
  }

  /** Views of consecutive arrays in the machine's memory. Their `byteOffset` is what a kernel takes. */
  function reserve(...lengths: number[]): Float64Array[] {
    let end = machine.kernels.workspace();
    const addresses = lengths.map((length) => {
      const address = end;
      end += 64 * Math.ceil(length / 8);
      return address;
    });
    if (end > MAX_BYTES) throw new InputError("limit-exceeded", "Dense matrices are limited to 2 GiB in all.");
    const shortfall = end - machine.memory.buffer.byteLength;
    if (shortfall > 0) machine.memory.grow(Math.ceil(shortfall / PAGE));
    return addresses.map((address, k) => new Float64Array(machine.memory.buffer, address, lengths[k]));
  }

  function release(): void {
    machine.resident = undefined;
    if (machine.memory.buffer.byteLength > RETAINED_BYTES) machine = start();
  }

  return {
    name: "webassembly",

    multiply(left, right) {
      const { rows, columns: inner } = left;
      const { columns } = right;
      const [a, b, c] = reserve(left.size, right.size, rows * columns);
      a.set(left.storage);
      b.set(right.storage);
      c.fill(0);
      const [atA, atB, atC] = [a, b, c].map((view) => view.byteOffset);
      machine.kernels.multiplyAdd(atA, 8 * inner, atB, atC, 8 * columns, rows, inner, columns, 1);
      release();
      return new FlatMatrix(rows, columns, c.slice());
    },

    factorise({ rows: size, storage }) {
      const [matrix, order] = reserve(storage.length, size);
      matrix.set(storage);
      machine.kernels.factorise(matrix.byteOffset, size, order.byteOffset);
      release();
      return {
        triangles: new FlatMatrix(size, size, matrix.slice()),
        order: new Int32Array(order.buffer, order.byteOffset, size).slice(),
      };
    },

    operator({ rows, columns, storage }) {
      const copy = storage.slice();
      const identity = Symbol();
      const product = (kernel: "apply" | "applyTransposed", vector: ArrayLike<number>, length: number) => {
        const [matrix, input, result] = reserve(copy.length, vector.length, length);
        if (machine.resident !== identity) matrix.set(copy);
        machine.resident = identity;
        input.set(vector);
        machine.kernels[kernel](matrix.byteOffset, rows, columns, input.byteOffset, result.byteOffset);
        return result.slice();
      };
      return {
        apply: (vector) => product("apply", vector, rows),
        applyTransposed: (vector) => product("applyTransposed", vector, columns),
      };
    },
  };
}

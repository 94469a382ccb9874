import { volterraKernelNorm } from "@resolvent/iterative";
import { curve, fractions, largest } from "../../reproduction/curves";
import { type ComputedCell, grid, labelled, type Paper } from "../../reproduction/paper";
import { examples } from "./examples";
import { DIGITS, type PreciseError, preciseError } from "./precise";

/** Only Table 1 and the last row of Table 5 come from the algorithm that the paper presents as its own. */
const SERIES = {
  1: { table: "1", variant: "published", steps: { 5: 5, 10: 10, 15: 16, 20: 20 } },
  2: { table: "2", variant: "orthogonal", steps: { 5: 8, 10: 10, 15: 14, 20: 36 } },
  3: { table: "4", variant: "orthogonal", steps: { 5: 15, 10: 21, 15: 29, 20: 35 } },
} as const;

type Id = keyof typeof SERIES;
type Degree = keyof (typeof SERIES)[Id]["steps"];

const IDS: readonly Id[] = [1, 2, 3];
const DEGREES: readonly Degree[] = [5, 10, 15, 20];

const computed = new Map<string, PreciseError>();

function errorFor(id: Id, degree: Degree): PreciseError {
  const { variant, steps } = SERIES[id];
  const error = computed.get(`${id} ${degree}`) ?? preciseError(id, steps[degree], { degree, variant });
  computed.set(`${id} ${degree}`, error);
  return error;
}

const NORMS = Object.entries({
  E_inf: ({ interpolated }: PreciseError) => largest(fractions(1000), interpolated),
  E_2: ({ norm }: PreciseError) => norm,
});

function errorCells(): ComputedCell[] {
  const byDegree = IDS.flatMap((id) => {
    const { table, steps } = SERIES[id];
    const rows = labelled(DEGREES, (degree) => `m=${degree}, iterations=${steps[degree]}`);
    return grid(table, rows, NORMS, (degree, norm) => norm(errorFor(id, degree)));
  });
  const points = labelled(fractions(5).slice(1), (x) => `t=${x.toFixed(1)}`);
  return [
    ...byDegree,
    ...grid("3", points, [["m=20", errorFor(2, 20)]], (x, { at }) => at(x)),
    ...grid(
      "5",
      labelled([4, 8, 16, 32], (degree) => `m=${degree}`),
      [["E_2", 70]],
      (degree, steps) =>
        preciseError(3, steps, { degree, variant: degree === 32 ? "published" : "orthogonal" }).norm,
    ),
  ];
}

function kernelNormCells(): ComputedCell[] {
  const { domain, equations } = examples[1].problem;
  const [{ kernel }] = equations[0].terms;
  const norm = volterraKernelNorm((x, t) => kernel?.(x, t, x - t) ?? 1, domain);
  // The Lipschitz constant gamma of the cosine is 1.
  return ["K", "K*gamma"].map((row) => ({ table: "text-ex1", row, column: "value", computed: norm }));
}

export const paper: Paper = {
  cells: () => [...errorCells().map((cell) => ({ ...cell, digits: DIGITS })), ...kernelNormCells()],
  figures: () =>
    IDS.map((id) => ({
      id: `${id}`,
      title: `Example ${id}, m = 15: the error`,
      series: [curve("error", fractions(400), errorFor(id, 15).interpolated)],
    })),
};

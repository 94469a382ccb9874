import { type Complex, linearAlgebraBackend } from "@resolvent/core";
import type { MethodEntry } from "../catalogue/entry";
import type { Answer } from "../solve";
import { classInWords } from "../structure/classes";
import { written } from "../values";

type Scalar = number | Complex;

/** However large the estimate, a table keeps this resolution: a column of zeros would pass for the solution. */
const COARSEST = 0.01;

/**
 * The answer as the JSON contract has it. An infinite value is null, and an infinite coordinate "inf" or "-inf". An
 * infinite estimate is the largest double, so that it fails every comparison with a tolerance.
 */
export function answerAsJson(answer: Answer<Scalar>): string {
  const { class: name, method, errorEstimate, values, eigenvalues, warnings, details } = answer;
  const coordinate = (x: number): number | string => (Number.isFinite(x) ? x : written(x));
  return JSON.stringify({
    class: name,
    method,
    errorEstimate: errorEstimate === undefined ? null : Math.min(errorEstimate, Number.MAX_VALUE),
    values: values.map((one) => ({
      ...one,
      at: typeof one.at === "number" ? coordinate(one.at) : one.at.map(coordinate),
    })),
    eigenvalues,
    warnings,
    details,
  });
}

/** Tables of the eigenvalues and the values, to the digits that the estimate supports, a plot, and what was learnt. */
export function answerAsText(answer: Answer<Scalar>, sketch?: string): string {
  const { unknowns, variables, values, eigenvalues, errorEstimate } = answer;
  const shown = (value: Scalar): string => scalarText(value, Math.min(errorEstimate ?? 0, COARSEST));
  const names = eigenvalues?.map((_, k) => `${unknowns[0]}_${k + 1}`) ?? unknowns;
  const count = values.length / names.length;
  const columns = names.map((name, k) => [
    `${name}(${variables})`,
    ...values.slice(k * count, (k + 1) * count).map(({ value }) => shown(value)),
  ]);
  const spectrum = eigenvalues && [
    ["mode", ...eigenvalues.map((_, k) => String(k + 1))],
    ["lambda", ...eigenvalues.map(shown)],
  ];
  const points = variables.map((name, axis) => [
    name,
    ...values.slice(0, count).map(({ at }) => written([at].flat()[axis])),
  ]);
  const backend = linearAlgebraBackend() === "webassembly" ? "WebAssembly" : "JavaScript";
  const facts = [
    ["class", "method", "error estimate"],
    [
      classInWords(answer.class),
      `${answer.method}, ${answer.size} unknowns, ${backend} linear algebra`,
      estimateText(errorEstimate),
    ],
  ];
  if (answer.history) {
    const rate =
      answer.contractionRate === undefined ? "" : `, contraction rate ${answer.contractionRate.toPrecision(2)}`;
    facts[0].push("iteration");
    facts[1].push(`${answer.iterations} steps${rate}`);
  }
  for (const [name, figure] of Object.entries(answer.details ?? {})) {
    facts[0].push(name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));
    facts[1].push(Number.isInteger(figure) ? String(figure) : figure.toExponential(2));
  }
  const tables = [...(spectrum ? [spectrum] : []), [...points, ...columns]];
  return [
    ...tables.map((table) => aligned(table, "padStart")),
    ...(sketch ? [sketch] : []),
    aligned(facts, "padEnd"),
  ].join("\n\n");
}

function estimateText(estimate: number | undefined): string {
  if (estimate === undefined) return "none: the answer was not checked, so not all digits shown are right";
  return Number.isFinite(estimate) ? estimate.toExponential(1) : "inf: no digit shown can be trusted";
}

/** A real number, or a + bi, without the digits that lie below its error, which is relative to max(1, |value|). */
function scalarText(value: Scalar, error: number): string {
  const size = Math.hypot(...[value].flat().filter(Number.isFinite));
  const resolution = Math.max(error, 1e-15) * Math.max(1, size);
  if (typeof value === "number") return rounded(value, resolution);
  const [re, im] = value.map((part) => rounded(part, resolution));
  return `${re} ${im.startsWith("-") ? "-" : "+"} ${im.replace(/^-/, "")}${Number.isFinite(value[1]) ? "" : " "}i`;
}

function rounded(value: number, resolution: number): string {
  if (!Number.isFinite(value)) return written(value);
  const decimals = Math.floor(-Math.log10(resolution));
  if (decimals >= 0 && Math.abs(value) < 1e6) return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");
  if (decimals < 0 && Math.abs(value) < resolution / 2) return "0";
  return value.toExponential(Math.max(0, Math.floor(Math.log10(Math.abs(value))) + decimals));
}

export function aligned(columns: readonly (readonly string[])[], pad: "padStart" | "padEnd"): string {
  const widths = columns.map((column) => column.reduce((width, cell) => Math.max(width, cell.length), 0));
  return columns[0]
    .map((_, row) =>
      columns
        .map((column, k) => column[row][pad](widths[k]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export function methodsAsText(entries: readonly MethodEntry[]): string {
  return entries
    .map(({ name, package: home, papers, summary, options }) => {
      const settings = options.map((option) => `  --set ${option.name}=${option.default}`);
      const meanings = options.map(
        (option) => `${option.summary}${option.choices ? `: ${option.choices.join(", ")}` : ""}`,
      );
      const heading = `${name}  (${[home, ...papers].join(", ")})\n  ${summary}`;
      return options.length > 0 ? `${heading}\n${aligned([settings, meanings], "padEnd")}` : heading;
    })
    .join("\n\n");
}

import { type Complex, linearAlgebraBackend } from "@resolvent/core";
import type { MethodEntry } from "../catalogue/entry";
import { formatColumn } from "../digits";
import type { Answer } from "../solve";
import { classInWords } from "../structure/classes";
import { written } from "../values";

type Scalar = number | Complex;

/**
 * The answer as the JSON contract has it. An infinite value is null, and an infinite coordinate "inf" or "-inf". An
 * error that is not known is null, and an infinite one the largest double, so that it fails every comparison with a
 * tolerance.
 */
export function answerAsJson(answer: Answer<Scalar>): string {
  const { class: name, method, errorEstimate, values, eigenvalues, warnings, details } = answer;
  const coordinate = (x: number): number | string => (Number.isFinite(x) ? x : written(x));
  const estimate = (error: number | undefined): number | null =>
    error === undefined ? null : Math.min(error, Number.MAX_VALUE);
  return JSON.stringify({
    class: name,
    method,
    errorEstimate: estimate(errorEstimate),
    values: values.map((one) => ({
      ...one,
      at: typeof one.at === "number" ? coordinate(one.at) : one.at.map(coordinate),
      error: estimate(one.error),
    })),
    eigenvalues,
    eigenvalueErrors: eigenvalues?.map((_, k) => estimate(answer.eigenvalueErrors?.[k])),
    warnings,
    details,
  });
}

/** Tables of the eigenvalues and the values, each to the digits that its error supports, a plot, and what was learnt. */
export function answerAsText(answer: Answer<Scalar>, sketch?: string): string {
  const { unknowns, variables, values, eigenvalues, errorEstimate } = answer;
  const names = eigenvalues?.map((_, k) => `${unknowns[0]}_${k + 1}`) ?? unknowns;
  const count = values.length / names.length;
  const columns = names.map((name, k) => [
    `${name}(${variables})`,
    ...formatColumn(values.slice(k * count, (k + 1) * count)),
  ]);
  const spectrum = eigenvalues && [
    ["mode", ...eigenvalues.map((_, k) => String(k + 1))],
    [
      "lambda",
      ...formatColumn(eigenvalues.map((value, k) => ({ value, error: answer.eigenvalueErrors?.[k] }))),
    ],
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

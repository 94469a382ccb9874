import type { Complex } from "@resolvent/core";
import { coordinatesOf } from "@resolvent/core/toolkit";
import Papa from "papaparse";
import type { Answer } from "../../solve";
import { written } from "../../values";
import type { Comparison } from "../compare";

type Scalar = number | Complex;

/**
 * A row for each point, with every digit; in an eigenproblem, for each mode and point. A complex quantity takes two
 * columns. The titles are names of the notation, which no spreadsheet takes for a formula.
 */
export function answerAsCsv({ unknowns, variables, values, eigenvalues }: Answer<Scalar>): string {
  const isComplex = [...(eigenvalues ?? []), values[0]?.value].some(Array.isArray);
  const titlesOf = (name: string): string[] => (isComplex ? [`re(${name})`, `im(${name})`] : [name]);
  const count = values.length / unknowns.length;
  const rows = values.slice(0, count).map(({ mode, at }, row) => {
    const spectrum = eigenvalues && mode ? [mode, eigenvalues[mode - 1]] : [];
    const own = unknowns.map((_, k) => values[k * count + row].value);
    return [...spectrum, ...coordinatesOf(at), ...own].flat().map(written);
  });
  const titles = [
    ...(eigenvalues ? ["mode", ...titlesOf("lambda")] : []),
    ...variables,
    ...unknowns.flatMap(titlesOf),
  ];
  return Papa.unparse([titles, ...rows], { newline: "\n" });
}

export function comparisonAsCsv({ ranked, refused }: Comparison): string {
  const columns = ["name", "error", "size", "seconds", "refused"];
  return Papa.unparse([...ranked, ...refused], { columns, newline: "\n", escapeFormulae: true });
}

import { composite, type Rule } from "@resolvent/core";
import { newtonCotes } from "@resolvent/quadrature";

export function trapezoid(cells: number): Rule {
  return composite(newtonCotes({ points: 2 }), cells);
}

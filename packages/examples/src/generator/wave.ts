// The solution cos(w X + p), whose integrals against exponentials are elementary.

import type { Chance } from "./chance";

export interface Wave {
  readonly frequency: number;
  readonly phase: number;
  /** w X + p, and its cosine. */
  readonly angle: string;
  readonly text: string;
  exact(x: number): number;
  /** Its value and its derivative at a place. */
  value(place: string): string;
  slope(place: string): string;
  /** Its integral over [0, 1] against exp(rate T). The rate may be a formula in X. */
  moment(rate: number | string): string;
  /** Its integrals against exp(-rate R): over [0, X], and over [0, 1]. */
  memory(rate: number): string;
  smoothed(rate: number): string;
}

/** The frequency is at least 1, so that no integral divides by a small number. */
export function waveOf({ across, between }: Chance, highest = 12): Wave {
  const [w, p] = [across(1, highest), between(0, 6)];
  const angleAt = (place: string): string => `${w}*${place} + ${p}`;
  /** exp(rate place) times this is a primitive of exp(rate place) times the wave. */
  const primitive = (rate: number | string, place: string): string =>
    `((${rate})*cos(${angleAt(place)}) + ${w}*sin(${angleAt(place)}))/((${rate})^2 + ${w}^2)`;
  const memory = (rate: number): string =>
    `(${primitive(rate, "X")} - exp(-${rate}*X)*${primitive(rate, "0")})`;
  return {
    frequency: w,
    phase: p,
    angle: angleAt("X"),
    text: `cos(${angleAt("X")})`,
    exact: (x) => Math.cos(w * x + p),
    value: (place) => `cos(${angleAt(place)})`,
    slope: (place) => `(-${w}*sin(${angleAt(place)}))`,
    moment: (rate) => `(exp(${rate})*${primitive(rate, "1")} - ${primitive(rate, "0")})`,
    memory,
    smoothed: (rate) =>
      `(${memory(rate)} + exp(-${rate}*(1 - X))*${primitive(-rate, "1")} - ${primitive(-rate, "X")})`,
  };
}

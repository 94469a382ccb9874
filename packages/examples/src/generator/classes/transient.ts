// Solutions with a part that is easy to miss: a distant pulse, a mode that is small before it is large, a thin layer.

import { type Chance, short } from "../chance";
import type { Classes, Recipe, Sketch } from "../recipe";
import { decay, past } from "../spellings";

/** A narrow pulse inside the unit interval, or a wide one far out on the half-line. */
function pulseOf({ pick, across, between }: Chance): { m: number; d: number; domain?: Sketch["domain"] } {
  return pick<ReturnType<typeof pulseOf>>(
    { m: between(0.2, 0.8), d: across(1e-5, 5e-3) },
    { m: across(50, 2000), d: across(0.1, 1.2), domain: "half-line" },
  );
}

/** The pulse is 40 widths or more from each end, so that what an end cuts off is far below rounding. */
const dose: Recipe = (chance) => {
  const { m, d, domain } = pulseOf(chance);
  const k = short(chance.between(0.3, 3) / m);
  const source = `exp(-${k}*(T - ${m}))*sech((T - ${m})/${d})^2/(2*${d})`;
  return {
    equation: `u(x) = ${past(chance, `${source} - ${k}*u(t)`)}`,
    domain,
    exact: [(x) => Math.exp(-k * (x - m)) / (1 + Math.exp((-2 * (x - m)) / d))],
    features: [m],
  };
};

const bumpInTheKernel: Recipe = (chance) => {
  const [{ m, d, domain }, c] = [pulseOf(chance), chance.signed(0.2, 0.8)];
  const bump = `exp(-((T - ${m})/${d})^2)/(${d}*sqrt(pi))`;
  return {
    equation: `u(x) = 1 + ${c}*int(${bump}*u(t), t, 0, ${domain ? "inf" : 1})`,
    domain,
    exact: [() => 1 / (1 - c)],
    cancellation: 4,
  };
};

const bumpInTheForcing: Recipe = (chance) => {
  const [{ m, d, domain }, c] = [pulseOf(chance), chance.signed(0.2, 0.8)];
  return {
    equation: `u(x) = exp(-((X - ${m})/${d})^2) + ${c}*int(exp(-X)*u(t), t, 0, ${domain ? "inf" : 1})`,
    domain,
    exact: [
      (x) => {
        const total = (d * Math.sqrt(Math.PI)) / (1 - c * (domain ? 1 : -Math.expm1(-1)));
        return Math.exp(-(((x - m) / d) ** 2)) + c * Math.exp(-x) * total;
      },
    ],
    features: [m],
    cancellation: 4,
  };
};

/** u' = rate u, or its integral form, in which the rounding of the forcing grows as the solution does. */
function growth(chance: Chance, rate: string, depth: number, logarithm: (x: number) => number): Sketch {
  const form = chance.pick<Sketch>(
    { equation: `u'(x) = ${rate}*u(x)`, conditions: ["u(0) = 1"] },
    { equation: `u(x) = 1 + ${past(chance, `${rate.replaceAll("X", "T")}*u(t)`)}`, illConditioned: true },
  );
  return { ...form, exact: [(x) => Math.exp(logarithm(x))], cancellation: depth };
}

const valley: Recipe = (chance) => {
  const depth = chance.across(3, 80);
  return growth(chance, `${depth}*(8*X - 4)`, depth, (x) => -4 * depth * x * (1 - x));
};

const seasons: Recipe = (chance) => {
  const [depth, n] = [chance.across(3, 50), chance.whole(1, 3)];
  const rate = `(-${depth}*${n}*pi*sin(${2 * n}*pi*X))`;
  return growth(chance, rate, depth, (x) => -depth * Math.sin(n * Math.PI * x) ** 2);
};

const seed: Recipe = (chance) => {
  const k = chance.between(10, 60);
  const start = short(Math.exp(-k) * chance.across(1, 1e4));
  return {
    equation: `u'(x) = ${k}^2*${past(chance, "u(t)")}`,
    conditions: [`u(0) = ${start}`],
    exact: [(x) => start * Math.cosh(k * x)],
  };
};

const fastRelaxation: Recipe = (chance) => {
  const [k, w] = [chance.across(1e2, 1e8), chance.across(1, 10)];
  return {
    equation: `u(x) = ${k}*${past(chance, `cos(${w}*T) - u(t)`)}`,
    exact: [(x) => (k * (k * Math.cos(w * x) + w * Math.sin(w * x) - k * Math.exp(-k * x))) / (k * k + w * w)],
    // The rounding of the cosine is multiplied by k.
    illConditioned: k > 1e3,
  };
};

const shortMemory: Recipe = (chance) => {
  const k = chance.across(1e2, 1e6);
  const c = short(k * chance.across(0.2, 5));
  return {
    equation: `u(x) = 1 - ${c}*${past(chance, `${decay(chance, k)}*u(t)`)}`,
    exact: [(x) => (k + c * Math.exp(-(k + c) * x)) / (k + c)],
  };
};

const boundaryLayer: Recipe = ({ across }) => {
  const d = across(1e-7, 1e-2);
  return {
    equation: `${d}*u''(x) + u'(x) = int(u(t), t, 0, 1) - (1 - ${d})`,
    conditions: ["u(0) = 0", "u(1) = 1"],
    exact: [(x) => -Math.expm1(-x / d)],
  };
};

export const transient: Classes = {
  pulses: [dose, bumpInTheKernel, bumpInTheForcing],
  regrowth: [valley, seasons, seed],
  stiff: [fastRelaxation, shortMemory, boundaryLayer],
};

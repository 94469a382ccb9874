// Equations of the first kind that are well posed but for a derivative, and those with a principal value.

import type { Classes, Recipe } from "../recipe";
import { abelIntegral, decay, logarithm, past, pole, weakExponent } from "../spellings";
import { waveOf } from "../wave";

const deconvolution: Recipe = (chance) => {
  const [wave, k] = [waveOf(chance), chance.across(0.3, 10)];
  return { equation: `${past(chance, `${decay(chance, k)}*u(t)`)} = ${wave.memory(k)}`, exact: [wave.exact] };
};

const abel: Recipe = (chance) => {
  const [a, q] = [weakExponent(chance), chance.pick(1, 2, chance.between(0.2, 2.5))];
  const ofPower = `gamma(1 - ${a})*gamma(1 + ${q})/gamma(2 + ${q} - ${a})*X^(1 + ${q} - ${a})`;
  return {
    equation: `${abelIntegral(chance, a)} = X^(1 - ${a})/(1 - ${a}) + ${ofPower}`,
    exact: [(x) => 1 + x ** q],
    cancellation: 4,
  };
};

const tautochrone: Recipe = (chance) => {
  const a = chance.pick(0.5, chance.between(0.3, 0.9));
  return {
    equation: `${abelIntegral(chance, a)} = pi/sin(pi*${a})`,
    exact: [(x) => x ** (a - 1)],
    cancellation: 4,
  };
};

const symm: Recipe = (chance) => {
  const b = chance.signed(0.1, 0.8);
  return {
    equation: `int(${logarithm(chance, "R")}*u(t), t, 0, 1) = -pi*(log(4) + ${b}*(2*X - 1))`,
    exact: [(x) => (1 + b * (2 * x - 1)) / Math.sqrt(x * (1 - x))],
  };
};

const carleman: Recipe = (chance) => {
  const a = chance.pick(0.5, chance.between(0.2, 0.8));
  return {
    equation: `int(${pole(chance, "R", a)}*u(t), t, 0, 1) = pi/cos(pi*${a}/2)`,
    exact: [(x) => (x * (1 - x)) ** ((a - 1) / 2)],
    cancellation: 4,
  };
};

const crack: Recipe = ({ between, spelling }) => {
  const a = between(1.1, 3);
  const integral = spelling("pv(u(t)/(-D), t, 0, 1)", "-pv(u(t)/D, t, 0, 1)", "-pv(D*u(t)/D^2, t, 0, 1)");
  return {
    equation: `${integral} = 2*pi/(sqrt(${a}^2 - 1)*(${a} + 1 - 2*X))`,
    conditions: [`int(u(t), t, 0, 1) = pi/sqrt(${a}^2 - 1)`],
    exact: [(x) => 1 / ((a + 1 - 2 * x) * Math.sqrt(x * (1 - x)))],
    cancellation: 4,
  };
};

const aerofoil: Recipe = ({ signed }) => {
  const b = signed(0.1, 2);
  return {
    equation: `pv(u(t)/D, t, 0, 1) = pi*(1 + ${b}*(X - 1/2))`,
    conditions: ["u(1) = 0"],
    exact: [(x) => Math.sqrt((1 - x) / x) * (1 + b * x)],
  };
};

const secondKind: Recipe = ({ between }) => {
  const a = between(0.1, 0.45);
  return {
    equation: `cos(pi*${a})*u(x) + sin(pi*${a})/pi*pv(u(t)/D, t, 0, 1) = 1`,
    conditions: ["u(1) = 0"],
    exact: [(x) => ((1 - x) / x) ** a],
    cancellation: 2,
  };
};

export const firstKind: Classes = {
  "first-kind": [deconvolution, abel, tautochrone, symm, carleman],
  cauchy: [crack, aerofoil, secondKind],
};

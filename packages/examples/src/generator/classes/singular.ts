// Equations of the second kind with weakly singular kernels, or with solutions that are singular at an end.

import { short } from "../chance";
import type { Classes, Recipe } from "../recipe";
import { mittagLeffler } from "../series";
import { abelIntegral, logarithm, past, pole, weakExponent } from "../spellings";

const abelWithPowers: Recipe = (chance) => {
  const [a, q, c] = [weakExponent(chance), chance.between(0.1, 2.5), chance.between(0.2, 3)];
  const ofOne = `X^(1 - ${a})/(1 - ${a})`;
  const ofPower = `gamma(1 - ${a})*gamma(1 + ${q})/gamma(2 + ${q} - ${a})*X^(1 + ${q} - ${a})`;
  const integral = abelIntegral(chance, a);
  return {
    equation: `u(x) = 1 + X^${q} + ${c}*(${ofOne} + ${ofPower}) - ${c}*${integral}`,
    exact: [(x) => 1 + x ** q],
  };
};

const abelRelaxation: Recipe = (chance) => {
  const [a, c] = [chance.pick(0.5, chance.between(0.05, 0.7)), chance.signed(0.3, 1)];
  return {
    equation: `u(x) = 1 + ${c}/gamma(1 - ${a})*${abelIntegral(chance, a)}`,
    exact: [(x) => mittagLeffler(1 - a, c * x ** (1 - a))],
    cancellation: 8,
  };
};

const powerKernel: Recipe = (chance) => {
  const [a, b] = [weakExponent(chance), chance.signed(0.1, 0.9)];
  const c = short((chance.signed(0.2, 0.8) * (1 - a)) / 2);
  const mass = `(X^(1 - ${a}) + (1 - X)^(1 - ${a}))/(1 - ${a})`;
  const tilt = `((1 - X)^(2 - ${a}) - X^(2 - ${a}))/(2 - ${a})`;
  const forcing = `(1 + ${b}*X)*(1 - ${c}*${mass}) - ${c}*${b}*${tilt}`;
  return {
    equation: `u(x) = ${forcing} + ${c}*int(${pole(chance, "R", a)}*u(t), t, 0, 1)`,
    exact: [(x) => 1 + b * x],
  };
};

const offDiagonal: Recipe = (chance) => {
  const [a, lag] = [chance.between(0.1, 0.6), chance.between(0.1, 0.8)];
  const c = short((chance.signed(0.2, 0.8) * (1 - a)) / 2);
  const mass = `(sign(X - ${lag})*abs(X - ${lag})^(1 - ${a}) + (1 + ${lag} - X)^(1 - ${a}))/(1 - ${a})`;
  return {
    equation: `u(x) = 1 - ${c}*${mass} + ${c}*int(${pole(chance, `abs(D - ${lag})`, a)}*u(t), t, 0, 1)`,
    exact: [() => 1],
  };
};

const logarithmicKernel: Recipe = (chance) => {
  const [b, c] = [chance.signed(0.1, 0.9), chance.signed(0.1, 0.5)];
  const mass = "(X*log(X) + (1 - X)*log((1 - X)) - 1)";
  const tilt = "((1 - X)^2*(2*log((1 - X)) - 1) - X^2*(2*log(X) - 1))/4";
  const forcing = `(1 + ${b}*X)*(1 - ${c}*${mass}) - ${c}*${b}*${tilt}`;
  return {
    equation: `u(x) = ${forcing} + ${c}*int(${logarithm(chance, "R")}*u(t), t, 0, 1)`,
    exact: [(x) => 1 + b * x],
  };
};

const logarithmicMemory: Recipe = (chance) => {
  const [b, c] = [chance.signed(0.1, 2), chance.signed(0.2, 1.5)];
  const forcing = `1 + ${b}*X - ${c}*(X*(log(X) - 1) + ${b}*X^2*(2*log(X) - 3)/4)`;
  return {
    equation: `u(x) = ${forcing} + ${c}*${past(chance, `${logarithm(chance, "D")}*u(t)`)}`,
    exact: [(x) => 1 + b * x],
    cancellation: 4,
  };
};

const periodicLogarithm: Recipe = (chance) => {
  const [n, c] = [chance.whole(1, 6), chance.between(-1.5, 0.8)];
  const kernel = chance.spelling(
    "log(abs(2*sin(pi*D)))",
    "log(4*sin(pi*D)^2)/2",
    "log((cos(2*pi*X) - cos(2*pi*T))^2 + (sin(2*pi*X) - sin(2*pi*T))^2)/2",
  );
  return {
    equation: `u(x) = (1 + ${c}/${2 * n})*cos(${2 * n}*pi*X) + ${c}*int(${kernel}*u(t), t, 0, 1)`,
    exact: [(x) => Math.cos(2 * n * Math.PI * x)],
    cancellation: 4,
  };
};

const powersAtBothEnds: Recipe = ({ between, signed }) => {
  const [p, q, c] = [between(0.1, 1.9), between(0.1, 1.9), signed(0.2, 1.5)];
  const moment = `(1/(${p} + 2) + 1/((${q} + 1)*(${q} + 2)))`;
  return {
    equation: `u(x) = X^${p} + (1 - X)^${q} - ${c}*cos(2*X)*${moment} + ${c}*int(cos(2*X)*T*u(t), t, 0, 1)`,
    exact: [(x) => x ** p + (1 - x) ** q],
  };
};

const singularWeight: Recipe = (chance) => {
  const [a, c] = [weakExponent(chance), chance.signed(0.2, 2)];
  return {
    equation: `u(x) = 1 + ${c}*(1 - ${a})*${past(chance, `${pole(chance, "T", a)}*u(t)`)}`,
    exact: [(x) => Math.exp(c * x ** (1 - a))],
    cancellation: 2,
  };
};

const logarithmAtAnEnd: Recipe = ({ between, signed }) => {
  const [p, c] = [between(0.5, 2), signed(0.2, 0.8)];
  return {
    equation: `u(x) = 1 + X^${p}*log(X) - ${c}*exp(-X)*(1 - 1/(${p} + 1)^2) + ${c}*int(exp(-X)*u(t), t, 0, 1)`,
    exact: [(x) => (x > 0 ? 1 + x ** p * Math.log(x) : 1)],
  };
};

export const singular: Classes = {
  "weak-power": [abelWithPowers, abelRelaxation, powerKernel, offDiagonal],
  "weak-log": [logarithmicKernel, logarithmicMemory, periodicLogarithm],
  "end-singular": [powersAtBothEnds, singularWeight, logarithmAtAnEnd],
};

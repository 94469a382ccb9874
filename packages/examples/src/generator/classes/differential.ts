// Equations with derivatives, of whole or fractional order, and with delays.

import type { Classes, Recipe } from "../recipe";
import { factorial, mittagLeffler, sumOf } from "../series";
import { decay, past, pole, weakExponent } from "../spellings";
import { waveOf } from "../wave";

const dampedWithMemory: Recipe = (chance) => {
  const [wave, k, a, c] = [
    waveOf(chance, 30),
    chance.across(0.3, 20),
    chance.between(0, 5),
    chance.between(0.5, 9),
  ];
  const forcing = `${wave.slope("X")} + ${a}*${wave.text} + ${c}*${wave.memory(k)}`;
  return {
    equation: `u'(x) = ${forcing} - ${a}*u(x) - ${c}*${past(chance, `${decay(chance, k)}*u(t)`)}`,
    conditions: [`u(0) = ${wave.value("0")}`],
    exact: [wave.exact],
  };
};

const circuit: Recipe = (chance) => {
  const w = chance.across(1, 60);
  return {
    equation: `u'(x) = -${w}^2*${past(chance, "u(t)")}`,
    conditions: ["u(0) = 1"],
    exact: [(x) => Math.cos(w * x)],
  };
};

const thirdOrderGrowth: Recipe = (chance) => {
  const k = chance.across(0.5, 8);
  return {
    equation: `u''(x) = ${k}^3*${past(chance, "u(t)")} + ${k}^2`,
    conditions: ["u(0) = 1", `u'(0) = ${k}`],
    exact: [(x) => Math.exp(k * x)],
  };
};

const twoPoint: Recipe = (chance) => {
  const [wave, a, c] = [waveOf(chance), chance.across(0.1, 100), chance.signed(0.2, 1.5)];
  const forcing = `-(${wave.frequency}^2 + ${a})*${wave.text} - ${c}*${wave.moment("-X")}`;
  const farEnd = chance.pick(
    `u(1) = ${wave.value("1")}`,
    `u'(1) = ${wave.slope("1")}`,
    `u'(1) + 2*u(1) = ${wave.slope("1")} + 2*${wave.value("1")}`,
    `int(u(t), t, 0, 1) = ${wave.moment(0)}`,
  );
  return {
    equation: `u''(x) - ${a}*u(x) = ${forcing} + ${c}*int(exp(-X*T)*u(t), t, 0, 1)`,
    conditions: [`u(0) = ${wave.value("0")}`, farEnd],
    exact: [wave.exact],
    cancellation: 4,
  };
};

const caputoRelaxation: Recipe = (chance) => {
  const [a, c] = [chance.pick(0.5, chance.between(0.3, 0.9)), chance.between(0.3, 1)];
  return {
    equation: `${past(chance, `${pole(chance, "D", a)}*u'(t)`)}/gamma(1 - ${a}) = -${c}*u(x)`,
    conditions: ["u(0) = 1"],
    exact: [(x) => mittagLeffler(a, -c * x ** a)],
    cancellation: 8,
  };
};

const caputoRiccati: Recipe = (chance) => {
  const [a, q] = [weakExponent(chance), chance.between(1, 2.5)];
  const forcing = `gamma(1 + ${q})/gamma(1 + ${q} - ${a})*X^(${q} - ${a}) + (1 + X^${q})^2`;
  return {
    equation: `${past(chance, `${pole(chance, "D", a)}*u'(t)`)}/gamma(1 - ${a}) = ${forcing} - u(x)^2`,
    conditions: ["u(0) = 1"],
    guess: "1",
    exact: [(x) => 1 + x ** q],
  };
};

const constantDelay: Recipe = (chance) => {
  const [a, lag] = [chance.between(0.5, 3), chance.across(0.05, 0.7)];
  const form = chance.pick(
    { equation: `u(x) = 1 - ${a}*int(u(t - ${lag}), t, 0, x)` },
    { equation: `u'(x) = -${a}*u(x - ${lag})`, conditions: ["u(0) = 1"] },
  );
  return {
    ...form,
    history: "1",
    exact: [(x) => sumOf((n) => (-a * Math.max(0, x - (n - 1) * lag)) ** n / factorial(n))],
    features: [lag, 2 * lag],
    cancellation: Math.exp(a) / 2,
  };
};

const pantograph: Recipe = ({ between }) => {
  const [a, q] = [between(-2, 4), between(0.1, 0.95)];
  return {
    equation: `u(x) = 1 + ${a}*int(u(${q}*t), t, 0, x)`,
    exact: [(x) => sumOf((n) => ((a * x) ** n * q ** ((n * (n - 1)) / 2)) / factorial(n))],
    cancellation: 4,
  };
};

const movingWindow: Recipe = ({ across, between, signed }) => {
  const [w, lag, c] = [across(2, 20), between(0.1, 0.6), signed(0.3, 1.5)];
  const integral = `(sin(${w}*X) - sin(${w}*(X - ${lag})))/${w}`;
  return {
    equation: `u(x) = cos(${w}*X) - ${c}*${integral} + ${c}*int(u(t), t, x - ${lag}, x)`,
    history: `cos(${w}*X)`,
    exact: [(x) => Math.cos(w * x)],
  };
};

export const differential: Classes = {
  "initial-value": [dampedWithMemory, circuit, thirdOrderGrowth],
  "boundary-value": [twoPoint],
  caputo: [caputoRelaxation, caputoRiccati],
  delay: [constantDelay, pantograph, movingWindow],
};

// The half-line and the whole line.

import type { Classes, Recipe } from "../recipe";
import { decay, past } from "../spellings";

const wienerHopf: Recipe = ({ pick, between, signed }) => {
  const [a, c] = [pick(between(0.1, 0.7), between(1.5, 5)), signed(0.2, 0.8)];
  const integral = `((exp(-${a}*X) - exp(-X))/(1 - ${a}) + exp(-${a}*X)/(1 + ${a}))`;
  return {
    equation: `u(x) = exp(-${a}*X) - ${c}/2*${integral} + ${c}/2*int(exp(-R)*u(t), t, 0, inf)`,
    domain: "half-line",
    exact: [(x) => Math.exp(-a * x)],
    cancellation: 2,
  };
};

const algebraicTail: Recipe = ({ pick, between, signed }) => {
  const [p, c] = [pick(1, 2, between(0.5, 3)), signed(0.2, 0.8)];
  return {
    equation: `u(x) = (1 + X)^(-${p}) - ${c}*exp(-X)/(${p} + 1) + ${c}*int(exp(-X)*u(t)/(1 + T)^2, t, 0, inf)`,
    domain: "half-line",
    exact: [(x) => (1 + x) ** -p],
  };
};

const relaxation: Recipe = (chance) => {
  const [k, c] = [chance.across(0.2, 5), chance.across(0.2, 5)];
  return {
    equation: `u(x) = 1 - ${c}*${past(chance, `${decay(chance, k)}*u(t)`)}`,
    domain: "half-line",
    exact: [(x) => (k + c * Math.exp(-(k + c) * x)) / (k + c)],
  };
};

const gaussianBlur: Recipe = ({ across, pick, signed }) => {
  const [m, s, c] = [pick(0, signed(0.5, 5), signed(10, 700)), across(0.1, 4), signed(0.2, 0.8)];
  const forcing = `exp(-(X - ${m})^2) - ${c}*exp(-(X - ${m})^2/(1 + ${s}))/sqrt(1 + ${s})`;
  return {
    equation: `u(x) = ${forcing} + ${c}/sqrt(pi*${s})*int(exp(-D^2/${s})*u(t), t, -inf, inf)`,
    domain: "line",
    exact: [(x) => Math.exp(-((x - m) ** 2))],
    features: [m],
  };
};

const lorentzianBlur: Recipe = ({ across, signed }) => {
  const [d, c] = [across(0.3, 3), signed(0.2, 0.8)];
  const forcing = `1/(1 + X^2) - ${c}*(1 + ${d})/((1 + ${d})^2 + X^2)`;
  return {
    equation: `u(x) = ${forcing} + ${c}/pi*int(${d}*u(t)/(${d}^2 + D^2), t, -inf, inf)`,
    domain: "line",
    exact: [(x) => 1 / (1 + x * x)],
  };
};

export const infinite: Classes = {
  "half-line": [wienerHopf, algebraicTail, relaxation],
  "whole-line": [gaussianBlur, lorentzianBlur],
};

// Linear equations of the second kind with smooth kernels.

import { short } from "../chance";
import type { Classes, Recipe } from "../recipe";
import { factorial, sumOf } from "../series";
import { cosine, decay, past } from "../spellings";
import { waveOf } from "../wave";

const exponentialKernel: Recipe = (chance) => {
  const [wave, a] = [waveOf(chance), chance.signed(0.5, 3)];
  const c = short(chance.signed(0.2, 0.8) * Math.exp(-Math.max(a, 0)));
  return {
    equation: `u(x) = ${wave.text} - ${c}*${wave.moment(`${a}*X`)} + ${c}*int(exp(${a}*X*T)*u(t), t, 0, 1)`,
    exact: [wave.exact],
  };
};

const nearbyPole: Recipe = ({ between, across, signed }) => {
  const [a, b, c] = [between(1, 2), across(1e-3, 0.4), signed(0.2, 1)];
  const integral = `${b}*(log(1 + 1/${b}) - log(1 + 1/(${a} + X)))/(${a} + X - ${b})`;
  return {
    equation: `u(x) = ${b}/(${b} + X) - ${c}*${integral} + ${c}*int(u(t)/(${a} + X + T), t, 0, 1)`,
    exact: [(x) => b / (b + x)],
  };
};

const poissonKernel: Recipe = ({ between, signed, whole, spelling }) => {
  const [r, c, n] = [between(0.1, 0.8), signed(0.2, 0.8), whole(1, 5)];
  const divisor = spelling(`(1 - ${r})^2 + 4*${r}*sin(pi*D)^2`, `1 - 2*${r}*cos(2*pi*D) + ${r}^2`);
  return {
    equation: `u(x) = (1 - ${c}*${r}^${n})*sin(${2 * n}*pi*X) + ${c}*int((1 - ${r}^2)*u(t)/(${divisor}), t, 0, 1)`,
    exact: [(x) => Math.sin(2 * n * Math.PI * x)],
  };
};

const oscillator: Recipe = (chance) => {
  const w = chance.across(1, 80);
  return { equation: `u(x) = 1 - ${w}^2*${past(chance, "D*u(t)")}`, exact: [(x) => Math.cos(w * x)] };
};

const fadingMemory: Recipe = (chance) => {
  const [wave, k, c] = [waveOf(chance, 40), chance.across(0.3, 30), chance.between(-1, 5)];
  const integrand = `${decay(chance, k)}*u(t)`;
  const integral = chance.spelling(past(chance, integrand), `int(step(D)*${integrand}, t, 0, 1)`);
  return { equation: `u(x) = ${wave.text} + ${c}*${wave.memory(k)} - ${c}*${integral}`, exact: [wave.exact] };
};

const varyingRate: Recipe = (chance) => {
  const [w, a, b] = [chance.across(2, 30), chance.signed(0.5, 4), chance.between(0.2, 3)];
  const integrand = `(1 + ${b}*X^2)/(1 + ${b}*T^2)*cos(${w}*T)*u(t)`;
  return {
    equation: `u(x) = 1 + ${b}*X^2 + ${a}*${past(chance, integrand)}`,
    exact: [(x) => (1 + b * x * x) * Math.exp((a * Math.sin(w * x)) / w)],
  };
};

const memoryAndMean: Recipe = (chance) => {
  const [wave, k] = [waveOf(chance), chance.across(0.3, 10)];
  const [b, c] = [chance.signed(0.1, 0.45), chance.signed(0.1, 0.45)];
  const forcing = `${wave.text} - ${b}*${wave.memory(k)} - ${c}*${wave.moment("-X")}`;
  const memory = past(chance, `${decay(chance, k)}*u(t)`);
  return {
    equation: `u(x) = ${forcing} + ${b}*${memory} + ${c}*int(exp(-X*T)*u(t), t, 0, 1)`,
    exact: [wave.exact],
  };
};

const fourierKernel: Recipe = ({ across, between, signed }) => {
  const [k, a, c] = [across(10, 200), between(0.5, 2), signed(0.2, 0.8)];
  const integral = `(${a} + exp(-${a})*(${k}*X*sin(${k}*X) - ${a}*cos(${k}*X)))/(${a}^2 + (${k}*X)^2)`;
  return {
    equation: `u(x) = exp(-${a}*X) - ${c}*${integral} + ${c}*int(cos(${k}*X*T)*u(t), t, 0, 1)`,
    exact: [(x) => Math.exp(-a * x)],
  };
};

const oscillatingDifference: Recipe = (chance) => {
  const [k, c] = [chance.across(10, 200), chance.signed(0.2, 0.8)];
  const integral = `(sin(${k}*X) + sin(${k}*(1 - X)))/${k}`;
  return {
    equation: `u(x) = 1 - ${c}*${integral} + ${c}*int(${cosine(chance, k)}*u(t), t, 0, 1)`,
    exact: [() => 1],
  };
};

const oscillatingSolution: Recipe = (chance) => {
  const [wave, c] = [waveOf(chance, 400), chance.signed(0.2, 0.8)];
  return {
    equation: `u(x) = ${wave.text} - ${c}*${wave.moment("-X")} + ${c}*int(exp(-X*T)*u(t), t, 0, 1)`,
    exact: [wave.exact],
  };
};

const productOfWaves: Recipe = (chance) => {
  const [along, up, c] = [waveOf(chance, 8), waveOf(chance, 8), chance.signed(0.2, 0.8)];
  const inY = (text: string): string => text.replaceAll("X", "Y");
  const forcing = `${along.text}*${inY(up.text)} - ${c}*${along.moment("-X")}*${up.moment("-2*Y")}`;
  const kernel = chance.spelling("exp(-X*T - 2*Y*S)", "exp(-X*T)/exp(Y*S)^2");
  return {
    equation: `u(x, y) = ${forcing} + ${c}*int(int(${kernel}*u(t, s), t, 0, 1), s, 0, 1)`,
    domain: "square",
    exact: [(x, y) => along.exact(x) * up.exact(y)],
  };
};

const goursat: Recipe = ({ between }) => {
  const a = between(-3, 8);
  return {
    equation: `u(x, y) = 1 + ${a}*int(int(u(t, s), t, 0, x), s, 0, y)`,
    domain: "square",
    exact: [(x, y) => sumOf((n) => (a * x * y) ** n / factorial(n) ** 2)],
    cancellation: 2,
  };
};

export const smooth: Classes = {
  fredholm: [exponentialKernel, nearbyPole, poissonKernel],
  volterra: [oscillator, fadingMemory, varyingRate],
  mixed: [memoryAndMean],
  oscillatory: [fourierKernel, oscillatingDifference, oscillatingSolution],
  rectangle: [productOfWaves, goursat],
};

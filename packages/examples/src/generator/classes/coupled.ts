// Systems, and complex equations.

import type { Classes, Recipe } from "../recipe";
import { past } from "../spellings";
import { waveOf } from "../wave";

const rotation: Recipe = (chance) => {
  const w = chance.across(1, 40);
  return {
    equation: [`u(x) = 1 - ${w}*${past(chance, "v(t)")}`, `v(x) = ${w}*${past(chance, "u(t)")}`],
    exact: [(x) => Math.cos(w * x), (x) => Math.sin(w * x)],
  };
};

const twoWaves: Recipe = (chance) => {
  const [first, second, k] = [waveOf(chance), waveOf(chance, 40), chance.across(1, 10)];
  const [b, c] = [chance.signed(0.2, 0.8), chance.signed(0.2, 0.8)];
  return {
    equation: [
      `u(x) = ${first.text} - ${b}*${second.moment("-X")} + ${b}*int(exp(-X*T)*v(t), t, 0, 1)`,
      `v(x) = ${second.text} - ${c}*${first.smoothed(k)} + ${c}*int(exp(-${k}*R)*u(t), t, 0, 1)`,
    ],
    exact: [first.exact, second.exact],
  };
};

const epidemic: Recipe = (chance) => {
  const [r, start] = [chance.across(1, 20), chance.across(1e-3, 0.5)];
  const infections = `${r}*${past(chance, "u(t)*v(t)")}`;
  const odds = (x: number): number => (start / (1 - start)) * Math.exp(r * x);
  return {
    equation: [`u(x) = 1 - ${start} - ${infections}`, `v(x) = ${start} + ${infections}`],
    exact: [(x) => 1 / (1 + odds(x)), (x) => odds(x) / (1 + odds(x))],
  };
};

const spiral: Recipe = (chance) => {
  const [a, w] = [chance.between(-4, 3), chance.across(1, 50)];
  return {
    equation: `u(x) = 1 + (${a} + ${w}*i)*${past(chance, "u(t)")}`,
    exact: [(x) => [Math.exp(a * x) * Math.cos(w * x), Math.exp(a * x) * Math.sin(w * x)]],
  };
};

const scattering: Recipe = ({ across, between, signed, spelling }) => {
  const [k, w] = [across(4, 40), between(0.5, 3)];
  const c = `(${signed(0.1, 0.55)} + ${signed(0.1, 0.55)}*i)`;
  const behind = `(exp(i*${w}*X) - exp(i*${k}*X))/(i*(${w} - ${k}))`;
  const ahead = `(exp(i*(${w} + ${k}*(1 - X))) - exp(i*${w}*X))/(i*(${w} + ${k}))`;
  const kernel = spelling(`exp(i*${k}*R)`, `(cos(${k}*D) + i*sin(${k}*R))`);
  return {
    equation: `u(x) = exp(i*${w}*X) - ${c}*(${behind} + ${ahead}) + ${c}*int(${kernel}*u(t), t, 0, 1)`,
    exact: [(x) => [Math.cos(w * x), Math.sin(w * x)]],
  };
};

export const coupled: Classes = { system: [rotation, twoWaves, epidemic], complex: [spiral, scattering] };

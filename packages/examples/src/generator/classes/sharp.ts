// Kernels and data with kinks, peaks and jumps.

import type { Classes, Recipe } from "../recipe";
import { green, past } from "../spellings";
import { waveOf } from "../wave";

/** The kernel exp(-k R), with k in a range. */
function screened(lowest: number, highest: number): Recipe {
  return (chance) => {
    const [wave, k, c] = [waveOf(chance), chance.across(lowest, highest), chance.signed(0.2, 0.8)];
    const factor = `${c}*${k}/2`;
    return {
      equation: `u(x) = ${wave.text} - ${factor}*${wave.smoothed(k)} + ${factor}*int(exp(-${k}*R)*u(t), t, 0, 1)`,
      exact: [wave.exact],
    };
  };
}

const loadedString: Recipe = (chance) => {
  const k = chance.across(1, 40);
  return {
    equation: `u(x) = 1 - ${k}^2*int(${green(chance)}*u(t), t, 0, 1)`,
    exact: [(x) => (Math.exp(-k * x) + Math.exp(-k * (1 - x))) / (1 + Math.exp(-k))],
  };
};

const kinkedSolution: Recipe = ({ between, signed, spelling }) => {
  const [m, c] = [between(0.1, 0.9), signed(0.2, 0.8)];
  const kink = spelling(`abs(X - ${m})`, `max(X - ${m}, ${m} - X)`, `(X - ${m})*sign(X - ${m})`);
  return {
    equation: `u(x) = ${kink} - ${c}*cos(3*X)*(${m}^2 + (1 - ${m})^2)/2 + ${c}*int(cos(3*X)*u(t), t, 0, 1)`,
    exact: [(x) => Math.abs(x - m)],
    features: [m],
  };
};

const lorentzian: Recipe = ({ across, signed }) => {
  const [d, b, c] = [across(2e-3, 0.2), signed(0.1, 0.9), signed(0.2, 0.8)];
  const mass = `(atan((1 - X)/${d}) + atan(X/${d}))`;
  const tilt = `${d}/2*log((${d}^2 + (1 - X)^2)/(${d}^2 + X^2))`;
  const forcing = `(1 + ${b}*X)*(1 - ${c}/pi*${mass}) - ${c}/pi*${b}*${tilt}`;
  return {
    equation: `u(x) = ${forcing} + ${c}/pi*int(${d}*u(t)/(${d}^2 + D^2), t, 0, 1)`,
    exact: [(x) => 1 + b * x],
  };
};

const gaussian: Recipe = ({ across, signed, spelling }) => {
  const [d, b, c] = [across(1e-4, 0.1), signed(0.1, 0.9), signed(0.2, 0.8)];
  const mass = `(erf((1 - X)/${d}) + erf(X/${d}))/2`;
  const tilt = `${d}/(2*sqrt(pi))*(exp(-(X/${d})^2) - exp(-((1 - X)/${d})^2))`;
  const kernel = spelling(`exp(-(D/${d})^2)`, `exp(-R^2/${d}^2)`, `exp(-D*D/${d}/${d})`);
  const forcing = `(1 + ${b}*X)*(1 - ${c}*${mass}) - ${c}*${b}*${tilt}`;
  return {
    equation: `u(x) = ${forcing} + ${c}/(${d}*sqrt(pi))*int(${kernel}*u(t), t, 0, 1)`,
    exact: [(x) => 1 + b * x],
  };
};

const squareWave: Recipe = (chance) => {
  const [n, k] = [chance.pick(chance.whole(2, 30), chance.between(2, 30)), chance.across(1, 30)];
  /** u relaxes towards 1 and -1 in turn. */
  function exact(x: number): number {
    let u = 0;
    for (let half = 0; half < n * x; half++) {
      const target = (-1) ** half;
      u = target + (u - target) * Math.exp(-k * Math.min(1 / n, x - half / n));
    }
    return u;
  }
  const source = chance.spelling(`sign(sin(${n}*pi*T))`, `2*step(sin(${n}*pi*T)) - 1`);
  return {
    equation: `u(x) = ${k}*${past(chance, `${source} - u(t)`)}`,
    exact: [exact],
    features: [1 / n, Math.floor(n - 0.5) / n],
    cancellation: 4,
  };
};

const switchedRate: Recipe = (chance) => {
  const [m, a] = [chance.between(0.1, 0.9), chance.signed(0.5, 4)];
  const after = chance.spelling(`step(T - ${m})`, `(1 + sign(T - ${m}))/2`, `(1 - step(${m} - T))`);
  return {
    equation: `u(x) = 1 + ${a}*${past(chance, `${after}*u(t)`)}`,
    exact: [(x) => Math.exp(a * Math.max(0, x - m))],
    features: [m],
  };
};

const jumpingSolution: Recipe = (chance) => {
  // The last digit keeps the jump off the points that are checked, where rounding would choose its side.
  const [m, a] = [Number(`${chance.between(0.1, 0.9).toFixed(3)}1234567`), chance.across(0.5, 20)];
  return {
    equation: `u(x) = step(X - ${m}) - ${a}*${past(chance, "u(t)")}`,
    exact: [(x) => (x < m ? 0 : Math.exp(-a * (x - m)))],
    features: [m],
  };
};

export const sharp: Classes = {
  kinked: [screened(0.5, 20), loadedString, kinkedSolution],
  peaked: [screened(50, 1e5), lorentzian, gaussian],
  jumps: [squareWave, switchedRate, jumpingSolution],
};

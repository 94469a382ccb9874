import { short } from "../chance";
import type { Classes, Recipe } from "../recipe";
import { green, past, pole, weakExponent } from "../spellings";
import { waveOf } from "../wave";

/** The solution is the angle of a wave, so that its cosine has known integrals. */
const cosineOfTheUnknown: Recipe = (chance) => {
  const [wave, k, c] = [waveOf(chance, 6), chance.across(1, 20), chance.signed(0.2, 0.8)];
  const [kernel, integral] = chance.pick(
    ["exp(-X*T)", wave.moment("-X")],
    [`${k}/2*exp(-${k}*R)`, `${k}/2*${wave.smoothed(k)}`],
  );
  return {
    equation: `u(x) = ${wave.angle} - ${c}*${integral} + ${c}*int(${kernel}*cos(u(t)), t, 0, 1)`,
    exact: [(x) => wave.frequency * x + wave.phase],
  };
};

const logistic: Recipe = (chance) => {
  const [r, start] = [chance.across(1, 30), chance.across(1e-3, 0.5)];
  return {
    equation: `u(x) = ${start} + ${r}*${past(chance, chance.spelling("u(t)*(1 - u(t))", "u(t) - u(t)^2"))}`,
    exact: [(x) => start / (start + (1 - start) * Math.exp(-r * x))],
  };
};

const tangent: Recipe = (chance) => {
  const a = chance.between(0.5, 1.55);
  return { equation: `u(x) = ${a}*${past(chance, "1 + u(t)^2")}`, exact: [(x) => Math.tan(a * x)] };
};

/** Either branch, away from the fold at b = 1.2. */
const bratu: Recipe = (chance) => {
  const b = chance.pick(chance.between(0.3, 0.9), chance.between(1.6, 2.5));
  return {
    equation: `u(x) = 8*(${b}/cosh(${b}))^2*int(${green(chance)}*exp(u(t)), t, 0, 1)`,
    guess: `2.04*log(cosh(${b})/cosh(${b}*(2*X - 1)))`,
    exact: [(x) => 2 * Math.log(Math.cosh(b) / Math.cosh(b * (2 * x - 1)))],
    cancellation: 4,
  };
};

const nonlinearAbel: Recipe = (chance) => {
  const [a, q, c] = [weakExponent(chance), chance.between(0.2, 1.5), chance.between(0.2, 1.5)];
  const integral = `gamma(1 - ${a})*gamma(1 + 3*${q})/gamma(2 + 3*${q} - ${a})*X^(1 + 3*${q} - ${a})`;
  return {
    equation: `u(x) = X^${q} + ${c}*${integral} - ${c}*${past(chance, `${pole(chance, "D", a)}*u(t)^3`)}`,
    exact: [(x) => x ** q],
  };
};

const rotatingPhase: Recipe = ({ between, signed }) => {
  const [w, p, c] = [between(1, 4), signed(0, 1), signed(0.1, 0.4)];
  const integral = `(sin((1 + X)*(${w} + ${p})) - sin((1 + X)*${p}))/((1 + X)*${w})`;
  return {
    equation: `u(x) = ${w}*X + ${p} - ${c}*${integral} + ${c}*int(cos((1 + X)*u(t)), t, 0, 1)`,
    exact: [(x) => w * x + p],
  };
};

const saturation: Recipe = (chance) => {
  const [b, c] = [chance.between(0.5, 3), chance.between(0.2, 0.8)];
  const integral = `log(1 + ${b}*X/(2 + X))/${b}`;
  return {
    equation: `u(x) = 1 + ${b}*X - ${c}*${integral} + ${c}*${past(chance, "1/(1 + X + u(t))")}`,
    guess: "1",
    exact: [(x) => 1 + b * x],
  };
};

/** Zero solves it too. The integrand has a peak whose width is the solution. */
const gap: Recipe = ({ across, between }) => {
  const width = across(0.005, 0.5);
  return {
    equation: `u(x) = (1 + X)*int(u(t)/sqrt((T*(1 + T))^2 + u(t)^2), t, 0, 1)/asinh(1/${width})`,
    guess: `${short(width * between(0.9, 1.1))}*(1 + X)`,
    exact: [(x) => width * (1 + x)],
  };
};

export const nonlinear: Classes = {
  hammerstein: [cosineOfTheUnknown, logistic, tangent, bratu, nonlinearAbel, gap],
  urysohn: [rotatingPhase, saturation],
};

import type { Classes, Recipe } from "../recipe";
import { green, lesser } from "../spellings";

/** The values for n = 1 to count. */
const first = (count: number, value: (n: number) => number): number[] =>
  Array.from({ length: count }, (_, k) => value(k + 1));

const brownianMotion: Recipe = (chance) => ({
  equation: `lambda*u(x) = int(${lesser(chance)}*u(t), t, 0, 1)`,
  eigenvalues: first(chance.whole(1, 12), (n) => 1 / ((n - 0.5) * Math.PI) ** 2),
});

/** The factor exp(a D) is a similarity, which leaves the characteristic values of the string as they are. */
const skewedString: Recipe = (chance) => ({
  equation: `u(x) = lambda*int(exp(${chance.signed(0.1, 5)}*D)*${green(chance)}*u(t), t, 0, 1)`,
  eigenvalues: first(chance.whole(1, 8), (n) => (n * Math.PI) ** 2),
});

/** All but the first are double. */
const poissonKernel: Recipe = ({ between, whole }) => {
  const r = between(0.3, 0.8);
  return {
    equation: `lambda*u(x) = int((1 - ${r}^2)*u(t)/((1 - ${r})^2 + 4*${r}*sin(pi*D)^2), t, 0, 1)`,
    eigenvalues: first(2 * whole(0, 4) + 1, (n) => r ** Math.floor(n / 2)),
  };
};

const sturmLiouville: Recipe = ({ between, whole }) => {
  const a = between(0, 20);
  return {
    equation: `-u''(x) + ${a}*u(x) = lambda*u(x)`,
    conditions: ["u(0) = 0", "u'(1) = 0"],
    eigenvalues: first(whole(1, 8), (n) => a + ((n - 0.5) * Math.PI) ** 2),
  };
};

export const eigen: Classes = { eigen: [brownianMotion, skewedString, poissonKernel, sturmLiouville] };

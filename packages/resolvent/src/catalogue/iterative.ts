import { gaussLegendre, gaussLobatto } from "@resolvent/core";
import {
  anderson,
  chebyshev,
  dampedNewton,
  explicitAcceleration,
  frozenNewton,
  halley,
  type IterationOptions,
  implicitAcceleration,
  krasnoselskij,
  mann,
  marching,
  newtonKantorovich,
  type ProjectedIterationOptions,
  picard,
  projectedIteration,
  type Scheme,
  type SuccessiveApproximationOptions,
  shiftedNewton,
  successiveApproximation,
} from "@resolvent/iterative";
import { type Definition, entry, type Options, type Settings } from "./entry";
import { byDimension, cellRule, compositeRule, RULE_OPTIONS } from "./rules";

const SCHEMES: Readonly<Record<string, (settings: { relaxation: number; memory: number }) => Scheme>> = {
  picard,
  krasnoselskij: ({ relaxation }) => krasnoselskij({ relaxation }),
  mann: () => mann(),
  anderson: ({ memory }) => anderson({ memory }),
  newton: newtonKantorovich,
  "frozen-newton": frozenNewton,
  "damped-newton": () => dampedNewton(),
  "shifted-newton": () => shiftedNewton(),
  chebyshev,
  halley,
};

const ACCELERATIONS: Readonly<Record<string, (scheme: Scheme) => Scheme>> = {
  none: (scheme) => scheme,
  implicit: implicitAcceleration,
  explicit: explicitAcceleration,
};

const RELAXATION = { summary: "The relaxation of Krasnoselskij's scheme", default: 0.5 };

const SCHEME_OPTIONS = {
  scheme: { summary: "The scheme", default: "picard", choices: Object.keys(SCHEMES) },
  relaxation: RELAXATION,
  memory: { summary: "The steps that Anderson's scheme remembers", default: 8 },
  acceleration: {
    summary: "Raises the order by 1; explicit needs order 2 to begin with",
    default: "none",
    choices: Object.keys(ACCELERATIONS),
  },
};

function schemeOf(settings: Settings<typeof SCHEME_OPTIONS>): Scheme {
  return ACCELERATIONS[settings.acceleration](SCHEMES[settings.scheme](settings));
}

const STOP_OPTIONS = {
  stop: { summary: "Stop when the residual is at most this times max(1, |u|)", default: 1e-13 },
  maxSteps: { summary: "The most steps", default: 1000 },
  steps: { summary: "If not 0, exactly this many steps are taken instead", default: 0 },
};

function stopOf({ stop, maxSteps, steps }: Settings<typeof STOP_OPTIONS>): IterationOptions {
  return { tolerance: stop, maxSteps, steps: steps === 0 ? undefined : steps };
}

const TRAPEZOIDAL = gaussLobatto({ points: 2 });
const FINE_CELLS = { ...RULE_OPTIONS.cells, default: [256, 32, 10] };

export const ITERATIVE: readonly Definition<Options>[] = [
  entry({
    name: "iteration",
    package: "@resolvent/iterative",
    papers: ["micula-iterative-processes"],
    summary: "Any fixed-point or Newton scheme with any rule. It takes delays and several variables.",
    options: { ...SCHEME_OPTIONS, ...RULE_OPTIONS, ...STOP_OPTIONS },
    create: (settings) =>
      byDimension(settings.cells, (cells) =>
        successiveApproximation(compositeRule(cellRule(settings.rule, settings.points), cells), {
          scheme: schemeOf(settings),
          ...stopOf(settings),
        }),
      ),
  }),
  entry({
    name: "optimal-quadrature",
    package: "@resolvent/iterative",
    papers: ["kazemi-optimal-quadrature"],
    summary: "Picard's iteration with the midpoint rule, the best for data that are only Lipschitz. Order 2.",
    options: {
      rule: {
        summary: "The optimal rule, or the classical one",
        default: "midpoint",
        choices: ["midpoint", "trapezoidal"],
      },
      cells: FINE_CELLS,
      ...STOP_OPTIONS,
    },
    create: ({ rule, cells, ...stop }) =>
      byDimension(cells, (count) =>
        successiveApproximation(
          compositeRule(rule === "midpoint" ? gaussLegendre({ points: 1 }) : TRAPEZOIDAL, count),
          stopOf(stop),
        ),
      ),
  }),
  entry({
    name: "krasnoselskij",
    package: "@resolvent/iterative",
    papers: ["nwaigwe-functional-volterra"],
    summary: "Krasnoselskij's iteration with the trapezoidal rule. Order 2.",
    options: {
      relaxation: RELAXATION,
      cells: FINE_CELLS,
      start: {
        summary: "The first iterate, without a guess",
        default: "forcing",
        choices: ["forcing", "constant"],
      },
      norm: { summary: "The norm of the change", default: "maximum", choices: ["maximum", "euclidean"] },
      ...STOP_OPTIONS,
      stop: { summary: "Stop when the change in a step is at most this times max(1, |u|)", default: 8e-11 },
    },
    create: ({ relaxation, cells, start, norm, ...stop }) =>
      byDimension(cells, (count) =>
        successiveApproximation(compositeRule(TRAPEZOIDAL, count), {
          scheme: krasnoselskij({ relaxation }),
          stopOn: "change",
          ...({ start, norm } as SuccessiveApproximationOptions),
          ...stopOf(stop),
        }),
      ),
  }),
  entry({
    name: "marching",
    package: "@resolvent/iterative",
    papers: ["nwaigwe-functional-volterra"],
    summary: "Solves a Volterra equation cell by cell, for the cost of two steps of an iteration.",
    options: RULE_OPTIONS,
    create: ({ rule, points, cells }) =>
      byDimension(cells, (count) => marching(compositeRule(cellRule(rule, points), count))),
  }),
  entry({
    name: "projected-iteration",
    package: "@resolvent/iterative",
    papers: ["prabhudeva-successive"],
    summary: "Successive approximation of a Hammerstein equation, projected onto one polynomial.",
    options: {
      degree: { summary: "The degree of the polynomial", default: 16 },
      variant: {
        summary: "The projection",
        default: "repaired",
        choices: ["repaired", "orthogonal", "published"],
      },
      ...SCHEME_OPTIONS,
      ...STOP_OPTIONS,
    },
    create: (settings) =>
      projectedIteration({
        degree: settings.degree,
        variant: settings.variant as ProjectedIterationOptions["variant"],
        scheme: schemeOf(settings),
        ...stopOf(settings),
      }),
  }),
];

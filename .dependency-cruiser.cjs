// The import rule of docs/architecture.md.

const forbid = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

module.exports = {
  forbidden: [
    forbid(
      "core-stands-alone",
      "Core imports ml-matrix, fft.js and nothing else.",
      { path: "^packages/core/src/" },
      { pathNot: ["^packages/core/src/", "/node_modules/ml-matrix/", "/node_modules/fft\\.js/"] },
    ),
    forbid(
      "families-meet-through-core",
      "A family imports core, and ml-matrix for its decompositions, and nothing else.",
      { path: "^packages/([^/]+)/src/", pathNot: "^packages/(core|resolvent|examples)/" },
      { pathNot: ["^packages/$1/src/", "^packages/core/dist/", "/node_modules/ml-matrix/"] },
    ),
    forbid(
      "only-what-core-promises",
      "Core's deprecated entry point serves released programs alone.",
      {},
      { path: "^packages/core/dist/internal\\." },
    ),
    forbid(
      "the-engine-is-the-adaptive-solver's",
      "Core's entry point for the adaptive solver may change in a minor release. Beside that solver, only the files " +
        "that give it the facts of a text import it.",
      { pathNot: ["^packages/adaptive/", "^packages/resolvent/src/structure/(facts|landmarks)\\.ts$"] },
      { path: "^packages/core/dist/engine\\." },
    ),
    forbid(
      "packages-meet-at-their-exports",
      "No package reaches into the source of another, and none imports the examples.",
      { path: "^packages/([^/]+)/src/" },
      { path: ["^packages/[^/]+/src/", "^packages/examples/"], pathNot: "^packages/$1/" },
    ),
    forbid(
      "apps-use-the-front-door",
      "Of this workspace, an app imports the exports of resolvent and nothing else.",
      { path: "^apps/([^/]+)/src/" },
      { path: "^(packages|apps)/", pathNot: ["^apps/$1/src/", "^packages/resolvent/dist/index\\."] },
    ),
    forbid("nothing-imports-an-app", "An app is not a library.", { path: "^packages/" }, { path: "^apps/" }),
    forbid(
      "libraries-run-in-a-browser",
      "Only the command line and the examples import Node's modules.",
      { pathNot: "^packages/(resolvent/src/cli|examples)/" },
      { dependencyTypes: ["core"] },
    ),
    forbid(
      "the-library-leaves-out-the-command-line",
      "The command line imports the library, never the reverse.",
      { pathNot: "^packages/resolvent/src/cli/" },
      { path: "^packages/resolvent/src/cli/" },
    ),
    forbid(
      "no-cycles",
      "Only types may depend on each other in a circle.",
      {},
      { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    ),
    forbid("no-unresolved", "Every import resolves.", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: ["node_modules", "/dist/"] },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};

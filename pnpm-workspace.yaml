packages:
  - packages/*
onlyBuiltDependencies:
  - esbuild
verifyDepsBeforeRun: install

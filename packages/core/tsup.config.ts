import { library } from "../../tsup.base";

export default {
  ...library,
  entry: {
    index: "src/index.ts",
    toolkit: "src/toolkit/index.ts",
    engine: "src/engine.ts",
    internal: "src/internal.ts",
    testing: "src/testing/index.ts",
  },
};

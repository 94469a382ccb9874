import { library } from "../../tsup.base";

export default {
  ...library,
  entry: { index: "src/index.ts", internal: "src/internal.ts", testing: "src/testing/index.ts" },
};

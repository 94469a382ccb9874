import { library } from "../../tsup.base";

export default { ...library, entry: { index: "src/index.ts", homotopy: "src/homotopy/index.ts" } };

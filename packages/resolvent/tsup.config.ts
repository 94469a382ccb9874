import { library } from "../../tsup.base";

// The command is built beside the library, by `tsup.command.ts`.
export default { ...library, clean: ["!cli.js", "!cli/**"] };

// The command `pnpm new:basis NAME`, which pnpm runs in the root of the workspace.

import { Refusal, scaffoldBasis } from "./scaffold";

// With a listener, Ctrl-C waits until the package is whole or gone.
process.on("SIGINT", () => {});

const args = process.argv.slice(2).filter((arg) => arg !== "--");
try {
  if (args.length !== 1 || args[0] === "--help")
    throw new Refusal("Give one name for the package, as in: pnpm new:basis shifted-jacobi");
  const [name] = args;
  scaffoldBasis(process.cwd(), name);
  console.log(`Made packages/${name}, with a changeset and an entry in the catalogue. Next:

  pnpm install
  pnpm test --filter=@resolvent/${name}

Then write packages/${name}/src/basis.ts, and try it:

  pnpm resolvent solve "u(x) = 1 + int(x*t*u(t), t, 0, 1)" --method ${name}`);
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}

// Compiles the AssemblyScript kernels and writes them as a module, so that the bundle loads no file at run time.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags = "--enable simd --runtime stub --importMemory --noAssert --optimizeLevel 3 --outFile kernels.wasm";

const { error, stderr } = await asc.main(["assembly/index.ts", ...flags.split(" ")], {
  writeFile(_name: string, binary: Uint8Array | string): void {
    const text = Buffer.from(binary).toString("base64");
    writeFileSync("src/linear-algebra/kernels.generated.ts", `export const KERNELS: string = "${text}";\n`);
  },
});
if (error) throw new Error(`The kernels did not compile.\n${stderr}`);

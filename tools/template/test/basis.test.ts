import { InputError } from "@resolvent/core";
import { basisChecks } from "@resolvent/core/testing";
import { expect, test } from "vitest";
import { claims, myNameBasis, myNameDescription } from "../src/basis";

for (const { title, run } of basisChecks(claims)) test(title, run);

const [size] = Object.keys(myNameDescription.options);
test.each([{ [size]: -1 }, { misspelt: 4 }, null])("the options %j are refused", (options) => {
  expect(() => myNameBasis(options)).toThrow(InputError);
});

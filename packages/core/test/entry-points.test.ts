import { expect, test } from "vitest";
import * as internal from "../src/internal";
import * as toolkit from "../src/toolkit";

test("each name of the deprecated entry point is the toolkit's own", () => {
  expect({ ...toolkit }).toMatchObject({ ...internal });
  // A package that was generated before the toolkit imports these.
  expect(Object.keys(internal)).toEqual(
    expect.arrayContaining(["meshPoints", "rejectUnknown", "requireOptions"]),
  );
});

// `pnpm new:basis` adds its package here.

import type { BasisDescription } from "@resolvent/core/toolkit";

/** The bases that have a package of their own, by its name. */
export const CONTRIBUTED: Readonly<Record<string, BasisDescription>> = {};

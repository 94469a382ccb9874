// Rewrites the committed reports of the packages' types, and removes those of entry points that are gone.

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { currentReports, REPORTS } from "./api-report";

const reports = currentReports();
for (const [file, text] of reports) writeFileSync(join(REPORTS, file), text);
for (const file of readdirSync(REPORTS)) if (!reports.has(file)) rmSync(join(REPORTS, file));
console.log(`Wrote ${reports.size} reports. To see what changed, run git diff tools/api-reports.`);

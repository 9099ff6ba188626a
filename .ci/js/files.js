// Which of the dashboard's scripts are checked: all but those that are older than the checks.

import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const DASHBOARD = fileURLToPath(new URL("../../streams-app/src/main/resources/dashboard/", import.meta.url));

/** These have no types, so whatever they export is taken on trust. Add nothing here. */
export const UNTYPED = [
  "api.js",
  "app.js",
  "asset-actions.js",
  "asset-charts.js",
  "asset-page.js",
  "category-chart.js",
  "chart.js",
  "classes-page.js",
  "data-page.js",
  "dialog.js",
  "dom.js",
  "fleet-page.js",
  "format.js",
  "ledger.js",
  "masthead.js",
  "parts.js",
  "plan-page.js",
  "route.js",
  "units-page.js",
  "upload.js",
  "welcome.js",
  "what-if.js",
  "worklist.js",
];

export const CHECKED = readdirSync(DASHBOARD)
  .filter((name) => name.endsWith(".js") && !UNTYPED.includes(name))
  .map((name) => DASHBOARD + name);

// What an empty monitor shows.

import { h } from "./dom.js";
import { card, heading } from "./parts.js";
import { uploader, uploadsInHand } from "./upload.js";

const ASSETS = "asset,class,in_service,price\nVAN-01,van,2019-03-01,36000";
const COSTS = "asset,date,amount,category\nVAN-01,2024-05-17,412.50,repair";

/** Null once there is a fleet to show and no chosen file is waiting. */
export function welcome(fleet) {
  if (fleet.assets > 0 && !uploadsInHand("welcome")) return null;
  const sample = (title, hint, text) => card({ title, hint }, h("pre", text));
  return h(
    "div.stack.narrow",
    { key: "welcome" },
    heading(
      "Find out when to replace each vehicle",
      "Load a list of your assets and their bills. tstar works out from each one's own costs when keeping it becomes dearer than replacing it.",
    ),
    uploader(fleet, "welcome"),
    h(
      "div.pair",
      sample("1. Your assets", "One row for each, with when it entered service and what it cost.", ASSETS),
      sample("2. Their costs", "One row for each bill. The usual column names are understood.", COSTS),
    ),
    card(
      { title: "Other ways to load data", hint: "From a terminal, or from another system as each cost is booked." },
      h(
        "pre",
        `tstar import --url ${location.origin} --assets assets.csv costs.csv\n\nPOST ${location.origin}/api/v1/events`,
      ),
      h("p.hint", "To look around first, ", h("code", "tstar demo"), " starts a monitor with a simulated fleet."),
    ),
  );
}

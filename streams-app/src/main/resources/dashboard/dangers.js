// Shows, above every page, what an operator must mend in the deployment. It polls by itself,
// because these warnings matter most when the fleet's own routes cannot answer.

import { get } from "./api.js";
import { h, render } from "./dom.js";

/** @typedef {{ kind: string, text: string, command: string | null }} Danger */

const POLL_MILLIS = 10_000;

/** @param {Danger[]} dangers */
function notice(dangers) {
  const things = dangers.length === 1 ? "1 thing needs" : `${dangers.length} things need`;
  return h(
    "details.notice",
    h("summary", `${things} attention from whoever runs tstar. Until then, data or alerts are at risk.`),
    dangers.map((danger) =>
      h(
        "div.danger",
        { key: danger.text },
        h("p", danger.text),
        danger.command && h("pre", { tabindex: 0, "aria-label": "The command that mends it" }, danger.command),
      ),
    ),
  );
}

async function refresh() {
  // The page itself says when the monitor does not answer, so the last list stays as it is.
  /** @type {{ items: Danger[] } | null} */
  const answer = document.hidden ? null : await get("/dangers").catch(() => null);
  if (answer) render(document.getElementById("dangers"), answer.items.length > 0 && notice(answer.items));
  setTimeout(refresh, POLL_MILLIS);
}

void refresh();

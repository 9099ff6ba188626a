// Removes an asset that was made by mistake.

import { send } from "./api.js";
import { ask } from "./dialog.js";
import { h } from "./dom.js";
import { count, money } from "./format.js";
import { button } from "./parts.js";

/** @typedef {{ asset: string, costCount: number, totalCost: number, currency: string | null }} Asset */

/** @param {Asset} asset */
export const removeButton = (asset) => button("Remove", () => remove(asset));

/** @param {Asset} known */
function remove({ asset, costCount, totalCost, currency }) {
  const costs = costCount > 0 ? ` and ${count(costCount, "cost")}, totalling ${money(totalCost, currency)},` : "";
  ask({
    title: `Remove ${asset}`,
    text: "Use this for an asset that was made by mistake. If it was sold, record its sale instead.",
    fields: h(
      "p.notice",
      `Its details${costs} are deleted, and this cannot be undone. A later file that names it adds it again.`,
    ),
    confirm: "Remove asset",
    submit: async () => {
      await send({ type: "removed", asset });
      location.hash = "#/";
    },
    done: "The asset is removed.",
  });
}

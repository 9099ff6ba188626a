import { h } from "./dom.js";
import { button } from "./parts.js";

const TABS = [
  ["", "Fleet"],
  ["plan", "Plan"],
  ["classes", "Classes"],
  ["groups", "Groups", " and lines"],
  ["data", "Data"],
];

export function masthead(route, trouble, main) {
  const section = route.section === "assets" ? "" : route.section;
  return h(
    "div.bar",
    button("Skip to the page", () => main.focus(), "skip"),
    h("a.brand", { href: "#/" }, h("img", { src: "/dashboard/icon.svg", alt: "", width: 26, height: 26 }), "tstar"),
    h(
      "nav",
      TABS.map(([path, label, more]) =>
        h("a", { href: `#/${path}`, "aria-current": path === section && "page" }, label, more && h("span.wide", more)),
      ),
    ),
    h("span.live", { class: trouble && "waiting" }, trouble ? "Reconnecting" : "Live"),
  );
}

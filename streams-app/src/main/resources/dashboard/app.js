// Picks the page for the address, and keeps it current. A page is { title, load, view }: load
// fetches its data, and view draws that data with no side effect.

import { get } from "./api.js";
import * as asset from "./asset-page.js";
import * as oneClass from "./class-page.js";
import * as classes from "./classes-page.js";
import * as data from "./data-page.js";
import { h, render } from "./dom.js";
import * as fleetPage from "./fleet-page.js";
import { loadingNotice, loadingPage } from "./loading.js";
import { masthead } from "./masthead.js";
import * as plan from "./plan-page.js";
import { currentRoute } from "./route.js";
import * as units from "./units-page.js";

const PAGES = new Map([
  ["", fleetPage],
  ["assets", asset],
  ["plan", plan],
  ["classes", classes],
  ["groups", units],
  ["data", data],
]);
const POLL_MILLIS = 1_500;
const main = document.getElementById("page");

let shown = null;
let trouble = null;
let latestRequest = 0;
let timer;

async function refresh() {
  clearTimeout(timer);
  const request = ++latestRequest;
  const began = performance.now();
  const route = currentRoute();
  const outcome = await load(route).catch((error) => ({ error }));
  if (request !== latestRequest) return;
  // A monitor that is slow to answer is asked less often.
  if (!document.hidden)
    timer = setTimeout(refresh, Math.min(20_000, Math.max(POLL_MILLIS, 4 * (performance.now() - began))));

  const moved = shown !== null && shown.route.path !== route.path;
  trouble = outcome.error?.passing ? outcome.error : null;
  if (!trouble || moved || !shown?.data) shown = { route, ...outcome };
  draw();
  if (moved) {
    scrollTo(0, 0);
    main.focus({ preventScroll: true });
  }
}

async function load(route) {
  const page = route.section === "classes" && route.id ? oneClass : PAGES.get(route.section);
  const fleet = await get("/fleet");
  if (!page) throw new Error("There is no such page.");
  const stamp = JSON.stringify([route, fleet]);
  const data = stamp === shown?.stamp && !trouble ? shown.data : await page.load(route, fleet);
  return { page, fleet, stamp, data };
}

function draw() {
  const { route, page, fleet, data, error } = shown;
  document.title = page ? `${page.title(route)} · tstar` : "tstar";
  render(document.getElementById("masthead"), masthead(route, trouble, main));
  const progress = data && loadingPage(route.section, fleet);
  render(main, [
    trouble &&
      data &&
      h(
        "p.notice",
        { role: "status" },
        `${calm(trouble)} These are the last figures that it gave; the page will catch up by itself.`,
      ),
    !trouble && !progress && fleet?.loading && loadingNotice(fleet.loading),
    !trouble &&
      !fleet?.loading &&
      fleet?.catchingUp &&
      h("p.notice", { role: "status" }, "The monitor is working through new data, so some figures will still change."),
    h("div.stack", { key: route.path }, progress || (data ? page.view(data, route, fleet) : problem(error))),
  ]);
}

const calm = (error) => (error.status === 503 ? "The monitor is getting ready." : "The monitor does not answer.");

function problem(error) {
  return error.passing
    ? h(
        "div.centre",
        { role: "status" },
        h("div.spinner"),
        h("h1", calm(error)),
        h("p.lead", "This page will carry on by itself as soon as the whole fleet can be shown."),
        error.status === 503 && h("p.hint", error.message),
      )
    : h(
        "div.centre",
        h("h1", "This page cannot be shown"),
        h("p.lead", error.message),
        h("a.button", { href: "#/" }, "Back to the fleet"),
      );
}

addEventListener("hashchange", refresh);
addEventListener("redraw", () => shown && draw());
document.addEventListener("visibilitychange", () => document.hidden || refresh());
refresh();

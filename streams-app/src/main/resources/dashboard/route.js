// The address after "#" holds the page and its filters, so every view can be bookmarked.

import { query } from "./api.js";

export function currentRoute() {
  const [, path, search] = location.hash.match(/^#?([^?]*)\??(.*)$/);
  const [, section = "", ...rest] = path.split("/");
  return { path, section, id: decoded(rest.join("/")), params: Object.fromEntries(new URLSearchParams(search)) };
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Changes some of the page's parameters, without adding to the browser's history. */
export function setParams(changes) {
  const { path, params } = currentRoute();
  location.replace(`#${path || "/"}${query({ ...params, ...changes })}`);
}

export const fleetLink = (params) => `#/${query(params)}`;

/** Asks the app to draw the page again, after a change of the page's own state. */
export const redraw = () => dispatchEvent(new Event("redraw"));
